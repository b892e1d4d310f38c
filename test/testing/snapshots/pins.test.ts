import { randomUUID } from "node:crypto";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { format, t, typed } from "../../../src/index.js";
import { createSerializer, stableIds } from "../../../src/testing/index.js";

const pinned = (value, ...pin) => createSerializer({ layout: "line", pin }).format(value);

describe("replace at a path", () => {
  test.each([
    ["id", '{ id: "x", user: { id: "x" } }'],
    ["user.id", '{ id: 1, user: { id: "x" } }'],
    ["$.id", '{ id: "x", user: { id: 2 } }'],
    ["*.id", '{ id: 1, user: { id: "x" } }'],
    [/^us/, '{ id: 1, user: "x" }'],
    [(_key, path) => path.length === 2, '{ id: 1, user: { id: "x" } }'],
    [["$.id", "user"], '{ id: "x", user: "x" }'],
    ["$", '"x"'],
  ])("%s", (path, text) => {
    expect(pinned({ id: 1, user: { id: 2 } }, { path, replace: "x" })).toBe(text);
  });

  test("leaves a missing value visible", () => {
    const value = [{ id: null }, { id: undefined }, { id: 0 }];
    expect(pinned(value, { path: "id", replace: "x" })).toBe('[{ id: null }, { id: undefined }, { id: "x" }]');
  });

  test("calls a function once, with the value and not its text or its wrapper", () => {
    const nextDay = { path: "at", replace: (date) => new Date(date.getTime() + 86_400_000) };
    expect(pinned({ at: new Date(0) }, nextDay)).toBe('{ at: Date("1970-01-02T00:00:00.000Z") }');
    const status = typed(0, t.enum("Status", { Open: 0, Shipped: 1 }));
    expect(pinned({ status }, { path: "status", replace: (n) => n + 1 })).toBe("{ status: Status.Shipped }");
  });

  test("reaches errors and the results of hooks", () => {
    const hooked = { [format]: (f) => f.struct("Job", { id: 7 }) };
    const error = Object.assign(new Error("no"), { id: 8 });
    expect(pinned([hooked, error], { path: "id", replace: 0 })).toBe('[Job { id: 0 }, Error("no") { id: 0 }]');
  });

  test("replaces the values of a Map and not its keys", () => {
    const prices = new Map([
      ["a", 1],
      [1, 2],
    ]);
    expect(pinned({ prices }, { path: "prices.*", replace: 0 })).toBe('{ prices: Map(2) { "a" => 0, 1 => 0 } }');
  });
});

describe("replace by pattern", () => {
  const port = { pattern: /(localhost):\d+/, replace: "$1:<port>" };

  test("finds every match in strings, keys, messages and URLs", () => {
    const value = {
      "localhost:1": "localhost:2 localhost:3",
      e: new Error("localhost:4"),
      u: new URL("http://localhost:5/"),
    };
    expect(pinned(value, port)).toBe(
      '{ e: Error("localhost:<port>"), "localhost:<port>": "localhost:<port> localhost:<port>", u: URL("http://localhost:<port>/") }',
    );
  });

  test("stays at and inside a path", () => {
    const digits = { path: "a", pattern: /\d/, replace: (digit) => `${Number(digit) + 1}` };
    expect(pinned({ a: ["1", { b: "2" }], c: "3" }, digits)).toBe('{ a: ["2", { b: "3" }], c: "3" }');
  });

  test("fails when it would merge two fields", () => {
    expect(() => pinned({ "localhost:1": 1, "localhost:2": 2 }, port)).toThrow('two fields the key "localhost:<port>"');
  });
});

test("round", () => {
  const value = { a: 0.1 + 0.2, b: [-0.0001, 1.005e21, Number.NaN, Infinity], c: new Float64Array([1 / 3]) };
  expect(pinned(value, { round: 2 })).toBe("{ a: 0.3, b: [0, 1.005e+21, NaN, Infinity], c: Float64Array(1) [0.33] }");
  expect(pinned({ a: 1.5, b: { c: 2.6 } }, { path: "b", round: 0 })).toBe("{ a: 1.5, b: { c: 3 } }");
});

describe("sort", () => {
  const sorted = (list, ...more) => pinned(list, { path: "$", sort: true }, ...more);

  test("orders one list, and changes no value", () => {
    const value = Object.freeze({ a: Object.freeze([10, 9, "b", "B", 1n]), b: [2, 1] });
    expect(pinned(value, { path: "a", sort: true })).toBe('{ a: [1n, 9, 10, "B", "b"], b: [2, 1] }');
  });

  test("keeps the class and the fields of a Set, a Map or an array", () => {
    class Tags extends Set {}
    class Stack extends Array {}
    expect(sorted(new Tags(["b", "a"]))).toBe('Tags(2) { "a", "b" }');
    expect(sorted(new Map().set(10, "x").set(9, "y"))).toBe('Map(2) { 9 => "y", 10 => "x" }');
    expect(sorted(Object.assign(Stack.of(2, 1), { total: 3 }))).toBe("Stack(2) [1, 2, total: 3]");
  });

  test("takes a comparison", () => {
    expect(pinned([1, 3, 2], { path: "$", sort: (left, right) => right - left })).toBe("[3, 2, 1]");
  });

  test("gives one text for any order and any ids", () => {
    const rows = fc.shuffledSubarray(["a", "b", "c"], { minLength: 3 });
    const property = fc.property(rows, (names) => {
      const list = names.map((name) => ({ id: randomUUID(), name }));
      expect(sorted(list, stableIds())).toBe(
        '[{ id: "<uuid 1>", name: "a" }, { id: "<uuid 2>", name: "b" }, { id: "<uuid 3>", name: "c" }]',
      );
    });
    fc.assert(property, { seed: 4 });
  });

  test("ends on a cycle", () => {
    const parent = { children: [] };
    parent.children.push({ name: "b", parent }, { name: "a", parent });
    expect(pinned(parent, { path: "children", sort: true })).toBe(
      '{ children: [{ name: "a", parent: <cycle: $> }, { name: "b", parent: <cycle: $> }] }',
    );
  });
});

