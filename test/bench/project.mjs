// The projects on which the build step is timed.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

const root = resolve(import.meta.dirname, "../..");
const { dependencies } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "typeprint-bench-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

/** Modules form a tree, and each type holds that of its parent. */
function moduleText(index) {
  const parent = index > 0 ? (index - 1) >> 2 : undefined;
  const logs = index % 10 === 0;
  return `${logs ? 'import { logger } from "typeprint";' : ""}
${parent === undefined ? "" : `import { type Order${parent}, total${parent} } from "./module${parent}.js";`}
export enum Status${index} { Open, Paid, Shipped }
export type Payment${index} = { kind: "card"; last4: string } | { kind: "cash"; change: number };
export interface Line${index} { sku: string; count: number; price: number }
export interface Order${index} {
  id: number;
  status: Status${index};
  payment?: Payment${index};
  lines: Line${index}[];
  ${parent === undefined ? "" : `parent: Order${parent} | null;`}
}
${logs ? `const log = logger("module${index}");` : ""}
export function total${index}(order: Order${index}): number {
  const own = order.lines.map((line) => line.count * line.price).reduce((sum, each) => sum + each, 0);
  ${logs ? 'log.debug("totalled", order, { own });' : ""}
  return Math.round(own)${parent === undefined ? "" : ` + (order.parent ? total${parent}(order.parent) : 0)`};
}
export class Store${index} {
  private readonly orders = new Map<number, Order${index}>();
  pay(id: number, payment: Payment${index}): boolean {
    const order = this.orders.get(id);
    if (!order || total${index}(order) === 0) return false;
    this.orders.set(id, { ...order, payment, status: Status${index}.Paid });
    ${logs ? `log.info("paid", { payment, was: order.status });` : ""}
    return true;
  }
}
`;
}

export function shop(count) {
  const indices = [...Array(count).keys()];
  return {
    ...Object.fromEntries(indices.map((index) => [`src/module${index}.ts`, moduleText(index)])),
    "src/main.ts": indices.map((index) => `export * from "./module${index}.js";`).join("\n"),
  };
}

/** Loaded into a process and its threads, this leaves a file behind if they load the compiler. */
const WITNESS = `
const Module = require("node:module");
const { _resolveFilename } = Module;
Module._resolveFilename = function (name, ...rest) {
  if (/^typescript(\\/sync)?$/.test(name)) require("node:fs").writeFileSync(__dirname + "/compiler-started", "");
  return _resolveFilename.call(this, name, ...rest);
};`;

/** A folder with the build installed, and the package `compiler` as its TypeScript. */
export function project(compiler, files) {
  const folder = fs.mkdtempSync(join(scratch, "project-"));
  const path = (name) => join(folder, name);
  const read = (name) => fs.readFileSync(path(name), "utf8");
  const remove = (name) => fs.rmSync(path(name), { recursive: true, force: true });
  function write(name, text) {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), text);
  }
  for (const name of ["dist", "package.json"]) {
    fs.cpSync(join(root, name), path(`node_modules/typeprint/${name}`), { recursive: true });
  }
  const packages = ["esbuild", "tsx", "vitest", "jest", "@babel/types", ...Object.keys(dependencies)];
  for (const [name, source] of [["typescript", compiler], ...packages.map((name) => [name, name])]) {
    fs.mkdirSync(dirname(path(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(fs.realpathSync(join(root, "node_modules", source)), path(`node_modules/${name}`), "junction");
  }
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: [], skipLibCheck: true };
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  write("package.json", '{ "type": "module" }');
  write("witness.cjs", WITNESS);
  for (const [name, text] of Object.entries(files)) write(name, text);

  function output(args, env) {
    const options = { cwd: folder, encoding: "utf8", env: { ...process.env, ...env } };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${stdout}${stderr}`);
    return stdout;
  }
  return {
    version: JSON.parse(read("node_modules/typescript/package.json")).version,
    path,
    read,
    write,
    output,
    forget: () => remove("node_modules/.cache/typeprint"),
    time(args) {
      const start = performance.now();
      output(args);
      return performance.now() - start;
    },
    startsCompiler(args) {
      remove("compiler-started");
      output(args, { NODE_OPTIONS: `--require ${JSON.stringify(path("witness.cjs"))}` });
      return fs.existsSync(path("compiler-started"));
    },
  };
}
