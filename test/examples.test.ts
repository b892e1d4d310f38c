import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project, root } from "./support/project.js";

const app = project({
  "shop.mjs": readFileSync(join(root, "docs/examples/shop.mjs")),
  "state.json": '{ "user": { "kind": "guest", "id": 9007199254740993 } }',
});

test("the shop logs its order, then dumps the file that it is given", () => {
  expect(
    app.node(["shop.mjs", "state.json"]).stdout.replace(/^\[[\d: -]{19}\] /gm, ""),
  ).toBe(`[info](shop): placed Order {
  id: 1042n,
  status: Status.Open,
  access: Access.Read | Access.Write,
  payment: Payment.card { last4: "4242", token: <redacted> },
  lines: [
    Line { sku: "A-1", price: Euro(2.5) },
    Line { sku: "B-7", price: Euro(19.99) },
  ],
  notes: Map(1) { "gift" => true },
  label: Buffer(2) [68 69 |hi|],
  placed: Date("2031-01-01T02:00:00.000Z"),
}
[warning](shop.db): slow query { ms: 912 } requestId="r-7"
[notice](shop): now Status.Shipped requestId="r-7"
[error](shop): RangeError("over quota") { cause: kind.daily { left: 0 } }
{ user: kind.guest { id: 9007199254740993n } }
`);
});

test("the shop fails on a file that is missing", () => {
  expect(app.node(["shop.mjs", "gone.json"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("gone.json"),
  });
});
