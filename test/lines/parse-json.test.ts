import fc from "fast-check";
import { expect, test } from "vitest";
import { prettyFormat } from "../../src/index.js";
import { JsonError, parseJson } from "../../src/lines/parse-json.js";

/** An integer this long keeps a text from the engine's parser. */
const besideBigint = (text) => `[10000000000000000,${text}]`;

function outcome(parse, text) {
  try {
    return JSON.stringify(parse(text).slice(1), (_, value) => (typeof value === "bigint" ? Number(value) : value));
  } catch (error) {
    return error instanceof (parse === parseJson ? JsonError : SyntaxError) ? "refused" : error;
  }
}

test.each([
  ["9007199254740991", 9007199254740991],
  ["9007199254740992", 9007199254740992n],
  ["12345678901234567890.0", 12345678901234567890n],
  ["-9007199254740993", -9007199254740993n],
  ['{"a":[1,\n18446744073709551615]}', { a: [1, 18446744073709551615n] }],
  ['"x 18446744073709551615"', "x 18446744073709551615"],
  ["[0.12345678901234567,10000000000000000.5,10000000000000000e2,-0]", [0.12345678901234566, 1e16, 1e18, -0]],
])("%j keeps its digits and its type", (text, expected) => {
  expect(parseJson(text)).toEqual(expected);
});

test("an integer of thousands of digits prints as a bigint does", () => {
  const digits = "1234567890".repeat(300);
  expect(prettyFormat(parseJson(`[-${digits}]`), { layout: "line" })).toBe(`[-${digits}n]`);
});

test("__proto__ is a key like any other", () => {
  const [, value] = parseJson(besideBigint('{"__proto__":{"a":1},"constructor":null}'));
  expect(prettyFormat(value)).toBe("{ __proto__: { a: 1 }, constructor: null }");
});

test("no nesting or run of escapes overflows the stack", () => {
  expect(parseJson(besideBigint("[".repeat(200_000) + "]".repeat(200_000)))).toHaveLength(2);
  expect(parseJson(besideBigint(`"${"\\n".repeat(500_000)}"`))[1]).toBe("\n".repeat(500_000));
});

test("it reads and refuses what JSON.parse does", () => {
  const junk = fc.constantFrom("", ...'[]{}:,"\\ \n\t\0-+.0e/\u00a0', "\\u", "nul");
  const agrees = (json, position, removed, inserted) => {
    const at = position % (json.length + 1);
    for (const text of [json, json.slice(0, at) + inserted + json.slice(at + removed)].map(besideBigint)) {
      expect(outcome(parseJson, text)).toBe(outcome(JSON.parse, text));
    }
  };
  fc.assert(fc.property(fc.json({ stringUnit: "binary" }), fc.nat(), fc.nat(1), junk, agrees), {
    seed: 1,
    numRuns: 1000,
  });
});
