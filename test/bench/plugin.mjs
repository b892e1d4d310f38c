// What the build step costs, beside tsc, tsx and the same tool without it. Each figure is the median of whole processes.
// node test/bench/plugin.mjs [build] [register] [babel] [runners] [call]
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { duration, median, race, ratio, table } from "./measure.mjs";
import { project, shop } from "./project.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const COMPILERS = ["typescript", "typescript6"];

const TSC = ["node_modules/typescript/bin/tsc", "--noEmit"];
const TSX = ["--import", "tsx", "src/main.ts"];
const REGISTER = ["--import", "typeprint/register", "src/main.ts"];
const BUILD = ["build.js"];
const TYPED_BUILD = ["build.js", "typed"];

const BUILD_SCRIPT = {
  "build.js": `import { build } from "esbuild";
    const plugins = process.argv[2] ? [(await import("typeprint/plugin")).default.esbuild()] : [];
    await build({ entryPoints: ["src/main.ts"], outfile: "out.js", bundle: true, format: "esm", packages: "external", plugins });`,
};

/** The least that any step has to ask of TypeScript 7: the program, and the syntax of each file, which has a class. */
const FLOOR_SCRIPT = {
  "floor.js": `import { API } from "typescript/sync";
    const api = new API({ cwd: process.cwd() });
    const { fileNames: rootFiles, options: compilerOptions } = api.parseConfigFile(process.cwd() + "/tsconfig.json");
    const [program] = api.createSnapshot({ createPrograms: [{ rootFiles, compilerOptions }] }).operation.createdPrograms;
    for (const file of rootFiles) program.getSourceFile(file);`,
};

/** The median of each measurement. A round takes them in their order. */
function medians(measurements) {
  const entries = Object.entries(measurements);
  const rounds = Array.from({ length: ROUNDS }, () => entries.map(([, measure]) => measure()));
  return Object.fromEntries(entries.map(([name], index) => [name, median(rounds.map((round) => round[index]))]));
}

function firstTime(app, args) {
  app.forget();
  return app.time(args);
}

/** Renames an enum's member in a module that logs, and that four others import. */
function timeAfterEdit(app, args, index) {
  const name = `src/module${index}.ts`;
  app.write(name, app.read(name).replace(/Shipped/, "ShippedX"));
  return app.time(args);
}

/** Throws unless a first run is seen to start one, so that "no" means something. */
function compilerInSecondRun(app, args) {
  app.forget();
  assert.ok(app.startsCompiler(args), `node ${args.join(" ")} started no compiler in its first run`);
  return app.startsCompiler(args) ? "yes" : "no";
}

function build() {
  const rows = [...COMPILERS, "typescript5"].map((compiler) => {
    const app = project(compiler, { ...shop(1000), ...BUILD_SCRIPT, ...FLOOR_SCRIPT });
    const { check, floor, plain, first, second, edited } = medians({
      floor: () => (compiler === "typescript" ? app.time(["floor.js"]) - app.time(["-e", "0"]) : 0),
      check: () => app.time(TSC),
      plain: () => app.time(BUILD),
      first: () => firstTime(app, TYPED_BUILD),
      second: () => app.time(TYPED_BUILD),
      edited: () => timeAfterEdit(app, TYPED_BUILD, 240),
    });
    assert.ok(new RegExp(`2, ?"ShippedX{${ROUNDS}}"`).test(app.read("out.js")), "The last edit is in no descriptor");
    const added = [first, second, edited].map((time) => ratio((time - plain) / check));
    const facts = [compilerInSecondRun(app, TYPED_BUILD), floor ? ratio(floor / check) : ""];
    return [app.version, duration(check), duration(plain), ...added, ...facts];
  });
  const heading = ["TypeScript", "tsc --noEmit", "esbuild alone", "first", "second", "edited", "compiler in second"];
  heading.push("reading the files");
  table("What the step adds to a build of 1,000 files, as a multiple of tsc", heading, rows);
}

