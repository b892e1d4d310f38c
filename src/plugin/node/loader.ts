import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import remapping from "@jridgewell/remapping";
import type { CompilerOptions, Enums } from "../compiler/compiler.js";
import { importsOf } from "../compiler/imports.js";
import { Workspace } from "../compiler/workspace.js";
import { findUp, withoutBom } from "../files.js";
import { transform } from "../transform/transform.js";

export type Format = "module" | "commonjs";

/** A program that has loaded its modules should not go on paying for a compiler. */
const IDLE_MS = 5000;

/** The project's options that decide what its code means. */
const EMIT_OPTIONS = [
  "emitDecoratorMetadata",
  "experimentalDecorators",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
  "useDefineForClassFields",
];

let workspace: Workspace | undefined;
let idle: NodeJS.Timeout | undefined;

function activeWorkspace(file: string): Workspace {
  workspace ??= new Workspace(dirname(file));
  idle ??= setTimeout(() => workspace?.close(), IDLE_MS).unref();
  idle.refresh();
  return workspace;
}

/** As Node decides it: by the extension, then by the package's `type`, then by the syntax. */
export function formatOf(file: string): Format {
  if (/\.[cm]ts$/.test(file)) return file.endsWith(".cts") ? "commonjs" : "module";
  const manifest = findUp(dirname(file), "package.json");
  const type = manifest && JSON.parse(withoutBom(readFileSync(manifest, "utf8"))).type;
  if (type === "module" || type === "commonjs") return type;
  const hasModuleSyntax = /^\s*(import\b(?!\s*\(|\s+\w+\s*=)|export\b(?!\s*=))/m.test(readFileSync(file, "utf8"));
  return hasModuleSyntax ? "module" : "commonjs";
}

function emitOptions(enums: Enums, project: CompilerOptions, format: Format, isJsx: boolean): CompilerOptions {
  const { JsxEmit, ModuleKind, ScriptTarget } = enums;
  const { jsx = JsxEmit.Preserve, target = ScriptTarget.ES2022 } = project as { jsx?: number; target?: number };
  return {
    // Class fields mean what the project's target says, though the syntax is always that which Node 20 has.
    useDefineForClassFields: target >= ScriptTarget.ES2022,
    ...Object.fromEntries(EMIT_OPTIONS.filter((name) => name in project).map((name) => [name, project[name]])),
    target: ScriptTarget.ES2022,
    // Node16 leaves `import()` as it is, but takes the format from an extension that JSX lacks.
    module: format === "module" ? ModuleKind.ESNext : isJsx ? ModuleKind.CommonJS : ModuleKind.Node16,
    verbatimModuleSyntax: format === "module" && project.verbatimModuleSyntax === true,
    jsx: jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative ? JsxEmit.ReactJSX : jsx,
    esModuleInterop: true,
    sourceMap: true,
  };
}

/**
 * A TypeScript file as JavaScript, with static types at its calls and a source map.
 * With `onlyIfTyped` it gives nothing for a file that gains no types, which another loader has already compiled.
 */
export function compile(file: string, format: Format, onlyIfTyped: boolean): string | undefined {
  const workspace = activeWorkspace(file);
  const text = withoutBom(readFileSync(file, "utf8"));
  const typed = transform(workspace, file, text, { strip: undefined, production: false })?.output;
  if (!typed && onlyIfTyped) return undefined;

  const { compiler } = workspace;
  const isJsx = file.endsWith(".tsx");
  const options = emitOptions(compiler.enums, workspace.configOf(file).options, format, isJsx);
  const name = isJsx ? file : file.replace(/\.[cm]?ts$/, format === "module" ? ".mts" : ".cts");
  const input = typed?.code ?? text;
  const output = compiler.transpile(input, name, options);
  const [error] = output.errors;
  if (error) throw new SyntaxError(`${file}:${input.slice(0, error.position).split("\n").length}: ${error.text}`);

  const composed = typed ? remapping([output.map, typed.map.toString()], () => null) : JSON.parse(output.map);
  const map = JSON.stringify({ ...composed, sources: [pathToFileURL(file).href], sourcesContent: [text] });
  const comment = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
  return `${output.code.replace(/\/\/# sourceMappingURL=.*\s*$/, "")}\n${comment}\n`;
}

/** The source file that an import means when Node finds none: `./a.js` for `a.ts`, no extension, or a path alias. */
export function resolveSource(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith(".")) {
    const file = resolve(dirname(importer), specifier.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"));
    if (/\.[cm]?tsx?$/.test(file) && existsSync(file)) return file;
  }
  const opened = activeWorkspace(importer).open(importer);
  const file = opened && importsOf(opened.program, opened.source.fileName).get(specifier);
  return file?.replace(/\.d\.([cm]?)ts$/, ".$1js");
}
