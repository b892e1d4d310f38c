// This file runs with the set-up file. test/real/runners has the same failures in each runner's own output.
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { configure, format, log, secret, shape, t } from "../../src/index.js";
import { createSerializer, logs } from "../../src/testing/index.js";

const Status = t.enum("Status", { Open: 0, Shipped: 1 });

class Order {
  static [shape] = t.struct("Order", { status: Status, token: t.secret, codes: t.array(t.secret) });
  constructor(fields = {}) {
    Object.assign(this, { status: 1, token: "hush-1" }, fields);
  }
}

function raise(message) {
  throw new Error(message, { cause: new Order() });
}

/** The message of a failing assertion, and the lines that only the expected (-) or the received (+) side has. */
function failure(assertion) {
  try {
    assertion();
  } catch (error) {
    expect(inspect(error, { depth: null })).not.toContain("hush");
    const [expected, received] = [error.expected, error.actual].map((text) => `${text}`.split("\n"));
    const only = (sign, lines, others) =>
      lines.filter((line) => !others.includes(line)).map((line) => sign + line.trim());
    const changes = error.showDiff ? [...only("- ", expected, received), ...only("+ ", received, expected)] : [];
    return { message: error.message, changes };
  }
  throw new Error("the assertion passed");
}

describe("a failure has names and no secrets", () => {
  test("between instances", () => {
    expect(failure(() => expect(new Order()).toEqual(new Order({ status: 0 })))).toEqual({
      message:
        "expected Order { status: Status.Shipped, token: <redacted> } to deeply equal Order { status: Status.Open, token: <redacted> }",
      changes: ["- status: Status.Open,", "+ status: Status.Shipped,"],
    });
  });

  test("against a literal, on either side", () => {
    const literal = { status: 0, token: "hush-1", codes: ["hush-2"] };
    expect(failure(() => expect([new Order()]).toEqual([literal])).message).toContain(
      "[{ status: Status.Open, token: <redacted>, codes: [<redacted>] }]",
    );
    expect(failure(() => expect(literal).toEqual(new Order())).changes).toContain("+ status: Status.Open,");
  });

  test.each([
    ["an extra item", () => expect([new Order()]).toEqual([new Order(), { token: "hush-2" }])],
    ["a Set", () => expect(new Set([new Order()])).toEqual(new Set([{ token: "hush-2" }]))],
    ["a Map", () => expect(new Map([[1, new Order()]])).toEqual(new Map([[1, { token: "hush-2" }]]))],
    ["secret() against its bare value", () => expect([secret("hush")]).toEqual(["hush"])],
    ["secret() at the root", () => expect(secret("hush")).toBe("hush")],
    [".not", () => expect(new Order()).not.toEqual({ status: 1, token: "hush-1" })],
    ["arrayContaining", () => expect([new Order()]).toEqual(expect.arrayContaining([{ token: "hush-2" }]))],
    ["a matcher for the secret", () => expect(new Order()).toEqual({ token: expect.stringContaining("hush-2") })],
    ["toContainEqual", () => expect([new Order()]).toContainEqual({ token: "hush-2" })],
    ["toHaveProperty", () => expect(new Order()).toHaveProperty("token", "hush-2")],
    ["toThrow", () => expect(() => raise("a")).toThrow(new Error("b", { cause: new Order() }))],
    ["toBeUndefined", () => expect(new Order()).toBeUndefined()],
    ["toHaveLength", () => expect([new Order()]).toHaveLength(2)],
  ])("with %s", (_, assertion) => expect(failure(assertion).message).toContain("<redacted>"));

  test("in the query of toHaveLogged", () => {
    configure({ pretty: { redact: "card.pin" } });
    log.info({ order: new Order() });
    const fields = { card: { pin: "hush-3" }, order: { token: "hush-2" } };
    expect(failure(() => expect(logs()).toHaveLogged({ fields })).message).toContain("pin: <redacted>");
  });

  test("by the rules of configure and of a serializer", () => {
    configure({ pretty: { redact: ["pin", { text: /hush-\d/ }] } });
    createSerializer({ redact: "cvv" });
    expect(failure(() => expect({ pin: "hush", cvv: "hush", a: "hush-1" }).toEqual({})).changes).toHaveLength(6);
    expect(failure(() => expect("a hush-1").toBe("a hush-2")).message).toContain("only a secret differs, at $.");
  });

  test("when a hook hides the fields", () => {
    class Key {
      raw = "hush";
      [format] = () => "Key(***)";
    }
    expect(failure(() => expect({ key: new Key() }).toMatchObject({ key: { raw: "x" } })).changes).toContain(
      "+ key: Key(***),",
    );
  });
});

