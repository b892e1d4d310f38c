import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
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
