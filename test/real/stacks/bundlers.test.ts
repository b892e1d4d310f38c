import { rmSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { beforeAll, describe, expect, test } from "vitest";
import { MODEL, ORDER } from "../../plugin/support.js";
import { BUNDLERS, WEBPACK_LOADER } from "./bundlers.js";
import {
  afterEdit,
  augmentation,
  BUN,
  COMPILER_SPY,
  COMPILERS,
  eventually,
  outputOf,
  stack,
  startInGroup,
  tsconfig,
} from "./support.js";

const APP = `\uFEFFimport { log, prettyFormat } from "typeprint";
import { order } from "./model.js";
import type { Label } from "./labels.js";
log.debug("only while debugging",
  order);
log.dev.info("only in development");
const label: Label = JSON.parse("{}");
console.log(prettyFormat(order), prettyFormat(label), new Error("marker").message);
`;

const setUp = (bundler, script, compiler = COMPILERS[7]) =>
  stack(
    {
      "package.json": '{ "type": "module", "dependencies": { "typeprint": "*" } }',
      "tsconfig.json": tsconfig(),
      "src/app.ts": APP,
      "src/model.ts": MODEL,
      "src/labels.ts": 'export type { Before as Label } from "./names.js";',
      "src/names.ts": "export interface Before { a?: 1 }\nexport interface After { a?: 1 }",
      "bundler.js": bundler.script,
      "build.js": `import { cpSync } from "node:fs"; import { build } from "./bundler.js"; ${script}`,
      ...WEBPACK_LOADER,
    },
    [compiler, ...bundler.packages],
  );

describe.each(Object.entries(BUNDLERS))("%s", (_, bundler) => {
  const { runtime = process.execPath } = bundler;
  let app: ReturnType<typeof stack>;
  beforeAll(() => {
    app = setUp(
      bundler,
      `await build({}, {});
       cpSync("out", "plain", { recursive: true });
       await build({ strip: "debug" }, { production: true });`,
    );
    outputOf(app.run(runtime, ["build.js"]));
  });

  test("prints static types", () => {
    const { stdout, stderr } = app.node("plain/app.mjs", { env: { LOG_LEVEL: "debug" } });
    expect(stdout).toBe(`${ORDER} Before {} marker\n`);
    expect(stderr.replace(/^.*?: /gm, "")).toBe(`only while debugging ${ORDER}\nonly in development\n`);
  });

  test("leaves removed calls and their strings out of the bundle", () => {
    expect(app.read("out/app.mjs")).not.toContain("only ");
    expect(outputOf(app.node("out/app.mjs", { env: { LOG_LEVEL: "debug" } }))).toBe(`${ORDER} Before {} marker\n`);
  });

  test.each(["plain", "out"])("keeps the source map right in %s", (folder) => {
    const before = app.read(`${folder}/app.mjs`).split('"marker"')[0].split("\n");
    const map = new TraceMap(app.read(`${folder}/app.mjs.map`));
    expect(originalPositionFor(map, { line: before.length, column: before.at(-1).length })).toMatchObject({
      source: expect.stringMatching(/src\/app\.ts$/),
      line: 8,
      ...(runtime !== BUN && { column: APP.split("\n")[7].indexOf('"marker"') }),
    });
  });

  if (runtime === BUN) return;

  test("rebuilds when a file that holds only types changes", async () => {
    const watched = setUp(bundler, 'await build({}, { onBuilt: () => console.log("built") });');
    await eventually(startInGroup(watched, runtime, ["build.js"]).output).toContain("built");
    expect(watched.read("out/app.mjs")).toContain('"Before"');
    const edit = 'export type { After as Label } from "./names.js";';
    await afterEdit(watched, "src/labels.ts", edit, () => watched.read("out/app.mjs")).toContain('"After"');
  });

  // tsup watches only the files that it found when it started.
  if (bundler.script.includes('"tsup"')) return;

  test("rebuilds when a new file changes what an import means", async () => {
    const watched = setUp(bundler, 'await build({}, { onBuilt: () => console.log("built") });');
    const bundle = () => watched.read("out/app.mjs");
    watched.write("src/labels.ts", 'export type { Label } from "./later.js";');
    await eventually(startInGroup(watched, runtime, ["build.js"]).output).toContain("built");
    expect(bundle()).not.toContain('"Label"');
    await afterEdit(watched, "src/later.ts", "export interface Label {}", bundle).toContain('"Label"');
    rmSync(watched.path("node_modules/.cache"), { recursive: true });
    await afterEdit(watched, "src/types/more.d.ts", augmentation("../later.js", "Label", "pin"), bundle).toContain(
      '"pin"',
    );
  });
});

test.each(["webpack", "Rollup", "Vite"])(
  "%s in watch mode gives types to a call of what has become a wrapper",
  async (name) => {
    const app = setUp(BUNDLERS[name], 'await build({}, { onBuilt: () => console.log("built") });');
    app.write("src/show.ts", "export const show = (_: unknown) => {};");
    app.write("src/app.ts", 'import { show } from "./show.js"; interface Shown { a?: 1 } show({} as Shown);');
    await eventually(startInGroup(app, process.execPath, ["build.js"]).output).toContain("built");
    expect(app.read("out/app.mjs")).not.toContain('"Shown"');
    const edit = 'import { dump } from "typeprint"; export const show = (value: unknown) => dump(value);';
    await afterEdit(app, "src/show.ts", edit, () => app.read("out/app.mjs")).toContain('"Shown"');
  },
);

test.each(["webpack", "Rollup"])(
  "%s in watch mode types console's calls once another file takes it over",
  async (name) => {
    const app = setUp(BUNDLERS[name], 'await build({}, { onBuilt: () => console.log("built") });');
    app.write("src/show.ts", "interface Shown { a?: 1 } console.log({} as Shown); export {};");
    app.write("src/app.ts", 'import "./show.js";');
    await eventually(startInGroup(app, process.execPath, ["build.js"]).output).toContain("built");
    expect(app.read("out/app.mjs")).not.toContain('"Shown"');
    const edit = 'import "typeprint/console"; import "./show.js";';
    await afterEdit(app, "src/app.ts", edit, () => app.read("out/app.mjs")).toContain('"Shown"');
  },
);

test.each(["esbuild", "Rspack", "Vite"])("a second build with %s starts no compiler", (name) => {
  const app = setUp(BUNDLERS[name], "await build({}, {});", COMPILERS[6]);
  app.write("spy.cjs", COMPILER_SPY);
  for (const loaded of ["true", "false"]) {
    outputOf(app.node(["-r", "./spy.cjs", "build.js"]));
    expect([app.read("loaded"), app.node("out/app.mjs").stdout]).toEqual([loaded, `${ORDER} Before {} marker\n`]);
  }
});

test.each(["tsup 8", "tsdown", "Vite"])("%s warns of a library whose declarations would lose @secret", (name) => {
  const { runtime = process.execPath } = BUNDLERS[name];
  const app = setUp(BUNDLERS[name], "await build({}, {}); await build({}, {});");
  const warnings = () => app.run(runtime, ["build.js"]).stderr.match(/removeComments takes .*?,/g);
  app.write("tsconfig.json", tsconfig({ removeComments: true }));
  expect(warnings()).toBe(null);
  app.write("package.json", '{ "type": "module", "exports": "./out/app.mjs" }');
  expect(warnings()).toEqual(["removeComments takes @secret out of the declarations of src/model.ts,"]);
});

test("tsup says so when it has put SWC in front of the step", () => {
  const app = stack(
    {
      "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
      "src/app.ts": "export {};",
      "build.js": `${BUNDLERS["tsup 8"].script} await build({}, {});`,
    },
    ["typescript", "@swc/core", ...BUNDLERS["tsup 8"].packages],
  );
  expect(app.node("build.js").stderr).toContain("another plugin loads the TypeScript files first");
});
