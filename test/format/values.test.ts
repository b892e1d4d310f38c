import { MIMEType } from "node:util";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { formatSnapshot, prettyFormat } from "../../src/index.js";

const rows = (name, cases) =>
  describe(name, () => {
    for (const [value, text] of cases) test(text, () => expect(prettyFormat(value, { stack: false })).toBe(text));
  });

const withHoles = (length, items) => Object.assign(new Array(length), items);

class Point {
  x = 1;
  y = 2;
}
class Cart {}
class Stack extends Array {}

rows("primitives", [
  [null, "null"],
  [undefined, "undefined"],
  [true, "true"],
  [42, "42"],
  [-0, "-0"],
  [-12.5, "-12.5"],
  [0.1 + 0.2, "0.30000000000000004"],
  [1e21, "1e+21"],
  [Number.NaN, "NaN"],
  [-Infinity, "-Infinity"],
  [10n, "10n"],
  ["text", '"text"'],
  [Symbol("id"), 'Symbol("id")'],
  [Symbol(), "Symbol()"],
  [Symbol.for("id"), 'Symbol.for("id")'],
  [Symbol.iterator, "Symbol.iterator"],
  [Symbol("Symbol.iterator"), 'Symbol("Symbol.iterator")'],
]);

rows("functions", [
  [function save() {}, "function save"],
  [async function load() {}, "async function load"],
  [function* pages() {}, "function* pages"],
  [Cart, "class Cart"],
  [Stack, "class Stack extends Array"],
  [class Basket extends Cart {}, "class Basket extends Cart"],
  [() => {}, "function <anonymous>"],
  [Object.assign(function save() {}, { calls: 2 }), "function save { calls: 2 }"],
]);

rows("objects", [
  [{}, "{}"],
  [{ a: 1, "b-c": 2, [Symbol("k")]: 3 }, '{ a: 1, "b-c": 2, [Symbol("k")]: 3 }'],
  [{ 1: "a", größe: 2, "": 3 }, '{ "1": "a", größe: 2, "": 3 }'],
  [Object.assign(Object.create(null), { a: 1 }), "<null prototype> { a: 1 }"],
  [Object.defineProperty({ a: 1 }, "hidden", { value: 2 }), "{ a: 1 }"],
  [{ a: undefined }, "{ a: undefined }"],
  [new Point(), "Point { x: 1, y: 2 }"],
  [new Cart(), "Cart {}"],
]);

rows("unknown unions", [
  [{ kind: "circle", radius: 2 }, "kind.circle { radius: 2 }"],
  [{ type: "todos/add", text: "a" }, 'type["todos/add"] { text: "a" }'],
  [{ type: "a", _tag: "Some" }, '_tag.Some { type: "a" }'],
  [{ tag: "none" }, "tag.none {}"],
  [{ kind: 1, type: "b" }, "type.b { kind: 1 }"],
  [{ kind: "" }, '{ kind: "" }'],
  [{ kind: "k".repeat(64) }, `kind.${"k".repeat(64)} {}`],
  [{ kind: "k".repeat(65) }, `{ kind: "${"k".repeat(65)}" }`],
  [Object.defineProperty({}, "kind", { get: () => "a", enumerable: true }), "{ kind: <getter> }"],
  [Object.assign(new Point(), { kind: "corner" }), 'Point { kind: "corner", x: 1, y: 2 }'],
]);

rows("lists", [
  [[], "[]"],
  [[1, 2, 3], "[1, 2, 3]"],
  [[undefined, [[]]], "[undefined, [[]]]"],
  [withHoles(4, { 0: 1, 3: 4 }), "[1, <2 holes>, 4]"],
  [withHoles(1, {}), "[<1 hole>]"],
  [Object.assign(["row"], { total: 90 }), '["row", total: 90]'],
  [Object.assign([], { [Symbol("k")]: 1 }), '[[Symbol("k")]: 1]'],
  [Stack.of(1, 2), "Stack(2) [1, 2]"],
  [Uint16Array.of(1, 2, 3), "Uint16Array(3) [1, 2, 3]"],
  [Object.assign(BigInt64Array.of(-1n), { extra: 1 }), "BigInt64Array(1) [-1n, extra: 1]"],
]);

