import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project, root } from "./support/project.js";

const copy = (name) => [name, readFileSync(join(root, name))];
const app = project(
  {
    ...Object.fromEntries(["docs/examples/shop.ts", "docs/examples/tsconfig.json"].map(copy)),
    "state.json": '{ "user": { "kind": "guest", "id": 9007199254740993 } }',
  },
  ["typescript", "@types/node"],
);
const { scripts } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const start = (file) => app.node([...scripts.start.split(" ").slice(1), file]);

test("the shop passes the type checker", () => {
  expect(app.node(["node_modules/typescript/bin/tsc", "-p", "docs/examples"])).toMatchObject({ status: 0, stdout: "" });
});

test("the shop logs its order, then dumps the file that it is given", () => {
  expect(start("state.json").stdout.replace(/^\[[\d: -]{19}\] /gm, "")).toBe(`[info](shop): placed Order {
  id: 1042n,
  status: Status.Open,
  access: Access.Read | Access.Write,
  payment: Payment.card { last4: "4242", token: <redacted> },
  lines: [Line { sku: "A-1", cents: 250 }, Line { sku: "B-7", cents: 1999 }],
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
  expect(start("gone.json")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("gone.json"),
  });
});
