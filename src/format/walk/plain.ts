import type { Descriptor, ResolvedDescriptor, StructDescriptor } from "../../types/descriptor.js";
import type { Heading, Key, PlainNotation } from "../notations/notation.js";
import { character, text } from "../writer/buffer.js";
import { layout, pack, settle } from "../writer/layout.js";
import { endLines, packedLines, startLines, startNext } from "../writer/lines.js";
import { size } from "../writer/output.js";
import { NO_SLOT } from "../writer/stamps.js";
import { ownGetter } from "./arrays.js";
import { itemType } from "./declared.js";
import { keySize, structSteps, visitProperty } from "./fields.js";
import type { KeyList } from "./key-lists.js";
import { wroteLeaf } from "./primitives.js";
import { visitAt, visitObject } from "./visit.js";
import { finish, type Steps, type Walk } from "./walk.js";

// Almost all containers are structs and dense arrays that no limit cuts. Here their entries are read by recursion, with
// the state in local variables and no `Container`, which takes half the time. The text is that of the steps.

const MAX_RECURSION = 40;
/** With room for the first entry, whose absence would give the container another form. */
const MIN_ROOM = 400;
/** Of a number with its comma and line feed, and of a key that has a slot. */
const MAX_ENTRY_SIZE = 84;

export const isShallow = ({ trail }: Walk): boolean => trail.ancestors.length < MAX_RECURSION;

/** The notation, if the container that was opened last can take the short way. */
export function plainWay(walk: Walk, count: number): PlainNotation | undefined {
  const { limits } = walk;
  const fits = count <= limits.entries && size() + count + MIN_ROOM < limits.budget;
  return fits && isShallow(walk) && walk.secrets.inText === undefined ? walk.notation.plain : undefined;
}

/** Nothing for a property that needs more care. */
function ownData(owner: object, key: Key): unknown {
  try {
    return Object.getOwnPropertyDescriptor(owner, key)?.value;
  } catch {
    return undefined;
  }
}

/** Whether a value with no type of its own prints as it is, wherever it lies in the current object. */
const isBare = ({ secrets, settings }: Walk): boolean => secrets.isIdle && settings.rewrite === undefined;

/** `value` is missing if it could not be read as data. */
function visitEntry(walk: Walk, owner: object, key: PropertyKey, value: unknown, type?: Descriptor, isBare?: boolean) {
  let steps: Steps | undefined;
  if (isBare === true && typeof value === "object" && value !== null) {
    walk.trail.moveTo(key);
    steps = visitObject(walk, value, type, 0);
  } else steps = value === undefined ? visitProperty(walk, owner, key, type) : visitAt(walk, key, value, type);
  if (steps !== undefined) finish(steps);
}

/** As `structSteps`, which it gives for a struct that cannot take the short way. */
export function readFields(walk: Walk, owner: object, heading: Heading, list: KeyList, struct?: StructDescriptor) {
  const { keys, slot } = list;
  const notation = plainWay(walk, keys.length);
  if (notation === undefined) return structSteps(walk, owner, heading, struct);
  const types = struct && list.typesIn(struct);
  const { limits } = walk;
  const { gap } = notation;
  const { noted } = layout;
  const { doubts } = text;
  const cells = text.end + text.skew;
  const hasBareLeaves = isBare(walk);
  let written = notation.openStruct(heading);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as Key;
    const isSure = slot !== NO_SLOT && size() + MAX_ENTRY_SIZE < limits.budget;
    const isAdmitted = isSure || limits.admits(keySize(key));
    const start = text.end;
    if (written++ === 0) startLines(gap);
    else startNext(gap, cells, doubts, noted);
    if (!isAdmitted) {
      notation.more(keys.length - index, keys);
      break;
    }
    const entryCells = text.end + text.skew;
    const entryDoubts = text.doubts;
    const entryNoted = layout.noted;
    notation.label(key, slot === NO_SLOT ? slot : slot + index);
    const type = types === undefined ? undefined : types[index];
    const value = ownData(owner, key);
    if (!hasBareLeaves || type !== undefined || !wroteLeaf(walk.notation, limits, value)) {
      visitEntry(walk, owner, key, value, type, hasBareLeaves);
      if (notation.tookBack?.(start)) written--;
    }
    if (layout.noted > entryNoted) settle(entryCells, entryDoubts, entryNoted);
  }
  if (written > 0) endLines(gap, 1);
  notation.closePlain(heading);
  return undefined;
}

/** `array` has neither holes nor extra keys. */
export function writeItems(
  walk: Walk,
  notation: PlainNotation,
  array: readonly unknown[],
  length: number,
  type: ResolvedDescriptor | undefined,
): undefined {
  const { limits } = walk;
  const { noted } = layout;
  const { doubts } = text;
  const cells = text.end + text.skew;
  const hasBareLeaves = isBare(walk);
  character(0x5b);
  const isPacked = length > 1 && hasBareLeaves && layout.width >= 0 && hasOnlyNumbers(walk, array, length, type);
  if (isPacked) packedLines(length, (index) => walk.notation.number(Number(array[index])));
  // Items share their lines if there is a number among them, and nothing else but markers whose width is known.
  let mayPack = !isPacked && layout.width >= 0;
  let hasNumber = false;
  for (let index = 0; index < length && !isPacked; index++) {
    const isAdmitted = limits.admits(2, mayPack ? index : 0);
    if (index === 0) startLines(0);
    else startNext(notation.gap, mayPack ? text.end + text.skew : cells, doubts, noted);
    if (!isAdmitted) {
      notation.more(length - index);
      break;
    }
    const entryCells = text.end + text.skew;
    const entryDoubts = text.doubts;
    const entryNoted = layout.noted;
    const declared = type === undefined ? undefined : itemType(type, index);
    const item = ownGetter.call(array, index) === undefined ? array[index] : undefined;
    if (!hasBareLeaves || declared !== undefined || !wroteLeaf(walk.notation, limits, item)) {
      visitEntry(walk, array, index, item, declared, hasBareLeaves);
    }
    if (mayPack) {
      const { role } = walk.notation;
      if (role === "number" || role === "bigint") hasNumber = true;
      else mayPack = role === "marker" && text.doubts === entryDoubts;
    }
    if (layout.noted > entryNoted) settle(entryCells, entryDoubts, entryNoted);
  }
  if (length > 0) endLines(0, 1);
  if (mayPack && hasNumber && length > 1) pack(noted);
  notation.closePlain(undefined);
}

/** Whether the items are all numbers that no type names and no limit cuts. */
function hasOnlyNumbers({ limits }: Walk, array: readonly unknown[], length: number, type?: ResolvedDescriptor) {
  const isUnnamed =
    type === undefined || (type.kind === "list" && type.items.length === 0 && type.rest?.kind === "named");
  if (!isUnnamed || size() + length * (MAX_ENTRY_SIZE + layout.level * layout.indentSize) > limits.budget) return false;
  for (let index = 0; index < length; index++) {
    if (ownGetter.call(array, index) !== undefined || typeof array[index] !== "number") return false;
  }
  return true;
}
