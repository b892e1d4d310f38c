import { inspect, isDeepStrictEqual, stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";
import { escapeControls, exactWidth } from "../../src/format/index.js";
import { formatSnapshot, prettyFormat } from "../../src/index.js";
import { number, options, runs, text, value } from "./arbitraries.js";

const holds = (numRuns, ...property) => fc.assert(fc.property(...property), runs(numRuns));

test("formatting never fails, and never changes its input", () => {
  const state = (each) => inspect(each, { depth: null, showHidden: true, maxArrayLength: null });
  holds(500, value, options, (each, given) => {
    const before = state(each);
    expect(prettyFormat(each, given)).not.toContain("<threw");
    expect(state(each)).toBe(before);
  });
});

test("the output has no raw control character but line feed and indentation", () => {
  holds(500, value, options, (each, given) => {
    const lines = prettyFormat(each, given).split("\n");
    expect(lines.filter((line) => /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_C}]/u.test(line.replace(/^\t+/, "")))).toEqual([]);
  });
});

test("no line is wider than the width, unless it has one token", () => {
  /** Whether it has a comma between entries, or brackets with something inside that could have had its own line. */
  const couldBreak = (line) => {
    const bare = line
      .replace(/\[[\da-f ]+ \|.*\|\]|^ *[\da-f]{4} {2}.*/g, "X")
      .replace(/"(\\.|[^"\\])*"|<.*?>/g, "X")
      .replace(/\[(X|Symbol\(X\))\](?=:| \{)/g, "");
    return /, |\{ .* \}|\[[^\]]+\]/.test(bare.replace(/\[X\]/g, "X"));
  };
  holds(1000, value, fc.integer({ min: 10, max: 100 }), (each, width) => {
    const lines = prettyFormat(each, { width, stack: false }).split("\n");
    expect(lines.filter((line) => stringWidth(line) > width && couldBreak(line))).toEqual([]);
  });
});

test("a value that fits the width stays on one line", () => {
  holds(500, fc.jsonValue({ stringUnit: text, maxDepth: 3 }), (each) => {
    const line = prettyFormat(each, { layout: "line" });
    expect(prettyFormat(each, { width: stringWidth(line) })).toBe(line);
  });
});

describe("two JSON values that differ give different snapshots", () => {
  const word = fc.constantFrom("a", "kind", "type", "kind.a", "1", "", "a\n", "null", "<1 more>", '"a"');
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(word, fc.constantFrom(null, 0, -0, 1, true)),
      fc.array(tie("json"), { maxLength: 2 }),
      fc.dictionary(word, tie("json"), { maxKeys: 2, noNullPrototype: true }),
    ),
  }));

  test.each([
    ["of look-alike words", json],
    ["of any text", fc.jsonValue({ stringUnit: "binary", maxDepth: 2 })],
  ])("%s", (_, arbitrary) => {
    const seen = new Map();
    holds(5000, arbitrary, (each) => {
      const snapshot = formatSnapshot(each);
      const other = seen.has(snapshot) ? seen.get(snapshot) : each;
      seen.set(snapshot, each);
      return isDeepStrictEqual(other, each);
    });
    expect(seen.size).toBeGreaterThan(500);
  });
});

describe("the writer agrees with the plain way", () => {
  test("removing the colour codes gives the plain text", () => {
    holds(1500, value, options, (each, given) => {
      expect(stripVTControlCharacters(prettyFormat(each, { ...given, color: true }))).toBe(prettyFormat(each, given));
    });
  });

  test("on the digits of a number", () => {
    holds(20_000, number, (each) => prettyFormat(each) === (Object.is(each, -0) ? "-0" : String(each)));
  });

  test("on the width of text", () => {
    holds(3000, text, text, (left, right) => {
      const line = escapeControls(left + right);
      expect(exactWidth(line)).toBe(stringWidth(line));
    });
  });
});
