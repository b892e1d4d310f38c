import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { startCompiler } from "../../src/plugin/compiler/load.js";
import { Step } from "../../src/plugin/step.js";
import { transform } from "../../src/plugin/transform/transform.js";
import { project } from "../support/project.js";
import { COMPILERS, outputOf, REGISTER, tsconfig } from "./support.js";

vi.mock("../../src/plugin/compiler/load.js", { spy: true });
vi.mock("../../src/plugin/transform/transform.js", { spy: true });

const printing = (from, type = "Kind") =>
  `import { prettyFormat } from "typeprint"; ${from ? `import type { ${type} } from "${from}";` : ""}
   export const text = (value: ${type}) => prettyFormat(value);`;

const kind = (member, prefix = "export") => `${prefix} enum Kind { ${member} }`;

const BASE = { module: "esnext", moduleResolution: "bundler" };

const FILES = {
  "base.json": tsconfig({ ...BASE, paths: { "@kind": ["./src/first/kind.ts", "./src/second/kind.ts"] } }),
  "tsconfig.json": '{ "extends": "./base.json", "include": ["src"] }',
  "src/deep.ts": kind("Deep"),
  "src/middle.ts": 'export type { Kind } from /* types */ "./deep";',
  "src/a.ts": printing("./middle"),
  "src/folder/index.ts": kind("Folder"),
  "src/b.ts": printing("./folder"),
  "src/second/kind.ts": kind("Second"),
  "src/c.ts": printing("@kind"),
  "node_modules/kinds/package.json": '{ "name": "kinds", "types": "old.d.ts" }',
  "node_modules/kinds/old.d.ts": kind("Old = 0", "export declare"),
  "node_modules/kinds/new.d.ts": kind("Newer = 0", "export declare"),
  "src/d.ts": printing("kinds"),
  "src/globals.d.ts": "declare enum Level { Low = 0 } interface Settings { level: Level }",
  "src/e.ts": printing(undefined, "Settings"),
};

const MODULES = ["a", "b", "c", "d", "e"].map((name) => `src/${name}.ts`);

/** What one build does. With no `step` it is as a new process would do it. */
function build(app, { modules = MODULES, options = {}, step = undefined } = {}) {
  vi.clearAllMocks();
  const used = step ?? new Step(app.folder, options);
  const results = modules.map((name) => used.run(app.path(name), app.read(name)));
  if (!step) used.close();
  return {
    results,
    code: results.map(({ output }) => output?.code ?? "").join(),
    asked: vi
      .mocked(transform)
      .mock.calls.map(([, path]) => basename(path, ".ts"))
      .join(""),
    starts: vi.mocked(startCompiler).mock.calls.length,
  };
}

