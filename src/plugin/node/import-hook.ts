// The steps of Node's module hooks, which come in a synchronous and an asynchronous form.
import { readFileSync } from "node:fs";
import type { LoadFnOutput, LoadHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isOwnTypeScript, withoutBom } from "../files.js";
import { compile, formatOf, resolveSource } from "./loader.js";

function ownTypeScript(url: string | undefined): string | undefined {
  const file = url?.startsWith("file:") ? fileURLToPath(url) : undefined;
  return file && isOwnTypeScript(file) ? file : undefined;
}

/** The source file for an import that failed with `error`. Throws that error if there is none. */
export function fallbackUrl(specifier: string, parentUrl: string | undefined, error: unknown): string {
  const importer = ownTypeScript(parentUrl);
  const file = importer && resolveSource(specifier, importer);
  if (!file) throw error;
  return pathToFileURL(file).href;
}

/** Gives a TypeScript file a format that every Node can load, unless another loader has. */
export function withFormat(url: string, context: LoadHookContext): LoadHookContext {
  const file = context.format === "module" || context.format === "commonjs" ? undefined : ownTypeScript(url);
  return file ? { ...context, format: formatOf(file) } : context;
}

export function compiled(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const file = ownTypeScript(url);
  const { format, source: given } = loaded;
  // With no source, Node passes the file to `require`.
  if (!file || !given || (format !== "module" && format !== "commonjs")) return loaded;
  const source = typeof given === "string" ? given : new TextDecoder().decode(given);
  const isCompiled = withoutBom(source) !== withoutBom(readFileSync(file, "utf8"));
  return { ...loaded, source: compile(file, format, isCompiled) ?? source };
}