describe("sides that print alike", () => {
  const notes = (assertion) => failure(assertion).message.split("\n").slice(1);

  test("say which secret differs", () => {
    expect(notes(() => expect({ all: [new Order()] }).toEqual({ all: [new Order({ token: "hush-2" })] }))).toEqual([
      "Both sides print alike: only a secret differs, at $.all[0].token.",
    ]);
    expect(notes(() => expect({ "a b": secret(1) }).toStrictEqual({ "a b": secret(2) }))).toEqual([
      'Both sides print alike: only a secret differs, at $["a b"].',
    ]);
    expect(notes(() => expect(new Order()).toMatchObject({ token: "hush-2" }))).toEqual([
      "Both sides print alike: only a secret differs, at $.token.",
      "Fields that were not compared are left out.",
    ]);
  });

  test("also in a Set, whose order does not count", () => {
    expect(notes(() => expect(new Set([1, new Order()])).toEqual(new Set([new Order({ token: "hush" }), 1])))).toEqual([
      "Both sides print alike: only a secret differs, at $[1].token.",
    ]);
  });

  test("also for a literal, whose class toEqual ignores", () => {
    expect(notes(() => expect(new Order()).toEqual({ status: 1, token: "hush-2" }))).toEqual([
      "Both sides print alike: only a secret differs, at $.token.",
    ]);
  });

  test("blame no secret for another difference", () => {
    const withCallback = () => new Order({ done: () => {} });
    expect(notes(() => expect(withCallback()).toEqual(withCallback()))).toEqual([
      "Both sides print alike, but differ at $.done.",
    ]);
    expect(notes(() => expect(new Order()).toBe(new Order()))).toEqual([
      'If it should pass with deep equality, replace "toBe" with "toStrictEqual"',
    ]);
  });

  test("a secret that differs beside other data is named too", () => {
    expect(notes(() => expect(new Order()).toEqual(new Order({ status: 0, token: "hush-2" })))).toEqual([
      "A secret differs too, at $.token.",
    ]);
  });
});

test.each([
  [
    "a matcher that matches",
    () => expect({ id: 7, n: 1 }).toEqual({ id: expect.any(Number), n: 2 }),
    ["- n: 2,", "+ n: 1,"],
  ],
  [
    "one that does not",
    () => expect({ id: "7" }).toEqual({ id: expect.any(Number) }),
    ["- id: Any<Number>,", '+ id: "7",'],
  ],
  ["a pattern", () => expect(["a"]).toEqual([expect.stringMatching(/b/)]), ["- StringMatching(/b/),", '+ "a",']],
  [
    "objectContaining",
    () => expect(new Order()).toEqual(expect.objectContaining({ status: 0 })),
    ["- status: Status.Open,", "+ status: Status.Shipped,"],
  ],
  [
    "toMatchObject",
    () => expect({ order: new Order(), more: 1 }).toMatchObject({ order: { status: 0 } }),
    ["- status: Status.Open,", "+ status: Status.Shipped,"],
  ],
  [
    "toMatchObject on an error",
    () => expect(new Error("a")).toMatchObject({ name: "Error", message: "b" }),
    ['- message: "b",', '+ message: "a",'],
  ],
  ["an undefined field in toEqual", () => expect({ a: undefined, n: 1 }).toEqual({ n: 2 }), ["- n: 2,", "+ n: 1,"]],
  [
    "an undefined field in toStrictEqual",
    () => expect({ a: undefined, n: 1 }).toStrictEqual({ n: 1 }),
    ["+ a: undefined,"],
  ],
  ["a class in toEqual", () => expect([new Order(), 1]).toEqual([{ ...new Order() }, 2]), ["- 2,", "+ 1,"]],
  ["a class in toStrictEqual", () => expect(new Order()).toStrictEqual({ ...new Order() }), ["- {", "+ Order {"]],
  ["errors", () => expect(new Error("a")).toEqual(new Error("b")), ['- Error("b")', '+ Error("a")']],
  [
    "a hole",
    () => expect(Object.assign([1], { 2: 3 })).toStrictEqual([1, undefined, 3]),
    ["- undefined,", "+ <1 hole>,"],
  ],
])("the diff marks only what differs: %s", (_, assertion, changes) =>
  expect(failure(assertion).changes).toEqual(changes),
);

test("the order of a Set or a Map is no difference", () => {
  const { message } = failure(() =>
    expect([new Set([1, 2, 3]), new Map(Object.entries({ a: 1, b: 2 }))]).toEqual([
      new Set([4, 3, 1, 5]),
      new Map(Object.entries({ b: 3, a: 1 })),
    ]),
  );
  expect(message).toContain('to deeply equal [Set(4) { 1, 4, 3, 5 }, Map(2) { "a" => 1, "b" => 3 }]');
});

test("cycles, depth and size do not get in the way", () => {
  const ring = (n) => {
    const node = { n };
    return Object.assign(node, { self: node });
  };
  const nest = (leaf) => Array.from({ length: 1100 }).reduce((inner) => [inner], leaf);
  const long = (last) => [...new Array(20_000).fill(0), last];
  expect(failure(() => expect(ring(1)).toEqual(ring(2))).changes).toEqual(["- n: 2,", "+ n: 1,"]);
  expect(failure(() => expect(nest(1)).toEqual(nest(2))).message).toMatch(/^expected \[\[/);
  const { message, changes } = failure(() => expect(long(1)).toEqual(long(2)));
  expect([message.length < 1500, changes]).toEqual([true, ["- 2,", "+ 1,"]]);
});

test("plain primitives, and other matchers without secrets, keep the runner's text", () => {
  expect(failure(() => expect("a").toBe("b")).message).toBe("expected 'a' to be 'b' // Object.is equality");
  expect(failure(() => expect([1]).toContain(2)).message).toBe("expected [ 1 ] to include 2");
});

test("a label stays", () => {
  expect(failure(() => expect([1], "the ids").toEqual([])).message).toBe("the ids: expected [1] to deeply equal []");
});

test("secrets are compared by their values", () => {
  expect({ key: secret({ a: [1] }) }).toEqual({ key: secret({ a: [1] }) });
  expect({ key: secret("a"), more: 1 }).toMatchObject({ key: secret("a") });
  expect(secret("a")).toEqual(secret(expect.any(String)));
  expect(secret("a")).not.toEqual(secret("b"));
  expect(secret("a")).not.toEqual("a");
});
