import {
  type Descriptor,
  type ResolvedDescriptor,
  resolve,
  type StructDescriptor,
  type UnionDescriptor,
} from "../../types/descriptor.js";
import { choose, ownValue, variantOf } from "../../types/match.js";
import { type ClassInfo, hasOwnShape, PLAIN, shapesOf } from "../kinds/classes.js";
import { isMobxMark } from "../kinds/libraries.js";
import type { Container, Doc, Key } from "../notations/notation.js";
import { addFields, fieldKeys } from "./fields.js";
import type { Walk } from "./walk.js";

const MAX_TAG_LENGTH = 64;

/** What the declared types say about an object with fields. */
export interface Declaration {
  /** Set only by a type that may name the object. */
  name?: string | undefined;
  fields?: StructDescriptor | undefined;
  union?: UnionDescriptor;
  variant?: string;
}

/** `own` wins where both declare a field, except over a secret. */
function merge(walk: Walk, own: StructDescriptor | undefined, other: StructDescriptor): StructDescriptor {
  if (!own || own === other) return other;
  const fields = new Map(own.fields);
  for (const [key, type] of other.fields) {
    if (!fields.has(key) || resolve(type).kind === "secret") fields.set(key, type);
    else walk.keepSecrets(type);
  }
  return { kind: "struct", name: undefined, fields, rest: own.rest ?? other.rest };
}

function declare(walk: Walk, declaration: Declaration, value: object, declared: Descriptor, names: boolean): void {
  const type = resolve(declared);
  if (type.kind === "struct") {
    declaration.fields = merge(walk, declaration.fields, type);
    if (names) declaration.name = type.name;
    return;
  }
  const variant = type.kind === "union" && !walk.hides(type.key) ? variantOf(type, value) : undefined;
  if (type.kind !== "union" || variant === undefined) {
    walk.keepSecrets(type);
    const chosen = type.kind === "oneOf" && choose(type.alternatives.values(), value);
    if (chosen) declare(walk, declaration, value, chosen, names);
    if (type.kind === "map") declare(walk, declaration, value, recordOf(type.value), false);
    return;
  }
  if (names) Object.assign(declaration, { name: type.name, union: type, variant });
  else if (type.tagEnum) {
    const fields = new Map([[type.key, type.tagEnum]]);
    declare(walk, declaration, value, { kind: "struct", name: undefined, fields }, false);
  }
  declare(walk, declaration, value, type.variants.get(variant) as Descriptor, false);
}

const recordOf = (rest: Descriptor): Descriptor => ({ kind: "struct", name: undefined, fields: new Map(), rest });

/**
 * Combines the `[shape]` of each class in the chain with the static type. An instance is named only by its class's own
 * `[shape]`. Call it with the object's container open.
 */
export function declarationOf(walk: Walk, value: object, info: ClassInfo, type: Descriptor | undefined): Declaration {
  const declaration: Declaration = {};
  let names = hasOwnShape(info);
  for (const shape of shapesOf(info)) {
    declare(walk, declaration, value, shape, names);
    names = false;
  }
  if (type) declare(walk, declaration, value, type, !info.name);
  return declaration;
}

/** The position in `keys` of the field that makes `value` a variant of an unknown union, or -1. */
function findTag(walk: Walk, value: object, keys: readonly Key[], type: StructDescriptor | undefined): number {
  for (const key of walk.settings.tags) {
    const index = keys.indexOf(key);
    if (index < 0) continue;
    const tag = ownValue(value, key);
    if (typeof tag !== "string" || tag === "" || tag.length > MAX_TAG_LENGTH || walk.hides(key)) continue;
    // A field with a type of its own, such as an enum or a secret, prints as that type says.
    const declared = type && (type.fields.get(key) ?? type.rest);
    if (!declared || resolve(declared).kind === "named") return index;
  }
  return -1;
}

/** Names the container by its tag, or moves the tag to the front. */
function applyTag(walk: Walk, container: Container, value: object, keys: Key[], declaration?: Declaration): void {
  const union = declaration?.union;
  const index = union ? keys.indexOf(union.key) : findTag(walk, value, keys, declaration?.fields);
  if (index < 0) return;
  const key = keys.splice(index, 1)[0] as string;
  const tag = ownValue(value, key);
  if (union && (union.tagEnum || typeof tag === "string")) {
    container.variant = { union: union.name, key, name: declaration.variant as string, variants: union.variants };
  } else if (container.name || union) keys.unshift(key);
  else container.variant = { union: undefined, key, name: tag as string };
}

/** A plain object or an ordinary instance. */
export function visitStruct(
  walk: Walk,
  value: object,
  info: ClassInfo,
  symbols: readonly symbol[],
  type: ResolvedDescriptor | undefined,
): Doc {
  const container = walk.open("struct", info.name);
  container.hasNullPrototype = info.hasNullPrototype;
  const names = Object.keys(value);
  let keys: Key[];
  if (info !== PLAIN && walk.settings.getters === "all") {
    keys = fieldKeys(walk, value, [...new Set([...names, ...info.getters])], symbols);
  } else {
    keys = fieldKeys(walk, value, names, symbols);
    if (keys.length === 0 && info !== PLAIN) keys = fieldKeys(walk, value, [...info.getters], []);
  }
  const isDeclared = type !== undefined || (info !== PLAIN && shapesOf(info).length > 0);
  const declaration = isDeclared ? declarationOf(walk, value, info, type) : undefined;
  if (declaration?.name) container.name = declaration.name;
  // A declared struct is no variant, so its fields keep their order.
  if (info.name || !container.name || declaration?.union) applyTag(walk, container, value, keys, declaration);
  addFields(walk, container, value, keys, declaration?.fields, symbols.length > 0 && symbols.some(isMobxMark));
  return walk.close(container);
}