function register() {
  const cases = COMPILERS.flatMap((compiler) => [
    [compiler, 100, "module"],
    [compiler, 100, "commonjs"],
    [compiler, 450, "module"],
  ]);
  const rows = cases.map(([compiler, count, type]) => {
    const app = project(compiler, { ...shop(count), "package.json": JSON.stringify({ type }) });
    app.time(TSX);
    const { first, tsx, second, edited } = medians({
      first: () => firstTime(app, REGISTER),
      tsx: () => app.time(TSX),
      second: () => app.time(REGISTER),
      edited: () => {
        const time = timeAfterEdit(app, REGISTER, 20);
        app.time(TSX);
        return time;
      },
    });
    return [app.version, count, type, duration(tsx), ...[first, second, edited].map((time) => ratio(time / tsx))];
  });
  const heading = ["TypeScript", "files", "type", "tsx", "first", "second", "edited"];
  table("A run under register, as a multiple of a second run under tsx", heading, rows);
}

function babel() {
  const app = project("typescript", {
    ...BUILD_SCRIPT,
    "src/main.ts": `import { identifier, type Node } from "@babel/types";
      import { prettyFormat } from "typeprint";
      const show = (node: Node) => prettyFormat(node);
      console.log(show(identifier("a")));`,
  });
  const { check, first } = medians({ check: () => app.time(TSC), first: () => firstTime(app, REGISTER) });
  assert.match(app.output(REGISTER), /^(Node\.)?Identifier /);
  const [plain, typed] = [BUILD, TYPED_BUILD].map((args) => {
    app.output(args);
    return Buffer.byteLength(app.read("out.js").replace(/\s+/g, ""));
  });
  const row = [app.version, duration(check), ratio(first / check), `${((typed - plain) / 1000).toFixed(1)} kB`];
  table("A first run that prints Babel's Node", ["TypeScript", "tsc --noEmit", "register", "descriptors"], [row]);
}

function runners() {
  const app = project("typescript6", {
    ...shop(450),
    "src/sum.ts": "export class Sum { total = 0; add(amount: number) { this.total += amount; return this; } }",
    "src/quiet.test.ts": `import { expect, test } from "vitest"; import { Sum } from "./sum.js";
      test("sum", () => expect(new Sum().add(2).total).toBe(2));`,
    "src/prints.test.ts": `import { prettyFormat } from "typeprint"; import { Status20 } from "./module20.js";
      test("name", () => expect(prettyFormat(Status20.Paid)).toBe("Status20.Paid"));`,
    "plain.config.js": "export default {};",
    "typed.config.js": `import typeprint from "typeprint/plugin";
      export default { plugins: [typeprint.vite()], test: { globals: true } };`,
    "strip.cjs": `exports.process = (code) => require("esbuild").transformSync(code, { loader: "ts", format: "cjs" });`,
    "jest.config.js": `export default {
      cacheDirectory: "node_modules/.cache/jest",
      moduleNameMapper: { "^(\\\\./module.*)\\\\.js$": "$1" },
      transform: { "\\\\.ts$": ["typeprint/jest-transformer", { transformer: "./strip.cjs" }] },
    };`,
  });
  const vitest = (config, name) => ["node_modules/vitest/vitest.mjs", "run", "-c", `${config}.config.js`, name];
  const { plain, first, second } = medians({
    plain: () => app.time(vitest("plain", "quiet")),
    first: () => firstTime(app, vitest("typed", "quiet")),
    second: () => app.time(vitest("typed", "quiet")),
  });
  table(
    "A Vitest file that prints nothing, among 450 files, as a multiple of its time without the plugin",
    ["TypeScript", "without", "first", "second"],
    [[app.version, duration(plain), ratio(first / plain), ratio(second / plain)]],
  );
  const runs = [vitest("typed", "prints"), ["node_modules/jest/bin/jest.js", "--no-cache", "prints"]];
  table("A compiler in the second run", ["Vitest", "Jest"], [runs.map((args) => compilerInSecondRun(app, args))]);
}

/** The same disabled call, as written and as built. */
async function call() {
  const main = 'import { log } from "typeprint"; enum A { B } export const call = () => log.debug("a", A.B);';
  const app = project("typescript", { "src/main.ts": main, ...BUILD_SCRIPT });
  const calls = {};
  for (const [name, args] of Object.entries({ plain: BUILD, typed: TYPED_BUILD })) {
    app.output(args);
    app.write(`${name}.js`, app.read("out.js"));
    calls[name] = (await import(pathToFileURL(app.path(`${name}.js`)))).call;
  }
  const { plain, typed } = race(calls);
  table("A disabled log call", ["as written", "with static types"], [[duration(plain), duration(typed)]]);
}

const PARTS = { build, register, babel, runners, call };
const chosen = process.argv.filter((name) => Object.hasOwn(PARTS, name));
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) await PARTS[name]();
