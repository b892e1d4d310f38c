import { readFileSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isOwnTypeScript, withoutBom } from "./files.js";
import { compile, formatOf, resolveSource } from "./node/loader.js";

function ownTypeScript(url: string | undefined): string | undefined {
  const file = url?.startsWith("file:") ? fileURLToPath(url) : undefined;
  return file && isOwnTypeScript(file) ? file : undefined;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    const importer = ownTypeScript(context.parentURL);
    const file = importer && resolveSource(specifier, importer);
    if (!file) throw error;
    return next(pathToFileURL(file).href, context);
  }
};

export const load: LoadHook = async (url, context, next) => {
  const file = ownTypeScript(url);
  if (!file) return next(url, context);
  // Another loader has its say on the format. Node 20 has none for TypeScript.
  const format = context.format === "module" || context.format === "commonjs" ? context.format : formatOf(file);
  const loaded = await next(url, { ...context, format });
  // Without a source, Node passes the file to `require`.
  if (loaded.format !== "module") return loaded;
  const source = typeof loaded.source === "string" ? loaded.source : new TextDecoder().decode(loaded.source);
  const isCompiled = withoutBom(source) !== withoutBom(readFileSync(file, "utf8"));
  return { ...loaded, source: compile(file, "module", isCompiled) ?? source };
};
