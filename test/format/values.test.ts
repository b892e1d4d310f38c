import { describe, expect, test } from "vitest";
import { prettyFormat } from "../../src/index.js";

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
  [Object.assign(BigInt64Array.of(-1n), { extra: 1 }), "BigInt64Array(1) [-1n]"],
]);

rows("bytes", [
  [Buffer.from("hi"), "Buffer(2) [68 69 |hi|]"],
  [Buffer.alloc(0), "Buffer(0) []"],
  [Uint8Array.of(0, 127, 255), "Uint8Array(3) [00 7f ff |...|]"],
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
  [Object(2n), "BigInt(2n)"],
  [new URL("https://shop.test"), 'URL("https://shop.test/")'],
  [new URLSearchParams("page=2"), 'URLSearchParams(1) { "page" => "2" }'],
  [new Headers({ ETag: "w1" }), 'Headers(1) { "etag" => "w1" }'],
]);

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
    ["none", "Basket { count: <getter> }", "Basket { own: <getter> }"],
    ["own", "Basket { count: <getter> }", "Basket { own: 7 }"],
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
