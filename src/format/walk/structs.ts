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
import { KeyList, sharedKeyList } from "../notations/key-list.js";
import type { Container, Doc } from "../notations/notation.js";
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

/** Whether the field `key`, which holds `tag`, makes an object a variant of an unknown union. */
function isTag(walk: Walk, key: string, tag: unknown, type: StructDescriptor | undefined): boolean {
  if (typeof tag !== "string" || tag === "" || tag.length > MAX_TAG_LENGTH || walk.hides(key)) return false;
  // A field with a type of its own, such as an enum or a secret, prints as that type says.
  const declared = type && (type.fields.get(key) ?? type.rest);
  return !declared || resolve(declared).kind === "named";
}

/** Names the container by its tag, or moves the tag to the front. Gives the keys that are then shown. */
function applyTag(walk: Walk, container: Container, value: object, list: KeyList, declaration?: Declaration): KeyList {
  const union = declaration?.union;
  const positions = list.positionsOf(union ? [union.key] : walk.settings.tags);
  for (let index = 0; index < positions.length; index++) {
    const position = positions[index] as number;
    const key = list.keys[position] as string;
    const tag = ownValue(value, key);
    if (!union && !isTag(walk, key, tag, declaration?.fields)) continue;
    if (union && (union.tagEnum || typeof tag === "string")) {
      container.variant = { union: union.name, key, name: declaration.variant as string, variants: union.variants };
    } else if (container.name || union) return list.startingAt(position);
    else container.variant = { union: undefined, key, name: tag as string };
    return list.without(position);
  }
  return list;
}

function keyListOf(walk: Walk, value: object, info: ClassInfo, symbols: readonly symbol[]): KeyList {
  let names = Object.keys(value);
  if (info !== PLAIN && walk.settings.getters === "all") names = [...new Set([...names, ...info.getters])];
  const shared = symbols.length === 0 && names.length > 0 ? sharedKeyList(names) : undefined;
  if (shared) return walk.settings.sortKeys ? shared.sorted() : shared;
  const keys = fieldKeys(walk, value, names, symbols);
  return new KeyList(keys.length > 0 ? keys : fieldKeys(walk, value, [...info.getters], []), false);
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
  let list = keyListOf(walk, value, info, symbols);
  const isDeclared = type !== undefined || (info !== PLAIN && shapesOf(info).length > 0);
  const declaration = isDeclared ? declarationOf(walk, value, info, type) : undefined;
  if (declaration?.name) container.name = declaration.name;
  // A declared struct is no variant, so its fields keep their order.
  if (info.name || !container.name || declaration?.union) list = applyTag(walk, container, value, list, declaration);
  if (list.isShared) container.keyList = list;
  addFields(walk, container, value, list.keys, declaration?.fields, symbols.length > 0 && symbols.some(isMobxMark));
  return walk.close(container);
}
