// Reads one level of a type. Where the type leaves a value's name in doubt, the shape gives none.
import { perProgram } from "../compiler/cache.js";
import type { Program, Type } from "../compiler/compiler.js";
import { collectionOf, collectionShape } from "./collections.js";
import { type EnumShape, enumOf } from "./enums.js";
import { installedName } from "./installed.js";
import { isPlatform, nameOf } from "./names.js";
import { inDeclaredOrder } from "./order.js";
import {
  addedName,
  isAbsent,
  isUnion,
  membersOf,
  type Naming,
  named,
  type Place,
  placeKey,
  type Shape,
  sortBy,
  typeArguments,
  UNKNOWN,
} from "./part.js";
import { enumsAmong, primitiveOf } from "./primitives.js";
import { hasKeyUnknownTo, structShape } from "./structs.js";
import { installedNaming, mayHaveTag, overlookedTag, tagOf, unionShape } from "./tags.js";
import { writtenType } from "./written.js";

/** The members of a union as it was written: `Payment | undefined` has the one member `Payment`. */
function writtenMembers(program: Program, union: Type): Type[] {
  const origin = program.origin(union);
  const members = program.constituents(origin && isUnion(program, origin) ? origin : union);
  return members.filter((member) => !isAbsent(program, member));
}

/** Goes down to the unions that have a name and are more than one type made optional. */
function namedMembers(program: Program, type: Type): Type[] {
  if (type.isThisType) return [program.checker.getBaseConstraintOfType(type) ?? type];
  if (!isUnion(program, type) || enumOf(program, type)) return isAbsent(program, type) ? [] : [type];
  if (writtenType(program, type)) return [type];
  const members = writtenMembers(program, type);
  return members.length > 1 && program.aliasOf(type) ? [type] : members.flatMap((each) => namedMembers(program, each));
}

/** A function, a class or an enum as a value, a module, or a type of the platform that holds none of the project's. */
function isOpaque(program: Program, type: Type): boolean {
  const { SymbolFlags, ObjectFlags } = program.enums;
  const symbol = program.symbolOf(type);
  const flags = type.objectFlags ?? 0;
  if (!symbol || flags & ObjectFlags.Mapped) return false;
  if (!(flags & (ObjectFlags.Class | ObjectFlags.Interface | ObjectFlags.Reference))) {
    return (symbol.flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule | SymbolFlags.Function)) > 0;
  }
  return isPlatform(program, symbol) && typeArguments(program, type).length === 0;
}

/** Shapes for the objects of a union, ordered so that the first one that fits a value is the right one. */
function objectShapes(program: Program, written: readonly Type[], all: Type[], place: Place, naming: Naming) {
  const namingOf = (type: Type): Naming => {
    const name = nameOf(program, type) ?? place.aliases?.get(type);
    if (name) return { name };
    return isUnion(program, type) ? addedName(installedName(program, type)) : installedNaming(program, type);
  };
  const opaque = all.filter((type) => isOpaque(program, type));
  const objects = all.filter((type) => !opaque.includes(type));
  const tag = naming.name && !naming.added ? tagOf(program, objects) : undefined;
  if (tag) return [unionShape(program, tag, naming)];

  const shapes: Shape[] = [];
  let rest = objects;
  for (const union of written.filter((type) => isUnion(program, type))) {
    const own = inDeclaredOrder(program, membersOf(program, [union]), union).filter((type) => rest.includes(type));
    const others = rest.filter((type) => !own.includes(type));
    const ownTag = tagOf(program, own);
    if (!ownTag || others.some((other) => mayHaveTag(program, ownTag, other))) continue;
    shapes.push(unionShape(program, ownTag, namingOf(union)));
    rest = others;
  }
  const restTag = tagOf(program, rest);
  if (restTag) return [...shapes, unionShape(program, restTag, naming.added ? naming : {})];

  while (rest.length > 0) {
    const candidates = rest;
    const distinct = candidates.find((type) =>
      candidates.every((other) => other === type || hasKeyUnknownTo(program, type, other)),
    );
    const types = distinct ? [distinct] : rest;
    const isCertain = distinct && opaque.every((other) => hasKeyUnknownTo(program, distinct, other));
    const own = isCertain ? namingOf(distinct) : {};
    const fixed = isCertain && (own.added || !own.name) ? overlookedTag(program, distinct) : undefined;
    shapes.push(fixed ? unionShape(program, fixed, {}) : structShape(program, types, own, place.aliases));
    rest = rest.filter((type) => !types.includes(type));
  }
  return shapes;
}

