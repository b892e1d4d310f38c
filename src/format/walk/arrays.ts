import type { ResolvedDescriptor } from "../../types/descriptor.js";
import { format } from "../builder.js";
import { INSPECT, PLAIN } from "../kinds/index.js";
import { containerOf } from "../notations/notation.js";
import { asStruct, itemType, typeOfParts } from "./declared.js";
import { fieldKeys, fieldSteps, visitProperty } from "./fields.js";
import { plainWay, writeItems } from "./plain.js";
import { visitAt } from "./visit.js";
import type { Steps, Subject, Walk } from "./walk.js";

/** After this many holes the array's keys are listed, at a cost that follows the count of its items. */
const MAX_HOLES_SCANNED = 1024;
/** The keys of a longer array that is cut are not listed just to look for extra ones. */
const MAX_LENGTH_LISTED = 65_536;

const LIST = ["list"] as const;

/** For an index this is several times faster than reading the property's descriptor. */
export const ownGetter = (Object.prototype as { __lookupGetter__(key: number): unknown }).__lookupGetter__;

const isIndex = (key: string | undefined): boolean => `${Number(key) >>> 0}` === key && key !== "4294967295";

/** A proxy lists every index to find its symbols, so a long array is asked only for those of hooks. */
export const arraySymbols = (array: readonly unknown[]): symbol[] =>
  array.length > MAX_LENGTH_LISTED
    ? [format, INSPECT].filter((key) => Object.hasOwn(array, key))
    : Object.getOwnPropertySymbols(array);

export function readArray(walk: Walk, subject: Subject): Steps | undefined {
  const array = subject.value as readonly unknown[];
  const { length } = array;
  const { info, symbols } = subject;
  const type = typeOfParts(walk, subject.type, info, LIST);
  walk.trail.depth++;
  const plain = info === PLAIN && symbols.length === 0 && length <= MAX_LENGTH_LISTED && plainWay(walk, length);
  const keys = plain ? Object.keys(array) : undefined;
  // Indices come first among the keys.
  const isDense = keys?.length === length && (length === 0 || keys[length - 1] === `${length - 1}`);
  return plain && isDense ? writeItems(walk, plain, array, length, type) : itemSteps(walk, subject, length, type);
}

function* itemSteps(walk: Walk, { value, info, symbols }: Subject, length: number, type?: ResolvedDescriptor): Steps {
  const { notation, limits } = walk;
  const container = containerOf("list", info.name);
  if (info !== PLAIN) container.size = container.finalSize = length;
  if (type?.kind === "list") container.element = type.rest;
  container.hasNullPrototype = info.hasNullPrototype;
  notation.open(container);

  // The keys, once there were too many holes to go through, and the position among them of the next item's.
  let keys: string[] | undefined;
  let position = 0;
  let holes = 0;
  let index = 0;
  for (let count = 0; index < length && count < limits.entries && limits.admitsEntry(container, 2); count++) {
    notation.item(container);
    const start = index++;
    const item = ownGetter.call(value, start) === undefined ? (value as unknown[])[start] : undefined;
    if (item !== undefined) yield visitAt(walk, start, item, itemType(type, start));
    else if (Object.hasOwn(value, start)) yield visitProperty(walk, value, start, itemType(type, start));
    else {
      for (holes++; !keys && index < length && !Object.hasOwn(value, index); index++) {
        if (++holes > MAX_HOLES_SCANNED) keys = Object.keys(value);
      }
      while (keys && Number(keys[position]) < index) position++;
      if (keys) index = isIndex(keys[position]) ? Number(keys[position]) : length;
      walk.marker(`<${index - start} hole${index - start > 1 ? "s" : ""}>`);
    }
  }
  if (index < length) limits.omit(container, length - index);
  if (index === length || keys || (holes > 0 && length <= MAX_LENGTH_LISTED)) {
    keys ??= Object.keys(value);
    const extras = keys.slice(keys.findLastIndex(isIndex) + 1);
    const allSymbols = length > MAX_LENGTH_LISTED ? Object.getOwnPropertySymbols(value) : symbols;
    container.keys = fieldKeys(walk, value, extras, allSymbols);
  }
  yield* fieldSteps(walk, container, value, asStruct(type));
}
