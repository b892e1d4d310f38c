// TypeScript as JavaScript that Node runs, with static types at its calls and a source map.
import { pathToFileURL } from "node:url";
import remapping from "@jridgewell/remapping";
import { perProgram } from "../compiler/cache.js";
import type { CompilerOptions, Emitted, Enums, Program } from "../compiler/compiler.js";
import { overlay } from "../compiler/disk.js";
import { bundlerResolution } from "../compiler/resolution.js";
import type { Settings } from "../compiler/settings.js";
import type { Project } from "../compiler/workspace.js";
import { compilerPath, isInstalled, isPlatformFile, needsCompiling } from "../files.js";
import type { Step, StepResult } from "../step.js";
import { forCommonJs } from "./commonjs.js";
import type { Format } from "./format.js";
import { sourceOf, stepFor } from "./session.js";
import { reportDependencies, reportModule } from "./watch.js";

/** The project's options that decide what its code means. */
const MEANING = [
  "emitDecoratorMetadata",
  "experimentalDecorators",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
  "useDefineForClassFields",
];

/** Whatever the project says of its output, this one is a script and a map. */
const ONLY_JAVASCRIPT = {
  composite: false,
  declaration: false,
  declarationMap: false,
  emitDeclarationOnly: false,
  importHelpers: false,
  inlineSourceMap: false,
  noCheck: true,
  noEmit: false,
  noEmitHelpers: false,
  noEmitOnError: false,
  outDir: "/typeprint",
  outFile: undefined,
  preserveConstEnums: true,
  rewriteRelativeImportExtensions: false,
};

function commonOptions({ JsxEmit, ScriptTarget }: Enums, project: CompilerOptions, code = ""): CompilerOptions {
  const runnableJsx = project.jsxFactory || /@jsx\s/.test(code) ? JsxEmit.React : JsxEmit.ReactJSX;
  const { jsx = JsxEmit.Preserve, target = ScriptTarget.ES2022 } = project as { jsx?: number; target?: number };
  return {
    // Class fields mean what the project's target says, though the syntax is always that which Node 20 has.
    useDefineForClassFields: target >= ScriptTarget.ES2022,
    ...Object.fromEntries(MEANING.filter((name) => name in project).map((name) => [name, project[name]])),
    target: ScriptTarget.ES2022,
    jsx: jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative ? runnableJsx : jsx,
    sourceMap: true,
  };
}

/** What a module exports in this way may be a type from another. */
function exportsByName(text: string): boolean {
  const name = /\bexport\s+default\s+(\w+)\s*(?:;|$)/m.exec(text)?.[1];
  const isImported = name !== undefined && new RegExp(String.raw`\bimport\b[^;"']*\b${name}\b`).test(text);
  return isImported || /\bexport\s*\{\s*[^\s}]/.test(text);
}