/** Flags fit any number, and these have been told from the union's other members only by their own values. */
const amongOthers = (shape: EnumShape): Shape =>
  shape.entry.added === "flags" ? { entry: { ...shape.entry, kind: "enum", added: undefined } } : shape;

function read(program: Program, place: Place): Shape {
  const { TypeFlags } = program.enums;
  const outer = [...new Set(place.types.flatMap((type) => namedMembers(program, type)))];
  const whole = outer.length === 1 ? outer[0] : undefined;
  const simple = whole && (enumOf(program, whole) ?? (!place.aliases && writtenType(program, whole)));
  if (simple) return simple;
  // Most types are one of the project's interfaces or classes, for which there is nothing to weigh.
  const ownName = whole && whole.flags & TypeFlags.Object && !collectionOf(program, whole) && nameOf(program, whole);
  if (ownName && !isOpaque(program, whole)) return structShape(program, [whole], { name: ownName }, place.aliases);

  const members = membersOf(program, outer);
  const nonPrimitives = members.filter((type) => !primitiveOf(program, type));
  // `any`, `unknown`, `object` and whatever depends on a type parameter.
  if (nonPrimitives.some((type) => !(type.flags & (TypeFlags.Object | TypeFlags.Intersection)))) return UNKNOWN;

  const isComposed = whole && isUnion(program, whole) && program.origin(whole);
  const written = inDeclaredOrder(program, isComposed ? writtenMembers(program, whole) : outer, whole);
  const own = enumsAmong(program, outer);
  const { enums, isWhole } = own.enums.length > 0 || !isComposed ? own : enumsAmong(program, written);
  if (isWhole && enums.length === 1 && nonPrimitives.length === 0) return enums[0] as Shape;

  const ordered = inDeclaredOrder(program, nonPrimitives, whole);
  const collections = (["list", "set", "map"] as const)
    .map((kind) => ordered.flatMap((type) => collectionOf(program, type) ?? []).filter((each) => each.kind === kind))
    .filter((ofKind) => ofKind.length > 0)
    .map((ofKind) => collectionShape(ofKind, place.aliases));
  const objects = ordered.filter((type) => !collectionOf(program, type));
  // A union that is an alias's whole type keeps that name when `null` is among its members.
  const hinted = place.types.map((type) => place.aliases?.get(type)).find((each) => each !== undefined);
  const name =
    (whole && (nameOf(program, whole) ?? place.aliases?.get(whole))) ?? (place.types.length === 1 ? hinted : undefined);
  const naming = name ? { name } : addedName(whole && objects.length > 1 ? installedName(program, whole) : undefined);
  const shapes = [...collections, ...objectShapes(program, written, objects, place, naming)];

  if (enums.length === 0 && shapes.length === 1) return shapes[0] as Shape;
  if (enums.length + shapes.length === 0) {
    const names = new Set(members.map((type) => primitiveOf(program, type)?.name ?? "unknown"));
    return names.size === 1 ? named([...names][0] as string) : UNKNOWN;
  }
  const alternatives = [...sortBy(enums, ({ entry }) => [entry.name]).map(amongOthers), ...shapes];
  return { entry: { kind: "oneOf", alternatives: alternatives.map((shape, index) => [`${index}`, shape]) } };
}

export const shapeOf = perProgram(read, placeKey);
