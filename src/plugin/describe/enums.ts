import type { Added } from "../../types/descriptor.js";
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, symbolAt, type Type, type TypeSymbol } from "../compiler/compiler.js";
import type { Entry } from "../table.js";
import { aliasDeclaration, positionOf } from "./names.js";
import { literalOf, membersOf, sortBy } from "./part.js";
import { isAmbient } from "./syntax.js";

export interface EnumShape {
  readonly entry: Extract<Entry<never>, { members: unknown }>;
}

type Member = readonly [value: unknown, name: string];

function shapeOf(
  kind: "enum" | "flags",
  name: string,
  members: readonly Member[],
  added?: Added,
): EnumShape | undefined {
  const firstNames = new Map<string | number, string>();
  for (const [value, memberName] of members) {
    const isKnown = typeof value === "string" || Number.isFinite(value);
    if (isKnown && !firstNames.has(value as string)) firstNames.set(value as string, memberName);
  }
  return firstNames.size > 0 ? { entry: { kind, name, members: [...firstNames], added } } : undefined;
}

/** Written with `<<` or `|`, or made of three or more single bits and nothing else but none and all. */
function areFlags(nodes: readonly Node[], members: readonly Member[]): boolean {
  const values = members.map(([value]) => value as number);
  if (!values.every(Number.isInteger)) return false;
  if (nodes.some(({ initializer }) => initializer && /<<|\||\b2 *\*\*/.test(initializer.getText()))) return true;
  const bits = new Set(values.filter((value) => isBit(value)));
  const all = [...bits].reduce((sum, bit) => sum + bit, 0);
  return bits.size >= 3 && values.every((value) => value === 0 || value === all || bits.has(value));
}

const isBit = (value: number): boolean => value > 0 && Number.isInteger(Math.log2(value));

/**
 * A declaration file has only the values, and members that combine others. The enum's name tells, or those of the
 * combinations, or that there are more bits than counting would have reached.
 */
function areComputedFlags(name: string, given: readonly Member[]): boolean {
  const members = given as readonly (readonly [value: number, name: string])[];
  if (!members.every(([value]) => Number.isInteger(value))) return false;
  const bits = members.filter(([value]) => isBit(value));
  if (bits.length < 2) return false;
  if (/(Flags|Mask|Bits)$/.test(name)) return true;
  const all = bits.reduce((sum, [bit]) => sum | bit, 0);
  const combinations = members.filter(([value]) => value !== 0 && !isBit(value));
  if (bits.length < 3 || combinations.some(([value]) => value !== -1 && value & ~all)) return false;
  const spellsBits = ([value, text]: (typeof members)[number]): boolean =>
    /^all/i.test(text) ||
    bits.every(([bit, part]) => !(value & bit) || text.toLowerCase().includes(part.toLowerCase()));
  return combinations.every(spellsBits) || (bits.length >= 4 && combinations.length < bits.length - 1);
}

/** The values of an enum that only counts or gives literals. Under `declare`, a member without one is not counted. */
function writtenValues(program: Program, declaration: Node): (string | number)[] | undefined {
  const counts =
    !/\.d\.(\w+\.)?[cm]?ts$/.test(declaration.getSourceFile().fileName) && !isAmbient(program, declaration);
  const values: (string | number)[] = [];
  for (const { initializer } of declaration.members ?? []) {
    const last = values.at(-1) ?? -1;
    if (isKind(program, initializer, "StringLiteral")) values.push(initializer?.text as string);
    else if (isKind(program, initializer, "NumericLiteral")) values.push(Number(initializer?.text));
    else if (!initializer && counts && typeof last === "number") values.push(last + 1);
    else return undefined;
  }
  return values;
}

const valuesOf = (program: Program, declaration: Node): readonly unknown[] =>
  writtenValues(program, declaration) ??
  program.typesAt([...(declaration.members ?? [])]).map((type) => literalOf(program, type));

function readEnum(program: Program, declarations: readonly Node[]): EnumShape | undefined {
  const name = declarations[0]?.name?.text as string;
  const nodes = declarations.flatMap(({ members }) => [...(members ?? [])]);
  const values = declarations.flatMap((declaration) => valuesOf(program, declaration));
  const members = nodes.map((node, index): Member => {
    const key = node.name?.text ?? node.name?.expression?.text;
    return [values[index], key as string];
  });
  if (areFlags(nodes, members)) return shapeOf("flags", name, members);
  return areComputedFlags(name, members) ? shapeOf("flags", name, members, "flags") : shapeOf("enum", name, members);
}

export const enumDeclaredBy = perProgram(readEnum, ([first]) => first);

const declaredEnum = (program: Program, symbol: TypeSymbol): EnumShape | undefined =>
  enumDeclaredBy(
    program,
    program.declarations(symbol).filter((node) => isKind(program, node, "EnumDeclaration")),
  );

/** The enum that a type is, or is a member of. */
export const enumOf = perProgram((program: Program, type: Type): EnumShape | undefined => {
  const symbol = type.flags & program.enums.TypeFlags.EnumLike ? program.symbolOf(type) : undefined;
  if (!symbol) return undefined;
  const [declaration] = program.declarations(symbol);
  const isMember = declaration && isKind(program, declaration, "EnumMember");
  const owner = isMember ? symbolAt(program, declaration.parent.name as Node) : symbol;
  return owner && declaredEnum(program, owner);
});

/** An `as const` object, or a namespace of constants, that shares its name with the type of its values. */
export const constantEnum = perProgram((program: Program, symbol: TypeSymbol | undefined): EnumShape | undefined => {
  const { checker, enums } = program;
  const { Variable, ValueModule } = enums.SymbolFlags;
  if (!symbol || !(symbol.flags & (Variable | ValueModule)) || !aliasDeclaration(program, symbol)) return undefined;
  const unordered = checker.getPropertiesOfType(checker.getTypeOfSymbol(symbol));
  const properties = sortBy(unordered, (property) => positionOf(program, property));
  const types = program.typesOf(properties);
  const members = properties.map(({ name }, index): Member => [literalOf(program, types[index] as Type), name]);
  const values = membersOf(program, [checker.getDeclaredTypeOfSymbol(symbol)]).map((type) => literalOf(program, type));
  const isItsValues = values.every((value) => value !== undefined && members.some(([member]) => member === value));
  if (!isItsValues || values.length === 0) return undefined;
  if (symbol.flags & Variable) return shapeOf("enum", symbol.name, members);
  return shapeOf(
    "enum",
    symbol.name,
    members.filter(([value]) => values.includes(value as string)),
    "name",
  );
});
