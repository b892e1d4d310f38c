import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { project } from "../support/project.js";
import { MODEL, ORDER, outputOf, tsconfig } from "./support.js";

const BUILD = `import { build } from "esbuild";
  import typeprint from "typeprint/plugin";
  const [entry, options = "{}"] = process.argv.slice(2);
  const plugins = [typeprint.esbuild(JSON.parse(options))];
  await build({ entryPoints: [entry], outfile: "dist/out.js", bundle: true, format: "esm", packages: "external", plugins });`;

function appWith(files, packages = []) {
  const app = project(
    { "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }), "model.ts": MODEL, "build.js": BUILD, ...files },
    ["typescript", "esbuild", ...packages],
  );
  function build(entry, options = {}) {
    outputOf(app.node(["build.js", entry, JSON.stringify(options)]));
    return app.read("dist/out.js");
  }
  return { ...app, build };
}

describe("foreign calls", () => {
  const app = () =>
    appWith({
      "main.ts": `import "typeprint/console";
        import { order } from "./model.js";
        const audit = { record: console.log as (value: object) => void };
        console.debug(order);
        audit.record(order);`,
    });
  const BARE = "{ status: 1, payment: kind.cash {} }";

  test.each([
    ["get types by default, and strip leaves them", { strip: "info" }, [ORDER, BARE]],
    ["get none with foreignCalls: false", { foreignCalls: false }, [BARE, BARE]],
    ["include the functions that the option names", { foreignCalls: ["audit.record"] }, [ORDER, ORDER]],
  ])("%s", (_, options, lines) => {
    const { build, node } = app();
    build("main.ts", options);
    expect(outputOf(node("dist/out.js"))).toBe(`${lines.join("\n")}\n`);
  });

  test("cost nothing in a project that uses no logger or adapter", () => {
    const main = `import { prettyFormat } from "typeprint"; import { order } from "./model.js";
      console.log(order, order.status, prettyFormat("text"));`;
    expect(appWith({ "main.ts": main }).build("main.ts")).not.toContain("typeprint/runtime");
  });

  test("stay as they are in a function that is sent to a browser", () => {
    const main = `import "typeprint/console"; import { Status } from "./model.js";
      const page = { evaluate: (work: Function) => (0, eval)("(" + work + ")(1)") };
      page.evaluate((status: Status) => console.log(status));`;
    const { build, node } = appWith({ "main.ts": main });
    build("main.ts");
    expect(outputOf(node("dist/out.js"))).toBe("1\n");
  });
});

test("dump names the source's file and line in a bundle", () => {
  const main =
    'import { dump } from "typeprint";\nimport { order } from "../model.js";\n\ndump(order.status);\nPromise.resolve(order).then(dump);';
  const { build, node } = appWith({ "src/main.ts": main });
  build("src/main.ts");
  expect(node("dist/out.js").stderr).toBe(`src/main.ts:4 order.status = Status.Shipped\nsrc/main.ts:5 ${ORDER}\n`);
});

test("code that release 0.1.0 built still prints its types", () => {
  const built = readFileSync(new URL("fixtures/released.txt", import.meta.url), "utf8");
  const { stdout, stderr } = project({ "out.js": built }).node("out.js");
  expect(stdout).toBe(
    'Order { status: Status.Shipped, payments: [Payment.cash {}], rights: Map(1) { "a" => Access.Read | Access.Write }, token: <redacted> }\n',
  );
  expect(stderr).toMatch(/: now Status\.Shipped\nout\.js:\d+ order\.status = Status\.Shipped\n$/);
});

describe("a class that carries types is dropped if it is unused", () => {
  const TO_JS = '{ transform: (code) => transformSync(code, { loader: "ts" }).code }';
  const SCRIPTS = {
    esbuild: BUILD,
    rollup: `import { transformSync } from "esbuild"; import { rollup } from "rollup"; import typeprint from "typeprint/plugin";
      const bundle = await rollup({ input: "main.ts", plugins: [typeprint.rollup(), ${TO_JS}] });
      await bundle.write({ file: "dist/out.js" });
      await bundle.close();`,
    webpack: `import webpack from "webpack"; import typeprint from "typeprint/plugin";
      const module = { rules: [{ test: /\\.ts$/, loader: "./strip.cjs" }] };
      const config = { mode: "production", entry: "./main.ts", output: { filename: "out.js" }, module, plugins: [typeprint.webpack()] };
      webpack(config, (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString()); });`,
  };
  let app: ReturnType<typeof project>;
  beforeAll(() => {
    const files = {
      "classes.ts": `interface Kept { id: 1 } interface Dropped { id: 2 }
        export class Used { part?: Kept } export class Unused { part?: Dropped }`,
      "main.ts": 'import { Used } from "./classes.ts"; console.log(new Used());',
      "strip.cjs": 'module.exports = (code) => require("esbuild").transformSync(code, { loader: "ts" }).code;',
    };
    app = appWith(files, ["rollup", "webpack"]);
  });

  test.each(Object.entries(SCRIPTS))("by %s", (name, script) => {
    app.write(`${name}.js`, script);
    outputOf(app.node([`${name}.js`, "main.ts"]));
    expect(app.read("dist/out.js").match(/Kept|Dropped/g)).toEqual(["Kept"]);
  });
});

// ts-jest and ts-loader check the types of what the build step gives them.
test.each(["typescript5", "typescript"])("the output still compiles with %s", (compiler) => {
  const main = `import { assertStaticTypes, log, withContext } from "typeprint";
    import { order, Status, type Order } from "./model.js";
    assertStaticTypes();
    declare const other: { info(level: "a" | "b", status: Status, order?: Order): number; fatal(order: Order): never };
    function isOrder(value: unknown): value is Order { log.debug(value); return true; }
    export function run(given: Order | undefined, anything: unknown): number {
      if (!given) other.fatal(order);
      if (isOrder(anything)) console.log(anything.status, given.status);
      Promise.resolve(given).then(log.info);
      return withContext({ given }, () => other.info("a", Status.Open, given));
    }
    function track<Value>(event: unknown, value: Value): Value { log.debug(event); return value; }
    function each<Item>(event: unknown, items: Item[], visit: (item: Item) => void) { log.debug(event); items.forEach(visit); }
    class Job { constructor(event: unknown, readonly tags: string[], readonly how: { mode: "a" | "b" }) { log.debug(event); } }
    export class Retry extends Job { constructor(readonly last: Order) { super(last.status, [], { mode: "b" }); } }
    track(Status.Open, { count: 0 }).count++;
    each(Status.Open, [1, 2], (item) => item.toFixed());
    new Job(Status.Open, ["a"], { mode: "a" });
    function isText(value: unknown) { log.debug(value); return typeof value === "string"; }
    export const sizeOf = (value: Order | string) => (isText(value) ? value.length : 0);
    export class Base { status = Status.Open }
    export class Derived extends Base { last?: Order }`;
  const script = `import { writeFileSync } from "node:fs"; import { rollup } from "rollup"; import typeprint from "typeprint/plugin";
    const keep = { transform: (code) => (writeFileSync("checked.ts", code), "") };
    await (await rollup({ input: "main.ts", plugins: [typeprint.rollup()].concat(keep), onwarn() {} })).close();`;
  const options = { lib: ["es2022", "dom"], noImplicitOverride: true, noUnusedLocals: true, noEmit: true };
  const files = { "main.ts": main, "keep.js": script, "tsconfig.json": tsconfig(options) };
  const app = appWith(files, ["rollup", "typescript5"]);
  outputOf(app.node("keep.js"));
  expect(app.read("checked.ts")).toMatch(/__typeprintForeign\(.*typeprint\.fields/s);
  expect(outputOf(app.node(`node_modules/${compiler}/bin/tsc`))).toBe("");
});
