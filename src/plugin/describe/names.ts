import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, type Type, type TypeSymbol } from "../compiler/compiler.js";
import { isInstalled, isPlatformFile } from "../files.js";

const originOf = perProgram((program: Program, symbol: TypeSymbol | undefined) => {
  const file = (symbol && program.homeOf(symbol)) ?? "";
  return isPlatformFile(file) ? "platform" : isInstalled(file) ? "package" : "project";
});

/** Declared by the language, a browser or Node. */
export const isPlatform = (program: Program, symbol: TypeSymbol | undefined): boolean =>
  originOf(program, symbol) === "platform";

/** Declared by the platform or by an installed package. */
export const isLibrary = (program: Program, symbol: TypeSymbol | undefined): boolean =>
  originOf(program, symbol) !== "project";

/** The name in the declaration: the symbol of a default export is called `default`. */
export const declaredName = (program: Program, symbol: TypeSymbol): string | undefined =>
  symbol.name === "default" || symbol.name.startsWith("__") ? program.declarations(symbol)[0]?.name?.text : symbol.name;

export const aliasDeclaration = (program: Program, symbol: TypeSymbol): Node | undefined =>
  program.declarations(symbol).find((node) => isKind(program, node, "TypeAliasDeclaration"));

/** A generic alias that reshapes its argument, as `DeepPartial<T>` does, instead of describing data of its own. */
export function isUtility(program: Program, alias: TypeSymbol): boolean {
  const declaration = aliasDeclaration(program, alias);
  const parameters = declaration?.typeParameters?.map(({ name }) => name?.text);
  if (!parameters) return false;
  const reshapes = (node: Node, isInUnion: boolean): boolean => {
    if (isKind(program, node, "ParenthesizedType")) return reshapes(node.type as Node, isInUnion);
    if (isKind(program, node, "UnionType")) return node.types?.some((part) => reshapes(part, true)) === true;
    if (isKind(program, node, "TypeLiteral", "LiteralType")) return false;
    if (parameters.includes(node.getText())) return true;
    if (isKind(program, node, "IntersectionType")) {
      const parts = node.types ?? [];
      return parts.some((part) => parameters.includes(part.getText())) || parts.every((part) => reshapes(part, false));
    }
    if (!isKind(program, node, "TypeReference")) return !isInUnion;
    return !isInUnion && !node.getText().includes("{");
  };
  return reshapes(declaration?.type as Node, false);
}

/** The name that the project gave this type, if it gave one. */
export const nameOf = perProgram((program: Program, type: Type): string | undefined => {
  const alias = program.aliasOf(type);
  if (alias && !isLibrary(program, alias) && !isUtility(program, alias)) return alias.name;
  if (alias?.name === "Readonly" && isPlatform(program, alias)) {
    return nameOf(program, program.aliasArguments(type)[0] as Type);
  }
  const { SymbolFlags } = program.enums;
  const symbol = program.symbolOf(type);
  const isNamed = symbol && symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class) && !isLibrary(program, symbol);
  return isNamed ? declaredName(program, symbol) : undefined;
});

/** Sorts by where something is declared, since the checkers each have an order of their own. */
export function positionOf(program: Program, symbol: TypeSymbol | undefined): [file: string, offset: number] {
  if (!symbol || isPlatform(program, symbol)) return ["", 0];
  const [declaration] = program.declarations(symbol);
  return declaration ? [declaration.getSourceFile().fileName, declaration.pos] : ["", 0];
}
