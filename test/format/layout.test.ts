import { describe, expect, test } from "vitest";
import { prettyFormat } from "../../src/index.js";

describe("fit", () => {
  const value = { id: 1, tags: ["a", "b"] };

  test.each([
    [28, '{ id: 1, tags: ["a", "b"] }'],
    [27, '{ id: 1, tags: ["a", "b"] }'],
    [26, '{\n  id: 1,\n  tags: ["a", "b"],\n}'],
    [19, '{\n  id: 1,\n  tags: ["a", "b"],\n}'],
    [18, '{\n  id: 1,\n  tags: [\n    "a",\n    "b",\n  ],\n}'],
    [0, '{\n  id: 1,\n  tags: [\n    "a",\n    "b",\n  ],\n}'],
  ])("counts indent, key and comma at width %i", (width, text) => expect(prettyFormat(value, { width })).toBe(text));

  test.each([
    [22, 'Map(1) { "k" => [10] }'],
    [21, 'Map(1) {\n  "k" => [10],\n}'],
    [14, 'Map(1) {\n  "k" => [10],\n}'],
    [13, 'Map(1) {\n  "k" => [\n    10,\n  ],\n}'],
  ])("counts a map's key at width %i", (width, text) =>
    expect(prettyFormat(new Map([["k", [10]]]), { width })).toBe(text),
  );

  test.each([
    ["漢字", 13],
    ["é", 10],
    ["e\u0301", 10],
    ["👩‍💻", 11],
    ["🇵🇹", 11],
  ])("measures %s in terminal cells", (text, cells) => {
    expect(prettyFormat({ a: text }, { width: cells })).toBe(`{ a: "${text}" }`);
    expect(prettyFormat({ a: text }, { width: cells - 1 })).toBe(`{\n  a: "${text}",\n}`);
  });

  test("measures a very long run of combining characters", () => {
    const text = "漢\u0301".repeat(100_000);
    const options = { maxString: Infinity, maxOutput: Infinity };
    expect(prettyFormat([text], { ...options, width: 200_004 })).toBe(`["${text}"]`);
    expect(prettyFormat([text], { ...options, width: 200_003 })).toBe(`[\n  "${text}",\n]`);
  });

  test("packs a broken list of numbers", () => {
    expect(prettyFormat([100, 200, 300, 400, 500], { width: 16 })).toBe("[\n  100, 200, 300,\n  400, 500,\n]");
    expect(prettyFormat([100, 200, 300, 400, 500], { width: 15 })).toBe("[\n  100, 200,\n  300, 400,\n  500,\n]");
    expect(prettyFormat(Int8Array.of(10, 20, 30), { width: 14 })).toBe("Int8Array(3) [\n  10, 20, 30,\n]");
  });

  test("does not pack a list that has anything else", () => {
    expect(prettyFormat([100, 200, "a"], { width: 12 })).toBe('[\n  100,\n  200,\n  "a",\n]');
  });

  test("never breaks inline bytes", () => {
    expect(prettyFormat([Buffer.from("hi")], { width: 5 })).toBe("[\n  Buffer(2) [68 69 |hi|],\n]");
  });

  test("keeps a string with line breaks flat while it fits", () => {
    expect(prettyFormat("a\nb")).toBe('"a\\nb"');
    expect(prettyFormat("a\nb", { width: 5 })).toBe('"a\\n" +\n  "b"');
  });
});

describe("expanded", () => {
  test("gives each entry a line", () => {
    expect(prettyFormat({ list: [1, 2], none: [], at: new Date(0) }, { layout: "expanded" })).toBe(
      '{\n  list: [\n    1,\n    2,\n  ],\n  none: [],\n  at: Date("1970-01-01T00:00:00.000Z"),\n}',
    );
  });

  test("gives each line of a string a line", () => {
    expect(prettyFormat({ sql: "select id\nfrom orders" }, { layout: "expanded" })).toBe(
      '{\n  sql: "select id\\n" +\n    "from orders",\n}',
    );
  });
});

test("the line layout breaks nothing", () => {
  const error = Object.assign(new Error("x"), { stack: "Error: x\n    at a (a.js:1:1)\n    at b (b.js:2:2)", code: 1 });
  expect(prettyFormat(["a\nb", Buffer.alloc(17, "a"), error], { layout: "line", width: 5 })).toBe(
    `["a\\nb", Buffer(17) [${"61 ".repeat(17)}|${"a".repeat(17)}|], Error("x") { at a (a.js:1:1), at b (b.js:2:2), code: 1 }]`,
  );
});

test.each([
  [4, "{\n    a: [\n        1,\n    ],\n}"],
  [0, "{\na: [\n1,\n],\n}"],
  ["\t", "{\n\ta: [\n\t\t1,\n\t],\n}"],
])("indent %j", (indent, text) => expect(prettyFormat({ a: [1] }, { layout: "expanded", indent })).toBe(text));

test("colour goes by role", () => {
  const [green, yellow, cyan] = [32, 33, 36].map((code) => (text) => `\x1b[${code}m${text}\x1b[39m`);
  expect(prettyFormat(new Set(["a", 1]), { color: true })).toBe(`${cyan("Set(2)")} { ${green('"a"')}, ${yellow(1)} }`);
});
