import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, symbolAt, type Type, type TypeSymbol } from "../compiler/compiler.js";
import type { Entry } from "../table.js";
import { aliasDeclaration, declaredName, positionOf } from "./names.js";
import { literalOf, membersOf, sortBy } from "./part.js";

export interface EnumShape {
  readonly entry: Extract<Entry<never>, { members: unknown }>;
}

type Member = readonly [value: unknown, name: string];

function shapeOf(kind: "enum" | "flags", name: string, members: readonly Member[]): EnumShape | undefined {
  const firstNames = new Map<string | number, string>();
  for (const [value, memberName] of members) {
    const isKnown = typeof value === "string" || Number.isFinite(value);
    if (isKnown && !firstNames.has(value as string)) firstNames.set(value as string, memberName);
  }
  return firstNames.size > 0 ? { entry: { kind, name, members: [...firstNames] } } : undefined;
}

/** Written with `<<` or `|`, or made of three or more single bits and nothing else but none and all. */
function areFlags(nodes: readonly Node[], members: readonly Member[]): boolean {
  const values = members.map(([value]) => value as number);
  if (!values.every(Number.isInteger)) return false;
  if (nodes.some(({ initializer }) => initializer && /<<|\||\b2 *\*\*/.test(initializer.getText()))) return true;
  const bits = new Set(values.filter((value) => value > 0 && Number.isInteger(Math.log2(value))));
  const all = [...bits].reduce((sum, bit) => sum + bit, 0);
  return bits.size >= 3 && values.every((value) => value === 0 || value === all || bits.has(value));
}

const declaredEnum = perProgram((program: Program, symbol: TypeSymbol): EnumShape | undefined => {
  const declarations = program.declarations(symbol).filter((node) => isKind(program, node, "EnumDeclaration"));
  const nodes = declarations.flatMap(({ members }) => members ?? []);
  const types = program.typesAt(nodes);
  const members = nodes.map((node, index): Member => {
    const name = node.name?.text ?? node.name?.expression?.text;
    return [literalOf(program, types[index] as Type), name as string];
  });
  return shapeOf(areFlags(nodes, members) ? "flags" : "enum", declaredName(program, symbol) as string, members);
});

/** The enum that a type is, or is a member of. */
export const enumOf = perProgram((program: Program, type: Type): EnumShape | undefined => {
  const symbol = type.flags & program.enums.TypeFlags.EnumLike ? program.symbolOf(type) : undefined;
  if (!symbol) return undefined;
  const [declaration] = program.declarations(symbol);
  const isMember = declaration && isKind(program, declaration, "EnumMember");
  const owner = isMember ? symbolAt(program, declaration.parent.name as Node) : symbol;
  return owner && declaredEnum(program, owner);
});

/** An `as const` object that shares its name with the type of its values. */
export const constantEnum = perProgram((program: Program, symbol: TypeSymbol | undefined): EnumShape | undefined => {
  const { checker, enums } = program;
  if (!symbol || !(symbol.flags & enums.SymbolFlags.Variable) || !aliasDeclaration(program, symbol)) return undefined;
  const unordered = checker.getPropertiesOfType(checker.getTypeOfSymbol(symbol));
  const properties = sortBy(unordered, (property) => positionOf(program, property));
  const types = program.typesOf(properties);
  const members = properties.map(({ name }, index): Member => [literalOf(program, types[index] as Type), name]);
  const values = membersOf(program, [checker.getDeclaredTypeOfSymbol(symbol)]).map((type) => literalOf(program, type));
  const isItsValues = values.every((value) => value !== undefined && members.some(([member]) => member === value));
  return isItsValues && values.length > 0 ? shapeOf("enum", symbol.name, members) : undefined;
});
