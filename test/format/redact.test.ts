import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { compileRules, eitherOf } from "../../src/format/index.js";
import { format, prettyFormat } from "../../src/index.js";

const redacted = (value, redact) => prettyFormat(value, { redact, stack: false, layout: "line" });

describe("a key is hidden", () => {
  test.each([
    ["in any letter case", [{ a: { PIN: 1 } }], "[{ a: { PIN: <redacted> } }]"],
    ["with all that is inside it", { pin: { a: 1 } }, "{ pin: <redacted> }"],
    ["on an array", Object.assign([1], { pin: 2 }), "[1, pin: <redacted>]"],
    ["on a function", Object.assign(function f() {}, { pin: 2 }), "function f { pin: <redacted> }"],
    ["as a symbol", { [Symbol("pin")]: 1 }, '{ [Symbol("pin")]: <redacted> }'],
    ["in a Map", new Map([["pin", 1]]), 'Map(1) { "pin" => <redacted> }'],
    ["in Headers", new Headers({ Pin: "1" }), 'Headers(1) { "pin" => <redacted> }'],
    ["in search parameters", new URLSearchParams("pin=1"), 'URLSearchParams(1) { "pin" => <redacted> }'],
    [
      "in a URL",
      new URL("https://a.test/?%70in=1&b=2#pin=3"),
      'URL("https://a.test/?%70in=<redacted>&b=2#pin=<redacted>")',
    ],
    ["in an error", Object.assign(new Error("x"), { pin: 1 }), 'Error("x") { pin: <redacted> }'],
    ["in a cause", new Error("x", { cause: { pin: 1 } }), 'Error("x") { cause: { pin: <redacted> } }'],
    ["in a hook's result", { [format]: (f) => f.struct("Card", { pin: 1 }) }, "Card { pin: <redacted> }"],
    [
      "in a formatter inside a hook",
      { [format]: () => `card ${prettyFormat({ pin: 1 })}` },
      "card { pin: <redacted> }",
    ],
    ["in what an inspect method returns", { [inspect.custom]: () => ({ pin: 1 }) }, "{ pin: <redacted> }"],
    [
      "in the text of an inspect method",
      { pin: "8841", [inspect.custom]: () => `Card ${inspect({ pin: "8841" })}` },
      "Card { pin: '<redacted>' }",
    ],
  ])("%s", (_, value, text) => expect(redacted(value, ["pin"])).toBe(text));

  test("in the URL of a Request", () => {
    expect(redacted(new Request("https://a.test/?pin=1"), "pin")).toContain('url: "https://a.test/?pin=<redacted>"');
  });
});

test("a URL's password has the key password", () => {
  expect(redacted(new URL("postgres://ada:s3cret@db/shop"), "password")).toBe(
    'URL("postgres://ada:<redacted>@db/shop")',
  );
});

test("a path hides one place", () => {
  const value = { user: [{ pin: 1 }, { pin: 2, old: { pin: 3 } }], pin: 4 };
  expect(redacted(value, "user.*.pin")).toBe(
    "{ user: [{ pin: <redacted> }, { pin: <redacted>, old: { pin: 3 } }], pin: 4 }",
  );
  expect(redacted(value, "$.user[0]")).toBe("{ user: [<redacted>, { pin: 2, old: { pin: 3 } }], pin: 4 }");
  expect(redacted({ a: { "x.y": 1 } }, 'a["x.y"]')).toBe('{ a: { "x.y": <redacted> } }');
});

test("a path reaches into a long list of numbers", () => {
  expect(prettyFormat(new Array(50).fill(1), { redact: "[49]" })).toMatch(/1,\s+<redacted>,\n\]$/);
});

test("a global pattern hides every key that it matches", () => {
  expect(redacted({ aToken: 1, bToken: 2, c: 3 }, /token/gi)).toBe("{ aToken: <redacted>, bToken: <redacted>, c: 3 }");
});

test("a predicate gets the key and the path", () => {
  const hide = (key, path) => key === "b" && path.join() === "a,0,b";
  expect(redacted({ a: [{ b: 1 }], b: 2 }, hide)).toBe("{ a: [{ b: <redacted> }], b: 2 }");
});

test("a predicate that throws hides the value", () => {
  expect(redacted({ a: 1 }, () => null.oops)).toBe("{ a: <redacted> }");
});

test("a redacted tag names no variant", () => {
  expect(redacted({ kind: "admin" }, "kind")).toBe("{ kind: <redacted> }");
});

test("a redacted getter is not run", () => {
  let runs = 0;
  const value = Object.defineProperty({}, "pin", { get: () => ++runs, enumerable: true });
  expect([prettyFormat(value, { redact: "pin", getters: "all" }), runs]).toEqual(["{ pin: <redacted> }", 0]);
});