describe.each([6, 7])("with TypeScript %s", (version) => {
  const setUp = (files = {}) => project({ ...FILES, ...files }, [COMPILERS[version]]);

  test("a second build gives the same results and starts no compiler", () => {
    const app = setUp({ "tsconfig.json": '{ "extends": "./base.json" }' });
    const first = build(app);
    expect(first).toMatchObject({ asked: "abcde", starts: 1 });
    app.write("dist/bundle.js", "");
    app.write("notes.md", "");
    app.write("src/deep.ts", FILES["src/deep.ts"]);
    const second = build(app);
    expect(second).toMatchObject({ asked: "", starts: 0, code: first.code });
    expect(second.results[0].cacheKey()).toBe(first.results[0].cacheKey());
    const dependencies = second.results[0].dependencies().map((file) => relative(app.folder, file));
    expect(dependencies.sort()).toEqual([
      "base.json",
      "src/deep.ts",
      "src/globals.d.ts",
      "src/middle.ts",
      "tsconfig.json",
    ]);
  });

  const EDITS = [
    ["a type two imports away", "src/deep.ts", kind("Peed"), "Peed", "a"],
    ["a file that now comes before a folder", "src/folder.ts", kind("File"), '"File"', "b"],
    ["the deletion of that file", "src/folder.ts", undefined, '"Folder"', "b"],
    ["a file at an alias's first place", "src/first/kind.ts", kind("First"), "First", "c"],
    ["a global declaration", "src/globals.d.ts", FILES["src/globals.d.ts"].replace("Low", "Lax"), "Lax", "abcde"],
    [
      "a new module that adds to a global",
      "src/new/more.ts",
      "export {}; declare global { interface Settings { /** @secret */ pin: string } }",
      '"pin"',
      "abcde",
    ],
    ["an installed file", "node_modules/kinds/old.d.ts", kind("Odd = 0", "export declare"), "Odd", "abcde"],
    ["a package's manifest", "node_modules/kinds/package.json", '{ "types": "new.d.ts" }', "Newer", "abcde"],
    ["a nearer package", "src/node_modules/kinds/index.d.ts", kind("Near = 0", "export declare"), "Near", "abcde"],
    [
      "an extended tsconfig",
      "base.json",
      tsconfig({ ...BASE, paths: { "@kind": ["./src/second/kind.ts"] } }),
      "Second",
      "abcde",
    ],
  ];

  test.each(["a new process", "one that is told nothing"])("each edit reaches its modules alone, in %s", (which) => {
    const app = setUp();
    const step = which === "a new process" ? undefined : new Step(app.folder);
    let before = build(app, { step });
    for (const [what, file, text, name, asked] of EDITS) {
      if (text === undefined) rmSync(app.path(file));
      else app.write(file, text);
      // As a package manager or an archive leaves it.
      if (text !== undefined) utimesSync(app.path(file), 0, 0);
      const after = build(app, { step });
      expect([before.code.includes(name), after.code.includes(name), after.asked], what).toEqual([false, true, asked]);
      before = after;
    }
    step?.close();
    expect(build(app)).toMatchObject({ starts: 0, code: before.code });
  });

  test("each build warns once of a tag that hides nothing, also in a file that only has types", () => {
    const app = setUp({
      "src/deep.ts": `${kind("Deep")} export interface User {
        // @secret
        a: string;
        b: string; // @secret
        /* @secret */ c: string;
        d?: string; /** @secret */
        /** @secret */ e: string;
        // See @secret, and https://@secret.example
        f: string; /** @secret */ g: string;
      }`,
    });
    const advice = "Write /** @secret */ before the field.";
    const place = (line) => `${app.path("src/deep.ts")}:${line}`;
    for (const starts of [1, 0]) {
      const built = build(app);
      expect([built.starts, built.results.flatMap(({ warnings }) => warnings)]).toEqual([
        starts,
        [2, 4, 5, 6].map((line) => `typeprint: @secret does not hide its field at ${place(line)}. ${advice}`),
      ]);
    }
  });

  test("each build warns once of an import for want of which a value prints bare", () => {
    const app = setUp({
      "node_modules/untyped/index.js": "",
      "src/user.ts": 'import type { User } from "~/gone"; export declare const user: User;',
      "src/a.ts": printing("./later"),
      "src/b.ts": 'import { dump } from "typeprint"; import { user } from "./user"; dump(user);',
      "src/c.ts": `import { dump } from "typeprint"; import { user } from "./user"; import { make } from "npm:maker";
        const made = make(); dump(user); dump({ list: [{ made }] });`,
      "src/d.ts": `import { dump } from "typeprint"; import a from "untyped"; import b from "./App.vue";
        import { EOL } from "node:os"; import c from "./c.sql" with { type: "text" }; import { d } from "unrelated";
        dump([a, b, c, EOL, Deno.args]); d();`,
      "src/e.ts": `import type { Other } from "./other"; ${printing("./deep")}`,
    });
    for (const starts of [1, 0]) {
      const built = build(app);
      const subjects = built.results.map(({ warnings }) => warnings.map((text) => /find (.*), so/.exec(text)[1]));
      expect([built.starts, subjects]).toEqual([
        starts,
        [
          [`"./later" from ${app.path("src/a.ts")}`],
          [`"~/gone" from ${app.path("src/user.ts")}`],
          [`"npm:maker" from ${app.path("src/c.ts")}`],
          [],
          [],
        ],
      ]);
    }
  });

  test("a file that a typo has made no module is still followed", () => {
    const app = setUp({ "src/deep.ts": "export enu Kind { Deep }" });
    expect(build(app).results[0].dependencies()).toContain(app.path("src/deep.ts"));
  });

  test("a link that is pointed elsewhere is followed", () => {
    const app = setUp({ "one/index.ts": kind("One"), "two/index.ts": kind("Two"), "src/a.ts": printing("linked") });
    for (const [target, name] of Object.entries({ one: "One", two: "Two" })) {
      rmSync(app.path("node_modules/linked"), { force: true });
      symlinkSync(app.path(target), app.path("node_modules/linked"), "junction");
      expect(build(app, { modules: ["src/a.ts"] }).code).toContain(name);
    }
  });

  test("an import is followed to the file that moduleSuffixes chooses", () => {
    const app = setUp({
      "base.json": tsconfig({ ...BASE, moduleSuffixes: [".ios", ""] }),
      "src/deep.ios.ts": kind("Apple"),
      "src/a.ts": 'import type { Kind } from "./deep"; export class Phone { kind?: Kind }',
    });
    expect(build(app, { modules: ["src/a.ts"] }).code).toContain("Apple");
    app.write("src/deep.ios.ts", kind("Pear"));
    expect(build(app, { modules: ["src/a.ts"] }).code).toContain("Pear");
  });

  test("a type of the workspace is followed through an installed package", () => {
    const app = setUp({
      "core/index.ts": kind("One"),
      "node_modules/addon/package.json": '{ "peerDependencies": { "core": "*" } }',
      "node_modules/addon/index.d.ts": 'export { Kind } from "core";',
      "src/a.ts": printing("addon"),
    });
    symlinkSync(app.path("core"), app.path("node_modules/core"), "junction");
    build(app);
    app.write("core/index.ts", kind("Two"));
    expect(build(app).code).toContain("Two");
  });

  test("files outside the project are kept too, in whatever order they come", () => {
    const app = setUp({
      "test/x.ts": printing("../src/deep"),
      "test/y.ts": printing("./own"),
      "test/own.ts": kind("Own"),
    });
    const modules = ["src/a.ts", "test/x.ts", "test/y.ts"];
    build(app, { modules });
    expect(build(app, { modules: modules.toReversed() }).starts).toBe(0);
    app.write("test/own.ts", kind("Changed"));
    expect(build(app, { modules })).toMatchObject({ asked: "y", code: expect.stringContaining("Changed") });
  });

  test("an embedded script follows its own text and its imports", () => {
    const app = setUp();
    const step = new Step(app.folder);
    const run = (from) => step.runEmbedded(app.path("src/App.vue.ts"), printing(from)).output.code;
    expect(run("./deep")).toContain("Deep");
    expect(run("./folder")).toContain("Folder");
    app.write("src/folder/index.ts", kind("Edited"));
    expect(run("./folder")).toContain("Edited");
    step.close();
  });
});

