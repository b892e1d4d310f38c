import { expect, test } from "vitest";
import { MODEL, ORDER } from "../../plugin/support.js";
import {
  APP,
  afterEdit,
  augmentation,
  COMPILER_SPY,
  COMPILERS,
  EDITED,
  eventually,
  model,
  NODE_24,
  outputOf,
  recipe,
  stack,
  startInGroup,
  TYPED,
  tsconfig,
} from "./support.js";

const VITEST = "node_modules/vitest/vitest.mjs";
const fromRoot = (name) => `${name}=${"../".repeat(4)}node_modules/${name}`;

const LABELLED = `
  import { prettyFormat } from "typeprint";
  import type { Label } from "./label.js";
  export const text = prettyFormat({} as Label);`;

const label = (name) => `export interface ${name} { a?: 1 } export type Label = ${name};`;

test.each(Object.entries(COMPILERS))("the dev server follows a change of types with TypeScript %s", (_, compiler) => {
  const app = stack(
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

test("a reload has the new names and secrets of a model file from which the printing file imports a value", () => {
  const app = stack(
    {
      "tsconfig.json": tsconfig(),
      "vite.config.js": recipe("vite"),
      "model.ts": model(),
      "app.ts": APP.replace("console.log", "export default "),
      "serve.js": `
        import { writeFileSync } from "node:fs";
        import { createServer } from "vite";
        const server = await createServer({ logLevel: "warn", server: { middlewareMode: true, ws: false } });
        const load = async () => {
          const { code } = await server.transformRequest("/app.ts");
          console.log((await server.ssrLoadModule("/app.ts")).default, code.match(/Shipped|Sent/)[0]);
        };
        await load();
        while (!(await server.ssrLoadModule("/model.ts")).Status.Sent) {
          writeFileSync("model.ts", ${JSON.stringify(model(true))});
          await new Promise((resolve) => setTimeout(resolve, 200));
        }
        await load();
        await server.close();`,
    },
    [COMPILERS[7], "vite"],
  );
  expect(outputOf(app.node("serve.js"))).toBe(`${TYPED} Shipped\n${EDITED} Sent\n`);
});

const WRAPPER =
  'import { prettyFormat } from "typeprint"; export const show = (value: unknown) => prettyFormat(value);';
const AUGMENTED = 'export {}; declare module "./label.js" { interface Label {\n/** @secret */\npin: number } }';

test.each([
  [
    "a function starts to print",
    { "show.ts": "export const show = (_: unknown) => 'none';" },
    "show.ts",
    WRAPPER,
    "none",
  ],
  [
    "a generic function starts to print, for a module that knows of typeprint",
    { "show.ts": "export function show<Value>(value: Value) { return 'none'; }", "globals.ts": "// typeprint" },
    "show.ts",
    WRAPPER,
    "none",
  ],
  [
    "a wrapper starts to take any value",
    { "show.ts": WRAPPER.replace("unknown", "{ pin: number }") },
    "show.ts",
    WRAPPER,
    "{ pin: 1 }",
  ],
  ["a new file takes the place of a folder", {}, "label.ts", label("After"), "Label { pin: 1 }", "After { pin: 1 }"],
  [
    "a new file adds to a module",
    {},
    "more.d.ts",
    AUGMENTED.replace("label", "label/index"),
    "Label { pin: 1 }",
    "Label { pin: <redacted> }",
  ],
])("the dev server has the new types once %s", (_, files, name, text, before, after = "Label { pin: 1 }") => {
  const app = stack(
    {
      "tsconfig.json": tsconfig({ module: "esnext", moduleResolution: "bundler" }),
      "vite.config.js": recipe("vite"),
      "label/index.ts": "export interface Label { pin: number }",
      "show.ts": WRAPPER,
      "app.ts": `import type { Label } from "./label"; import { show } from "./show";
        export default show({ pin: 1 } as Label);`,
      ...files,
      "serve.js": `
        import { rmSync, writeFileSync } from "node:fs";
        import { createServer } from "vite";
        const server = await createServer({ logLevel: "warn", server: { middlewareMode: true, ws: false } });
        const load = async () => (await server.ssrLoadModule("/app.ts")).default;
        console.log(await load());
        for (let count = 0; count < 40 && (await load()) !== ${JSON.stringify(after)}; count++) {
          // The watcher may not have been ready for an earlier one.
          if (!${name === "show.ts"}) rmSync("${name}", { force: true });
          writeFileSync("${name}", ${JSON.stringify(text)});
          await new Promise((resolve) => setTimeout(resolve, 500));
        }
        console.log(await load());
        await server.close();`,
    },
    [COMPILERS[7], "vite"],
  );
  expect(outputOf(app.node("serve.js"))).toBe(`${before}\n${after}\n`);
});

test("the dev server follows types that it does not watch, imports none, and spreads no edit that changes no type", () => {
  const app = stack(
    {
      "tsconfig.json": tsconfig({ module: "esnext", moduleResolution: "bundler" }),
      "outside.ts": label("Outside"),
      "web/.generated/types.ts": label("Hidden"),
      "web/child.ts": "export const text = 1; import.meta.hot?.accept();",
      "web/app.ts": `import { prettyFormat } from "typeprint"; import "./child";
        import type { Label } from "../outside"; import type { Label as Other } from "./.generated/types";
        export default prettyFormat([{} as Label, {} as Other]);`,
      "serve.js": `
        import { readFileSync, rmSync, writeFileSync } from "node:fs";
        import typeprint from "typeprint/plugin";
        import { createServer } from "vite";
        const updates = [];
        const spy = { name: "spy", enforce: "post", hotUpdate: ({ modules }) => void updates.push(modules.map(({ url }) => url)) };
        const server = await createServer({
          root: "web", logLevel: "warn", plugins: [typeprint.vite(), spy], optimizeDeps: { noDiscovery: true },
          server: { middlewareMode: true, ws: false, watch: { ignored: "**/.generated/**" } },
        });
        const load = async () => (await server.ssrLoadModule("/app.ts")).default;
        async function edit(name, from, to, isDone = async () => (await load()).includes(to)) {
          const text = readFileSync(name, "utf8").replaceAll(from, to);
          for (let count = 0; count < 40 && !(await isDone()); count++) {
            writeFileSync(name, text);
            await new Promise((resolve) => setTimeout(resolve, 500));
          }
        }
        await load();
        await edit("web/child.ts", "1", "2", () => updates.length > 0);
        const { importedModules } = await server.environments.ssr.moduleGraph.getModuleByUrl("/app.ts");
        console.log([...new Set(updates.flat())].join(), [...importedModules].map(({ url }) => url).join());
        await edit("outside.ts", "Outside", "Beyond");
        await edit("web/.generated/types.ts", "Hidden", "Unseen");
        console.log(await load());
        rmSync("outside.ts");
        for (let count = 0; count < 40 && (await load()).includes("Beyond"); count++) await new Promise((resolve) => setTimeout(resolve, 250));
        console.log(await load());
        writeFileSync("outside.ts", ${JSON.stringify(label("Again"))});
        await edit("outside.ts", "Again", "Again");
        console.log(await load());
        await server.close();`,
    },
    [COMPILERS[7], "vite"],
  );
  expect(app.node("serve.js")).toMatchObject({
    status: 0,
    stdout: "/child.ts /child.ts\n[Beyond {}, Unseen {}]\n[{}, Unseen {}]\n[Again {}, Unseen {}]\n",
  });
});

const IN_PROJECT = recipe("vite").replace(/\{ plugins.*\}/, '{ test: { name: "root", projects: [$&] } }');

test.each([
  ["5", "vitest", recipe("vite")],
  ["5, with projects,", "vitest", IN_PROJECT],
  ["4, with projects,", fromRoot("vitest"), IN_PROJECT],
  ["3", "vitest=../../runners/node_modules/vitest3", recipe("vite")],
])(
  "Vitest %s runs a cached test again when a file that holds only its types changes or comes",
  async (_, vitest, config) => {
    const app = stack(
      {
        "tsconfig.json": tsconfig(),
        "vite.config.js": config,
        "label.ts": label("Before"),
        "app.ts": `${LABELLED} export const withPin = prettyFormat({ pin: "1" } as Label);`,
        "a.test.ts": `import { test } from "vitest"; import { text, withPin } from "./app.js";
        test("a", () => console.log(text, withPin));`,
      },
      [COMPILERS[7], vitest, "vite"],
    );
    outputOf(app.run(NODE_24, [VITEST, "run"]));
    const { output } = startInGroup(app, NODE_24, [VITEST, "--watch"]);
    await eventually(output).toContain("Before {}");
    await afterEdit(app, "label.ts", label("After"), output).toContain("After {}");
    expect(output().match(/Before \{\}/g)).toHaveLength(1);
    await afterEdit(app, "more.d.ts", augmentation("./label.js", "After", "pin"), output).toContain("pin: <redacted>");
  },
);

test("Vitest starts the compiler only for a file that prints, and only once", () => {
  const app = stack(
    {
      "tsconfig.json": tsconfig(),
      "vite.config.js": recipe("vite"),
      "model.ts": model(),
      "quiet.test.ts": `import { expect, test } from "vitest"; import { order } from "./model.js";
        test("a", () => expect(order.status).toBe(1));`,
      "loud.test.ts": `import { test } from "vitest"; ${APP} test("a", () => {});`,
      "spy.cjs": COMPILER_SPY,
    },
    [COMPILERS[6], fromRoot("vitest"), "vite"],
  );
  const run = (name) => {
    const stdout = outputOf(app.node(["-r", "./spy.cjs", VITEST, "run", name]));
    return [stdout.includes(TYPED), app.read("loaded")];
  };
  expect(["quiet", "loud", "loud"].map(run)).toEqual([
    [false, "false"],
    [true, "true"],
    [true, "false"],
  ]);
});

test.each([
  ["4", fromRoot("vitest"), process.execPath, "experimental: { fsModuleCache: true }"],
  ["5", "vitest", NODE_24, "fsModuleCache: true"],
])("snapshots in Vitest %s have types, with no notice, and its cache serves no old ones", (_, vitest, node, cache) => {
  const app = stack(
    {
      // Test files are often left out of the project.
      "tsconfig.json": tsconfig({}, { include: ["model.ts"] }),
      "model.ts": MODEL,
      "label.ts": label("Before"),
      "vitest.config.js": `
        import typeprint from "typeprint/plugin";
        export default {
          plugins: [typeprint.vite()],
          test: { snapshotSerializers: ["typeprint/serializer"], ${cache} },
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
    [COMPILERS[7], vitest, "vite"],
  );
  const snapshots = () => {
    expect(outputOf(app.run(node, [VITEST, "run", "--update"]))).not.toMatch(/deprecat/i);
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