rows("bytes", [
  [Buffer.from("hi"), "Buffer(2) [68 69 |hi|]"],
  [Buffer.alloc(0), "Buffer(0) []"],
  [Uint8Array.of(0, 127, 255), "Uint8Array(3) [00 7f ff |...|]"],
  [Object.assign(Buffer.from("hi"), { path: "a.txt" }), 'Buffer(2) [68 69 |hi|] { path: "a.txt" }'],
  [Object.assign(new ArrayBuffer(0), { id: 1 }), "ArrayBuffer(0) [] { id: 1 }"],
  [Uint8Array.of(65).buffer, "ArrayBuffer(1) [41 |A|]"],
  [
    Buffer.from("hello world, hello!\n"),
    `Buffer(20) [
  0000  68 65 6c 6c 6f 20 77 6f  72 6c 64 2c 20 68 65 6c  |hello world, hel|
  0010  6c 6f 21 0a                                       |lo!.|
]`,
  ],
]);

rows("collections", [
  [new Map([["a", 1]]), 'Map(1) { "a" => 1 }'],
  [new Map([[{ id: 1 }, [2]]]), "Map(1) { { id: 1 } => [2] }"],
  [new Map(), "Map(0) {}"],
  [new Set([1, 2]), "Set(2) { 1, 2 }"],
  [Object.assign(new (class Cache extends Map {})([[1, 2]]), { hits: 3 }), "Cache(1) { 1 => 2, hits: 3 }"],
]);

rows("wrappers and web objects", [
  [new Date("2031-01-01T02:00:00Z"), 'Date("2031-01-01T02:00:00.000Z")'],
  [new Date(Number.NaN), "Date(NaN)"],
  [/a+/gi, "/a+/gi"],
  [Object(1), "Number(1)"],
  [Object("ab"), 'String("ab")'],
  [Object.assign(Object("ab"), { safe: true }), 'String("ab") { safe: true }'],
  [Object(2n), "BigInt(2n)"],
  [new URL("https://shop.test"), 'URL("https://shop.test/")'],
  [new URLSearchParams("page=2"), 'URLSearchParams(1) { "page" => "2" }'],
  [new Headers({ ETag: "w1" }), 'Headers(1) { "etag" => "w1" }'],
]);

const orphan = (value) => Object.setPrototypeOf(value, null);

rows("built-in objects that have lost their prototype", [
  [orphan(new Map([[1, 2]])), "<null prototype> Map(1) { 1 => 2 }"],
  [orphan(new Set([1])), "<null prototype> Set(1) { 1 }"],
  [orphan(new Date(0)), '<null prototype> Date("1970-01-01T00:00:00.000Z")'],
  [orphan(/a/g), "<null prototype> RegExp(/a/g)"],
  [orphan(new RangeError("quota")), '<null prototype> Error("quota")'],
  [orphan(Uint16Array.of(7)), "<null prototype> Uint16Array(1) [7]"],
  [orphan(Uint8Array.of(65).buffer), "<null prototype> ArrayBuffer(1) [41 |A|]"],
  [orphan(new WeakSet()), "<null prototype> WeakSet <opaque>"],
  [orphan(Object(1)), "<null prototype> Number(1)"],
  [orphan({}), "<null prototype> {}"],
]);

rows("anonymous classes", [
  [new (class {})(), "<anonymous> {}"],
  [new (class extends Map {})(), "<anonymous Map>(0) {}"],
  [new (class extends Array {})(), "<anonymous Array>(0) []"],
  [new (class extends class extends Point {} {})(), "<anonymous Point> { x: 1, y: 2 }"],
  [new (class extends TypeError {})("a"), '<anonymous TypeError>("a") { name: "TypeError" }'],
]);

