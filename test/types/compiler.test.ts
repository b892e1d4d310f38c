import { expect, test } from "vitest";
import { project } from "../support/project.js";

// tsc fails on a line that has an error, and on an expected error that does not come.
const source = `
import { format, type FormatBuilder, prettyFormat, shape, t, typed } from "typeprint";
import { z } from "zod";

enum Status { Open, Shipped }
enum Color { Red = "red" }
const Size = { Small: "s", Large: "l" } as const;
type Payment = { kind: "card"; token: string; status: Status } | { kind: "cash" };
type Event = { at: Status.Open } | { at: Status.Shipped; day: number };
interface Order { status?: Status; color: Color; payment: Payment }

const StatusType = t.enum("Status", Status);
const ColorType = t.enum("Color", Color);
const PaymentType = t.union<Payment>("Payment", "kind", { card: { token: t.secret, status: StatusType }, cash: {} });
t.union<Event>("Event", { key: "at", enum: Status }, { Open: {}, Shipped: {} });
t.union("Event", { key: "at", enum: Status }, { Open: {} });
t.struct<Order>("Order", { status: StatusType, color: z.enum(Color), payment: PaymentType });
t.enum<"s" | "l">("Size", Size);
typed(Status.Open, StatusType);
typed(1, StatusType);
typed("on", t.enum("Mode", ["on", "off"]));

class Money {
  static [shape] = t.struct("Money", { status: StatusType });
  [format](f: FormatBuilder) {
    // @ts-expect-error entries are pairs
    f.map("Rates", [1]);
    return f.struct("Money", { cents: 1 });
  }
}
prettyFormat(new Money(), { formatters: [[Date, (date: Date, f) => f.tuple("At", date.getTime())]] });

// @ts-expect-error a variant is missing
t.union<Payment>("Payment", "kind", { card: {} });
// @ts-expect-error no such variant
t.union<Payment>("Payment", "kind", { card: {}, cash: {}, gift: {} });
// @ts-expect-error no such tag
t.union<Payment>("Payment", "type", { card: {}, cash: {} });
// @ts-expect-error no such field
t.union<Payment>("Payment", "kind", { card: { tokn: t.secret }, cash: {} });
// @ts-expect-error no such member
t.union("Event", { key: "at", enum: Status }, { Opn: {} });
// @ts-expect-error another enum
t.struct<Order>("Order", { status: ColorType });
// @ts-expect-error no such field
t.struct<Order>("Order", { state: StatusType });
// @ts-expect-error another enum
t.enum<Color>("Color", Size);
// @ts-expect-error a value of another type
typed("Open", StatusType);
// @ts-expect-error flags are numbers
t.flags("Access", { Read: true });
// @ts-expect-error no such option
prettyFormat(1, { depth: 2 });
`;

test.each(["typescript", "typescript6", "typescript5"])("%s refuses descriptors that do not fit", (compiler) => {
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", target: "es2022", types: [] };
  const app = project(
    { "check.ts": source, "check.cts": source, "tsconfig.json": JSON.stringify({ compilerOptions }) },
    [`typescript=${compiler}`, "zod"],
  );
  expect(app.node("node_modules/typescript/bin/tsc")).toMatchObject({ stdout: "", status: 0 });
});
