import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished } from "vitest";
import { outputOf as strictOutputOf, tsconfig } from "../../plugin/support.js";
import { project, root } from "../../support/project.js";

export { tsconfig };

/** Of a process that has to succeed with nothing on stderr but the note that Rolldown prints on a slow machine. */
export const outputOf = (result) =>
  strictOutputOf({ ...result, stderr: result.stderr.replace(/^\S*\[PLUGIN_TIMINGS\].*?timings\s*/gms, "") });

/** A project with this suite's packages. `older("jest")` links the previous major version. */
export const stack = (files, packages) => project(files, packages, "stacks");
export const older = (name) => `${name}=../older/node_modules/${name}`;

export const COMPILERS = {
  5: "typescript=typescript5",
  6: "typescript",
  7: `typescript=${"../".repeat(4)}node_modules/typescript`,
};

const runtime = (path) => join(root, "test/real/runtimes/node_modules", path);
export const NODE_24 = runtime("node24/bin/node");
export const BUN = runtime("bun/bin/bun.exe");

export const TYPEPRINT = "node_modules/typeprint/dist/esm/cli/main.js";

/** The code of a recipe in the manual. */
export function recipe(name) {
  const page = readFileSync(join(root, "docs/setup.md"), "utf8");
  return new RegExp(`^\`\`\`\\w+ recipe=${name}\\n([^]*?)^\`\`\`$`, "m").exec(page)[1];
}

/** `edited` renames an enum's member and an interface, and makes a further field secret. */
export const model = (edited = false) => `
export enum Status { Open, ${edited ? "Sent" : "Shipped"} }
export interface ${edited ? "Purchase" : "Order"} {
  status: Status;
  /** @secret */
  token: string;
  ${edited ? "/** @secret */" : ""}
  note: string;
}
export type Placed = ${edited ? "Purchase" : "Order"};
export const order: Placed = { status: 1, token: "tok_1", note: "a" };
`;

export const TYPED = 'Order { status: Status.Shipped, token: <redacted>, note: "a" }';
export const EDITED = "Purchase { status: Status.Sent, token: <redacted>, note: <redacted> }";

/** A new file that no module imports. It adds a tagged field to an interface of the module `name`. */
export const augmentation = (name, type, field) =>
  `export {}; declare module "${name}" { interface ${type} { /** @secret */ ${field}: string } }`;

export const APP = `import { prettyFormat } from "typeprint";
import { order } from "./model.js";
console.log(prettyFormat(order));
`;

/** For `node -r`: writes to the file `loaded` whether the process has loaded TypeScript 5 or 6. */
export const COMPILER_SPY = `process.on("exit", () => {
  const isLoaded = Object.keys(require.cache).some((name) => name.endsWith("lib/typescript.js"));
  if (!process.send) require("fs").writeFileSync("loaded", String(isLoaded));
});`;

/** Repeats `attempt` until it passes. The bound only ends a hang. */
export const eventually = (attempt) =>
  expect.poll(attempt, { interval: 250, timeout: Number(process.env.POLL_MS ?? 100_000) });

/** Starts a command that keeps running, and ends it with the processes that it started. `output()` is its text so far. */
export function startInGroup(app, command, args, env = {}) {
  const child = app.start(command, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const closed = once(child, "close");
  let text = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (text += chunk));
  const stop = async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGTERM");
    await closed;
  };
  onTestFinished(stop);
  return { output: () => stripVTControlCharacters(text), stop };
}

/**
 * No event says that a watcher is ready, so an edit is repeated until `read` shows its effect. An edit may also restart
 * the work, so each waits longer than the last.
 */
export function afterEdit(app, name, text, read) {
  let [next, wait] = [0, 1500];
  return eventually(() => {
    if (Date.now() >= next) {
      app.write(name, `${text}\n// ${wait}\n`);
      wait *= 3;
      next = Date.now() + wait;
    }
    return read();
  });
}
