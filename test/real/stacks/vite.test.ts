import { expect, test } from "vitest";
import { COMPILERS, MODEL, ORDER, outputOf, tsconfig } from "../../plugin/support.js";
import { project } from "../../support/project.js";

const LABELLED = `
  import { prettyFormat } from "typeprint";
  import type { Label } from "./label.js";
  export const text = prettyFormat({} as Label);`;

const label = (name) => `interface ${name} { a?: 1 } export type Label = ${name};`;

test.each(Object.entries(COMPILERS))("the dev server follows a change of types with TypeScript %s", (_, compiler) => {
  const app = project(
    {
      "tsconfig.json": tsconfig(),
      "app.ts": LABELLED,
      "label.ts": label("Before"),
      "serve.js": `
        import { writeFileSync } from "node:fs";
        import typeprint from "typeprint/plugin";
        import { createServer } from "vite";
        const server = await createServer({ plugins: [typeprint.vite()], server: { middlewareMode: true, ws: false } });
        const load = async () => (await server.ssrLoadModule("/app.ts")).text;
        const before = await load();
        console.log(before, (await server.ssrLoadModule("/app.ts?raw")).default.includes("__typeprint"));
        while ((await load()) === before) {
          writeFileSync("label.ts", ${JSON.stringify(label("After"))});
          await new Promise((resolve) => setTimeout(resolve, 200));
        }
        console.log(await load());
        await server.close();`,
    },
    [compiler, "vite"],
  );
  expect(outputOf(app.node("serve.js")).match(/^\w+ \{\}.*/gm)).toEqual(["Before {} false", "After {}"]);
});

test("snapshots in Vitest have static types, and its module cache never serves old ones", () => {
  const app = project(
    {
      // Test files are often left out of the project.
      "tsconfig.json": tsconfig({}, { include: ["model.ts"] }),
      "model.ts": MODEL,
      "label.ts": label("Before"),
      "vitest.config.js": `
        import typeprint from "typeprint/plugin";
        export default {
          plugins: [typeprint.vite()],
          test: { snapshotSerializers: ["typeprint/serializer"], experimental: { fsModuleCache: true } },
        };`,
      "a.test.ts": `
        import { log, prettyFormat } from "typeprint";
        import { expect, expect as check, test, vi } from "vitest";
        import type { Label } from "./label.js";
        import { order, Status } from "./model.js";
        vi.mock("node:os", () => ({ EOL: "mocked" }));
        test("a", async () => {
          expect({} as Label).toMatchSnapshot("label");
          check.soft(order.status).toMatchSnapshot("renamed");
          expect(1).toMatchSnapshot("number");
          expect(order).toMatchSnapshot({ status: expect.any(Number) }, "matchers");
          await expect(Promise.resolve(order.payment)).resolves.toMatchSnapshot("awaited");
          expect(Status.Open).toMatchInlineSnapshot();
          expect(prettyFormat(order)).toBe(${JSON.stringify(ORDER)});
          expect((await import("node:os")).EOL).toBe("mocked");

          const info = vi.spyOn(log, "info").mockImplementation(() => {});
          log.info("now", order.status);
          expect(info.mock.calls).toEqual([["now", 1]]);

          expect.addSnapshotSerializer({ test: (value) => value === order, serialize: () => "as it was" });
          expect(order).toMatchSnapshot("other");
        });`,
    },
    ["typescript", "vitest", "vite"],
  );
  const snapshots = () => {
    outputOf(app.node(["node_modules/vitest/vitest.mjs", "run", "--update"]));
    const entries = app.read("__snapshots__/a.test.ts.snap").matchAll(/a > (\w+) 1`\] = `([^`]*)`/g);
    return Object.fromEntries(Array.from(entries, ([, name, text]) => [name, text.trim().replace(/\s+/g, " ")]));
  };
  expect(snapshots()).toEqual({
    label: "Before {}",
    renamed: "Status.Shipped",
    number: "1",
    matchers: "Order { payment: Payment.cash {}, status: Any<Number>, }",
    awaited: "Payment.cash {}",
    other: "as it was",
  });
  expect(app.read("a.test.ts")).toContain("expect(Status.Open).toMatchInlineSnapshot(`Status.Open`);");
  // The first run rewrote the test file, so it is the second that could fill the cache.
  snapshots();
  app.write("label.ts", label("After"));
  expect(snapshots().label).toBe("After {}");
});
