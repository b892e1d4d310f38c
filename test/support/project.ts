import { spawn, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { inject } from "vitest";

export const root = resolve(import.meta.dirname, "../..");

const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** The environment of a user's shell: nothing of this test run, and no setting that typeprint reads. */
const cleanEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_|npm_|INIT_CWD$|LOG_LEVEL$|TEST$|CI$|(NO|FORCE)_COLOR$)/.test(name),
  ),
);

/**
 * A folder outside the checkout with the packed build installed.
 *
 * `files` maps paths to contents. `packages` are linked from the checkout's node_modules; `"typescript=typescript6"`
 * links one under another name. With `suite`, those of `test/real/<suite>` come first, but for typeprint's own.
 */
export function project(files = {}, packages = [], suite = undefined) {
  const scratch = inject("scratch");
  const folder = mkdtempSync(join(scratch, "project-"));
  const path = (...parts) => join(folder, ...parts);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  cpSync(join(scratch, "package"), path("node_modules/typeprint"), { recursive: true });
  for (const link of new Set([...Object.keys(dependencies), ...packages])) {
    const [name, source = name] = link.split("=");
    mkdirSync(dirname(path("node_modules", name)), { recursive: true });
    const own = suite && !(name in dependencies) && join(root, "test/real", suite, "node_modules", source);
    const installed = own && existsSync(own) ? own : join(root, "node_modules", source);
    symlinkSync(realpathSync(installed), path("node_modules", name));
  }
  for (const [name, content] of Object.entries({ "package.json": '{ "type": "module" }', ...files }))
    write(name, content);

  const settings = (options) => ({ cwd: folder, ...options, env: { ...cleanEnvironment, TZ: "UTC", ...options.env } });
  /** Runs a command to its end, and gives `{ status, signal, stdout, stderr }`. */
  const run = (command, args = [], options = {}) =>
    spawnSync(command, args, { encoding: "utf8", maxBuffer: 1 << 28, timeout: 110_000, ...settings(options) });
  return {
    folder,
    path,
    write,
    read: (name) => readFileSync(path(name), "utf8"),
    run,
    node: (args, options) => run(process.execPath, [args].flat(), options),
    /** Starts a command, and gives the child process. */
    start: (command, args = [], options = {}) => spawn(command, args, settings(options)),
  };
}