describe("root", () => {
  test.each([
    ["/srv/app", "/srv/app/src/a.ts", "<root>/src/a.ts"],
    ["/srv/app/", "in /srv/app.", "in <root>."],
    ["/srv/app", "/srv/app2 /srv/app.old /old/srv/app", "/srv/app2 /srv/app.old /old/srv/app"],
    ["/srv/my app", "file:///srv/my%20app/a.ts", "file://<root>/a.ts"],
    ["C:\\my app", "open 'C:\\my app\\src\\a.ts'", "open '<root>/src/a.ts'"],
    ["C:\\app", "file:///C:/app/a.ts C:/app/b.ts", "file://<root>/a.ts <root>/b.ts"],
    ["/", "/a/b", "/a/b"],
  ])("%s in %s", (root, text, shortened) => {
    expect(pinned(text, { root })).toBe(JSON.stringify(shortened));
  });

  test("is the working directory for true", () => {
    expect(pinned(pathToFileURL("a.ts"), { root: true })).toBe('URL("file://<root>/a.ts")');
  });
});

describe("stableIds", () => {
  test("numbers in order of appearance, and equal ones alike", () => {
    const [first, second] = [randomUUID(), randomUUID()];
    const now = new Date();
    const value = {
      d: [now, new Date(0), `at ${now.toISOString()}.`],
      c: first.toUpperCase(),
      b: second,
      a: `/u/${first}`,
    };
    expect(pinned(value, stableIds())).toBe(
      '{ a: "/u/<uuid 1>", b: "<uuid 2>", c: "<uuid 1>", d: [Date("<time 1>"), Date("<time 2>"), "at <time 1>."] }',
    );
  });

  test("starts again in each snapshot", () => {
    const { format } = createSerializer({ pin: [stableIds()] });
    expect([format(randomUUID()), format(randomUUID())]).toEqual(['"<uuid 1>"', '"<uuid 1>"']);
  });

  test("numbers keys whatever their order", () => {
    const property = fc.property(fc.shuffledSubarray(["a", "b", "c"], { minLength: 3 }), (names) => {
      const byId = Object.fromEntries(names.map((name) => [randomUUID(), name]));
      expect(pinned(byId, stableIds())).toBe('{ "<uuid 1>": "a", "<uuid 2>": "b", "<uuid 3>": "c" }');
    });
    fc.assert(property, { seed: 4 });
  });

  test("keeps a cycle through such a key", () => {
    const byId = {};
    byId[randomUUID()] = byId;
    expect(pinned(byId, stableIds())).toBe('{ "<uuid 1>": <cycle: $> }');
  });

  test("takes other ids, and leaves a plain date", () => {
    const value = [`ord_${randomUUID()}`, "ord_b", "2031-01-01", "2031-01-01 02:00:00+01:00"];
    expect(pinned(value, stableIds({ order: /ord_[\w-]+/ }))).toBe(
      '["<order 1>", "<order 2>", "2031-01-01", "<time 1>"]',
    );
  });
});

test("no pin reveals a secret", () => {
  const serializer = createSerializer({ layout: "line", redact: "token", pin: [{ path: "token", replace: (v) => v }] });
  expect(serializer.format({ token: "s3" })).toBe("{ token: <redacted> }");
});

test("a pin that throws fails the snapshot", () => {
  expect(() => pinned({ a: { id: 1 } }, { path: "id", replace: (id) => id.slice(1) })).toThrow("id.slice");
});

test.each([
  [stableIds, '"pin[0]" must be an object'],
  [{ replace: "x" }, "a path or a pattern"],
  [{ path: "a" }, "one of replace"],
  [{ path: "a", round: 1, sort: true }, "one of replace"],
  [{ path: 3, replace: 1 }, '"pin[0].path"'],
  [{ pattern: "a", replace: "b" }, '"pin[0].pattern"'],
  [{ pattern: /a/, replace: 1 }, '"pin[0].replace"'],
  [{ round: -1 }, '"pin[0].round"'],
  [{ sort: true }, "the path of the list"],
  [{ path: "a", sort: "asc" }, '"pin[0].sort"'],
  [{ root: "" }, '"pin[0].root"'],
  [stableIds({ order: "ord" }), '"pin[0].ids.order"'],
  [{ paht: "a" }, 'unknown option "paht"'],
])("refuses %o", (pin, cause) => {
  expect(() => createSerializer({ pin: [pin] })).toThrow(cause);
});
