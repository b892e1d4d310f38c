// The steps of Node's module hooks, which come in a synchronous and an asynchronous form.
import type { LoadFnOutput, LoadHookContext } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { needsCompiling, withoutBom } from "../files.js";
import { compile } from "./emit.js";
import { facadeOf } from "./facade.js";
import { formatOf } from "./format.js";
import { resolveMissing, resolveSource } from "./resolve.js";
import { noteLoading, sourceOf } from "./session.js";

interface Importing {
  readonly parentURL?: string | undefined;
  readonly conditions?: Iterable<string>;
}

const pathOf = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;

function sourceAt(url: string): string | undefined {
  const file = pathOf(url);
  return file && needsCompiling(file) ? file : undefined;
}

/** Asks for a module to be run again. */
const hasQuery = (url: string): boolean => url.includes("?");

/** The synchronous hooks also see `require`, which has a hook of its own. */
const isRequire = ({ conditions = [] }: Importing): boolean => [...conditions].includes("require");

let entry: string | undefined;
let moduleEntry: string | undefined;

export function noteResolved<Resolved extends { url: string }>(resolved: Resolved, { parentURL }: Importing): Resolved {
  if (parentURL === undefined) entry = resolved.url;
  return resolved;
}

function redirected(
  specifier: string,
  context: Importing,
  find: (name: string, importer: string) => string | undefined,
): string | undefined {
  const importer = context.parentURL ? pathOf(context.parentURL) : join(process.cwd(), "[entry]");
  const [, name = "", suffix = ""] = /^(.[^?#]*)(.*)$/s.exec(specifier) ?? [];
  const file = importer && find(pathOf(name) ?? name, importer);
  return file && (isRequire(context) ? file : pathToFileURL(file).href + suffix);
}

/** What to ask Node for. */
export const preferred = (specifier: string, context: Importing): string =>
  redirected(specifier, context, resolveSource) ?? specifier;

/** What to ask Node for after it failed with `error`. Throws that error if there is nothing. */
export function fallback(specifier: string, context: Importing, error: unknown): string {
  const found = redirected(specifier, context, (name, importer) => resolveMissing(name, importer, error));
  if (!found) throw error;
  return found;
}

/** A JSON file that is imported with no attribute, which Node refuses. */
export function loadJson(url: string, context: LoadHookContext): LoadFnOutput | undefined {
  const file = pathOf(url);
  const isBare = file?.endsWith(".json") && !context.importAttributes?.type && !isRequire(context);
  return isBare ? { format: "module", source: facadeOf(file as string, hasQuery(url)), shortCircuit: true } : undefined;
}

/** Gives a TypeScript file a format that every Node can load, unless another loader has. */
export function withFormat(url: string, context: LoadHookContext): LoadHookContext {
  const file = context.format === "module" || context.format === "commonjs" ? undefined : sourceAt(url);
  return file ? { ...context, format: isRequire(context) ? "commonjs" : formatOf(file, moduleEntry) } : context;
}

export function compiled(url: string, context: LoadHookContext, loaded: LoadFnOutput): LoadFnOutput {
  const { format, source: given } = loaded;
  if (url === entry && format === "module") moduleEntry = pathOf(url);
  const file = sourceAt(url);
  if (!file || (format !== "module" && format !== "commonjs")) return loaded;
  const source = typeof given === "string" ? given : given ? new TextDecoder().decode(given) : undefined;
  const isCompiled = source !== undefined && withoutBom(source) !== sourceOf(file);
  const isImported = url !== entry && !isRequire(context);
  if (format === "commonjs" && isImported && !isCompiled)
    return { ...loaded, format: "module", source: facadeOf(file, hasQuery(url)) };
  // With no source, Node passes the file to `require`.
  if (source === undefined) return loaded;
  if (format === "module") noteLoading(file);
  return { ...loaded, source: compile(file, format, isCompiled) ?? source };
}