/** Whether what tsc emits for a module depends on other files: on the types of decorated members, re-exports or aliases. */
function needsProgram({ json: { compilerOptions: options = {} } }: Settings, text: string, format: Format): boolean {
  if (options.emitDecoratorMetadata && /(?<!\*\s*|["'\w])@[\w$]/.test(text)) return true;
  const isIsolated = options.isolatedModules || options.verbatimModuleSyntax;
  return (
    format === "module" && !isIsolated && (exportsByName(text) || /\bimport\s+[\w$]+\s*=(?!\s*require\b)/.test(text))
  );
}

/** The `const enum`s that may have no object at run time: declared ones, and those that another project has built. */
const declaredEnumsOf = perProgram((program: Program, { files, roots, config }: Project): Set<string> => {
  const namesIn = (file: string): string[] => {
    const isBuilt = /\.d\.[cm]?ts$/.test(file) || (config.references.length > 0 && !roots.has(file));
    const enums = [...(files.read(file) ?? "").matchAll(/\b(declare\s+)?const\s+enum\s+([\w$]+)/g)];
    return enums.flatMap(([, isDeclared, name = ""]) => (isBuilt || isDeclared ? name : []));
  };
  return new Set(program.fileNames().flatMap((file) => (isPlatformFile(file) ? [] : namesIn(file))));
});

/** Whether a module may read a member of such an enum, for which tsc writes the value. */
function usesDeclaredEnum({ workspace, cache }: Step, file: string, text: string): boolean {
  const { isolatedModules, verbatimModuleSyntax } = workspace.settingsOf(file).json.compilerOptions ?? {};
  if (isolatedModules || verbatimModuleSyntax || !/\b[A-Z][\w$]*(\.[A-Za-z_][\w$]*(?![\w$(])|\[["'])/.test(text))
    return false;
  return cache.typed({ file, topic: "enums", input: text }, () => {
    const names = declaredEnumsOf(workspace.programOf(file) as Program, workspace.projectOf(file));
    return names.size > 0 && (text.match(/[\w$]+/g) ?? []).some((word) => names.has(word));
  }).value;
}

/** Emits as tsc does, but leaves imports and exports as they are. */
function emitFromProgram(step: Step, path: string, code: string): Emitted | undefined {
  const { workspace } = step;
  const file = compilerPath(path);
  const known = workspace.projectOf(file).emitter;
  if (known?.sourceFile(file)?.text === code) return known.emit(file);

  // A program takes long to make, so it gets every file that is likely to be asked for.
  const settings = workspace.settingsOf(file);
  const isLikely = (other: string, text: string): boolean =>
    needsCompiling(other) && (needsProgram(settings, text, "module") || usesDeclaredEnum(step, other, text));
  const texts = new Map([[file, code]]);
  for (const other of workspace.projectOf(file).config.fileNames) {
    const text = workspace.projectOf(file).files.read(other) ?? "";
    const typed = other !== file && isLikely(other, text) && step.run(other, text).output;
    if (typed) texts.set(other, typed.code);
  }
  const project = workspace.projectOf(file);
  const { config, roots, files } = project;
  const { enums } = workspace.compiler;
  const options = {
    ...config.options,
    ...commonOptions(enums, config.options),
    ...ONLY_JAVASCRIPT,
    ...bundlerResolution(enums),
  };
  project.emitter?.dispose();
  project.emitter = workspace.compiler.createProgram({ ...config, options }, [...roots, file], overlay(files, texts));
  return project.emitter.emit(file);
}

function transpile({ workspace }: Step, file: string, code: string, format: Format): Emitted {
  const { compiler, installation } = workspace;
  const { ModuleKind } = compiler.enums;
  const project = workspace.projectOf(file).config.options;
  const isJsx = file.endsWith("x");
  // Without the option, TypeScript 5 lets a namespace be called. Only a default import needs it.
  const callsNamespaces =
    installation.version.startsWith("5.") && !project.esModuleInterop && !/\bdefault\b|^\s*import\s+\w/m.test(code);
  const isLoose = format === "commonjs" && callsNamespaces && project.module === ModuleKind.CommonJS;
  const options = {
    ...commonOptions(compiler.enums, project, code),
    // Node16 leaves `import()` as it is, but takes a file for an ES module only by an extension that JSX lacks.
    module: isJsx && format === "module" ? ModuleKind.ESNext : ModuleKind.Node16,
    verbatimModuleSyntax: format === "module" && project.verbatimModuleSyntax === true,
    esModuleInterop: !isLoose,
  };
  const name = isJsx
    ? file.replace(/jsx$/, "tsx")
    : file.replace(/\.[cm]?([jt]s)$/, format === "module" ? ".m$1" : ".c$1");
  const output = compiler.transpile(code, name, options);
  const [error] = output.errors;
  if (error) throw new SyntaxError(`${file}:${code.slice(0, error.position).split("\n").length}: ${error.text}`);
  return output;
}

/** From a whole program, `import a = require("a")` comes out as a plain call. */
const REQUIRE = `
import { createRequire as __typeprintCreateRequire } from "node:module";
function require(name) { return __typeprintCreateRequire(import.meta.url)(name); }`;
const OWN_REQUIRE = /\b(const|let|var|function)\s+require\b/;

const withoutMapComment = (code: string): string => code.replace(/\/\/# sourceMappingURL=.*\s*$/, "");

function emit(step: Step, file: string, text: string, typed: StepResult["output"], format: Format, isWhole: boolean) {
  const input = typed?.code ?? text;
  function convert(code: string): [code: string, ...maps: (string | undefined)[]] {
    const adapted = format === "commonjs" ? forCommonJs(step.workspace, file, code) : undefined;
    const output = transpile(step, file, adapted?.code ?? code, format);
    return [output.code, output.map, adapted?.map];
  }
  // This also reports a syntax error at its own line.
  const alone = convert(input);
  const whole = isWhole ? emitFromProgram(step, file, input) : undefined;
  const needsRequire = format === "module" && /\bimport\s+[\w$]+\s*=\s*require\b/.test(text) && !OWN_REQUIRE.test(text);
  const [code, ...steps] = whole ? convert(withoutMapComment(whole.code) + (needsRequire ? REQUIRE : "")) : alone;
  const maps = [...steps, whole?.map, typed && JSON.stringify(typed.map)].filter((map) => map !== undefined);
  const composed = maps.length > 1 ? remapping(maps, () => null) : JSON.parse(maps[0] as string);
  const map = JSON.stringify({
    ...composed,
    sourceRoot: "",
    sources: [pathToFileURL(file).href],
    sourcesContent: [text],
  });
  const comment = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
  return `${withoutMapComment(code)}\n${comment}\n`;
}

const warned = new Set<string>();

/** With `onlyIfTyped` it gives nothing for a file that gains no types, which another loader has already compiled. */
export function compile(file: string, format: Format, onlyIfTyped = false): string | undefined {
  const step = stepFor(file);
  const text = sourceOf(file);
  const result = step.run(file, text);
  const { output, warnings } = result;
  reportModule(step, file, result);
  for (const warning of warnings) {
    if (!warned.has(warning)) process.emitWarning(warning);
    warned.add(warning);
  }
  if (!output && onlyIfTyped) return undefined;

  const { workspace, cache } = step;
  const isWhole =
    !isInstalled(file) &&
    workspace.hasTypes(file) &&
    (needsProgram(workspace.settingsOf(file), text, format) || usesDeclaredEnum(step, file, text));
  const question = { file, topic: `${format} ${isWhole}`, input: text + output?.code };
  const ask = (): string => emit(step, file, text, output, format, isWhole);
  if (!isWhole) return cache.plain(question, ask);
  const answer = cache.typed(question, ask);
  reportDependencies(answer.dependencies);
  return answer.value;
}
