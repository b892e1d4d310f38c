import { cpSync, existsSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  APP,
  afterEdit,
  COMPILERS,
  EDITED,
  eventually,
  model,
  older,
  outputOf,
  stack,
  startInGroup,
  TYPED,
  TYPEPRINT,
  tsconfig,
} from "./support.js";

const TSC = "node_modules/typescript/bin/tsc";
const OUT = { rootDir: "src", outDir: "dist", lib: ["es2022"] };
const config = (options = {}, rest = {}) => tsconfig({ ...OUT, ...options }, { include: ["src"], ...rest });

/** Quicker to check than the library that declares it. */
const CONSOLE = { "src/console.d.ts": "declare const console: { log(text: string): void };" };

const FILES = { ...CONSOLE, "tsconfig.json": config(), "src/model.ts": model(), "src/app.ts": APP };

const filesIn = (app, folder) =>
  Object.fromEntries(readdirSync(app.path(folder)).map((name) => [name, app.read(`${folder}/${name}`)]));

describe.each(Object.entries(COMPILERS))("TypeScript %s", (_, compiler) => {
  const setUp = (files) => {
    const app = stack({ ...FILES, ...files }, [compiler]);
    return { ...app, tsc: (...args) => app.node([TYPEPRINT, "tsc", ...args]) };
  };

  test("a global script stays one", () => {
    const app = setUp({
      "tsconfig.json": config({ module: "esnext", moduleResolution: "bundler" }),
      "src/logger.ts": 'export { log } from "typeprint";',
      "src/script.ts": "enum Level { Low } console.log(Level.Low as never);",
    });
    outputOf(app.tsc());
    app.write("script.cjs", app.read("dist/script.js"));
    expect(outputOf(app.node("script.cjs"))).toBe("0\n");
  });

  test("gives tsc's diagnostics, exit code and declarations, and scripts with types that map to the source", () => {
    const line = 'prettyFormat(order); const wrong: string = Size.Large; throw new Error("here");';
    const app = setUp({
      "build.json": config({ declaration: true, declarationMap: true, sourceMap: true }),
      "src/size.ts": "export const enum Size { Small, Large }",
      "src/app.ts": `#!/usr/bin/env node\nimport { Size } from "./size.js";\n${APP}${line}\nexport const text = prettyFormat(order);`,
    });
    const plain = app.node([TSC, "-p", "build.json"]);
    const { "app.js": _script, "app.js.map": _map, ...others } = filesIn(app, "dist");
    rmSync(app.path("dist"), { recursive: true });

    expect(plain.stdout).toContain("src/app.ts(6,28): error TS2322");
    expect(app.tsc("-p", "build.json")).toMatchObject({ status: plain.status, stdout: plain.stdout, stderr: "" });
    expect(filesIn(app, "dist")).toEqual({
      ...others,
      "app.js": expect.stringContaining("1 /* Size.Large */"),
      "app.js.map": expect.any(String),
    });
    const { stdout, stderr } = app.node(["--enable-source-maps", "dist/app.js"]);
    expect(stdout).toBe(`${TYPED}\n`);
    expect(stderr).toContain(`${app.path("src/app.ts")}:6:${line.indexOf("new Error") + 1}`);
  });

  test("takes options from the command line, and writes CommonJS with an inline map", () => {
    const app = setUp({ "package.json": "{}", "src/app.ts": `${APP}prettyFormat(order); throw new Error("here");` });
    outputOf(app.tsc("--outDir", "lib", "--inlineSourceMap", "--inlineSources", "--emitBOM"));
    const { stdout, stderr } = app.node(["--enable-source-maps", "lib/app.js"]);
    expect([stdout, existsSync(app.path("dist")), app.read("lib/app.js")[0]]).toEqual([`${TYPED}\n`, false, "\uFEFF"]);
    expect(stderr).toContain(`${app.path("src/app.ts")}:4:28`);
    expect(stderr).toContain('prettyFormat(order); throw new Error("here");');
  });

  test("writes nothing where tsc writes nothing", () => {
    const app = setUp({ "tsconfig.json": config({ noEmitOnError: true }) });
    for (const args of [["--version"], ["--nonsense"], ["-b", "--dry"]]) {
      const text = ({ status, stdout, stderr }) => [status, stdout.replace(/^.* - /gm, ""), stderr];
      expect(text(app.tsc(...args))).toEqual(text(app.node([TSC, ...args])));
    }
    outputOf(app.tsc("--noEmit"));
    expect(existsSync(app.path("dist"))).toBe(false);
    outputOf(app.tsc());
    const built = filesIn(app, "dist");
    app.write("src/app.ts", `${APP}export const wrong: string = 1;`);
    expect([app.tsc().status, filesIn(app, "dist")]).toEqual([1, built]);
  });

  test("--build follows the types of a referenced project, whose secrets survive removeComments", () => {
    const app = setUp({
      "tsconfig.json": config({ incremental: true }, { references: [{ path: "lib" }] }),
      "src/model.ts": 'export { order } from "../lib/dist/model.js";',
      "lib/tsconfig.json": config({ composite: true, removeComments: true }),
      "lib/src/model.ts": `/** An internal note. */${model()}`,
      "lib/src/copy.ts":
        'import { order } from "./model.js"; export const copy = { ...order, url: "//a/*b*/" as const };',
    });
    const printed = () => {
      outputOf(app.tsc("-b"));
      return outputOf(app.node("dist/app.js"));
    };
    expect(printed()).toBe(`${TYPED}\n`);
    expect(app.read("lib/dist/model.d.ts")).toMatch(/\/\*\* @secret \*\/\s+token: string;/);
    expect(app.read("lib/dist/model.d.ts")).not.toContain("internal");
    expect(app.read("lib/dist/copy.d.ts")).toContain('"//a/*b*/"');

    app.write("lib/src/model.ts", model(true));
    expect(printed()).toBe(`${EDITED}\n`);
    app.write("lib/src/model.ts", model(true).replaceAll("/** @secret */", ""));
    expect([printed(), app.read("lib/dist/model.d.ts")].join()).not.toMatch(/redacted|@secret/);
    app.write("lib/src/model.ts", "export const order: any = { status: 1 };");
    expect(printed()).toBe("{ status: 1 }\n");
  });

  test.each(["--watch", "-b -w"])("%s has the new names by the time that it reports a round", async (flags) => {
    const app = setUp({ "src/model.ts": 'export { order } from "./types.js";', "src/types.ts": model() });
    const { output, stop } = startInGroup(app, process.execPath, [TYPEPRINT, "tsc", ...flags.split(" ")]);
    await eventually(output).toContain("Found 0 errors");
    expect(outputOf(app.node("dist/app.js"))).toBe(`${TYPED}\n`);
    await afterEdit(app, "src/types.ts", `${model(true)} const wrong: string = 1;`, output).toContain("Found 1 error");
    expect(outputOf(app.node("dist/app.js"))).toBe(`${EDITED}\n`);
    await stop();
  });

  test("--watch leaves the last good scripts under noEmitOnError", async () => {
    const app = setUp({ "tsconfig.json": config({ noEmitOnError: true }) });
    const { output, stop } = startInGroup(app, process.execPath, [TYPEPRINT, "tsc", "--watch"]);
    await eventually(output).toContain("Found 0 errors");
    await afterEdit(app, "src/app.ts", `${APP} oops();`, output).toContain("Found 1 error");
    expect(outputOf(app.node("dist/app.js"))).toBe(`${TYPED}\n`);
    await stop();
  });

  test("the command line decides which types are meant, and where a script lies", () => {
    const app = setUp({
      "node_modules/kinds/package.json": '{ "exports": { "dev": "./dev.js", "default": "./other.js" } }',
      "node_modules/kinds/dev.d.ts": "export declare enum Kind { Dev = 0 }",
      "node_modules/kinds/other.d.ts": "export declare enum Kind { Other = 0 }",
      "src/app.ts": `import { prettyFormat } from "typeprint"; import type { Kind } from "kinds";
        console.log(prettyFormat(0 as Kind));`,
    });
    outputOf(app.tsc());
    const built = app.read("dist/app.js");
    expect(app.tsc("--customConditions", "dev", "--bogus").status).toBe(1);
    expect(app.read("dist/app.js")).toBe(built);
    outputOf(app.tsc("--customConditions", "dev", "--outDir", "null"));
    expect(["dist", "src"].map((folder) => outputOf(app.node(`${folder}/app.js`)))).toEqual([
      "Kind.Other\n",
      "Kind.Dev\n",
    ]);
  });

  test("needs no tsconfig.json for files that the command line names", () => {
    const app = setUp({});
    rmSync(app.path("tsconfig.json"));
    outputOf(app.tsc("src/app.ts", "src/console.d.ts", "--module", "nodenext", "--lib", "es2022", "--skipLibCheck"));
    expect(outputOf(app.node("src/app.js"))).toBe(`${TYPED}\n`);
  });
});

