import { endOfColor } from "../text/color.js";
import { knownWidths } from "../text/width.js";

// The text is UTF-16 in one buffer, so a position is a count of characters. The state is a constant of the module, and
// no argument, because the engine then reaches its fields with no checks.

const FIRST_CAPACITY = 1 << 12;
/** A larger buffer is not kept for the next call. */
const MAX_KEPT_CAPACITY = 1 << 19;
/** Every write may run over its end by this many units. */
const OVERRUN = 16;
const QUOTE = 0x22;

export const text = {
  /** The position of the next unit. */
  end: 0,
  /** `end + skew` is the text's width in terminal cells if it stood on one line, less that of `unmeasured`. */
  skew: 0,
  /** The count of units that are costly to measure. Each takes from zero to two cells. */
  unmeasured: 0,
  /** `end - uncounted` is the size that limits apply to. */
  uncounted: 0,
};

const memory = {
  capacity: 0,
  view: new DataView(new ArrayBuffer(0)),
  /** The runtime's own view, which makes a string far faster than anything in the language. */
  native: undefined as Buffer | undefined,
};

function resize(capacity: number): void {
  const bytes = new Uint8Array(2 * (capacity + OVERRUN));
  bytes.set(new Uint8Array(memory.view.buffer, 0, 2 * text.end));
  memory.capacity = capacity;
  memory.view = new DataView(bytes.buffer);
  memory.native = globalThis.Buffer?.from(bytes.buffer);
}

/** Makes room for `count` more units. */
export function reserve(count: number): DataView {
  if (text.end + count >= memory.capacity) resize(Math.max(2 * (text.end + count), FIRST_CAPACITY));
  return memory.view;
}

/** Empties the buffer. */
export function release(): void {
  text.end = 0;
  if (memory.capacity > MAX_KEPT_CAPACITY) resize(MAX_KEPT_CAPACITY);
}

export function slice(start: number, end = text.end): string {
  if (memory.native) return memory.native.toString("utf16le", 2 * start, 2 * end);
  let whole = "";
  for (let from = start; from < end; from += FIRST_CAPACITY) {
    const units = new Uint16Array(memory.view.buffer, 2 * from, Math.min(FIRST_CAPACITY, end - from));
    whole += String.fromCharCode.apply(null, units as never);
  }
  return whole;
}

export function character(code: number): void {
  reserve(1).setUint16(2 * text.end++, code, true);
}

/** ASCII text that is written often, four code units to a number. No such number is NaN, so all keep their bits. */
export interface Stamp {
  readonly words: readonly number[];
  readonly length: number;
}

/** Of what was written from `start` on. */
export function stampFrom(start: number): Stamp {
  const words: number[] = [];
  write("   ");
  text.end -= 3;
  for (let at = start; at < text.end; at += 4) words.push(memory.view.getFloat64(2 * at, true));
  return { words, length: text.end - start };
}

export function stamp({ words, length }: Stamp): void {
  const view = reserve(length);
  const at = 2 * text.end;
  for (let index = 0; index < words.length; index++) view.setFloat64(at + 8 * index, words[index] as number, true);
  text.end += length;
}

/** For a piece that is escaped already. */
export function write(piece: string): void {
  const { length } = piece;
  const view = reserve(length);
  const at = text.end;
  let seen = 0;
  for (let index = 0; index < length; index++) {
    const code = piece.charCodeAt(index);
    view.setUint16(2 * (at + index), code, true);
    seen |= code;
  }
  text.end = at + length;
  if (seen < 0x80) return;
  text.unmeasured += length;
  text.skew -= length;
}

/** Writes `piece` between quotes if it is known to need no escape, and tells whether it did. */
export function literal(piece: string): boolean {
  const { length } = piece;
  const view = reserve(length);
  const widths = knownWidths();
  let at = 2 * text.end;
  let cells = 0;
  view.setUint16(at, QUOTE, true);
  for (let index = 0; index < length; index++) {
    const code = piece.charCodeAt(index);
    const width = widths[code] as number;
    if (width !== 1 && width !== 2) return false;
    at += 2;
    view.setUint16(at, code, true);
    cells += width;
  }
  view.setUint16(at + 2, QUOTE, true);
  text.end += length + 2;
  text.skew += cells - length;
  return true;
}

/** Writes a colour's code, which has neither width nor size. */
export function startColor(color: number): void {
  const view = reserve(0);
  const at = 2 * text.end;
  const length = color > 9 ? 5 : 4;
  const tens = (color / 10) | 0;
  view.setUint32(at, 0x5b_001b, true);
  view.setUint16(at + 4, 0x30 + tens, true);
  view.setUint32(at + 2 * length - 4, 0x6d_0030 + color - 10 * tens, true);
  text.end += length;
  text.skew -= length;
  text.uncounted += length;
}

export const endColor = (color: number): void => startColor(endOfColor(color));
