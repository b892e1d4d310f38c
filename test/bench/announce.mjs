// What it costs to give types to calls of other people's loggers.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { duration, race, ratio, table } from "./measure.mjs";
import { project } from "./project.mjs";

const BUILD_SCRIPT = `import { build } from "esbuild";
  import typeprint from "typeprint/plugin";
  const [name, foreignCalls] = process.argv.slice(2);
  const plugins = [typeprint.esbuild({ foreignCalls: foreignCalls === "on" })];
  const outfile = name + "-" + foreignCalls + ".js";
  await build({ entryPoints: ["src/" + name + ".ts"], outfile, bundle: true, minify: true, format: "esm", plugins });`;

const modelText = (index) => `
  export enum Status${index} { Open, Paid, Shipped }
  export type Payment${index} = { kind: "card"; /** @secret */ number: string } | { kind: "cash"; change: number };
  export interface Order${index} { id: number; status: Status${index}; payment?: Payment${index} }`;

// The other logger's level is off, as ours is. pino then calls a function that does nothing.
const CALLS = `import { log } from "typeprint";
  ${modelText("")}
  const other: { debug(...args: unknown[]): void } = { debug() {} };
  const order: Order = { id: 1, status: Status.Paid };
  export const calls = {
    "an object": { own: () => log.debug("skipped", order), foreign: () => other.debug("skipped", order) },
    "an enum": { own: () => log.debug("skipped", order.status), foreign: () => other.debug("skipped", order.status) },
  };`;

const LINES = ['"placed", order', '"now", order.status', "{ payment: order.payment }", '"id", order.id', '"done"'];
const MODULES = [...Array(10).keys()];

const moduleText = (index) => `${modelText(index)}
  export function run${index}(order: Order${index}) {
    ${["log", "warn"].flatMap((method) => LINES.map((line) => `console.${method}(${line});`)).join("\n")}
  }`;

const app = project("typescript", {
  "build.js": BUILD_SCRIPT,
  "src/calls.ts": CALLS,
  "src/app.ts": `import { captureConsole } from "typeprint/adapters"; captureConsole();
    ${MODULES.map((index) => `export * from "./module${index}.js";`).join("\n")}`,
  ...Object.fromEntries(MODULES.map((index) => [`src/module${index}.ts`, moduleText(index)])),
});

app.output(["build.js", "calls", "on"]);
const { calls } = await import(pathToFileURL(app.path("calls-on.js")));
table(
  "A call that prints nothing, with static types. Each time includes the harness's own call.",
  ["argument", "our disabled call", "a foreign call", "over ours"],
  Object.entries(calls).map(([argument, contenders]) => {
    const { own, foreign } = race(contenders);
    return [argument, duration(own), duration(foreign), ratio(foreign / own)];
  }),
);

const [off, on] = ["off", "on"].map((foreignCalls) => {
  app.output(["build.js", "app", foreignCalls]);
  return app.read(`app-${foreignCalls}.js`);
});
assert.ok(on.includes('"Order9"') && !off.includes('"Order9"'));
const added = (sizeOf) => `${((sizeOf(on) - sizeOf(off)) / 1000).toFixed(1)} kB`;
table(
  "What types add to a minified bundle with 100 console calls, in 10 modules with 3 types each.",
  ["minified", "gzipped"],
  [[added(Buffer.byteLength), added((code) => gzipSync(code, { level: 9 }).length)]],
);
