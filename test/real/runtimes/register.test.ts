import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMPILERS, MODEL, ORDER, outputOf, REGISTER, tsconfig } from "../../plugin/support.js";
import { project, root } from "../../support/project.js";

const APP = `#!/usr/bin/env node
"use strict";
import { dump, prettyFormat } from "typeprint";
import { order, type Order } from "./model.js";
interface Unused {
  lines: "that vanish";
}
const same: Order = dump(order);
dump([order.status,
  2]);
console.log(prettyFormat(same), same === order);
`;

const FILES = { "tsconfig.json": "{}", "model.ts": MODEL, "app.ts": APP };

const EXPECTED = {
  status: 0,
  stdout: `${ORDER} true\n`,
  stderr: `app.ts:8 order = ${ORDER}\napp.ts:9 [order.status, 2] = [Status.Shipped, 2]\n`,
};

const nodeOf = (name) => join(root, "test/real/runtimes/node_modules", name, "bin/node");

const TSX = ["--import", "tsx"];

describe.each(["module", "commonjs"])("in a package of type %s", (type) => {
  const setUp = () => project({ ...FILES, "package.json": JSON.stringify({ type }) }, ["typescript", "tsx"]);

  test.each([
    ["alone", REGISTER],
    ["before tsx", [...REGISTER, ...TSX]],
    ["after tsx", [...TSX, ...REGISTER]],
  ])("it runs %s, and dump has its line, its source and its result", (_, flags) => {
    expect(setUp().node([...flags, "app.ts"])).toMatchObject(EXPECTED);
  });

  test.each(["node22", "node24"])("it runs on %s, alone and beside tsx", (name) => {
    const app = setUp();
    for (const flags of [REGISTER, [...REGISTER, ...TSX], [...TSX, ...REGISTER]]) {
      expect(app.run(nodeOf(name), [...flags, "app.ts"]), flags.join(" ")).toMatchObject(EXPECTED);
    }
  });
});

test.each(Object.entries(COMPILERS))("references, aliases and outside files work with TypeScript %s", (_, compiler) => {
  const app = project(
    {
      "package.json": "{}",
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "./core" }] }',
      "tsconfig.app.json": tsconfig(
        { module: "esnext", moduleResolution: "bundler", paths: { "@core/*": ["./core/src/*"] } },
        { include: ["app"], references: [{ path: "./core" }] },
      ),
      // Never built, so its types have to come from its sources.
      "core/tsconfig.json": tsconfig({
        composite: true,
        rootDir: "src",
        outDir: "dist",
        paths: { "~/*": ["./src/*"] },
      }),
      "core/src/model.ts": MODEL,
      "core/src/index.ts": 'export { order } from "~/model";',
      "app/main.ts": `
        import { prettyFormat } from "typeprint";
        import { order } from "@core/index";
        import { outside } from "../scripts/outside";
        import old from "./old.cjs";
        console.log(prettyFormat(order), outside, old.text, (await import("../scripts/" + "unseen.js")).text);`,
      "app/old.cts": `
        import typeprint = require("typeprint");
        enum Old { Style }
        export = { text: typeprint.prettyFormat(Old.Style) };`,
      "scripts/outside.ts":
        'import { prettyFormat } from "typeprint"; enum A { B } export const outside = prettyFormat(A.B);',
      "scripts/unseen.ts":
        'import { prettyFormat } from "typeprint"; enum C { D } export const text = prettyFormat(C.D);',
    },
    [compiler],
  );
  // The two kinds of hook resolve in their own ways.
  const node = compiler === "typescript" ? nodeOf("node24") : process.execPath;
  expect(outputOf(app.run(node, [...REGISTER, "app/main.ts"]))).toBe(`${ORDER} A.B Old.Style C.D\n`);
});

describe("a clear error", () => {
  const failureOf = (files, packages) => {
    const { status, stderr } = project({ "app.ts": "export {};", ...files }, packages).node([...REGISTER, "app.ts"]);
    expect(status).toBe(1);
    return stderr;
  };

  test.each(Object.values(COMPILERS))("for a broken tsconfig, with %s", (compiler) => {
    const stderr = failureOf({ "tsconfig.json": '{ "extends": "./gone.json" }' }, [compiler]);
    expect(stderr).toMatch(/typeprint: cannot read \S+tsconfig\.json: .*gone\.json/);
  });

  test.each([6, 7])("for a tsconfig that is not JSON, or extends one, with TypeScript %s", (version) => {
    const broken = "```json\n{}\n```";
    for (const files of [
      { "tsconfig.json": broken },
      { "tsconfig.json": '{ "extends": "./base" }', "base.json": broken },
    ]) {
      expect(failureOf(files, [COMPILERS[version]])).toMatch(/typeprint: cannot read \S+tsconfig\.json: /);
    }
  });

  test("for a missing compiler", () => {
    expect(failureOf({ "tsconfig.json": "{}" }, [])).toContain('typeprint: cannot find the package "typescript"');
  });

  test.each(["4.9.5", "7.0.2"])("for TypeScript %s", (version) => {
    const files = { "tsconfig.json": "{}", "node_modules/typescript/package.json": JSON.stringify({ version }) };
    expect(failureOf(files, [])).toContain(`TypeScript ${version} is not supported. Install 5, 6, or 7.1 and later.`);
  });

  test("for a syntax error", () => {
    const stderr = failureOf({ "tsconfig.json": "{}", "app.ts": "\nconst = 1;" }, ["typescript"]);
    expect(stderr).toMatch(/SyntaxError.*app\.ts:2: /);
  });
});
