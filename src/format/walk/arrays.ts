import { format } from "../builder.js";
import { PLAIN } from "../kinds/index.js";
import { type Container, containerOf } from "../notations/notation.js";
import { asStruct, itemType, typeOfParts } from "./declared.js";
import { fieldKeys, fieldsOf, INSPECT, visitProperty } from "./fields.js";
import { visitAt } from "./visit.js";
import type { Place, Reader, Walk } from "./walk.js";

/** After this many holes the array's keys are listed, at a cost that follows the count of its items. */
const MAX_HOLES_SCANNED = 1024;
/** The keys of a longer array that is cut are not listed just to look for extra ones. */
const MAX_LENGTH_LISTED = 65_536;

const LIST = ["list"] as const;

const ownGetter = (Object.prototype as { __lookupGetter__(key: number): unknown }).__lookupGetter__;

const isIndex = (key: string): boolean => `${Number(key) >>> 0}` === key && key !== "4294967295";

/** A proxy lists every index to find its symbols, so a long array is asked only for those of hooks. */
export const arraySymbols = (array: readonly unknown[]): symbol[] =>
  array.length > MAX_LENGTH_LISTED
    ? [format, INSPECT].filter((key) => Object.hasOwn(array, key))
    : Object.getOwnPropertySymbols(array);

function readItems(walk: Walk, place: Place, holes?: Holes): boolean {
  const { notation, limits } = walk;
  const { type } = place;
  const array = place.value as readonly unknown[];
  const container = place.container as Container;
  const { length } = place;
  const limit = limits.entries + (holes === undefined ? 0 : holes.skipped);
  let { index } = place;
  while (index < length && index < limit && limits.admits(container, 2)) {
    const at = index++;
    const declared = type === undefined ? undefined : itemType(type, at);
    place.index = index;
    notation.item(container);
    // For an index this is several times faster than reading the property's descriptor.
    if (ownGetter.call(array, at) !== undefined) {
      if (visitProperty(walk, array, at, declared)) return true;
      continue;
    }
    const item = array[at];
    if (item === undefined && !Object.hasOwn(array, at)) return skipHoles(walk, place, holes);
    if (visitAt(walk, at, item, declared)) return true;
  }
  if (index < length) limits.omit(container, length - index);
  const isListed = index === length || (holes && (holes.keys || length <= MAX_LENGTH_LISTED));
  if (isListed && findExtras(walk, place, holes)) {
    place.reader = fieldsOf(walk, container, array, asStruct(type));
    return true;
  }
  notation.close(container);
  return false;
}

interface Holes {
  /** A run counts as one entry, and this is how many more they have covered. */
  skipped: number;
  /** Set once there were too many to go through, with the position of the next item's key. */
  keys: string[] | undefined;
  position: number;
}

/** Writes the run of holes that has just begun, and pauses. */
function skipHoles(walk: Walk, place: Place, holes: Holes = { skipped: 0, keys: undefined, position: 0 }) {
  const { value: array, length } = place;
  let end = place.index;
  for (; !holes.keys && end < length && !Object.hasOwn(array, end); end++) {
    if (holes.skipped + end - place.index >= MAX_HOLES_SCANNED) holes.keys = Object.keys(array);
  }
  if (holes.keys) {
    while (Number(holes.keys[holes.position]) < end) holes.position++;
    const key = holes.keys[holes.position];
    end = key !== undefined && isIndex(key) ? Number(key) : length;
  }
  const further = end - place.index;
  walk.marker(`<${further + 1} hole${further > 0 ? "s" : ""}>`);
  holes.skipped += further;
  place.index = end;
  place.reader = () => readItems(walk, place, holes);
  return true;
}

function findExtras(walk: Walk, { value, symbols, length, container }: Place, holes: Holes | undefined): boolean {
  const keys = holes?.keys ?? Object.keys(value);
  // Indices come first among the keys.
  let first = keys.length;
  if (holes || first !== length) while (first > 0 && !isIndex(keys[first - 1] as string)) first--;
  const allSymbols = length > MAX_LENGTH_LISTED ? Object.getOwnPropertySymbols(value) : symbols;
  if (first === keys.length && allSymbols.length === 0) return false;
  (container as Container).keys = fieldKeys(walk, value, keys.slice(first), allSymbols);
  return true;
}

export function readArray(walk: Walk, place: Place): Reader {
  const { info, start } = place;
  const container = containerOf("list", info.name, undefined, start);
  place.length = (place.value as readonly unknown[]).length;
  place.type = typeOfParts(walk, place.type, info, LIST);
  if (info !== PLAIN) {
    container.size = container.finalSize = place.length;
    container.hasNullPrototype = info.hasNullPrototype;
  }
  if (place.type?.kind === "list") container.element = place.type.rest;
  place.container = walk.open(container);
  return readItems;
}
