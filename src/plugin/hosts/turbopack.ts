// Turbopack fails a module whose loader names a file outside its root, and does not tell a loader what that root is.
import { createRequire } from "node:module";
import { isAbsolute, join, relative, resolve, sep } from "node:path";

/** Next's own choice, or else the one folder that is sure to be inside. */
function inferredRoot(application: string): string {
  try {
    const require = createRequire(join(application, "package.json"));
    return require("next/dist/lib/find-root").findRootDirAndLockFiles(application).rootDir;
  } catch {
    return application;
  }
}

/** Tells whether Turbopack can follow a file. `configured` is the root that Next's configuration names. */
export function rootTest(application: string, configured: string | undefined): (file: string) => boolean {
  const named = configured || process.env.NEXT_PRIVATE_OUTPUT_TRACE_ROOT;
  const root = named ? resolve(named) : inferredRoot(application);
  return (file) => {
    const path = relative(root, file);
    return !isAbsolute(path) && path.split(sep)[0] !== "..";
  };
}

export const outsideRootWarning = (file: string): string =>
  `typeprint: types come from ${file}, outside Turbopack's root, so an edit there changes no printed name. ` +
  "Set turbopack.root to a folder that holds it.";
