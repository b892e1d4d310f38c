// What a module needs beside its announced calls: an import of the run time, and its table of types.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pack } from "../../types/packed.js";
import { isKind, type Program, type SourceFile } from "../compiler/compiler.js";
import { findUp } from "../files.js";
import { codeOf } from "../sources.js";
import type { ForeignSite, Site, Table } from "../table.js";

const PREFIX = "__typeprint";

/** The exports of typeprint/runtime. */
type Helper = "announcer" | "done" | "foreignAnnouncer" | "depth" | "leave" | "callback" | "hold" | "gather";

const localName = (helper: Helper): string => PREFIX + helper.replace(/^./, (first) => first.toUpperCase());

let manifest: string | undefined;

/** A package may log through another that it depends on, and then cannot import typeprint by name. */
function runtimeSpecifier(file: string, isCommonJs: boolean): string {
  manifest ??= createRequire(import.meta.url).resolve("typeprint/package.json");
  const isInReach = file.startsWith(manifest.replaceAll("\\", "/").replace(/package\.json$/, ""));
  const runtime = join(dirname(manifest), "dist", isCommonJs ? "cjs" : "esm", "plugin/runtime.js");
  const hasOwn = isInReach || findUp(dirname(file), "node_modules/typeprint") || !existsSync(runtime);
  return hasOwn ? "typeprint/runtime" : runtime;
}

export function isCommonJs(program: Program, { fileName, statements, text }: SourceFile): boolean {
  if (/\.(cjs|m[jt]s)$/.test(fileName)) return fileName.endsWith(".cjs");
  // Bun runs such a file as CommonJS, whatever types it imports.
  if (/^(module\.exports|export)\s*=/m.test(text) && !/^(import (?!type\b)(?![\w$]+\s*=)|export [^=])/m.test(text))
    return true;
  const isModule = statements.some(
    (node) =>
      isKind(program, node, "ImportDeclaration", "ExportDeclaration") ||
      (isKind(program, node, "ExportAssignment") && /^export\s+default/.test(node.getText())) ||
      node.modifiers?.some((modifier) => isKind(program, modifier, "ExportKeyword")),
  );
  const code = isModule ? "" : codeOf(text);
  return /\brequire\(|\bmodule\.exports\b|^exports\./m.test(code) && !/\bimport\.meta\b/.test(code);
}

/** Past this length a table is written as one string, which costs the tools that come later far less than a literal. */
const MAX_LITERAL = 1000;

export function expressionOf(table: Table): string {
  const json = JSON.stringify(pack(table));
  return json.length > MAX_LITERAL ? `globalThis.JSON.parse('${json.replace(/['\\]/g, "\\$&")}')` : json;
}

/** Collects what one module's edits refer to. */
export class Support {
  readonly isTypeScript: boolean;
  readonly #helpers = new Set<Helper>();
  /** Calls with the same types share a site. */
  readonly #sites = { announcer: new Map<string, number>(), foreignAnnouncer: new Map<string, number>() };
  /** What the names of the current group of sites start with. */
  #prefix = PREFIX;
  #groups = 0;

  constructor({ fileName }: SourceFile) {
    this.isTypeScript = /\.[cm]?tsx?$/.test(fileName);
  }

  helper(helper: Helper): string {
    this.#helpers.add(helper);
    return localName(helper);
  }

  /** The module's function that announces a site, and the site's number: the first argument to give it. */
  site(site: Site | ForeignSite, isForeign: boolean): [announce: string, index: number] {
    const helper = isForeign ? "foreignAnnouncer" : "announcer";
    this.#helpers.add(helper);
    const sites = this.#sites[helper];
    const json = JSON.stringify(site);
    if (!sites.has(json)) sites.set(json, sites.size);
    return [isForeign ? `${this.#prefix}Foreign` : this.#prefix, sites.get(json) as number];
  }

  /** One line, for the start of the module. */
  imports(program: Program, source: SourceFile): string {
    const requires = isCommonJs(program, source);
    const specifier = JSON.stringify(runtimeSpecifier(source.fileName, requires));
    const names = Array.from(this.#helpers, (helper) => `${helper}${requires ? ":" : " as"} ${localName(helper)}`);
    const list = `{ ${names.join(", ")} }`;
    return requires ? `const ${list} = require(${specifier});` : `import ${list} from ${specifier};`;
  }

  /**
   * The declarations of the sites so far, for the end of the module. They are hoisted, because a circle of imports may call into a module before its body has
   * run, and annotated, because a loader that comes later may check types.
   */
  finishGroup(table: Table): string {
    const prefix = this.#prefix;
    this.#prefix = `${PREFIX}${++this.#groups}_`;
    const typed = (annotation: string): string => (this.isTypeScript ? annotation : "");
    const announcers = Object.entries(this.#sites).map(([helper, sites]) => {
      if (sites.size === 0) return "";
      const name = helper === "announcer" ? prefix : `${prefix}Foreign`;
      const created = `${localName(helper as Helper)}(${prefix}Table, [${[...sites.keys()]}])`;
      sites.clear();
      return (
        `var ${name}Calls${typed(": any")};\n` +
        `function ${name}${typed("<T>")}(site${typed(": number")}, value${typed(": T")})${typed(": T")} ` +
        `{ return (${name}Calls || (${name}Calls = ${created}))(site, value); }\n`
      );
    });
    return `\nfunction ${prefix}Table()${typed(": any")} { return ${expressionOf(table)}; }\n${announcers.join("")}`;
  }
}