const aborted = new AbortController();
aborted.abort("left");

rows("the platform's classes", [
  [new Intl.Locale("sv-SE"), 'Intl.Locale("sv-SE")'],
  [new Intl.Collator("sv", { numeric: true }), 'Intl.Collator { locale: "sv", numeric: true }'],
  [
    new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" }),
    'Intl.DateTimeFormat { locale: "en-GB", dateStyle: "long", timeZone: "UTC" }',
  ],
  [new Event("submit", { cancelable: true }), 'Event { type: "submit", cancelable: true, <more> }'],
  [new CustomEvent("paid", { detail: 0 }), 'CustomEvent { type: "paid", detail: 0, <more> }'],
  [aborted, 'AbortController { signal: AbortSignal { aborted: true, reason: "left" } }'],
  [new MIMEType("text/csv; charset=utf-8"), 'MIMEType("text/csv;charset=utf-8")'],
  [Object.assign(new Blob([]), { owner: "Ada" }), 'Blob { size: 0, type: "", <more> }'],
]);

test("a request shows the options that it was given", () => {
  expect(prettyFormat(new Request("https://shop.test", { redirect: "manual" }))).toContain('redirect: "manual"');
});

test("the getters of a user's event run only in a snapshot", () => {
  class Paid extends Event {
    cents = 0;
    get id() {
      return 7;
    }
  }
  expect(prettyFormat(new Paid("paid"))).toBe('Paid { type: "paid", cents: 0, <more> }');
  expect(formatSnapshot(new Paid("paid"), { layout: "line" })).toBe('Paid { cents: 0, id: 7, type: "paid", <more> }');
});

test("a snapshot has no time that came from the clock", () => {
  const timer = setTimeout(() => {}, 500);
  clearTimeout(timer);
  const files = [new File([], "new"), new File([], "old", { lastModified: 5 })];
  expect(formatSnapshot(files, { layout: "line" })).toBe(
    '[File { name: "new", size: 0, type: "", <more> }, File { lastModified: 5, name: "old", size: 0, type: "" }]',
  );
  expect(formatSnapshot(timer, { layout: "line" })).toBe("Timeout { _idleTimeout: -1, _repeat: null, <more> }");
});

test("a version 1 snapshot keeps the forms that were right", () => {
  const values = [Stack, new (class extends Map {})(), Object.assign(Buffer.alloc(0), { id: 1 })];
  expect(formatSnapshot(values, { layout: "line" })).toBe("[class Stack, <anonymous>(0) {}, Buffer(0) []]");
});

test("one error with a library's mark does not decide for its whole class", () => {
  const marked = Object.assign(new EvalError("a"), { isAxiosError: true });
  expect(prettyFormat([marked, new EvalError("b")], { stack: false })).toMatch(/, EvalError\("b"\)\]$/);
});

test.each([
  ["Error: outer\n    at f (a.js:1:1)", ["at f (a.js:1:1)"]],
  ["Error: outer", []],
])("lines that were added to a stack are kept: %#", (start, frames) => {
  const error = Object.assign(new Error("outer"), { stack: `${start}\nCaused by: Error: ROOT\n    at g (b.js:1:1)\n` });
  const lines = [...frames, "Caused by: Error: ROOT", "at g (b.js:1:1)"];
  expect(prettyFormat(error)).toBe(`Error("outer") {\n  ${lines.join("\n  ")}\n}`);
});

rows("errors", [
  [new RangeError("quota"), 'RangeError("quota")'],
  [new Error(), 'Error("")'],
  [
    Object.assign(new Error("sync", { cause: new Error("db") }), { code: 7 }),
    'Error("sync") { code: 7, cause: Error("db") }',
  ],
  [new DOMException("late", "TimeoutError"), 'DOMException("late") { name: "TimeoutError" }'],
  [new (class QuotaError extends Error {})("full"), 'QuotaError("full")'],
  [Object.assign(new Error("gone"), { name: "HttpError" }), 'Error("gone") { name: "HttpError" }'],
  [new AggregateError([new TypeError("a")], "all"), 'AggregateError("all") { errors: [TypeError("a")] }'],
]);

