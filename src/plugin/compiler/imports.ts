import { isInstalled } from "../files.js";
import { perProgram } from "./cache.js";
import { isKind, type Program } from "./compiler.js";
import type { OpenFile } from "./workspace.js";

/** The file that each of a file's import specifiers stands for. */
export const importsOf = perProgram((program: Program, file: string): ReadonlyMap<string, string> => {
  const specifiers = program.sourceFile(file)?.imports.filter(({ pos }) => pos >= 0) ?? [];
  const modules = program.symbolsAt(specifiers);
  return new Map(
    specifiers.flatMap(({ text }, index) => {
      const module = modules[index];
      if (!module || isInstalled(program.homeOf(module) ?? "")) return [];
      const source = program.declarations(module).find((node) => isKind(program, node, "SourceFile"));
      return source ? [[text as string, source.getSourceFile().fileName] as const] : [];
    }),
  );
});

/** The project's files whose change may change a type in this one. A bundler never sees those that hold only types. */
export function dependenciesOf({ program, source, config }: OpenFile): string[] {
  const files = new Set([source.fileName, ...config.fileNames.filter((file) => /\.d\.[cm]?ts$/.test(file))]);
  for (const file of files) for (const imported of importsOf(program, file).values()) files.add(imported);
  files.delete(source.fileName);
  return [config.path, ...files];
}
