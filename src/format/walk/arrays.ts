import { type ResolvedDescriptor, resolve } from "../../types/descriptor.js";
import { format } from "../builder.js";
import { type ClassInfo, PLAIN, shapesOf } from "../kinds/classes.js";
import { MAX_NUMBER_LENGTH } from "../notations/digits.js";
import type { Doc } from "../notations/notation.js";
import { MAX_NESTING } from "../options.js";
import { itemType, reserveItem, spills, visitItem } from "./collections.js";
import { addFields, fieldKeys, INSPECT, visitProperty } from "./fields.js";
import type { Walk } from "./walk.js";

/** A longer run of holes is skipped with the array's keys, whose cost follows the count of its items. */
const MAX_HOLES_SCANNED = 1024;
/** The keys of a longer array that is cut are not listed just to look for extra ones. */
const MAX_LENGTH_LISTED = 65_536;
const MAX_RESERVED = 64;
/** Fewer are not worth the notation's way with numbers. */
const MIN_NUMBERS = 27;

const ownGetter = (Object.prototype as { __lookupGetter__(key: number): unknown }).__lookupGetter__;

const isIndex = (key: string): boolean => `${Number(key) >>> 0}` === key && key !== "4294967295";

/** A proxy lists every index to find its symbols, so a long array is asked only for those of hooks. */
export const arraySymbols = (array: readonly unknown[]): symbol[] =>
  array.length > MAX_LENGTH_LISTED
    ? [format, INSPECT].filter((key) => Object.hasOwn(array, key))
    : Object.getOwnPropertySymbols(array);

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

/** An array of nothing but numbers, when no setting bears on any of them and no limit is near. */
function visitNumbers(walk: Walk, array: readonly unknown[], length: number): Doc | undefined {
  const { notation, settings, depth, level } = walk;
  if (!notation.numbers || settings.redact || settings.rewrite) return undefined;
  const mostText = (length + 2) * (MAX_NUMBER_LENGTH + 2 + (level + 1) * notation.indentSize);
  const isWhole = length <= settings.maxItems && depth < Math.min(settings.maxDepth, MAX_NESTING);
  if (!isWhole || mostText + walk.owedIndents * notation.indentSize > walk.room) return undefined;
  const numbers: number[] = [];
  for (let index = 0; index < length; index++) {
    const item = ownGetter.call(array, index) === undefined && array[index];
    if (typeof item !== "number") return undefined;
    numbers.push(item);
  }
  const hasSymbols = length > MAX_LENGTH_LISTED && Object.getOwnPropertySymbols(array).length > 0;
  return Object.keys(array).length === length && !hasSymbols ? notation.numbers(numbers, level) : undefined;
}

export function visitArray(
  walk: Walk,
  array: readonly unknown[],
  info: ClassInfo,
  symbols: readonly symbol[],
  declared: ResolvedDescriptor | undefined,
): Doc {
  const { length } = array;
  const isOrdinary = info === PLAIN && symbols.length === 0 && declared === undefined;
  const numbers = isOrdinary && length >= MIN_NUMBERS && visitNumbers(walk, array, length);
  if (numbers) return numbers;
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

  const limit = walk.entryLimit();
  let items = new Array<Doc>(length <= limit && length <= MAX_RESERVED ? length : 0);
  let count = 0;
  let spilled = 0;
  const owed = walk.owedIndents;
  let isPacked = walk.notation.packs;
  let holes: Holes | undefined;
  let index = 0;
  while (index < length && spilled + count < limit) {
    // For an index this is several times faster than reading the property's descriptor.
    const isGetter = ownGetter.call(array, index) !== undefined;
    const item = isGetter ? undefined : array[index];
    isPacked &&= typeof item === "number";
    if (!reserveItem(walk, container, count, owed, isPacked)) break;
    if (isGetter) items[count++] = visitProperty(walk, array, index, itemType(type, index), false);
    else if (item !== undefined || Object.hasOwn(array, index)) {
      items[count++] = visitItem(walk, index, item, type && itemType(type, index));
    } else {
      holes ??= new Holes();
      const run = holes.end(array, index, length) - index;
      items[count++] = walk.marker(`<${run} hole${run > 1 ? "s" : ""}>`);
      index += run - 1;
    }
    if (++index < length && spills(walk, container, items, count)) {
      items = [];
      spilled += count;
      count = 0;
    }
  }
  if (count < items.length) items.length = count;
  container.items = items;
  if (index < length) walk.omit(container, length - index);

  if (index === length || (holes && (holes.keys || length <= MAX_LENGTH_LISTED))) {
    const keys = holes?.keys ?? Object.keys(array);
    // Indices come first among the keys.
    let first = keys.length;
    if (holes || first !== length) while (first > 0 && !isIndex(keys[first - 1] as string)) first--;
    const allSymbols = length > MAX_LENGTH_LISTED ? Object.getOwnPropertySymbols(array) : symbols;
    if (first < keys.length || allSymbols.length > 0) {
      const extras = fieldKeys(walk, array, keys.slice(first), allSymbols);
      addFields(walk, container, array, extras, type?.kind === "struct" ? type : undefined);
    }
  }
  return walk.close(container);
}
