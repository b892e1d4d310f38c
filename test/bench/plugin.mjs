// What the plugin adds to an esbuild build of 1,000 files, a tenth of which log, beside one run of `tsc --noEmit`.
import { execFileSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { duration, median, race, ratio, table } from "./measure.mjs";

const FILES = 1000;
const ROUNDS = 5;
const COMPILERS = ["typescript", "typescript6", "typescript5"];

const root = resolve(import.meta.dirname, "../..");
const folder = realpathSync(mkdtempSync(join(tmpdir(), "typeprint-bench-")));
const write = (name, text) => writeFileSync(join(folder, name), text);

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

function generate() {
  for (const name of ["src", "node_modules"]) mkdirSync(join(folder, name));
  for (const name of ["dist", "package.json"]) {
    cpSync(join(root, name), join(folder, "node_modules/typeprint", name), { recursive: true });
  }
  for (const name of ["esbuild", "magic-string", "unplugin", ...COMPILERS]) {
    symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
  const indices = [...Array(FILES).keys()];
  for (const index of indices) write(`src/module${index}.ts`, moduleText(index));
  write("src/main.ts", indices.map((index) => `export * from "./module${index}.js";`).join("\n"));
  write("package.json", '{ "type": "module" }');
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: [], skipLibCheck: true };
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  write(
    "build.js",
    `import { build } from "esbuild";
     const [compiler] = process.argv.slice(2);
     const plugins = compiler ? [(await import("typeprint/plugin")).default.esbuild({ compiler })] : [];
     await build({ entryPoints: ["src/main.ts"], outfile: "out.js", bundle: true, format: "esm", packages: "external", plugins });`,
  );
}

function timeOf(...args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: folder, stdio: "inherit" });
  return performance.now() - start;
}

function buildRow(compiler) {
  const rounds = Array.from({ length: ROUNDS }, () => [
    timeOf(`node_modules/${compiler}/bin/tsc`, "--noEmit"),
    timeOf("build.js"),
    timeOf("build.js", compiler),
  ]);
  const typed = readFileSync(join(folder, "out.js"), "utf8").match(/^function __typeprint/gm)?.length;
  if (typed !== FILES / 10) throw new Error(`The plugin typed ${typed} modules with ${compiler}`);
  const [check, plain, withPlugin] = [0, 1, 2].map((column) => median(rounds.map((round) => round[column])));
  const { version } = JSON.parse(readFileSync(join(root, "node_modules", compiler, "package.json"), "utf8"));
  return [version, duration(check), duration(plain), duration(withPlugin - plain), ratio((withPlugin - plain) / check)];
}

/** The same disabled call, as written and as built. */
async function callRow() {
  write("src/main.ts", `import { log } from "typeprint"; enum A { B } export const call = () => log.debug("a", A.B);`);
  const calls = {};
  for (const [name, args] of Object.entries({ plain: [], typed: ["typescript"] })) {
    timeOf("build.js", ...args);
    write(`${name}.js`, readFileSync(join(folder, "out.js")));
    calls[name] = (await import(pathToFileURL(join(folder, `${name}.js`)))).call;
  }
  const { plain, typed } = race(calls);
  return [duration(plain), duration(typed)];
}

try {
  generate();
  const heading = ["TypeScript", "tsc --noEmit", "esbuild alone", "the plugin adds", "of tsc"];
  table(`A build of ${FILES} files`, heading, COMPILERS.map(buildRow));
  table("A disabled log call", ["as written", "with static types"], [await callRow()]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