test("other options, or another compiler, do not get these answers", () => {
  const files = { ...FILES, "src/a.ts": 'import { log } from "typeprint"; enum A { B } log.debug("noise", A.B);' };
  const app = project(files, ["typescript", "typescript5"]);
  const modules = ["src/a.ts"];
  expect(build(app, { modules }).code).toContain("noise");
  expect(build(app, { modules, options: { strip: "debug" } }).code).not.toContain("noise");
  expect(build(app, { modules, options: { compiler: "typescript5" } }).asked).toBe("a");
  expect(build(app, { modules })).toMatchObject({ starts: 0, code: expect.stringContaining("noise") });
});

describe("a module that cannot print", () => {
  const QUIET = {
    "tsconfig.json": tsconfig({ ...BASE, paths: { "~/*": ["./src/*"] } }),
    "src/logs.ts": 'import { log } from "typeprint"; log.info("elsewhere");',
    "src/sum.ts": 'import { join } from "node:path"; import "./style.css"; export const sum = (a: string) => join(a);',
    "src/style.css": "",
    "src/sum.test.ts": `import { expect, test } from "vitest"; import { sum } from "~/sum";
      enum A { B } test("sum", () => expect(sum(A.B)).toBe("a"));`,
  };
  const modules = ["src/sum.test.ts", "src/sum.ts"];

  test("starts no compiler", () => {
    expect(build(project(QUIET, ["typescript", "vitest"]), { modules }).starts).toBe(0);
  });

  test.each([
    ["an import", { "src/sum.ts": 'export { prettyFormat as sum } from "typeprint";' }],
    [
      "a global",
      {
        "src/globals.d.ts": 'declare const show: typeof import("typeprint").prettyFormat;',
        "src/sum.test.ts": "enum A { B } export const text = show(A.B);",
      },
    ],
    [
      "a global in a hidden folder",
      {
        "src/env.d.ts": '/// <reference path="../.generated/imports.d.ts" />\nexport {};',
        ".generated/imports.d.ts": 'declare const show: typeof import("typeprint").prettyFormat;',
        "src/sum.test.ts": "enum A { B } export const text = show(A.B);",
      },
    ],
  ])("is typed once %s lets it print", (_, edits) => {
    const app = project(QUIET, ["typescript", "vitest"]);
    const step = new Step(app.folder);
    expect(build(app, { modules, step }).code).toBe(",");
    for (const [name, text] of Object.entries(edits)) app.write(name, text);
    expect(build(app, { modules, step }).code).toContain('[0,"B"],"A"');
    step.close();
  });
});

