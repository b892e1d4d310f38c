import { describe, expect, test } from "vitest";
import { format, prettyFormat, shape, t, typed } from "../../src/index.js";

enum Status {
  Open,
  Shipped,
  Lost,
}
enum Access {
  Read = 1,
  Write = 2,
}
const StatusType = t.enum("Status", Status);
const AccessType = t.flags("Access", Access);
const Shape = t.union("Shape", "kind", { circle: { status: StatusType }, square: {}, empty: {} });
const Payment = t.union("Payment", "kind", { card: { token: t.secret }, cash: {} });
const Point = t.struct("Point", { x: t.named("u32") });
const Tree = t.struct("Tree", { status: StatusType, children: t.array(t.lazy(() => Tree)) });

const rows = (name, cases) =>
  describe(name, () => {
    for (const [type, value, text] of cases) test(text, () => expect(prettyFormat(value, { type })).toBe(text));
  });

rows("enums", [
  [StatusType, 1, "Status.Shipped"],
  [StatusType, 7, "Status(7)"],
  [StatusType, -0, "Status(-0)"],
  [StatusType, "Open", '"Open"'],
  [StatusType, null, "null"],
  [t.enum("Size", { Small: "s", Little: "s" }), "s", "Size.Small"],
  [t.enum("Size", { Small: "s" }), "xl", 'Size("xl")'],
  [t.enum("Mode", ["on", "stand-by"]), "stand-by", 'Mode["stand-by"]'],
]);

rows("flags", [
  [AccessType, 3, "Access.Read | Access.Write"],
  [AccessType, 9, "Access.Read | 8"],
  [AccessType, 0, "Access(0)"],
  [AccessType, 1.5, "Access(1.5)"],
  [t.flags("Access", { None: 0, Read: 1 }), 0, "Access.None"],
  [t.flags("Bits", { Low: 1, Top: 1 << 31 }), 1 | (1 << 31), "Bits.Low | Bits.Top"],
  [t.flags("Big", { Low: 1n, High: 1n << 40n }), 1n | (1n << 40n), "Big.Low | Big.High"],
]);

rows("unions", [
  [Shape, { kind: "circle", status: 0, radius: 2 }, "Shape.circle { status: Status.Open, radius: 2 }"],
  [Shape, { kind: "empty" }, "Shape.empty {}"],
  [Shape, { kind: "star", status: 0 }, "kind.star { status: 0 }"],
  [
    t.union("Action", "type", { "todos/add": {} }),
    { type: "todos/add", text: "a" },
    'Action["todos/add"] { text: "a" }',
  ],
  [t.union("Result", "ok", { true: {}, false: {} }), { value: 1, ok: true }, "Result { ok: true, value: 1 }"],
  [t.union("Message", "v", { 1: {} }), { v: 1 }, "Message { v: 1 }"],
  [t.union("Event", { key: "at", enum: Status }, { Lost: {} }), { at: 2, day: 3 }, "Event.Lost { day: 3 }"],
  [t.array(t.oneOf("Id", [StatusType, Point])), [1, { x: 1 }, 9, {}], "[Status.Shipped, Point { x: 1 }, 9, {}]"],
  [t.oneOf("Id", [t.named("u32"), StatusType]), 1, "1"],
]);

rows("containers", [
  [Point, { x: 1, y: 2 }, "Point { x: 1, y: 2 }"],
  [Point, [1], "[1]"],
  [Point, { x: 1, kind: "a" }, 'Point { x: 1, kind: "a" }'],
  [t.tuple(StatusType, AccessType), [1, 1, 1], "[Status.Shipped, Access.Read, 1]"],
  [t.set(StatusType), new Set([0]), "Set(1) { Status.Open }"],
  [t.map(StatusType, AccessType), new Map([[1, 1]]), "Map(1) { Status.Shipped => Access.Read }"],
  [t.record(StatusType), { a: 2 }, "{ a: Status.Lost }"],
  [Tree, { status: "?", children: [{ status: 0 }] }, 'Tree { status: "?", children: [Tree { status: Status.Open }] }'],
]);

rows("secrets", [
  [t.secret, { a: 1 }, "<redacted>"],
  [Payment, { kind: "card", token: "t" }, "Payment.card { token: <redacted> }"],
  [Payment, { kind: "gift", token: "t" }, "kind.gift { token: <redacted> }"],
  [Payment, [{ token: "t" }], "[{ token: <redacted> }]"],
  [Payment, { kind: "card", [format]: (f) => f.struct("Card", { token: "t" }) }, "Card { token: <redacted> }"],
  [t.array(t.secret), Buffer.from("key"), "<redacted>"],
  [t.tuple(Payment), [{ kind: "gift", token: 1 }, { token: 2 }], "[kind.gift { token: <redacted> }, { token: 2 }]"],
]);

test("alternatives show what else a value could have been", () => {
  const options = { alternatives: true };
  expect(prettyFormat(typed(1, StatusType), options)).toBe("Status.Shipped /* Open | Shipped | Lost */");
  expect(prettyFormat(typed({ kind: "circle", radius: 2 }, Shape), options)).toBe(
    "Shape.circle /* circle | square | empty */ { radius: 2 }",
  );
});

test("typed carries a type into any place", () => {
  expect(prettyFormat({ a: [typed(1, StatusType)] })).toBe("{ a: [Status.Shipped] }");
});

test("objects with the same keys and tag keep their own union's name", () => {
  const value = { kind: "cash", sum: 1 };
  const other = t.union("Refund", "kind", { cash: {} });
  expect(prettyFormat([typed(value, Payment), typed(value, other), value])).toBe(
    "[Payment.cash { sum: 1 }, Refund.cash { sum: 1 }, kind.cash { sum: 1 }]",
  );
});

describe("[shape]", () => {
  class Order {
    static [shape] = t.struct("shop.Order", { status: StatusType, token: t.secret });
    status = 1;
  }
  class Rush extends Order {}
  class Loose {
    status = 1;
  }

  test("names its own class", () => expect(prettyFormat(new Order())).toBe("shop.Order { status: Status.Shipped }"));

  test("gives a subclass only the types of its fields", () => {
    expect(prettyFormat(new Rush())).toBe("Rush { status: Status.Shipped }");
  });

  test("a static type gives an instance only the types of its fields", () => {
    expect(prettyFormat(new Loose(), { type: Tree })).toBe("Loose { status: Status.Shipped }");
  });

  test("keeps its secrets in the result of the class's hook", () => {
    const order = Object.assign(new Rush(), { [format]: () => ({ card: { token: "t" } }) });
    expect(prettyFormat(order)).toBe("{ card: { token: <redacted> } }");
  });

  test("that is wrong is reported in the value's place", () => {
    class Wrong {
      static [shape] = "Order";
      id = 1;
    }
    expect(prettyFormat(new Wrong())).toMatch(/^<threw TypeError\("typeprint: Wrong\[shape\] must be a descriptor/);
  });
});

test.each([
  [() => t.enum(Status), "t.enum needs"],
  [() => t.flags("A", { B: "b" }), "t.flags needs integers as the members of A"],
  [() => t.struct("Order", { status: Status }), "Order.status must be a descriptor"],
  [() => t.union("U", 1, {}), "t.union needs a key"],
  [() => t.union("U", { key: "k", enum: Status }, { Gone: {} }), "variant U.Gone that its enum lacks"],
  [() => t.array(), "the item of t.array must be a descriptor"],
  [() => t.lazy(Point), "t.lazy needs a function"],
  [() => typed(1, Status), "the second argument of typed must be a descriptor"],
])("a wrong descriptor is refused: %#", (make, message) => expect(make).toThrow(message));
