import { plugins, format as runnerFormat } from "@vitest/pretty-format";
import fc from "fast-check";
import { List } from "immutable";
import { JSDOM } from "jsdom";
import { createElement } from "react";
import { afterEach, describe, expect, test, vi } from "vitest";
import { formatSnapshot, shape, t } from "../../../src/index.js";
import { createSerializer } from "../../../src/testing/index.js";
import serializer from "../../../src/testing/serializer.js";
import { callSlot } from "../../../src/types/call-types.js";
import { toDescriptor } from "../../../src/types/type.js";

const builtIn = Object.values(plugins);
/** As a runner prints, with the serializer that was added last in front. */
const through = (serializers, value) => runnerFormat(value, { plugins: [...serializers, ...builtIn] });
const { document } = new JSDOM('<p id="a">hi</p>').window;

test("prints what formatSnapshot prints", () => {
  const property = fc.property(fc.anything({ withMap: true, withDate: true, withBigInt: true }), (value) => {
    fc.pre(typeof value !== "string");
    expect(through([serializer], value)).toBe(formatSnapshot(value));
  });
  fc.assert(property, { seed: 4 });
});

describe("what stays with the runner", () => {
  test.each([
    ["a string", "a\nb"],
    ["an element", document.querySelector("p")],
    ["a list of nodes", document.querySelectorAll("p")],
    ["a React element and its props", createElement("a", { style: { top: 1 }, list: [new Map()] }, "go")],
  ])("%s", (_name, value) => {
    expect(serializer.test(value)).toBe(false);
    expect(through([serializer, createSerializer({ indent: 4 })], value)).toBe(through([], value));
  });

  test("the same kinds inside a value, whole", () => {
    const save = vi.fn();
    save({ kind: "a" });
    expect({ node: document.querySelector("p"), view: createElement("b", null, "x"), save }).toMatchInlineSnapshot(`
      {
        node: <p
          id="a"
        >
          hi
        </p>,
        save: [MockFunction] {
          "calls": [
            [
              {
                "kind": "a",
              },
            ],
          ],
          "results": [
            {
              "type": "return",
              "value": undefined,
            },
          ],
        },
        view: <b>
          x
        </b>,
      }
    `);
  });

  test("but not data that only looks like them", () => {
    expect(serializer.test({ nodeType: 1, $$typeof: "react.element" })).toBe(true);
  });
});

test("the project's other serializers keep their objects, at any depth", () => {
  const money = { test: (value) => value?.cents !== undefined, serialize: ({ cents }) => `$${cents / 100}` };
  expect(through([serializer, money], { cents: 250 })).toBe("$2.5");
  expect(through([serializer, money], [{ cents: 250 }])).toBe("[\n  $2.5,\n]");
});

test("a serializer that throws fails the snapshot", () => {
  const broken = { test: (value) => value?.bad, serialize: () => JSON.parse("{") };
  expect(() => through([serializer, broken], [{ bad: true }])).toThrow("JSON");
});

test("a customised serializer wins over the default one, in either order", () => {
  const custom = createSerializer({ layout: "line", redact: "pin" });
  for (const order of [
    [serializer, custom],
    [custom, serializer],
  ]) {
    expect(through(order, List([{ pin: 1 }]))).toBe("Immutable.List(1) [{ pin: <redacted> }]");
  }
});

test("a hostile value is no trouble to the runner", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(through([serializer], proxy)).toBe("<revoked proxy>");
});

describe("complete or loud", () => {
  test("nothing is cut", () => {
    const lines = serializer.format({ list: Array(2000).fill(1), text: "x".repeat(20_000) }).split("\n");
    expect([lines.length, lines.at(-2).length]).toEqual([2005, 20_011]);
  });

  test("a value that is too deep fails the assertion", () => {
    let list = [];
    for (let depth = 0; depth < 1100; depth++) list = [list];
    expect(() => through([serializer], list)).toThrow("the snapshot would be cut by the nesting limit");
  });
});

test("key order changes nothing, and one field changes one line", () => {
  const records = fc.dictionary(fc.string(), fc.integer(), { minKeys: 1, noNullPrototype: true });
  const property = fc.property(records, fc.nat(), (record, pick) => {
    const entries = Object.entries(record);
    const before = serializer.format([record]);
    expect(serializer.format([Object.fromEntries(entries.toReversed())])).toBe(before);
    const [key] = entries[pick % entries.length];
    const after = serializer.format([{ ...record, [key]: "x".repeat(200) }]).split("\n");
    expect(before.split("\n").filter((line, index) => line !== after[index])).toHaveLength(1);
  });
  fc.assert(property, { seed: 4 });
});

describe("a type from the build step", () => {
  const Status = t.enum("Status", { Open: 0, Shipped: 1 });
  const announce = (type, last) =>
    Object.assign(callSlot(), { call: { types: () => [toDescriptor(type, "")] }, count: 1, last });
  afterEach(() => Object.assign(callSlot(), { call: undefined, count: 0, last: undefined }));

  test("applies to the announced value alone, as often as it is printed", () => {
    announce(Status, 1);
    expect([1, 0, 1].map((value) => through([serializer], value))).toEqual(["Status.Shipped", "0", "Status.Shipped"]);
  });

  test("applies to the copy that holds the property matchers", () => {
    const order = { id: 7, status: 1 };
    announce(t.struct("Order", { status: Status }), order);
    expect(serializer.format({ id: 8, status: 1 })).toBe("{\n  id: 8,\n  status: 1,\n}");
    expect(order).toMatchInlineSnapshot(
      { id: expect.any(Number) },
      `
      Order {
        id: Any<Number>,
        status: Status.Shipped,
      }
    `,
    );
  });
});

test.each([
  [{ notation: "zig" }, '"notation"'],
  [{ widht: 3 }, 'unknown option "widht"'],
  [{ pin: {} }, '"pin" must be a list'],
  [[], "options must be an object"],
])("refuses %o", (options, cause) => {
  expect(() => createSerializer(options)).toThrow(cause);
});

test("a class's secret stays hidden in the copy that holds property matchers, and only there", () => {
  class Session {
    static [shape] = t.struct("Session", { token: t.secret });
    id = Math.random();
    token = "hush";
  }
  expect({ session: new Session(), token: "public" }).toMatchInlineSnapshot(
    { session: { id: expect.any(Number) } },
    `
    {
      session: {
        id: Any<Number>,
        token: <redacted>,
      },
      token: "public",
    }
  `,
  );
});
