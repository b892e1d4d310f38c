import { perProgram } from "../compiler/cache.js";
import type { Program, Type, TypeSymbol } from "../compiler/compiler.js";
import type { Entry } from "../table.js";

/** A place that holds a value of any one of `types`. */
export interface Place {
  readonly types: readonly Type[];
  /** The names by which the place's annotation calls types whose alias the checker has not kept. */
  readonly aliases?: ReadonlyMap<Type, string> | undefined;
}

/** A type that is yet to be read, or one that has been. */
export type Part = Place | Shape;

// An interface, because a type alias cannot refer to itself through `Entry`.
export interface Shape {
  readonly entry: Entry<Part>;
}

/** A type's name, if it has one, and whether a version 1 snapshot leaves it out. */
export interface Naming {
  readonly name?: string | undefined;
  readonly added?: "name" | undefined;
}

export const addedName = (name: string | undefined): Naming => (name ? { name, added: "name" } : {});

const namedShapes = new Map<string, Shape>();

/** One shape for each name, and so one entry in a table. */
export function named(name: string): Shape {
  if (!namedShapes.has(name)) namedShapes.set(name, { entry: { kind: "named", name } });
  return namedShapes.get(name) as Shape;
}

export const UNKNOWN: Shape = named("unknown");

export const SECRET: Shape = { entry: { kind: "secret" } };

export function placeKey({ types, aliases }: Place): number | string {
  if (types.length === 1 && !aliases) return (types[0] as Type).id;
  return [...types.map(({ id }) => id), ...Array.from(aliases ?? [], ([{ id }, name]) => `${id}=${name}`)].join();
}

export const isUnion = ({ enums }: Program, type: Type): boolean => (type.flags & enums.TypeFlags.Union) !== 0;

export function isAbsent({ enums: { TypeFlags } }: Program, type: Type): boolean {
  return (type.flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void | TypeFlags.Never)) !== 0;
}

/** Every type that a value may have, with unions flattened and without `null` and `undefined`. */
export function membersOf(program: Program, types: readonly Type[]): readonly Type[] {
  if (types.length === 1) return membersOfOne(program, types[0] as Type);
  return [...new Set(types.flatMap((type) => membersOfOne(program, type)))];
}

/** A union with fewer objects is read one question at a time. */
const MANY = 8;

const membersOfOne = perProgram((program: Program, type: Type): readonly Type[] => {
  const members = (isUnion(program, type) ? program.constituents(type) : [type]).filter(
    (each) => !isAbsent(program, each),
  );
  const objects = members.filter(({ flags }) => flags & program.enums.TypeFlags.Object);
  if (objects.length >= MANY) program.prefetch?.types(objects, { areWanted: true });
  return members;
});

export function objectsOf(program: Program, types: readonly Type[]): readonly Type[] {
  if (types.length === 1) return objectsOfOne(program, types[0] as Type);
  return [...new Set(types.flatMap((type) => objectsOfOne(program, type)))];
}

const objectsOfOne = perProgram((program: Program, type: Type): readonly Type[] => {
  const { EnumLike, Intersection, Object: ObjectFlag } = program.enums.TypeFlags;
  return type.flags & EnumLike
    ? []
    : membersOfOne(program, type).filter(({ flags }) => flags & (ObjectFlag | Intersection));
});

export const propertiesOf = perProgram(
  (program: Program, type: Type): ReadonlyMap<string, TypeSymbol> =>
    new Map(program.propertiesOf(type).map((symbol) => [symbol.name, symbol])),
);

/** None for a class or an interface as it is declared. */
export function typeArguments(program: Program, type: Type): readonly Type[] {
  const { TypeFlags, ObjectFlags } = program.enums;
  const isReference = type.flags & TypeFlags.Object && (type.objectFlags ?? 0) & ObjectFlags.Reference;
  return isReference && program.target(type) !== type ? program.checker.getTypeArguments(type) : [];
}

/** The value of a literal type or an enum member's type. */
export function literalOf({ enums: { TypeFlags } }: Program, type: Type): string | number | boolean | undefined {
  if (type.flags & TypeFlags.BooleanLiteral) return type.value === true || type.intrinsicName === "true";
  return type.flags & (TypeFlags.StringLiteral | TypeFlags.NumberLiteral) ? (type.value as string | number) : undefined;
}

/** By code unit, so that no locale shapes the output. */
export function sortBy<Item>(items: readonly Item[], keyOf: (item: Item) => readonly (string | number)[]): Item[] {
  if (items.length < 2) return [...items];
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  keyed.sort(({ key: left }, { key: right }) => {
    let index = 0;
    while (index < left.length && left[index] === right[index]) index++;
    return index === left.length ? 0 : (left[index] as string) < (right[index] as string) ? -1 : 1;
  });
  return keyed.map(({ item }) => item);
}
