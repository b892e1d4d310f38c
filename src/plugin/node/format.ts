import { createRequire } from "node:module";
import { dirname, isAbsolute } from "node:path";
import { findUp, isInstalled, needsCompiling } from "../files.js";
import { codeOf } from "../sources.js";
import { exportsOf } from "./facade.js";
import { requiredFile, resolveOwn, resolveSource } from "./resolve.js";
import { sourceOf, stepFor } from "./session.js";
import { moduleSyntaxOf } from "./syntax.js";

export type Format = "module" | "commonjs";

const STATIC_IMPORT = /^\s*(?:import|export)(?!\s+type\b)\s*(?:[^"';()]*\bfrom\s*)?["']([^"'\n]+)["']/gm;
const NAMED_IMPORT = /^\s*import\s*(?:\w+\s*,\s*)?\{[^}]*\}\s*from\s*["']([^."'][^"']*)["']/gm;
const MODULE_SYNTAX = /^\s*(import\b(?!\s*\(|\s+\w+\s*=)|export\b(?!\s*=))/m;
const COMMONJS_NAME = /(?<![.\w$])(__dirname\b|__filename\b|require(?=[.(])|module\.exports\b)|^\s*export\s*=/m;
const OWN_COMMONJS_NAME = /\b(const|let|var)\s+(__dirname|__filename|require)\b/;

const manifests = new Map<string, string | undefined>();
const packageTypes = new Map<string | undefined, unknown>();

/** What the extension or the package's `type` says, as Node reads them. */
function declaredFormat(file: string): Format | undefined {
  if (/\.[cm][jt]s$/.test(file)) return /\.c[jt]s$/.test(file) ? "commonjs" : "module";
  const manifest = findUp(dirname(file), "package.json", manifests);
  if (!packageTypes.has(manifest)) packageTypes.set(manifest, manifest && JSON.parse(sourceOf(manifest)).type);
  const type = packageTypes.get(manifest);
  return type === "module" || type === "commonjs" ? type : undefined;
}

function usesCommonJs(text: string): boolean {
  const code = COMMONJS_NAME.test(text) ? codeOf(text) : "";
  return COMMONJS_NAME.test(code) && !OWN_COMMONJS_NAME.test(code);
}

function isImportOnly(specifier: string, importer: string): boolean {
  try {
    createRequire(importer).resolve(specifier);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ERR_PACKAGE_PATH_NOT_EXPORTED";
  }
}

const staticImportsIn = (text: string): string[] => Array.from(text.matchAll(STATIC_IMPORT), ([, name = ""]) => name);

/** Packages are many, so only those of their files are parsed that have `await` on a line with no indent. */
const awaitsAtTop = (file: string, text: string): boolean =>
  /^(?![\s/*]).*\bawait\b/m.test(text) && moduleSyntaxOf(file, text).hasTopLevelAwait;

/** The TypeScript files that load with this one. Gives nothing if any of what loads cannot be required. */
function requirableSources(start: string): string[] | undefined {
  const files = new Set([start]);
  for (const file of files) {
    const text = sourceOf(file);
    const isSource = needsCompiling(file);
    if (isSource ? moduleSyntaxOf(file, text).hasTopLevelAwait : awaitsAtTop(file, text)) return undefined;
    for (const specifier of staticImportsIn(text)) {
      const imported = resolveSource(specifier, file) ?? requiredFile(specifier, file);
      if (!imported && isSource && isImportOnly(specifier, file)) return undefined;
      const isScript = imported !== undefined && isAbsolute(imported) && /\.m?js$/.test(imported);
      if (imported && (needsCompiling(imported) || (isScript && declaredFormat(imported) === "module")))
        files.add(imported);
    }
  }
  return [...files].filter(needsCompiling);
}

const usesImportMeta = (file: string): boolean => moduleSyntaxOf(file, sourceOf(file)).importMetas.length > 0;

/** Whether the file takes names from a CommonJS package in which Node can see none, such as lodash. */
function importsHiddenNames(file: string): boolean {
  return [...sourceOf(file).matchAll(NAMED_IMPORT)].some(([, specifier = ""]) => {
    const imported = requiredFile(specifier, file) ?? "";
    const isCommonJs = isInstalled(imported) && /\.c?js$/.test(imported) && declaredFormat(imported) !== "module";
    return isCommonJs && exportsOf(imported).length === 0;
  });
}

/** `import.meta` marks a program as ES modules, unless it could not run as such. CommonJS is given one too. */
function formatByImports(start: string): Format {
  const sources = requirableSources(start)?.filter((file) => declaredFormat(file) !== "commonjs");
  if (!sources) return "module";
  const needsRequire = (file: string): boolean => usesCommonJs(sourceOf(file)) || importsHiddenNames(file);
  return sources.some(usesImportMeta) && !sources.some(needsRequire) ? "module" : "commonjs";
}

/**
 * Whether JavaScript that is required has to be compiled too. Node refuses `import` in a CommonJS package, and on some
 * releases no hook sees what a required ES module imports.
 */
export function needsCommonJs(file: string, code: string): boolean {
  if (!/\.m?js$/.test(file) || isInstalled(file) || !MODULE_SYNTAX.test(code)) return false;
  if (declaredFormat(file) === "commonjs") return true;
  const files = new Set([file]);
  for (const each of files) {
    for (const specifier of staticImportsIn(sourceOf(each))) {
      const imported = resolveOwn(specifier, each);
      if (imported && needsCompiling(imported)) return true;
      if (imported?.match(/\.m?js$/)) files.add(imported);
    }
  }
  return false;
}

/**
 * The format in which `import` loads a file. Where nothing declares one it is CommonJS, as with tsx. But if the program
 * is an ES module or cannot be CommonJS, it is one too, unless tsc would emit CommonJS for it. `moduleEntry` is the
 * program's first file, if that is an ES module.
 */
export function formatOf(file: string, moduleEntry: string | undefined): Format {
  const declared = declaredFormat(file);
  if (declared) return declared;
  const text = sourceOf(file);
  if (usesCommonJs(text)) return moduleSyntaxOf(file, text).hasTopLevelAwait ? "module" : "commonjs";
  const { module = "" } = stepFor(file).workspace.settingsOf(file).json.compilerOptions ?? {};
  const emitsCommonJs = /^(commonjs|node)/i.test(module);
  if (moduleEntry && MODULE_SYNTAX.test(text) && !(emitsCommonJs && declaredFormat(moduleEntry))) return "module";
  if (!emitsCommonJs) return formatByImports(file);
  const { hasTopLevelAwait, importMetas } = moduleSyntaxOf(file, text);
  return hasTopLevelAwait || importMetas.length > 0 ? formatByImports(file) : "commonjs";
}
