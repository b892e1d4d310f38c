import { expect, test } from "vitest";
import { format, lineFormat, t, typed } from "../../src/index.js";
import { frozenRecord } from "../../src/log/freeze.js";

const recordOf = (value) => ({ time: 0, level: "info", scope: "", args: [value], fields: { value } });
const text = lineFormat({ timestamp: false });

class Point {
  x = 1;
}
const cyclic = () => {
  const node = { list: [1] };
  return Object.assign(node, { self: node });
};

test.each([
  ["a nested object with a cycle", cyclic, (value) => value.list.push(2)],
  ["an instance", () => new Point(), (value) => value.x++],
  ["a Map", () => new Map([["a", { n: 1 }]]), (value) => value.get("a").n++],
  ["a Set", () => new Set([1]), (value) => value.clear()],
  ["a Date", () => new Date(0), (value) => value.setTime(1)],
  ["a Buffer", () => Buffer.from("hi"), (value) => value.fill(0)],
  ["a Float64Array", () => Float64Array.of(0.5), (value) => value.fill(0)],
  ["a URL", () => new URL("https://shop.test/"), (value) => value.searchParams.set("a", "1")],
  ["an error's cause", () => new RangeError("late", { cause: { n: 1 } }), (value) => value.cause.n++],
  ["a typed value", () => typed({ n: 1 }, t.struct("Count", {})), ({ value }) => value.n++],
])("%s prints as it did before a change", (_, make, change) => {
  const value = make();
  const record = recordOf(value);
  const before = text(record);
  const frozen = frozenRecord(record);
  change(value);
  expect(text(record)).not.toBe(before);
  expect(text(frozen)).toBe(before);
});

test("what a copy would break is shared, and no getter runs", () => {
  class Money {
    #cents = 5;
    [format]() {
      return `${this.#cents} cents`;
    }
  }
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const value = Object.defineProperty({ price: new Money(), proxy }, "next", {
    get: expect.unreachable,
    enumerable: true,
  });
  expect(text(frozenRecord({ ...recordOf(value), fields: {} }))).toBe(
    "[info]: { price: 5 cents, proxy: <revoked proxy>, next: <getter> }",
  );
});

test("a very deep value does not overflow the stack", () => {
  let list = null;
  for (let count = 0; count < 100_000; count++) list = { list };
  expect(text(frozenRecord(recordOf(list)))).toBe(text(recordOf(list)));
});
