// What can be told of modules with no compiler. Comments and strings are read as code, which only finds too much.
import type { Files } from "./compiler/disk.js";

const GAP = String.raw`(?:\s|/\*[^*]*(?:\*(?!/)[^*]*)*\*/|//.*\n)*`;
const SPECIFIER = new RegExp(
  String.raw`\b(?:from|import|(?:import|require)${GAP}\()${GAP}["'\x60]([^"'\x60\n]+)["'\x60]`,
  "g",
);

/** What each import, re-export, `import()` and `require` names, and where that text starts. */
export const specifiersIn = (text: string): { name: string; position: number }[] =>
  Array.from(text.matchAll(SPECIFIER), ({ 0: whole, 1: name = "", index }) => ({
    name,
    position: index + whole.length - name.length - 1,
  }));

/** The paths in a file's `/// <reference path="…" />`. */
export const referencesIn = (text: string): string[] =>
  Array.from(text.matchAll(/^\/\/\/\s*<reference\s+path\s*=\s*["']([^"']+)/gm), ([, path = ""]) => path);

/** An `export` before a misspelt or unfinished declaration makes no module. */
const MODULE_SYNTAX =
  /^(import\b(?!\s*[(.])|export\s*[{*=@]|export\s+(default\b|(const|let|var|function|async|class|abstract|enum|interface|type|namespace|module|declare|import)\b\s*[^\s;]))/m;

/** Whether a file may declare something for files that do not import it. */
export function mayDeclareGlobals(file: string, text: string): boolean {
  if (file.endsWith(".json")) return false;
  if (/\bdeclare\s+(global|module)\b|\bexport\s+as\s+namespace\b/.test(text)) return true;
  // Only at the margin: one that is indented may stand in a namespace.
  return !MODULE_SYNTAX.test(text.replace(/\/\*[\s\S]*?\*\//g, ""));
}

/** A comment that starts with the tag but is no doc comment, or a doc comment that ends the line of an earlier field. */
const STRAY_TAG = /(?:^|\s)\/[/*] *@secret(?![\w-])|[\w$]\??: [^,;{(\n]*[,;] *\/\*\* *@secret *\*\/\s*$/;

/** The numbers of the lines where `@secret` stands in a way that does not hide the field which it seems to mean. */
export const strayTagLines = (text: string): number[] =>
  text.includes("@secret") ? text.split("\n").flatMap((line, index) => (STRAY_TAG.test(line) ? index + 1 : [])) : [];

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(?<=^|\s)\/(?:\/.*|\*[\s\S]*?\*\/)/g;

/** Without strings and comments, where finding too much would do harm. A template is left, since it may hold code. */
export const codeOf = (text: string): string => text.replace(STRING_OR_COMMENT, " ");

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** A relative specifier as a path. `.` and `..` name a folder, never a file beside it. */
export const asPath = (specifier: string): string => specifier.replace(/(^|\/)\.\.?$/, "$&/");

export const packageOf = (specifier: string): string => /^(@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? "";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".json"];

/** The files that an import of `path` may mean, in the order to try. A source comes before what is built from it. */
export function candidatesFor(path: string): string[] {
  const [, stem, kind] = /^(.*)\.([cm]?)jsx?$/s.exec(path) ?? [];
  const sources = stem === undefined ? [] : kind ? [`${stem}.${kind}ts`] : [`${stem}.ts`, `${stem}.tsx`];
  const completed = (start: string): string[] => EXTENSIONS.map((extension) => start + extension);
  return [...sources, path, ...completed(path), ...completed(`${path.replace(/[\\/]$/, "")}/index`)];
}

export const firstFile = (files: Pick<Files, "kindOf">, paths: readonly string[]): string | undefined =>
  paths.find((path) => files.kindOf(path) === "file");
