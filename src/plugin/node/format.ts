import { createRequire } from "node:module";
import { dirname } from "node:path";
import { findUp, needsCompiling } from "../files.js";
import { resolveSource } from "./resolve.js";
import { sourceOf, stepFor } from "./session.js";
import { moduleSyntaxOf } from "./syntax.js";

export type Format = "module" | "commonjs";

const STATIC_IMPORT = /^\s*(?:import|export)(?!\s+type\b)\s*(?:[^"';()]*\bfrom\s*)?["']([^"'\n]+)["']/gm;
const MODULE_SYNTAX = /^\s*(import\b(?!\s*\(|\s+\w+\s*=)|export\b(?!\s*=))/m;
const COMMONJS_NAME = /(?<![.\w$])(__dirname\b|__filename\b|require(?=[.(])|module\.exports\b)|^\s*export\s*=/m;
const OWN_COMMONJS_NAME = /\b(const|let|var)\s+(__dirname|__filename|require)\b/;

const manifests = new Map<string, string | undefined>();
const packageTypes = new Map<string | undefined, unknown>();

/** What the extension or the package's `type` says, as Node reads them. */
function declaredFormat(file: string): Format | undefined {
  if (/\.[cm]ts$/.test(file)) return file.endsWith(".cts") ? "commonjs" : "module";
  const manifest = findUp(dirname(file), "package.json", manifests);
  if (!packageTypes.has(manifest)) packageTypes.set(manifest, manifest && JSON.parse(sourceOf(manifest)).type);
  const type = packageTypes.get(manifest);
  return type === "module" || type === "commonjs" ? type : undefined;
}

const usesCommonJs = (text: string): boolean => COMMONJS_NAME.test(text) && !OWN_COMMONJS_NAME.test(text);

function isImportOnly(specifier: string, importer: string): boolean {
  try {
    createRequire(importer).resolve(specifier);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ERR_PACKAGE_PATH_NOT_EXPORTED";
  }
}

function hasOwnNeedOfModule(file: string, text: string): boolean {
  const { hasTopLevelAwait, importMetas } = moduleSyntaxOf(file, text);
  return hasTopLevelAwait || (importMetas.length > 0 && !usesCommonJs(text));
}

/** Whether the file, or one that loads with it, cannot run as CommonJS. */
function needsModule(start: string): boolean {
  const files = new Set([start]);
  for (const file of files) {
    const text = sourceOf(file);
    if (hasOwnNeedOfModule(file, text)) return true;
    for (const [, specifier = ""] of text.matchAll(STATIC_IMPORT)) {
      const imported = resolveSource(specifier, file);
      if (!imported && isImportOnly(specifier, file)) return true;
      if (imported && needsCompiling(imported)) files.add(imported);
    }
  }
  return false;
}

/**
 * The format in which `import` loads a file. Where nothing declares one it is CommonJS, as with tsx. But if tsc would
 * emit ES modules, and the program is one or cannot be CommonJS, it is an ES module, as with tsc.
 */
export function formatOf(file: string, isInModuleProgram: boolean): Format {
  const declared = declaredFormat(file);
  if (declared) return declared;
  const text = sourceOf(file);
  const { module = "" } = stepFor(file).workspace.settingsOf(file).json.compilerOptions ?? {};
  if (/^(commonjs|node)/i.test(module) || usesCommonJs(text)) {
    return hasOwnNeedOfModule(file, text) ? "module" : "commonjs";
  }
  return (isInModuleProgram && MODULE_SYNTAX.test(text)) || needsModule(file) ? "module" : "commonjs";
}
