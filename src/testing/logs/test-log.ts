import { type Logger, type LogMethod, logger } from "../../log/logger.js";
import { logState } from "../../log/state.js";
import { hostProcess } from "../../platform/host.js";
import { ASIDE, currentScope, testAround } from "./scopes.js";

const METHODS = [
  "trace",
  "debug",
  "info",
  "notice",
  "warn",
  "error",
  "critical",
  "alert",
  "emergency",
  "assert",
] as const;

const packagesByFile = new Map<string, string | undefined>();

/**
 * The folder of the package that holds a file. A package.json without a name may only set the module type of
 * `dist/cjs`, so it counts only if no other lies above it in the same package.
 */
function findPackage(file: string, host: NodeJS.Process): string | undefined {
  const fs = host.getBuiltinModule("node:fs");
  const { basename, dirname, join } = host.getBuiltinModule("node:path");
  const path = file.startsWith("file:") ? host.getBuiltinModule("node:url").fileURLToPath(file) : file;
  let found: string | undefined;
  let folder = dirname(fs.realpathSync(path));
  for (; basename(folder) !== "node_modules" && folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (!fs.existsSync(manifest)) continue;
    found = folder;
    const { name, private: isPrivate } = JSON.parse(fs.readFileSync(manifest, "utf8"));
    if (name || isPrivate) break;
  }
  return found;
}

function packageOf(file: string | undefined): string | undefined {
  const host = hostProcess();
  if (!host || !file) return undefined;
  if (!packagesByFile.has(file)) {
    try {
      packagesByFile.set(file, findPackage(file, host));
    } catch {
      // A module that is no file on the disk belongs to no package.
      packagesByFile.set(file, undefined);
    }
  }
  return packagesByFile.get(file);
}

function isInOwnTest(file: string): boolean {
  // In production this is all that runs.
  if (!logState().intercept) return false;
  const tested = packageOf(testAround(currentScope())?.file);
  return tested !== undefined && tested === packageOf(file);
}

function gated(inner: Logger, file: string): Logger {
  const methods = METHODS.map((name): [string, LogMethod] => [
    name,
    (...args) => {
      if (isInOwnTest(file)) (inner[name] as LogMethod)(...args);
    },
  ]);
  return {
    ...(Object.fromEntries(methods) as Record<(typeof METHODS)[number], LogMethod>),
    enabled: (level) => isInOwnTest(file) && inner.enabled(level),
    child: (name) => gated(inner.child(name), file),
    with: (fields) => gated(inner.with(fields), file),
    get dev(): Logger {
      return this;
    },
  };
}

/**
 * A logger for a library's own tests. Its records are printed when a test of the module's package fails, and are seen
 * nowhere else: not by sinks, assertions or snapshots, nor in the tests of another package.
 *
 * @param module `import.meta.url`, or `__filename` in CommonJS. The file's name is the scope.
 * @example const trace = testLog(import.meta.url);
 */
export function testLog(module: string | URL): Logger {
  // A bundler that writes CommonJS leaves `import.meta.url` undefined, which must not stop the application.
  const file = `${module ?? ""}`;
  return gated(logger(ASIDE + file.replace(/[?#].*/, "").replace(/^.*[\\/]/, "")), file);
}