describe("** stands for any number of keys", () => {
  const value = { pin: 1, a: { pin: 2, b: [{ pin: 3 }] }, c: { pin: 4 } };
  test.each([
    ["**.pin", "{ pin: #, a: { pin: #, b: [{ pin: # }] }, c: { pin: # } }"],
    ["a.**.pin", "{ pin: 1, a: { pin: #, b: [{ pin: # }] }, c: { pin: 4 } }"],
    ["**.B.**.PIN", "{ pin: 1, a: { pin: 2, b: [{ pin: # }] }, c: { pin: 4 } }"],
    ["**.b[0]", "{ pin: 1, a: { pin: 2, b: [#] }, c: { pin: 4 } }"],
    ["a.**", "{ pin: 1, a: { pin: #, b: # }, c: { pin: 4 } }"],
  ])("%s", (rule, text) => expect(redacted(value, rule)).toBe(text.replaceAll("#", "<redacted>")));
});

test.each([
  ["keys", (index) => `k${index}`],
  ["paths", (index) => `a.k${index}`],
  ["patterns", (index) => new RegExp(`^k${index}$`)],
  ["predicates", (index) => (key) => key === `k${index}`],
  ["rules that keep", (index) => ({ key: `k${index}`, keep: index % 8 })],
])("20,000 %s work", (_, ruleOf) => {
  const rules = Array.from({ length: 20_000 }, (_, index) => ruleOf(index));
  expect(redacted({ a: { k0: 1, k19999: 2, k20000: 3 } }, rules)).toBe(
    "{ a: { k0: <redacted>, k19999: <redacted>, k20000: 3 } }",
  );
});

describe("text rules", () => {
  test.each([
    [{ text: /Bearer \S+/ }, "a Bearer x1 b Bearer y2", "a <redacted> b <redacted>"],
    [{ text: /(?<=bearer )\S+/iy }, "a Bearer x1", "a Bearer <redacted>"],
    [{ text: "a.$1" }, "a.$1 ab$1", "<redacted> ab$1"],
    [{ text: /\d*/ }, "a12b", "a<redacted>b"],
    [[{ text: /\d+/ }, { text: /tok_\w+/ }], "tok_12ab 3", "<redacted> <redacted>"],
    [{ text: /\d[\d ]+\d/, keep: 4 }, "card 4242 4242 4242 1881.", "card <redacted>1881."],
    [{ text: /Bearer \S+/, keep: 4 }, "Bearer abcde, Bearer 123456789", "<redacted> <redacted>6789"],
    [[{ text: /\d{16}/, keep: 4 }, { text: /1881/ }], "4242424242421881", "<redacted>"],
  ])("%o in %s", (rules, text, result) => expect(compileRules(rules, "redact").inText(text)).toBe(result));

  test("of two tests see the same text", () => {
    const both = eitherOf(compileRules({ text: /\d+/ }, "a"), compileRules({ text: /tok_\w+/ }, "b"));
    expect(both.inText("tok_12ab 3")).toBe("<redacted> <redacted>");
  });
});

test.each([
  ["4242424242421881", "1881"],
  [4242424242421881n, "1881"],
  ["123456789", "6789"],
  ["12345678", ""],
  ["12345678😀abc", "abc"],
  [{ toString: () => "4242424242421881" }, ""],
])("keep: 4 of %s", (value, kept) => {
  expect(compileRules({ key: "card", keep: 4 }, "redact").keptOf(value, ["card"], 1)).toBe(kept);
});

test("of two rules for one value, the one that keeps less decides", () => {
  const test = compileRules([{ key: ["a", "b", "c"], keep: 4 }, { key: "b", keep: 2 }, "c"], "redact");
  expect(["a", "b", "c"].map((key) => test.keptOf("4242424242421881", [key], 1))).toEqual(["1881", "81", ""]);
});

test("plain rules bring no work for text", () => {
  expect(Object.keys(eitherOf(compileRules(["a", /b/], "a"), compileRules("c.d", "b")))).toEqual([]);
});

test.each([
  [{ text: undefined }, "{ key, keep } or { text, keep }, not undefined"],
  [{ key: "a", text: "b" }, "{ key, keep } or { text, keep }"],
  [{ key: "a", kep: 4 }, '{ key, keep } or { text, keep }, not "kep"'],
  [{ text: "" }, 'a pattern or a string for text, not ""'],
  [{ key: "a", keep: -1 }, "0 to 32 for keep, not -1"],
  [{ key: { text: "a" } }, "a key, path, pattern or function"],
])("%o is refused", (redact, message) => expect(() => prettyFormat(1, { redact })).toThrow(message));
