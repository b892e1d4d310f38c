import { type Descriptor, type ResolvedDescriptor, resolve } from "../../types/descriptor.js";
import type { Shape } from "../builder.js";
import { type ClassInfo, PLAIN, shapesOf } from "../kinds/classes.js";
import type { Container, Doc } from "../notations/notation.js";
import { addFields, fieldKeys, ownFieldKeys, visitProperty } from "./fields.js";
import { visit } from "./visit.js";
import type { Walk } from "./walk.js";

/** A longer run of holes is skipped with the array's keys, whose cost follows the count of its items. */
const MAX_HOLES_SCANNED = 1024;
/** The keys of a longer array that is cut are not listed just to look for extra ones. */
const MAX_LENGTH_LISTED = 65_536;

const ownGetter = (Object.prototype as { __lookupGetter__(key: number): unknown }).__lookupGetter__;

const isIndex = (key: string): boolean => `${Number(key) >>> 0}` === key && key !== "4294967295";

function itemType(type: ResolvedDescriptor | undefined, index: number): Descriptor | undefined {
  return type?.kind === "list" ? (type.items[index] ?? type.rest) : type?.kind === "set" ? type.item : undefined;
}

function visitItem(walk: Walk, key: PropertyKey, item: unknown, type: Descriptor | undefined): Doc {
  return walk.hides(key) ? walk.redacted(item) : visit(walk, item, type);
}

/** Takes room for the item after `count` others. Numbers share their lines, unless something else is among them. */
function reserveItem(walk: Walk, container: Container, count: number, owedBefore: number, isPacked: boolean): boolean {
  walk.owedIndents = owedBefore + (isPacked ? (count >> 3) + 2 : count + 2) * (container.level + 1);
  return walk.reserve(2, 0);
}

/** Finds the items of an array with holes. */
class Holes {
  /** Set once they had to be listed. */
  keys: string[] | undefined;
  #position = 0;

  /** The index of the first item after the hole at `index`, or the length. */
  end(array: readonly unknown[], index: number, length: number): number {
    let end = index + 1;
    while (end < length && !Object.hasOwn(array, end)) {
      if (++end - index < MAX_HOLES_SCANNED) continue;
      this.keys ??= Object.keys(array);
      while (Number(this.keys[this.#position]) < end) this.#position++;
      const key = this.keys[this.#position];
      return key !== undefined && isIndex(key) ? Number(key) : length;
    }
    return end;
  }
}

export function visitArray(
  walk: Walk,
  array: readonly unknown[],
  info: ClassInfo,
  symbols: readonly symbol[],
  declared: ResolvedDescriptor | undefined,
): Doc {
  const { length } = array;
  let type = declared;
  const container = walk.open("list", info.name);
  if (info !== PLAIN) {
    container.size = length;
    container.hasNullPrototype = info.hasNullPrototype;
    const shapes = shapesOf(info);
    for (const shape of shapes) walk.keepSecrets(shape);
    if (shapes[0]) {
      walk.keepSecrets(declared);
      type = resolve(shapes[0]);
    }
  }
  if (type?.kind === "list") container.element = type.rest;
  else if (type) walk.keepSecrets(type);

  const items: Doc[] = [];
  const limit = walk.entryLimit();
  const owed = walk.owedIndents;
  let isPacked = walk.notation.packs;
  let holes: Holes | undefined;
  let index = 0;
  while (index < length && items.length < limit) {
    // For an index this is several times faster than reading the property's descriptor.
    const isGetter = ownGetter.call(array, index) !== undefined;
    const item = isGetter ? undefined : array[index];
    isPacked &&= typeof item === "number";
    if (!reserveItem(walk, container, items.length, owed, isPacked)) break;
    if (isGetter) items.push(visitProperty(walk, array, index, itemType(type, index), false));
    else if (item !== undefined || Object.hasOwn(array, index)) {
      items.push(visitItem(walk, index, item, type && itemType(type, index)));
    } else {
      holes ??= new Holes();
      const count = holes.end(array, index, length) - index;
      items.push(walk.marker(`<${count} hole${count > 1 ? "s" : ""}>`));
      index += count - 1;
    }
    index++;
  }
  container.items = items;
  if (index < length) walk.omit(container, length - index);

  if (index === length || (holes && (holes.keys || length <= MAX_LENGTH_LISTED))) {
    const keys = holes?.keys ?? Object.keys(array);
    // Indices come first among the keys.
    let first = keys.length;
    if (holes || first !== length) while (first > 0 && !isIndex(keys[first - 1] as string)) first--;
    if (first < keys.length || symbols.length > 0) {
      const extras = fieldKeys(walk, array, keys.slice(first), symbols);
      addFields(walk, container, array, extras, type?.kind === "struct" ? type : undefined);
    }
  }
  return walk.close(container);
}

function visitEntry(
  walk: Walk,
  items: Doc[],
  entry: unknown,
  index: number,
  type: ResolvedDescriptor | undefined,
): void {
  const { 0: key, 1: value } = entry as readonly [unknown, unknown];
  const isPathKey = typeof key === "string" || typeof key === "number" || typeof key === "symbol";
  const valueType = type?.kind === "map" ? type.value : type?.kind === "struct" ? type.rest : undefined;
  walk.path[walk.depth - 1] = index;
  items.push(visit(walk, key, type?.kind === "map" ? type.key : undefined));
  items.push(visitItem(walk, isPathKey ? key : index, value, valueType));
}

/** A list, set, map or tuple whose items come from an iterable. Only the items that are shown are taken from it. */
export function visitCollection(walk: Walk, shape: Shape, type: ResolvedDescriptor | undefined): Doc {
  const kind = shape.kind as "list" | "set" | "map" | "tuple";
  const container = walk.open(kind, shape.name);
  if (kind === "map" ? type?.kind !== "map" : type?.kind !== "list" && type?.kind !== "set") walk.keepSecrets(type);
  container.element = shape.arrayClass ?? (type?.kind === "list" ? type.rest : undefined);

  const items: Doc[] = [];
  const limit = walk.entryLimit();
  const owed = walk.owedIndents;
  let isPacked = walk.notation.packs && kind === "list";
  let count = 0;
  for (const item of shape.content as Iterable<unknown>) {
    isPacked &&= typeof item === "number";
    if (count >= limit || !reserveItem(walk, container, count, owed, isPacked)) {
      walk.omit(container, shape.size !== undefined && shape.size > count ? shape.size - count : Infinity);
      break;
    }
    if (kind === "map") visitEntry(walk, items, item, count, type);
    else items.push(visitItem(walk, count, item, itemType(type, count)));
    count++;
  }
  container.items = items;
  if (kind !== "tuple" && shape.name && container.omitted !== Infinity) container.size = count + container.omitted;
  if (shape.fields && kind !== "tuple") {
    addFields(
      walk,
      container,
      shape.fields,
      ownFieldKeys(walk, shape.fields),
      type?.kind === "struct" ? type : undefined,
    );
  }
  return walk.close(container);
}
