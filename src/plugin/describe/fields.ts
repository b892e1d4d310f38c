import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, type Type, type TypeSymbol } from "../compiler/compiler.js";
import { placeOf } from "./aliases.js";
import { isLibrary, isPlatform, positionOf } from "./names.js";
import { type Place, sortBy } from "./part.js";

export interface Field extends Place {
  readonly symbol: TypeSymbol;
  readonly isOptional: boolean;
  readonly isSecret: boolean;
}

/** A code formatter moves a comment between two fields of one line to before their separator. */
const MOVED_COMMENT = /\/\*\*(?:(?!\*\/).)*\*\/\s*[;,]$/;

function hasSecretTag(node: Node): boolean {
  const { text } = node.getSourceFile();
  if (!text.includes("@secret")) return false;
  const start = node.getStart();
  const moved = MOVED_COMMENT.exec(text.slice(text.lastIndexOf("\n", start) + 1, node.pos))?.[0] ?? "";
  const before = moved + text.slice(node.pos, start);
  return before.match(/\/\*\*[\s\S]*?\*\//g)?.some((comment) => /[\s*]@secret(?![\w-])/.test(comment)) === true;
}

/** Tagged `@secret` here, or in a type that this field's class or interface extends or implements. */
export function isSecret(program: Program, field: TypeSymbol, seen = new Set<TypeSymbol>()): boolean {
  if (seen.has(field) || isPlatform(program, field)) return false;
  seen.add(field);
  const { checker } = program;
  return program.declarations(field).some((declaration) => {
    if (hasSecretTag(declaration)) return true;
    const owner = isKind(program, declaration, "Parameter") ? declaration.parent.parent : declaration.parent;
    const bases = owner?.heritageClauses?.flatMap(({ types }) => types ?? []) ?? [];
    return basesOf(program, bases).some((base) => {
      const inherited = checker.getPropertyOfType(base, field.name);
      return inherited !== undefined && isSecret(program, inherited, seen);
    });
  });
}

const baseAt = perProgram((program: Program, node: Node) => program.checker.getTypeAtLocation(node));

const basesOf = (program: Program, nodes: readonly Node[]): Type[] => nodes.map((node) => baseAt(program, node));

/** The properties that may hold data under a string key, in the order of their declarations. */
export const fieldsOf = perProgram((program: Program, type: Type): ReadonlyMap<string, Field> => {
  const { SymbolFlags } = program.enums;
  const properties = program.checker
    .getPropertiesOfType(type)
    .filter(({ flags, name }) => !(flags & SymbolFlags.Method) && !/^(__[@#]|#|\uFFFD|\u00FE)/.test(name));
  const symbols = sortBy(properties, (symbol) => [...positionOf(program, symbol), symbol.name]);
  const types = program.typesOf(symbols);
  return new Map(
    symbols.map((symbol, index) => {
      const type = types[index] as Type;
      const annotation = () => (isLibrary(program, symbol) ? undefined : program.declarations(symbol)[0]?.type);
      const field: Field = {
        ...placeOf(program, type, annotation),
        symbol,
        isOptional: (symbol.flags & SymbolFlags.Optional) !== 0,
        isSecret: isSecret(program, symbol),
      };
      return [symbol.name, field];
    }),
  );
});

/** Whether its declarations show that the type extends nothing and has no index signature, which saves asking. */
export function isSelfContained(program: Program, type: Type): boolean {
  const symbol = program.symbolOf(type);
  const declarations = symbol && !isPlatform(program, symbol) ? program.declarations(symbol) : [];
  const isListed = (member: Node) => member.name?.text !== undefined || isKind(program, member, "Constructor");
  return (
    declarations.length > 0 &&
    declarations.every(
      (node) =>
        isKind(program, node, "InterfaceDeclaration", "ClassDeclaration", "TypeLiteral") &&
        !node.heritageClauses &&
        node.members?.every(isListed),
    )
  );
}

/** The type of the fields that a record does not list. */
export const restOf = perProgram((program: Program, type: Type): Type | undefined => {
  if (isSelfContained(program, type)) return undefined;
  const indexes = program.indexTypes(type);
  const keyedBy = (name: string) => indexes.find(({ key }) => key.intrinsicName === name)?.value;
  return keyedBy("string") ?? keyedBy("number");
});
