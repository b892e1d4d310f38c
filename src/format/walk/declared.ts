import {
  type Descriptor,
  type Fields,
  type Marks,
  type ResolvedDescriptor,
  resolve,
  type StructDescriptor,
  type UnionDescriptor,
} from "../../types/descriptor.js";
import { choose, namedMember, ownValue, secretKeys, variantOf, variantType } from "../../types/match.js";
import { type ClassInfo, hasOwnShape } from "../kinds/index.js";
import type { Subject, Walk } from "./walk.js";

// Which of the declared types applies to a value. One rule keeps that safe: a type that is not applied part by part
// has its secret keys hidden anywhere inside the value.

/** A type from outside the walk, as the text's version knows it. */
export const inView = ({ settings }: Walk, type: Descriptor | undefined): Descriptor | undefined =>
  type && settings.version === 1 && settings.view ? settings.view(type) : type;

/** The type that a caller has `chosen` wins over the static one, unless that is a secret. */
export function rootType(walk: Walk, type: Descriptor | undefined, chosen: Descriptor | undefined) {
  if (!chosen || !type || chosen === type || resolve(type).kind === "secret") return inView(walk, type ?? chosen);
  walk.secrets.keep(type);
  return inView(walk, chosen);
}

/** Of alternatives, the one that fits the object. */
export function fittingType(walk: Walk, declared: Descriptor, value: object): ResolvedDescriptor | undefined {
  let type: ResolvedDescriptor | undefined = resolve(declared);
  while (type?.kind === "oneOf") {
    walk.secrets.keep(type);
    type = choose(type.alternatives.values(), value);
  }
  return type;
}

/**
 * The type for the parts of a value that is no ordinary struct: its class's, or else the static one. `usable` lists the
 * kinds of type that its form can apply. A hook's result can apply none.
 */
export function typeOfParts(
  walk: Walk,
  type: ResolvedDescriptor | undefined,
  info: ClassInfo,
  usable: readonly ResolvedDescriptor["kind"][],
): ResolvedDescriptor | undefined {
  const { shapes, carried } = info;
  if (carried !== undefined) walk.secrets.keep(carried);
  if (shapes.length > 0) {
    for (const each of [...shapes, type]) walk.secrets.keep(each);
    return resolve(shapes[0] as Descriptor);
  }
  if (type && !usable.includes(type.kind)) walk.secrets.keep(type);
  return type;
}

/** What the declared types say about an object with fields. */
export interface Declaration {
  /** Set only by a type that may name the object. */
  name: string | undefined;
  fields: StructDescriptor | undefined;
  union: UnionDescriptor | undefined;
  variant: string | undefined;
}

interface Merged {
  readonly own: StructDescriptor;
  readonly struct: StructDescriptor;
  /** The types that have lost to another. */
  readonly unused: Descriptor[];
}

/** By the second of the two. The instances of a class all need the same. */
const lastMerged = new WeakMap<StructDescriptor, Merged>();

/** `own` wins where both declare a field, except over a secret. */
function merge(own: StructDescriptor & Marks, other: StructDescriptor): Merged {
  const fields = new Map(own.fields);
  const unused: Descriptor[] = [];
  for (const [key, type] of other.fields) {
    const winner = fields.get(key);
    if (!winner || resolve(type).kind === "secret") fields.set(key, type);
    // The compiler mostly says the same of a class as of the variable that holds an instance.
    else if (secretKeys(type).some((each) => !own.isInferred || !secretKeys(winner).includes(each))) unused.push(type);
  }
  return { own, struct: { kind: "struct", name: undefined, fields, rest: own.rest ?? other.rest }, unused };
}

function merged(walk: Walk, own: StructDescriptor | undefined, other: StructDescriptor): StructDescriptor {
  if (!own || own === other) return other;
  if (lastMerged.get(other)?.own !== own) lastMerged.set(other, merge(own, other));
  const { struct, unused } = lastMerged.get(other) as Merged;
  for (const type of unused) walk.secrets.keep(type);
  return struct;
}

const structOf = (fields: [string, Descriptor][], rest?: Descriptor): Descriptor => ({
  kind: "struct",
  name: undefined,
  fields: new Map(fields),
  rest,
});

function declare(walk: Walk, declaration: Declaration, value: object, declared: Descriptor, names: boolean): void {
  const type = resolve(declared);
  if (type.kind === "struct") {
    declaration.fields = merged(walk, declaration.fields, type);
    if (names) declaration.name = type.name;
    return;
  }
  const variant = type.kind === "union" && !walk.secrets.hides(type.key) ? variantOf(type, value) : undefined;
  if (type.kind !== "union" || variant === undefined) {
    walk.secrets.keep(type);
    const chosen = type.kind === "oneOf" && choose(type.alternatives.values(), value);
    if (chosen) declare(walk, declaration, value, chosen, names);
    // As in Effect, whose variants have their tag on the prototype.
    const isInherited = type.kind === "union" && type.isInferred && walk.settings.version > 1;
    const inherited = isInherited ? variantOf(type, Object.getPrototypeOf(value)) : undefined;
    if (isInherited && inherited) declare(walk, declaration, value, variantType(type, inherited), false);
    if (type.kind === "map") declare(walk, declaration, value, structOf([], type.value), false);
    return;
  }
  const isNamedByMember = names && walk.settings.version > 1 && namedMember(type, value) !== undefined;
  if (names && !isNamedByMember) {
    declaration.name = type.name;
    declaration.union = type;
    declaration.variant = variant;
  } else if (type.tagEnum) declare(walk, declaration, value, structOf([[type.key, type.tagEnum]]), false);
  declare(walk, declaration, value, variantType(type, variant), isNamedByMember);
}

/**
 * Combines the `[shape]` of each class in the chain with the static type and the one that the class carries.
 * An instance is named only by its class's own
 * `[shape]`. Call it at the depth of the object's fields.
 */
export function declarationOf(walk: Walk, { value, info, type }: Subject): Declaration | undefined {
  const { shapes, carried } = info;
  if (type === undefined && carried === undefined && shapes.length === 0) return undefined;
  const declaration: Declaration = { name: undefined, fields: undefined, union: undefined, variant: undefined };
  for (let index = 0; index < shapes.length; index++) {
    declare(walk, declaration, value, shapes[index] as Descriptor, index === 0 && hasOwnShape(info));
  }
  if (type) declare(walk, declaration, value, type, !info.name);
  if (carried) declare(walk, declaration, value, inView(walk, carried) as Descriptor, false);
  return declaration;
}

/** For a value that prints in a form of its own: lets the objects in its fields keep their types there. Gives them all. */
export function passOnTypes(walk: Walk, subject: Subject): Fields | undefined {
  walk.trail.depth++;
  const fields = walk.settings.version > 1 ? declarationOf(walk, subject)?.fields?.fields : undefined;
  walk.trail.depth--;
  for (const [key, type] of fields ?? []) {
    const part = ownValue(subject.value, key) as object;
    if (Object(part) === part) walk.known = (walk.known ?? new Map()).set(part, type);
  }
  return fields;
}

export const asStruct = (type: Descriptor | undefined): StructDescriptor | undefined =>
  type?.kind === "struct" ? type : undefined;

export const itemType = (type: ResolvedDescriptor | undefined, index: number): Descriptor | undefined =>
  type?.kind === "list" ? (type.items[index] ?? type.rest) : type?.kind === "set" ? type.item : undefined;