test("a library keeps its names and its secrets in an application", () => {
  const library = stack(
    {
      "package.json": '{ "name": "orders", "type": "module", "exports": "./dist/index.js" }',
      ...CONSOLE,
      "tsconfig.json": config({ declaration: true, removeComments: true }),
      "src/model.ts": model(),
      "src/index.ts": `export * from "./model.js";\n${APP}`,
    },
    [COMPILERS[7]],
  );
  outputOf(library.node([TYPEPRINT, "tsc"]));
  const app = stack(
    {
      ...CONSOLE,
      "tsconfig.json": config(),
      "plain.js": 'import "orders";',
      "src/app.ts": APP.replace("./model.js", "orders"),
    },
    [COMPILERS[7]],
  );
  for (const name of ["package.json", "dist"])
    cpSync(library.path(name), app.path("node_modules/orders", name), { recursive: true });
  expect(outputOf(app.node("plain.js"))).toBe(`${TYPED}\n`);
  outputOf(app.node([TYPEPRINT, "tsc"]));
  expect(outputOf(app.node("dist/app.js")).split("\n")[1]).toContain("status: Status.Shipped, token: <redacted>");
});

test("an application is told once that a plain tsc has taken the tags out of a package in its workspace", () => {
  const app = stack(
    {
      ...CONSOLE,
      "tsconfig.json": config(),
      "src/app.ts": `import "./other.js"; ${APP.replace("./model.js", "orders")}`,
      "src/other.ts": APP.replace("./model.js", "orders"),
      "orders/package.json": '{ "name": "orders", "type": "module", "exports": "./dist/model.js" }',
      "orders/tsconfig.json": config({ declaration: true, removeComments: true }),
      "orders/src/model.ts": model(),
    },
    [COMPILERS[7]],
  );
  symlinkSync(app.path("orders"), app.path("node_modules/orders"));
  const run = () => app.node(["--import", "typeprint/register", "src/app.ts"]);
  outputOf(app.node([TSC, "-p", "orders"]));
  // The second run takes its types from the cache.
  for (const { stderr } of [run(), run()]) {
    expect(stderr.match(/removeComments has taken .*?,/g)).toEqual([
      `removeComments has taken @secret out of the declarations of ${app.path("orders/src/model.ts")},`,
    ]);
  }
  outputOf(app.node([TYPEPRINT, "tsc", "-p", "orders"]));
  expect(outputOf(run())).toBe(`${TYPED}\n${TYPED}\n`);
});

test("compiles the files that the command line names, on TypeScript 5.0", () => {
  const app = stack(FILES, [older("typescript")]);
  outputOf(app.node([TYPEPRINT, "tsc", "src/app.ts", "--module", "nodenext", "--target", "es2022"]));
  expect(outputOf(app.node("src/app.js"))).toBe(`${TYPED}\n`);
});

test("fails, and says why, where it cannot add the types", () => {
  const options = { module: "amd", outDir: undefined, outFile: "all.js" };
  const app = stack({ "tsconfig.json": config(options), "src/app.ts": "export {};" }, [COMPILERS[5]]);
  expect(app.node([TYPEPRINT, "tsc"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("static types cannot be added under outFile"),
  });
});

test("a round of --watch is recognised in another language", async () => {
  const app = stack(FILES, [COMPILERS[6]]);
  const { output } = startInGroup(app, process.execPath, [TYPEPRINT, "tsc", "-w", "--locale", "ja", "--pretty"]);
  await eventually(output).toContain("0 件");
  expect(outputOf(app.node("dist/app.js"))).toBe(`${TYPED}\n`);
});
