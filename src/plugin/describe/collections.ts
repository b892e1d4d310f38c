import { perProgram } from "../compiler/cache.js";
import type { Program, Type } from "../compiler/compiler.js";
import { fieldsOf, isSelfContained, restOf } from "./fields.js";
import { isPlatform } from "./names.js";
import { type Place, type Shape, typeArguments } from "./part.js";

export interface Collection {
  readonly kind: "list" | "set" | "map";
  /** A tuple's fixed positions, a set's item, or a map's key and value. */
  readonly items: readonly Type[];
  /** What a list's other positions may hold. */
  readonly rest: readonly Type[];
}

const LISTS = /^((Readonly)?Array|Iterable|Generator|(Iterable|Array|Map|Set)Iterator|IteratorObject)$/;

export const collectionOf = perProgram((program: Program, type: Type): Collection | undefined => {
  const { checker, enums } = program;
  if (type.flags & enums.TypeFlags.Intersection) {
    const collections = program.constituents(type).map((part) => collectionOf(program, part));
    return collections.find((collection) => collection !== undefined);
  }
  const types = typeArguments(program, type);
  const symbol = program.symbolOf(type);
  if (!symbol) {
    if (!checker.isTupleType(type)) return undefined;
    const flags = program.target(type).elementFlags ?? [];
    const variable = flags.findIndex((flag) => flag & enums.ElementFlags.Variable);
    const fixed = variable < 0 ? flags.length : variable;
    return { kind: "list", items: types.slice(0, fixed), rest: types.slice(fixed, flags.length) };
  }
  if (isPlatform(program, symbol)) {
    if (LISTS.test(symbol.name)) return { kind: "list", items: [], rest: types.slice(0, 1) };
    if (/^(Readonly)?Set$/.test(symbol.name)) return { kind: "set", items: types.slice(0, 1), rest: [] };
    return /^(Readonly)?Map$/.test(symbol.name) ? { kind: "map", items: types.slice(0, 2), rest: [] } : undefined;
  }
  return inheritedCollection(program, type);
});

/** A subclass counts as its collection, unless it adds a secret, which only a struct can hide. */
function inheritedCollection(program: Program, type: Type): Collection | undefined {
  const { ObjectFlags } = program.enums;
  const declared = (type.objectFlags ?? 0) & ObjectFlags.Reference ? program.target(type) : type;
  if (!((declared.objectFlags ?? 0) & (ObjectFlags.Class | ObjectFlags.Interface))) return undefined;
  if (isSelfContained(program, declared)) return undefined;
  const [base] = program.checker.getBaseTypes(declared);
  const collection = base && collectionOf(program, base);
  if (!collection || [...fieldsOf(program, type).values()].some((field) => field.isSecret)) return undefined;
  const item = collection.kind === "list" && collection.items.length === 0 ? restOf(program, type) : undefined;
  if (item) return { ...collection, rest: [item] };
  const parameters = declared === type ? [] : program.checker.getTypeArguments(declared);
  const instantiate = (item: Type): Type => typeArguments(program, type)[parameters.indexOf(item)] ?? item;
  return { ...collection, items: collection.items.map(instantiate), rest: collection.rest.map(instantiate) };
}

/** One description for collections of one kind: nothing at run time tells an `A[]` from a `B[]`. */
export function collectionShape(collections: readonly Collection[], aliases: Place["aliases"]): Shape {
  const at = (index: number): Place => ({
    types: collections.flatMap(({ items, rest }) => items[index] ?? rest),
    aliases,
  });
  const kind = collections[0]?.kind;
  if (kind === "set") return { entry: { kind, item: at(0) } };
  if (kind === "map") return { entry: { kind, key: at(0), value: at(1) } };
  const length = Math.max(...collections.map(({ items }) => items.length));
  return { entry: { kind: "list", items: Array.from({ length }, (_, index) => at(index)), rest: at(length) } };
}
