import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { kindOf } from "../compiler/disk.js";
import { isInstalled, needsCompiling } from "../files.js";
import { candidatesFor, firstFile, isRelative } from "../sources.js";
import { stepFor } from "./session.js";

/** A folder with a package.json is Node's to resolve. */
function fileAt(path: string): string | undefined {
  const file = firstFile({ kindOf }, candidatesFor(path));
  const isIndex = file !== undefined && dirname(file) === join(path, ".");
  return isIndex && kindOf(join(path, "package.json")) === "file" ? undefined : file;
}

/** The file that a TypeScript module's import means to the compiler, where Node might find another or none. */
export function resolveSource(specifier: string, importer: string): string | undefined {
  if (!needsCompiling(importer) || isBuiltin(specifier)) return undefined;
  if (isRelative(specifier)) return fileAt(join(dirname(importer), specifier));
  if (isAbsolute(specifier)) return fileAt(specifier);
  return isInstalled(importer) ? undefined : resolveAlias(specifier, importer);
}

function resolveAlias(specifier: string, importer: string): string | undefined {
  const paths = stepFor(importer).workspace.settingsOf(importer).aliasesOf(specifier);
  return paths.map(fileAt).find((file) => file !== undefined);
}

/** The source that was meant by an import for which Node found nothing, and threw `error`. */
export function resolveMissing(specifier: string, importer: string, error: unknown): string | undefined {
  // Where `imports` or `exports` of a package.json led.
  const missing = /^Cannot find module '(.+?)'/.exec((error as Error | undefined)?.message ?? "")?.[1];
  const isOwn = !isInstalled(importer);
  if (missing && isAbsolute(missing) && (isOwn || needsCompiling(importer))) return fileAt(missing);
  if (!isOwn) return undefined;
  return isRelative(specifier) ? fileAt(join(dirname(importer), specifier)) : resolveAlias(specifier, importer);
}
