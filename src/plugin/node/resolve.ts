import { createRequire, isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { kindOf } from "../compiler/disk.js";
import { isInstalled, needsCompiling } from "../files.js";
import { asPath, candidatesFor, firstFile, isRelative } from "../sources.js";
import { stepFor } from "./session.js";

/** A declaration file stands for the script beside it. A folder with a package.json is Node's to resolve. */
function fileAt(path: string): string | undefined {
  const file = firstFile({ kindOf }, candidatesFor(path.replace(/\.d\.([cm]?)ts$/, ".$1js")));
  const isIndex = file !== undefined && dirname(file) === resolve(path);
  return isIndex && kindOf(join(path, "package.json")) === "file" ? undefined : file;
}

/** The file that a path or an alias means to the compiler. */
export function resolveOwn(specifier: string, importer: string): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  if (isRelative(specifier)) return fileAt(join(dirname(importer), asPath(specifier)));
  if (isAbsolute(specifier)) return fileAt(specifier);
  return isInstalled(importer) ? undefined : resolveAlias(specifier, importer);
}

/** The file that a TypeScript module's import means, where Node might find another or none. */
export const resolveSource = (specifier: string, importer: string): string | undefined =>
  needsCompiling(importer) ? resolveOwn(specifier, importer) : undefined;

function resolveAlias(specifier: string, importer: string): string | undefined {
  const paths = stepFor(importer).workspace.settingsOf(importer).aliasesOf(specifier);
  return paths.map(fileAt).find((file) => file !== undefined);
}

/** What `require` finds by itself. */
export function requiredFile(specifier: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    // Running the module reports it.
    return undefined;
  }
}

/** The source that was meant by an import for which Node found nothing, and threw `error`. */
export function resolveMissing(specifier: string, importer: string, error: unknown): string | undefined {
  // Where a package's name, or `imports` or `exports` of a package.json, led.
  const missing = /^(?:Cannot find module|Directory import) '(.+?)'/.exec(Object(error).message)?.[1];
  const isOwn = !isInstalled(importer);
  if (missing && isAbsolute(missing) && (isOwn || needsCompiling(importer))) {
    return (
      fileAt(missing) ??
      (Object(error).code === "ERR_UNSUPPORTED_DIR_IMPORT" ? requiredFile(missing, importer) : undefined)
    );
  }
  return isOwn ? resolveOwn(specifier, importer) : undefined;
}
