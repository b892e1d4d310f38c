import { expect, test } from "vitest";
import typeprint from "../../src/plugin/index.js";
import { project } from "../support/project.js";
import { MODEL, ORDER, outputOf, tsconfig } from "./support.js";

const APP =
  'import { prettyFormat } from "typeprint"; import { order } from "./model.js"; console.log(prettyFormat(order));';

test.each([
  [{ stripe: "debug" }, "the plugin has no option stripe (strip, production, tsconfig, compiler, foreignCalls)"],
  [{ strip: "loud" }, /strip must be a level \(trace, debug, .*\), not loud/],
  [{ production: "yes" }, "the option production must be a boolean"],
  [{ foreignCalls: ["audit", ""] }, "the option foreignCalls must be a boolean or a list of names"],
  ["debug", "the plugin's options must be an object"],
])("refuses the options %j", (options, message) => {
  expect(() => typeprint.vite(options)).toThrow(message);
});

const esbuildScript = (entry, options = "") => `
  import { build } from "esbuild";
  import typeprint from "typeprint/plugin";
  const plugins = [typeprint.esbuild(${options})];
  await build({ entryPoints: ["${entry}"], outfile: "out.js", bundle: true, format: "esm", plugins });`;

test("names a tsconfig that does not exist", () => {
  const app = project({ "app.ts": "", "build.js": esbuildScript("app.ts", '{ tsconfig: "gone.json" }') }, ["esbuild"]);
  expect(app.node("build.js").stderr).toMatch(
    /typeprint: the option tsconfig names \S+gone\.json, which is not a file/,
  );
});

test("types JavaScript that the project allows, and builds it untyped otherwise", () => {
  const files = {
    "model.ts": MODEL,
    "old.cjs":
      'const { prettyFormat } = require("typeprint"); module.exports = prettyFormat(require("./model.js").order);',
    "app.js": `import old from "./old.cjs"; console.log(old); ${APP}`,
    "build.js": esbuildScript("app.js"),
  };
  const app = project(files, ["typescript", "esbuild"]);
  const printed = (allowJs) => {
    app.write("tsconfig.json", tsconfig({ allowJs, noEmit: true }, { exclude: ["out.js", "build.js"] }));
    outputOf(app.node("build.js"));
    return outputOf(app.node("out.js"));
  };
  expect(printed(true)).toBe(`${ORDER}\n`.repeat(2));
  expect(printed(false)).toBe("{ status: 1, payment: kind.cash {} }\n".repeat(2));
});

test("a package that logs through another needs no typeprint of its own", () => {
  const app = project({ "model.ts": MODEL, "shared.ts": 'export { prettyFormat } from "typeprint";' }, [
    "typescript",
    "esbuild",
  ]);
  const neighbour = `../${app.folder.split(/[\\/]/).at(-1)}`;
  app.write("tsconfig.json", tsconfig());
  app.write(
    `${neighbour}-user/app.ts`,
    APP.replace('"typeprint"', '"./shared.js"').replaceAll('"./', `"${neighbour}/`),
  );
  app.write("build.js", esbuildScript(`${neighbour}-user/app.ts`));
  outputOf(app.node("build.js"));
  expect(outputOf(app.node("out.js"))).toBe(`${ORDER}\n`);
});

test("warns when another plugin has changed a module first, and its own output passes the type checker", () => {
  const script = `
    import { readFileSync, writeFileSync } from "node:fs";
    import typeprint from "typeprint/plugin";
    import { build } from "vite";
    const early = { name: "early", load: (id) => id.endsWith("changed.ts") ? "0;" + readFileSync(id) : null };
    const late = { name: "late", enforce: "pre", transform(code, id) { if (id.endsWith("app.ts")) writeFileSync("seen.ts", code); } };
    await build({ logLevel: "warn", plugins: [early, typeprint.vite(), late], build: { ssr: "app.ts", write: false } });`;
  const files = { "model.ts": MODEL, "app.ts": `import "./changed.js"; ${APP}`, "changed.ts": APP, "build.js": script };
  const app = project({ ...files, "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }) }, ["typescript", "vite"]);
  const { status, stderr } = app.node("build.js");
  expect(status).toBe(0);
  expect(stderr).toMatch(/another plugin changed \S+changed\.ts first/);
  expect(app.read("seen.ts")).toContain("typeprint/runtime");
  outputOf(app.node(["node_modules/typescript/bin/tsc", "--noEmit"]));
});
