// A bundler may find a module that the compiler does not, and nobody looks for one that only has types. Values of its
// types then print bare, secrets included.
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import { isKind, type Node, type Program } from "../compiler/compiler.js";
import { annotationOf } from "../describe/expression.js";
import { findUp, writtenName } from "../files.js";
import { isRelative, packageOf } from "../sources.js";

/** What only a bundler or a runtime can load. */
const NO_SOURCE = /[:?!]|\.(vue|svelte|astro|json|s?css|svg|png|jpe?g|mdx?|wasm)$/;

function isUnfound({ checker }: Program, specifier: Node): boolean {
  const name = specifier.text as string;
  if (isBuiltin(name) || NO_SOURCE.test(name) || checker.getSymbolAtLocation(specifier)) return false;
  // An installed package may well have no types.
  return isRelative(name) || !findUp(dirname(specifier.getSourceFile().fileName), `node_modules/${packageOf(name)}`);
}

/** The imports that are not found where one of these values, whose type is an error, stands or is declared. */
export function unfoundImports(program: Program, printed: readonly Node[]): string[] {
  const values = printed.filter((node) => !isKind(program, node, "StringLiteral", "SpreadElement"));
  const types = program.typesAt(values);
  const untyped = values.filter((_, index) => /^(error|unresolved)$/.test(types[index]?.intrinsicName ?? ""));
  const places = untyped.flatMap((value) => [value, annotationOf(program, value, 0) ?? value]);
  return [...new Set(places.map((node) => node.getSourceFile()))].flatMap(({ fileName, imports }) =>
    [...imports]
      .filter((each) => isUnfound(program, each))
      .map(({ text }) => `"${text}" from ${writtenName(fileName)}`),
  );
}