rows("opaque values", [
  [Promise.resolve(1), "Promise <opaque>"],
  [Object.assign(Promise.resolve(1), { id: 7 }), "Promise <opaque> { id: 7 }"],
  [new WeakMap(), "WeakMap <opaque>"],
  [new WeakRef(Cart), "WeakRef <opaque>"],
  [new Map().keys(), "MapIterator <opaque>"],
  [(function* () {})(), "Generator <opaque>"],
]);

rows("escapes", [
  ['"\\\t\0', String.raw`"\"\\\t\u0000"`],
  ["\x1b[1A\x7f\x9b", String.raw`"\u001b[1A\u007f\u009b"`],
  ["\u2028\u2029\u202e\u2066\u200b\ufeff", String.raw`"\u2028\u2029\u202e\u2066\u200b\ufeff"`],
  ["\ud83d 🚀 \ude80", '"\\ud83d 🚀 \\ude80"'],
  [{ "a\nb": 1 }, String.raw`{ "a\nb": 1 }`],
  [{ kind: "a\x1b" }, String.raw`kind["a\u001b"] {}`],
  [new (Object.defineProperty(class {}, "name", { value: "A\x1b" }))(), String.raw`A\u001b {}`],
  [Symbol("\n"), String.raw`Symbol("\n")`],
  [new RegExp(String.fromCharCode(0x1b)), String.raw`/\u001b/`],
]);

test("an iterator is not advanced", () => {
  const iterator = [1].values();
  prettyFormat(iterator);
  expect(iterator.next().value).toBe(1);
});

test("a cycle names the path of the object that it returns to", () => {
  const child = { "the list": [{}] };
  const root = { parent: child };
  Object.assign(child["the list"][0], { root, child, list: child["the list"] });
  expect(prettyFormat(root, { layout: "line" })).toBe(
    '{ parent: { "the list": [{ root: <cycle: $>, child: <cycle: $.parent>, list: <cycle: $.parent["the list"]> }] } }',
  );
});

describe("getters", () => {
  class Basket {
    #items = ["tea"];
    get count() {
      return this.#items.length;
    }
  }
  const owned = Object.defineProperty(new Basket(), "own", { get: () => 7, enumerable: true });

  test.each([
    ["none", "Basket { count: <getter> }", "Basket { own: <getter>, count: <getter> }"],
    ["own", "Basket { count: <getter> }", "Basket { own: 7, count: <getter> }"],
    ["all", "Basket { count: 1 }", "Basket { own: 7, count: 1 }"],
  ])("%s", (getters, withNoFields, withField) => {
    expect(prettyFormat(new Basket(), { getters })).toBe(withNoFields);
    expect(prettyFormat(owned, { getters })).toBe(withField);
  });

  test.each([2, 100])("an item of an array of %i numbers is not run", (length) => {
    let runs = 0;
    const list = Object.defineProperty(new Array(length).fill(1), length - 1, { get: () => ++runs });
    expect(prettyFormat(list, { layout: "expanded" })).toMatch(/ {2}1,\n {2}<getter>,\n\]$/);
    expect(runs).toBe(0);
  });
});

test("an object with no class has the name that it gives itself, from version 2", async () => {
  const values = [
    Math,
    runInNewContext("(function () { return arguments; })(1)"),
    await import("data:text/javascript,export const a = 1"),
  ];
  expect(prettyFormat(values)).toBe('[Math {}, Arguments { "0": 1 }, <null prototype> Module { a: 1 }]');
  expect(formatSnapshot(values, { layout: "line" })).toBe('[{}, { "0": 1 }, <null prototype> { a: 1 }]');
});
