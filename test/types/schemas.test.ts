import { type as ark } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { prettyFormat, shape, t, typed } from "../../src/index.js";

enum Status {
  Open,
  Shipped,
}

const line = (value, type) => prettyFormat(value, { type, layout: "line" });

const order = { status: 1, size: "s", payment: { method: "card", at: 0 }, history: [0], byId: new Map([[1, 1]]) };
const ORDER =
  "Order { status: Status.Shipped, size: enum.s, payment: Payment.card { at: Status.Open }, history: [Status.Open], " +
  "byId: Map(1) { 1 => Status.Shipped } }";

describe("Zod", () => {
  const status = z.enum(Status).meta({ title: "Status" });

  test("gives names, members and variants", () => {
    const payment = z.discriminatedUnion("method", [
      z.object({ method: z.literal("card"), at: status }),
      z.object({ method: z.literal(["cash", "coins"]) }),
    ]);
    const schema = z.object({
      status: status.optional().nullable().default(0),
      size: z.enum(["s", "m"]),
      payment: payment.meta({ id: "Payment" }),
      history: z.array(status).readonly(),
      byId: z.map(z.number(), status),
    });
    expect(line(order, schema.meta({ title: "Order" }))).toBe(ORDER);
    expect(line({ method: "coins" }, payment)).toBe("method.coins {}");
  });

  test("an enum with no name is called enum", () => {
    expect(line(1, z.enum(Status))).toBe("enum.Shipped");
    expect(line([1], mini.array(mini.enum(Status)))).toBe("[enum.Shipped]");
  });

  test("follows tuples, records, sets, unions, intersections and pipes", () => {
    expect(line([1, 0], z.tuple([z.number()], status))).toBe("[1, Status.Open]");
    expect(line({ a: 1 }, z.record(z.string(), status))).toBe("{ a: Status.Shipped }");
    expect(line(new Set([1]), z.set(status))).toBe("Set(1) { Status.Shipped }");
    expect(line([1, "a"], z.array(z.union([z.string(), status])))).toBe('[Status.Shipped, "a"]');
    expect(line({ a: 0, b: 1 }, z.object({ a: status }).and(z.object({ b: status })))).toBe(
      "{ a: Status.Open, b: Status.Shipped }",
    );
    expect(line(1, z.coerce.number().pipe(status))).toBe("Status.Shipped");
  });

  test("says nothing of what a transform gives", () => {
    expect(
      line(
        1,
        status.transform((value) => value + 1),
      ),
    ).toBe("1");
  });

  test("may contain itself", () => {
    const tree = z.object({
      status,
      get next() {
        return tree.optional();
      },
    });
    expect(line({ status: 0, next: { status: 1 } }, tree)).toBe(
      "{ status: Status.Open, next: { status: Status.Shipped } }",
    );
  });
});

describe("Valibot", () => {
  const status = v.pipe(v.enum(Status), v.title("Status"));

  test("gives names, members and variants", () => {
    const payment = v.variant("method", [
      v.object({ method: v.literal("card"), at: status }),
      v.object({ method: v.picklist(["cash", "coins"]) }),
    ]);
    const schema = v.object({
      status: v.nullish(status),
      size: v.picklist(["s", "m"]),
      payment: v.pipe(payment, v.title("Payment")),
      history: v.array(status),
      byId: v.map(v.number(), status),
    });
    expect(line(order, v.pipe(schema, v.title("Order")))).toBe(ORDER);
    expect(line(1, v.enum(Status))).toBe("enum.Shipped");
  });

  test("may contain itself", () => {
    const tree = v.object({ status, next: v.optional(v.lazy(() => tree)) });
    expect(line({ status: 0, next: { status: 1 } }, tree)).toBe(
      "{ status: Status.Open, next: { status: Status.Shipped } }",
    );
  });
});

describe("Standard JSON Schema", () => {
  const standard = (schema) => ({ "~standard": { vendor: "own", jsonSchema: { output: () => schema } } });

  test("ArkType gives titles and variants", () => {
    const payment = ark({ method: "'card'", last4: "string" }).or({ method: "'cash'" });
    const schema = ark({ id: "number", payment }).configure({ title: "Order" }, "self");
    expect(line({ id: 1, payment: { method: "card", last4: "4242" } }, schema)).toBe(
      'Order { id: 1, payment: method.card { last4: "4242" } }',
    );
  });

  test("a definition may refer to itself", () => {
    const Node = { title: "Node", type: "object", properties: { next: { $ref: "#/$defs/Node" } } };
    expect(line({ next: {} }, standard({ $ref: "#/$defs/Node", $defs: { Node } }))).toBe("Node { next: Node {} }");
  });

  test("a schema that offers no JSON Schema is refused", () => {
    expect(() => line(1, { "~standard": { vendor: "own" } })).toThrow(TypeError);
  });
});

test("a schema goes wherever a descriptor does", () => {
  class Order {
    static [shape] = z.object({ status: z.enum(Status) });
    status = 1;
  }
  expect(
    line([new Order(), typed(0, v.enum(Status)), [1]], t.tuple(t.named("a"), t.named("b"), t.array(z.enum(Status)))),
  ).toBe("[Order { status: enum.Shipped }, enum.Open, [enum.Shipped]]");
});
