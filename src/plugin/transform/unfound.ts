// A bundler may find a module that the compiler does not, and nobody looks for one that only has types. Values of its
// types then print bare, secrets included.
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import { followAlias, isKind, type Node, type Program } from "../compiler/compiler.js";
import { descendants } from "../describe/syntax.js";
import { findUp, writtenName } from "../files.js";
import { isRelative, packageOf } from "../sources.js";

/** What only a bundler or a runtime can load. Deno's packages have types. */
const NO_SOURCE = /^(?!npm:|jsr:).*[:?!]|\.(vue|svelte|astro|json|s?css|svg|png|jpe?g|mdx?|wasm)$/;

/** How many annotations and initializers are followed from a value. */
const MAX_FOLLOWED = 16;

function isUnfound({ checker }: Program, statement: Node): boolean {
  const specifier = statement.moduleSpecifier as Node;
  const name = specifier.text as string;
  if (statement.attributes || isBuiltin(name) || NO_SOURCE.test(name)) return false;
  if (checker.getSymbolAtLocation(specifier)) return false;
  // An installed package may well have no types.
  return isRelative(name) || !findUp(dirname(specifier.getSourceFile().fileName), `node_modules/${packageOf(name)}`);
}

function declarationsOf(program: Program, name: Node): Node[] {
  const { checker } = program;
  const isShorthand = isKind(program, name.parent, "ShorthandPropertyAssignment");
  const own = isShorthand ? checker.getShorthandAssignmentValueSymbol(name.parent) : checker.getSymbolAtLocation(name);
  return [own, followAlias(program, own)].flatMap((symbol) => (symbol && program.declarations(symbol)[0]) ?? []);
}

const importAround = (node: Node | undefined): Node | undefined =>
  !node || node.moduleSpecifier ? node : importAround(node.parent);

/** The imports from which the names in a value come, through annotations and initializers. */
function importsBehind(program: Program, value: Node): Node[] {
  const imports: Node[] = [];
  const sources = new Set([value]);
  for (const source of sources) {
    const names = descendants(source).filter((node) => isKind(program, node, "Identifier"));
    for (const declaration of names.flatMap((name) => declarationsOf(program, name))) {
      const statement = importAround(declaration);
      const next = declaration.type ?? declaration.initializer;
      if (statement) imports.push(statement);
      else if (next && sources.size < MAX_FOLLOWED) sources.add(next.type ?? next);
    }
  }
  return imports;
}

/** The imports for want of which the type of one of these values is an error. */
export function unfoundImports(program: Program, values: readonly Node[]): string[] {
  const types = program.typesAt(values);
  const untyped = values.filter((_, index) => /^(error|unresolved)$/.test(types[index]?.intrinsicName ?? ""));
  return [...new Set(untyped.flatMap((value) => importsBehind(program, value)))]
    .filter((statement) => isUnfound(program, statement))
    .map((statement) => `"${statement.moduleSpecifier?.text}" from ${writtenName(statement.getSourceFile().fileName)}`);
}
