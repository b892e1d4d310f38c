import { describe, expect, test } from "vitest";
import { createFormatter, formatSnapshot, prettyFormat } from "../../src/index.js";

const range = (length) => Array.from({ length }, (_, index) => index + 1);
const nested = (depth) => range(depth).reduce((inner) => ({ a: inner }), 1);

class Point {
  x = 1;
  y = 2;
}

describe("limits", () => {
  test.each([
    [[new Point()], { maxDepth: 1 }, "[Point { <2 more> }]"],
    [[[], new Date(0), [1]], { maxDepth: 1 }, '[[], Date("1970-01-01T00:00:00.000Z"), [<1 more>]]'],
    [range(100), { maxItems: 2 }, "[1, 2, <98 more>]"],
    [range(100), { maxDepth: 0 }, "[<100 more>]"],
    [new Set("abc"), { maxItems: 1 }, 'Set(3) { "a", <2 more> }'],
    [new Map(Object.entries(new Point())), { maxItems: 1 }, 'Map(2) { "x" => 1, <1 more> }'],
    [new Point(), { maxItems: 1 }, "Point { x: 1, <1 more> }"],
    ["abc".padEnd(10_000), { maxString: 3 }, '"abc" <9997 more>'],
    [Buffer.from("hello"), { maxBytes: 2 }, "Buffer(5) [68 65 |he| <3 more>]"],
  ])("row %$", (value, options, text) => expect(prettyFormat(value, options)).toBe(text));

  test("have their defaults", () => {
    expect(prettyFormat(nested(40), { layout: "line" })).toBe(`${"{ a: ".repeat(32)}{ <1 more> }${" }".repeat(32)}`);
    expect(prettyFormat(range(600))).toMatch(/ 500,\s+<100 more>,\n\]$/);
    expect(prettyFormat("a".repeat(10_001))).toBe(`"${"a".repeat(10_000)}" <1 more>`);
    expect(prettyFormat(Buffer.alloc(300))).toMatch(/\n {2}00f0 .*\n {2}<44 more>\n\]$/);
  });

  test.each(["fit", "expanded", "line"])("maxOutput closes what is open, and counts the rest (%s)", (layout) => {
    const text = prettyFormat({ rows: range(400).map((id) => ({ id })), last: 1 }, { maxOutput: 500, layout });
    const [, omitted] = /<(\d+) more>,?\s*\],\s+<1 more>,?\s\}$/.exec(text);
    expect(text.match(/\{\s+(id:|<1 more>)/g).length + Number(omitted)).toBe(400);
    expect(text.length).toBeGreaterThan(250);
    expect(text.length).toBeLessThan(600);
  });
});

test("tags chooses the keys that name a variant", () => {
  expect(prettyFormat({ kind: "a", op: "b" }, { tags: ["op"] })).toBe('op.b { kind: "a" }');
  expect(prettyFormat({ kind: "a", op: "b" }, { tags: [] })).toBe('{ kind: "a", op: "b" }');
  expect(prettyFormat({ kind: "a", op: "b" })).toBe('kind.a { op: "b" }');
});

test("sortKeys goes by code unit, keeps a tag first, and leaves collections in order", () => {
  const value = Object.assign(new Point(), { type: "t", a: new Set([2, 1]), Z: 0, 10: 0, 9: 0 });
  expect(prettyFormat(value, { sortKeys: true })).toBe(
    'Point { type: "t", "10": 0, "9": 0, Z: 0, a: Set(2) { 2, 1 }, x: 1, y: 2 }',
  );
});

describe("formatSnapshot", () => {
  test("expands, sorts, runs own getters and drops frames", () => {
    const value = Object.defineProperty({ b: new Error("x") }, "a", { get: () => [1], enumerable: true });
    expect(formatSnapshot(value)).toBe('{\n  a: [\n    1,\n  ],\n  b: Error("x"),\n}');
  });

  test("leaves nothing out", () => {
    expect(formatSnapshot([range(600), "a".repeat(20_000), Buffer.alloc(300), nested(100)])).not.toContain("more>");
  });

  test("throws at the nesting cap, with the path", () => {
    expect(formatSnapshot(nested(1000))).toContain("a: 1,");
    expect(() => formatSnapshot({ list: [nested(1000)] })).toThrow(RangeError);
    expect(() => formatSnapshot({ list: [nested(1000)] })).toThrow(/nesting limit \(1000\) at \$\.list\[0\]\.a\.a/);
  });

  test("throws at maxOutput, with the path", () => {
    expect(() => formatSnapshot({ blob: "a".repeat(17e6) })).toThrow(
      new RangeError("typeprint: the snapshot would be cut by maxOutput (16000000) at $.blob"),
    );
  });

  test("prints the marker of a limit that the caller set", () => {
    expect(formatSnapshot([1, 2], { maxItems: 1 })).toBe("[\n  1,\n  <1 more>,\n]");
    expect(formatSnapshot("a".repeat(50), { maxOutput: 2 })).toBe('"aa" <48 more>');
    expect(formatSnapshot(nested(2000), { maxDepth: 1 })).toBe("{\n  a: { <1 more> },\n}");
  });

  test("refuses the Zig notation", () => {
    expect(() => formatSnapshot(1, { notation: "zig" })).toThrow(/"notation" must be "typescript"/);
  });
});

describe("wrong options", () => {
  test.each([
    ["depth", 2],
    ["strict", []],
    ["notation", "rust"],
    ["layout", null],
    ["width", -1],
    ["indent", "  "],
    ["color", "yes"],
    ["type", {}],
    ["tags", "kind"],
    ["alternatives", 1],
    ["sortKeys", 0],
    ["getters", true],
    ["stack", "no"],
    ["redact", [1]],
    ["redact", ["a..b"]],
    ["redact", "password,pin"],
    ["formatters", [[Date]]],
    ["maxDepth", 1.5],
    ["maxItems", "10"],
    ["maxString", Number.NaN],
    ["maxBytes", -1],
    ["maxOutput", null],
  ])("%s: %j is a TypeError that names it", (name, value) => {
    for (const call of [
      (options) => prettyFormat(1, options),
      (options) => formatSnapshot(1, options),
      createFormatter,
    ]) {
      expect(() => call({ [name]: value })).toThrow(TypeError);
      expect(() => call({ [name]: value })).toThrow(`"${name}"`);
    }
  });

  test("an option that is undefined has its default", () => {
    expect(prettyFormat([1], { width: undefined, redact: undefined })).toBe("[1]");
  });
});

test("a formatter keeps its options as they were, and can be mapped over a list", () => {
  const options = { tags: ["op"] };
  const print = createFormatter(options);
  options.tags.pop();
  expect([{ op: "a" }, 1].map(print)).toEqual(["op.a {}", "1"]);
});
