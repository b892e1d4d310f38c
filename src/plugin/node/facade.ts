// Node finds the names that CommonJS exports by reading the file as it is on disk, which TypeScript defeats. So
// `import` gets an ES module that requires the file and exports its names.
import { createRequire } from "node:module";
import { needsCompiling } from "../files.js";
import { compile } from "./emit.js";
import { requiredFile, resolveSource } from "./resolve.js";
import { sourceOf } from "./session.js";

type Lexer = { parse(code: string): { exports: string[]; reexports: string[] } };

const reexported = (specifier: string, importer: string): string | undefined =>
  resolveSource(specifier, importer) ?? requiredFile(specifier, importer);

/** The names that Node would find. */
export function exportsOf(start: string): string[] {
  if (start.endsWith(".json")) {
    const value: unknown = JSON.parse(sourceOf(start));
    return typeof value === "object" && value && !Array.isArray(value) ? Object.keys(value) : [];
  }
  const lexer: Lexer = createRequire(import.meta.url)("cjs-module-lexer");
  const names: string[] = [];
  const files = new Set([start]);
  for (const file of files) {
    const code = needsCompiling(file) ? (compile(file, "commonjs") as string) : sourceOf(file);
    try {
      const { exports, reexports } = lexer.parse(code);
      names.push(...exports);
      for (const path of reexports.map((each) => reexported(each, file)))
        if (path?.match(/\.[cm]?[jt]sx?$/)) files.add(path);
    } catch {
      // An ES module's names cannot be found this way.
    }
  }
  return names;
}

/** For CommonJS or JSON. As in Node, the default export is the whole of `module.exports`. */
export function facadeOf(file: string, isFresh: boolean): string {
  const names = [...new Set(exportsOf(file))].filter((name) => name !== "default").map((name) => JSON.stringify(name));
  return [
    'import { createRequire } from "node:module";',
    `const require = createRequire(import.meta.url), file = ${JSON.stringify(file)};`,
    isFresh ? "delete require.cache[file];" : "",
    "const all = require(file);",
    "export default all;",
    ...names.map((name, index) => `const _${index} = all[${name}]; export { _${index} as ${name} };`),
  ].join("\n");
}
