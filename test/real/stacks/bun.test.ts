import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../../support/project.js";
import {
  APP,
  afterEdit,
  BUN,
  COMPILERS,
  EDITED,
  eventually,
  model,
  outputOf,
  recipe,
  stack,
  startInGroup,
  TYPED,
  tsconfig,
} from "./support.js";

const OLDER_BUN = join(root, "test/real/stacks/node_modules/bun/bin/bun.exe");

const setUp = (files, compiler = COMPILERS[7]) =>
  stack(
    {
      "bunfig.toml": recipe("bun"),
      "tsconfig.json": tsconfig({ module: "preserve", jsx: "react", jsxFactory: "element" }),
      "model.ts": model(),
      "orders.ts":
        'import type { Placed } from "./model"; export const order: Placed = { status: 1, token: "tok_1", note: "a" };',
      "app.ts": APP.replace("./model.js", "./orders"),
      ...files,
    },
    [compiler],
  );

const TEST = `import { expect, test } from "bun:test";
import { prettyFormat } from "typeprint";
import { order } from "./orders";
test("a", () => {
  expect(prettyFormat(order.status)).toMatchInlineSnapshot();
  expect(prettyFormat(order.status) + 1).toMatchInlineSnapshot() // no semicolon
  expect(prettyFormat(order.status) + 2).toMatchInlineSnapshot();
  if (!order)
    expect(prettyFormat(order.status)).toMatchInlineSnapshot("never");
  console.log(prettyFormat(order));
});
`;

describe.each([
  ["1.5", BUN, COMPILERS[7]],
  ["1.3", OLDER_BUN, COMPILERS[6]],
])("Bun %s", (_, bun, compiler) => {
  test("run prints types, also from JSX, and keeps line numbers", () => {
    const view = `${APP}const element = (name: string) => name; console.log(<b />, new Error().stack?.match(/view.tsx:\\d+/)?.[0]);`;
    expect(outputOf(setUp({ "view.tsx": view }, compiler).run(bun, ["run", "view.tsx"]))).toBe(
      `${TYPED}\nb view.tsx:4\n`,
    );
  });

  test("a worker prints types", () => {
    const app = setUp({ "main.ts": 'new Worker(new URL("./app.ts", import.meta.url));' }, compiler);
    expect(outputOf(app.run(bun, ["main.ts"]))).toBe(`${TYPED}\n`);
  });

  test("test writes inline snapshots at their places", () => {
    const app = setUp({ "a.test.ts": TEST }, compiler);
    const { status, stdout, stderr } = app.run(bun, ["test"]);
    expect([status, stdout], stderr).toEqual([0, expect.stringContaining(TYPED)]);
    const texts = ["", "1", "2"].map((end) => `Snapshot(\`"Status.Shipped${end}"\`)`);
    expect(app.read("a.test.ts")).toBe(TEST.replaceAll("Snapshot()", () => texts.shift()));
  });

  test.each([[["--watch", "app.ts"]], [["--hot", "app.ts"]], [["test", "--watch"]]])(
    "%j follows an edit to a type, and one to the code",
    async (args) => {
      const app = setUp({ "a.test.ts": 'import "./app";' }, compiler);
      const { output } = startInGroup(app, bun, args);
      await eventually(output).toContain(TYPED);
      await afterEdit(app, "model.ts", model(true), output).toContain(EDITED);
      await afterEdit(app, "app.ts", 'console.log("edited code");', output).toContain("edited code");
    },
  );
});

const COMMON_JS = `import type { Placed } from "./model";
const { prettyFormat }: typeof import("typeprint") = require("typeprint");
module.exports = prettyFormat({ status: 1, token: "tok_1", note: "a" } as Placed);`;

test("CommonJS prints types too, and an older Bun says that it cannot run it", () => {
  const files = { "old.ts": COMMON_JS, "app.ts": 'console.log(require("./old"));' };
  expect(outputOf(setUp(files).run(BUN, ["app.ts"]))).toBe(`${TYPED}\n`);
  expect(setUp(files).run(OLDER_BUN, ["app.ts"]).stderr).toMatch(/cannot run the CommonJS in \S+old\.ts/);
});

test("with the serializer, a snapshot has types and no secret", () => {
  const app = setUp({
    "a.test.ts": `import { expect, test } from "bun:test";
      import serializer from "typeprint/serializer";
      import { order } from "./orders";
      expect.addSnapshotSerializer(serializer);
      test("a", () => expect(order).toMatchSnapshot());`,
  });
  expect(app.run(BUN, ["test"]).status).toBe(0);
  expect(app.read("__snapshots__/a.test.ts.snap").replace(/\s+/g, " ")).toContain(
    'Order { note: "a", status: Status.Shipped, token: <redacted>, }',
  );
});
