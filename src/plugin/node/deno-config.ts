// A Deno project has deno.json in place of tsconfig.json.
import { dirname, resolve } from "node:path";
import { parseTsconfig, type TsConfigJson } from "get-tsconfig";
import { compilerPath, findUp } from "../files.js";
import { isRelative } from "../sources.js";

/** The options that decide what code means. The others may name what only Deno has. */
const KEPT = /^(experimentalDecorators|emitDecoratorMetadata|jsx(Factory|FragmentFactory|ImportSource)?)$/;

/** What the nearest deno.json says, as compiler options. Its `imports` of the project's own files become `paths`. */
export function denoOptions(folder: string): TsConfigJson.CompilerOptions {
  const path = findUp(folder, "deno.json") ?? findUp(folder, "deno.jsonc");
  if (!path) return {};
  const { compilerOptions = {}, imports = {} } = parseTsconfig(path) as TsConfigJson & { imports?: object };
  const kept = Object.entries(compilerOptions).filter(([name, value]) => KEPT.test(name) && value !== "precompile");
  const paths = Object.entries(imports).flatMap(([name, target]) => {
    if (!isRelative(target)) return [];
    const place = compilerPath(resolve(dirname(path), target));
    return [name.endsWith("/") ? [`${name}*`, [`${place}/*`]] : [name, [place]]];
  });
  return { ...Object.fromEntries(kept), paths: Object.fromEntries(paths) };
}