describe("under Vitest, a class", () => {
  const CLASSES = {
    "tsconfig.json": tsconfig(BASE),
    "vitest.config.js": 'import typeprint from "typeprint/plugin"; export default { plugins: [typeprint.vite()] };',
    "card.ts": 'export class Card { /** @secret */ pin = "1234"; }',
    "quiet.test.ts": `import { expect, test } from "vitest"; import { Card } from "./card";
      test("pin", () => expect(new Card().pin).toBe("1234"));`,
    "loud.test.ts": `import { test } from "vitest"; import { prettyFormat } from "typeprint"; import { Card } from "./card";
      test("source", () => console.log(prettyFormat(Object.hasOwn(Card, "typeprint.fields"))));`,
  };
  const run = (app, ...names) => outputOf(app.node(["node_modules/vitest/vitest.mjs", "run", ...names]));

  test("starts no compiler in a run that prints nothing, and has its types in one that does", () => {
    const app = project(CLASSES, ["typescript", "vitest"]);
    run(app, "quiet");
    expect(existsSync(app.path("node_modules/.cache/typeprint"))).toBe(false);
    expect(run(app)).toMatch(/true$/m);
  });
});

describe("under register", () => {
  const setUp = () =>
    project({ ...FILES, "src/main.ts": 'import { text } from "./a"; console.log(text(0));' }, ["typescript"]);
  const ARGS = [...REGISTER, "src/main.ts"];
  const cachedFiles = (app) =>
    readdirSync(app.path("node_modules/.cache/typeprint"), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));

  /** Makes a run fail if it loads the compiler. */
  const NO_COMPILER = `const Module = require("node:module"), { _resolveFilename } = Module;
    Module._resolveFilename = (name, ...rest) => _resolveFilename(name.replace("typescript/sync", "no-compiler"), ...rest);`;

  test("processes side by side leave a cache that serves with no compiler, until typeprint itself changes", async () => {
    const app = setUp();
    const outputs = Array.from({ length: 4 }, async () => {
      const child = app.start(process.execPath, ARGS);
      return (await Promise.all([child.stdout.toArray(), child.stderr.toArray()])).flat().join("");
    });
    expect(await Promise.all(outputs)).toEqual(Array(4).fill("Kind.Deep\n"));
    app.write("no-compiler.cjs", NO_COMPILER);
    const run = () => app.node(["--require", "./no-compiler.cjs", ...ARGS]);
    expect(outputOf(run())).toBe("Kind.Deep\n");
    const chunks = "node_modules/typeprint/dist/esm/chunks";
    const chunk = join(chunks, readdirSync(app.path(chunks))[0]);
    app.write(chunk, `${app.read(chunk)}\n`);
    expect(run().stderr).toContain("Cannot find module 'no-compiler'");
  });

  test.each([
    ["cut short", (text) => text.slice(0, text.length / 2)],
    ["altered", (text) => text.replaceAll("Deep", "Oops")],
  ])("a cache that is %s is ignored", (_, damage) => {
    const app = setUp();
    app.node(ARGS);
    expect(cachedFiles(app).length).toBeGreaterThan(0);
    for (const file of cachedFiles(app)) writeFileSync(file, damage(readFileSync(file, "utf8")));
    expect(outputOf(app.node(ARGS))).toBe("Kind.Deep\n");
  });

  test("a cache that cannot be written is done without", () => {
    const app = setUp();
    // Unlike a mode, a file in the folder's place also stops root.
    app.write("node_modules/.cache", "");
    expect(outputOf(app.node(ARGS))).toBe("Kind.Deep\n");
  });

  test("edits do not make the cache grow", () => {
    const app = setUp();
    const sizes = ["One", "Two", "Three"].map((name) => {
      app.write("src/deep.ts", kind(name));
      expect(outputOf(app.node(ARGS))).toBe(`Kind.${name}\n`);
      return cachedFiles(app).length;
    });
    expect(new Set(sizes).size).toBe(1);
  });
});
