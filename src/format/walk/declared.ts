import {
  type Descriptor,
  type ResolvedDescriptor,
  resolve,
  type StructDescriptor,
  type UnionDescriptor,
} from "../../types/descriptor.js";
import { choose, variantOf } from "../../types/match.js";
import { type ClassInfo, hasOwnShape, PLAIN, shapesOf } from "../kinds/index.js";
import type { Place, Walk } from "./walk.js";

// Which of the declared types applies to a value. One rule keeps that safe: a type that is not applied part by part
// has its secret keys hidden anywhere inside the value.

/** The type that a caller has `chosen` wins over the static one, unless that is a secret. */
export function rootType(walk: Walk, type: Descriptor | undefined, chosen: Descriptor | undefined) {
  if (!chosen || !type || chosen === type || resolve(type).kind === "secret") return type ?? chosen;
  walk.secrets.keep(type);
  return chosen;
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
  usable: readonly ResolvedDescriptor["kind"][] | "all",
): ResolvedDescriptor | undefined {
  const shapes = info === PLAIN ? undefined : shapesOf(info);
  if (shapes?.[0]) {
    for (const each of usable === "all" ? shapes : [...shapes, type]) walk.secrets.keep(each);
    return resolve(shapes[0]);
  }
  if (type && usable !== "all" && !usable.includes(type.kind)) walk.secrets.keep(type);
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

/** `own` wins where both declare a field, except over a secret. */
function merge(walk: Walk, own: StructDescriptor | undefined, other: StructDescriptor): StructDescriptor {
  if (!own || own === other) return other;
  const fields = new Map(own.fields);
  for (const [key, type] of other.fields) {
    if (!fields.has(key) || resolve(type).kind === "secret") fields.set(key, type);
    else walk.secrets.keep(type);
  }
  return { kind: "struct", name: undefined, fields, rest: own.rest ?? other.rest };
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
    declaration.fields = merge(walk, declaration.fields, type);
    if (names) declaration.name = type.name;
    return;
  }
  const variant = type.kind === "union" && !walk.secrets.hides(type.key) ? variantOf(type, value) : undefined;
  if (type.kind !== "union" || variant === undefined) {
    walk.secrets.keep(type);
    const chosen = type.kind === "oneOf" && choose(type.alternatives.values(), value);
    if (chosen) declare(walk, declaration, value, chosen, names);
    if (type.kind === "map") declare(walk, declaration, value, structOf([], type.value), false);
    return;
  }
  if (names) {
    declaration.name = type.name;
    declaration.union = type;
    declaration.variant = variant;
  } else if (type.tagEnum) declare(walk, declaration, value, structOf([[type.key, type.tagEnum]]), false);
  declare(walk, declaration, value, type.variants.get(variant) as Descriptor, false);
}

/**
 * Combines the `[shape]` of each class in the chain with the static type. An instance is named only by its class's own
 * `[shape]`. Call it at the depth of the object's fields.
 */
export function declarationOf(walk: Walk, { value, info, type }: Place): Declaration | undefined {
  const shapes = info === PLAIN ? undefined : shapesOf(info);
  if (type === undefined && !shapes?.length) return undefined;
  const declaration: Declaration = { name: undefined, fields: undefined, union: undefined, variant: undefined };
  for (let index = 0; shapes && index < shapes.length; index++) {
    declare(walk, declaration, value, shapes[index] as Descriptor, index === 0 && hasOwnShape(info));
  }
  if (type) declare(walk, declaration, value, type, !info.name);
  return declaration;
}

export const asStruct = (type: ResolvedDescriptor | undefined): StructDescriptor | undefined =>
  type?.kind === "struct" ? type : undefined;

export const itemType = (type: ResolvedDescriptor | undefined, index: number): Descriptor | undefined =>
  type?.kind === "list" ? (type.items[index] ?? type.rest) : type?.kind === "set" ? type.item : undefined;
