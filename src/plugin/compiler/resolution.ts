// Under `nodenext`, an ES module's import needs its extension. Without one, the compiler types what it imports as `any`,
// although register and every bundler find the file.
import { dirname, join } from "node:path";
import { compilerPath, findUp } from "../files.js";
import { candidatesFor, firstFile, isRelative, specifiersIn } from "../sources.js";
import type { CompilerOptions, Enums } from "./compiler.js";
import type { Files } from "./disk.js";
import type { Settings } from "./settings.js";

export const bundlerResolution = ({ ModuleKind, ModuleResolutionKind }: Enums): CompilerOptions => ({
  module: ModuleKind.Preserve ?? ModuleKind.ESNext,
  moduleResolution: ModuleResolutionKind.Bundler,
});

export function lacksExtensions({ path, json, aliasesOf }: Settings, roots: readonly string[], files: Files): boolean {
  if (!/^node/i.test(json.compilerOptions?.module ?? "")) return false;
  const manifest = findUp(dirname(path), "package.json");
  const isModulePackage =
    manifest !== undefined && /"type"\s*:\s*"module"/.test(files.read(compilerPath(manifest)) ?? "");
  function lacksOne(file: string, name: string): boolean {
    if (/\.([cm]?[jt]sx?|json)$/.test(name)) return false;
    const paths = (isRelative(name) ? [join(dirname(file), name)] : aliasesOf(name)).map(compilerPath);
    return paths.some((each) => (firstFile(files, candidatesFor(each)) ?? each) !== each);
  }
  return roots
    .filter((file) => (isModulePackage ? !file.endsWith(".cts") : file.endsWith(".mts")))
    .some((file) => specifiersIn(files.read(file) ?? "").some(({ name }) => lacksOne(file, name)));
}
