// Edits a module's text. Every line keeps its number, for the tools that read no source map.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { MagicString } from "magic-string";
import { isKind, type Node, type Program, type SourceFile } from "../compiler/compiler.js";
import { findUp } from "../files.js";
import type { Site, Table } from "../table.js";
import type { Call } from "./calls.js";

const NAME = "__typeprint";

export interface Edits {
  readonly removed: readonly Call[];
  readonly sites: ReadonlyMap<Call, Site>;
  readonly table: Table;
}

/** A package may log through another that it depends on, and then cannot import typeprint by name. */
function runtimeSpecifier(file: string, isCommonJs: boolean): string {
  const manifest = createRequire(import.meta.url).resolve("typeprint/package.json");
  const isInReach = file.startsWith(manifest.replaceAll("\\", "/").replace(/package\.json$/, ""));
  const runtime = join(dirname(manifest), "dist", isCommonJs ? "cjs" : "esm", "plugin/runtime.js");
  const hasOwn = isInReach || findUp(dirname(file), "node_modules/typeprint") || !existsSync(runtime);
  return hasOwn ? "typeprint/runtime" : runtime;
}

/** Whether a later link of an optional chain depends on this call, so that nothing can be put around it. */
function continuesChain(program: Program, node: Node): boolean {
  const { parent } = node;
  const isLink = isKind(program, parent, "PropertyAccessExpression", "ElementAccessExpression", "CallExpression");
  if (isKind(program, parent, "NonNullExpression")) return continuesChain(program, parent);
  return isLink && parent.expression === node && node.getText().includes("?.");
}

function addRuntime(program: Program, source: SourceFile, text: MagicString, offset: number, edits: Edits): void {
  const hasImports = source.statements.some((node) => isKind(program, node, "ImportDeclaration", "ExportDeclaration"));
  const requires = !hasImports && /\brequire\(/.test(source.text) && !/\.m[jt]s$/.test(source.fileName);
  const isCommonJs = requires || source.fileName.endsWith(".cjs");
  const specifier = JSON.stringify(runtimeSpecifier(source.fileName, isCommonJs));
  const first = source.statements.find(
    (node) => !isKind(program, node, "ExpressionStatement") || !isKind(program, node.expression, "StringLiteral"),
  );
  text.prependLeft(
    (first as Node).getStart() + offset,
    isCommonJs
      ? `const { announcer: ${NAME}Announcer, done: ${NAME}Done } = require(${specifier});`
      : `import { announcer as ${NAME}Announcer, done as ${NAME}Done } from ${specifier};`,
  );
  // Declarations that are hoisted, because a circle of imports may call into a module before its body has run.
  // They are annotated, because a loader that comes later may check types.
  const typed = (annotation: string): string => (/\.[cm]?tsx?$/.test(source.fileName) ? annotation : "");
  const tables = `() => ${JSON.stringify(edits.table)}, ${JSON.stringify([...edits.sites.values()])}`;
  text.append(
    `\nvar ${NAME}Calls${typed(": any")};\n` +
      `function ${NAME}${typed("<T>")}(site${typed(": number")}, value${typed(": T")})${typed(": T")} ` +
      `{ return (${NAME}Calls || (${NAME}Calls = ${NAME}Announcer(${tables})))(site, value); }\n`,
  );
}

/** `code` is the text of `source`, perhaps after a byte order mark. */
export function rewrite(program: Program, source: SourceFile, code: string, edits: Edits): MagicString {
  const text = new MagicString(code);
  const offset = code.length - source.text.length;
  // As in `return(log).info(…)`.
  const gapBefore = (start: number): string => (/[\w$]/.test(code[start - 1] ?? "") ? " " : "");

  function wrap(first: Node, last: Node, before: string, after: string): void {
    const start = first.getStart() + offset;
    text.appendRight(start, gapBefore(start) + before);
    text.prependLeft(last.end + offset, after);
  }

  for (const { node } of edits.removed) {
    const start = node.getStart() + offset;
    const lineBreaks = code.slice(start, node.end + offset).replace(/[^\n]/g, "");
    text.update(start, node.end + offset, `${gapBefore(start)}void ${lineBreaks}0`);
  }
  for (const [index, [{ node, values, isTemplate }, site]] of [...edits.sites].entries()) {
    if (!continuesChain(program, node)) wrap(node, node, `${NAME}Done(`, ")");
    const last = values.at(-1) as Node;
    if (site.rest !== undefined) wrap(values[0] as Node, last, `...${NAME}(${index}, [`, "])");
    else if (isTemplate) wrap(last, last, `${NAME}(${index}, (`, "))");
    else wrap(last, last, `${NAME}(${index}, `, ")");
  }
  if (edits.sites.size > 0) addRuntime(program, source, text, offset, edits);
  return text;
}
