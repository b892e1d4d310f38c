import { detached } from "../text/escape.js";
import { memory, reserve, text, write } from "./buffer.js";

// The text of a key or a name is kept in a slot, from which it is copied four code units at a time. No four units of
// ASCII are NaN as a number, so all keep their bits.

const WORDS = 10;
/** Of each form. */
const SLOTS = 2048;
/** A key has another text in JSON. Add this to its slot. */
export const IN_JSON = SLOTS;
/** Keeps nothing. */
export const NO_SLOT = 0;

const words = new Float64Array(2 * SLOTS * WORDS);
const lengths = new Uint8Array(2 * SLOTS);
const holders: Map<string, unknown>[] = [];
let free = 1;

/** A map for things that hold slots. It is emptied when they are taken back. */
export function slotHolder<Value>(): Map<string, Value> {
  const holder = new Map<string, Value>();
  holders.push(holder);
  return holder;
}

/** The first of `count` new slots in a row, or `NO_SLOT` if there are no more. */
export function takeSlots(count: number): number {
  free += count;
  return free > SLOTS ? NO_SLOT : free - count;
}

/** Takes the slots back if they have run out. No text may be open. */
export function recycleSlots(): void {
  if (free <= SLOTS) return;
  for (const holder of holders) holder.clear();
  lengths.fill(0);
  free = 1;
}

/** Writes `textOf(key)`, which must be the same each time for one slot. */
export function stamp<Key>(slot: number, key: Key, textOf: (key: Key) => string): void {
  const length = lengths[slot] as number;
  if (length === 0) {
    writeAndKeep(slot, textOf(key));
    return;
  }
  reserve(0);
  const { view } = memory;
  const at = 2 * text.end;
  const first = slot * WORDS;
  for (let index = 0; index << 2 < length; index++)
    view.setFloat64(at + (index << 3), words[first + index] as number, true);
  text.end += length;
}

function writeAndKeep(slot: number, piece: string): void {
  const { end, skew } = text;
  write(piece);
  if (slot % SLOTS === NO_SLOT || piece.length > 4 * WORDS || text.skew !== skew) return;
  memory.units.fill(0, text.end, text.end + 3);
  lengths[slot] = piece.length;
  for (let index = 0; 4 * index < piece.length; index++) {
    words[slot * WORDS + index] = memory.view.getFloat64(2 * end + 8 * index, true);
  }
}

/** Gives a function that writes `textOf(name)`. */
export function stamper(textOf: (name: string) => string): (name: string) => void {
  const slots = slotHolder<number>();
  const slotFor = (name: string): number => {
    const slot = name.length > 4 * WORDS ? NO_SLOT : takeSlots(1);
    if (slot !== NO_SLOT) slots.set(detached(name), slot);
    return slot;
  };
  return (name) => stamp(slots.get(name) ?? slotFor(name), name, textOf);
}
