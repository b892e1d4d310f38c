import { endOfColor } from "../text/color.js";
import { isPlain } from "../text/escape.js";
import { KNOWN_WIDTHS } from "../text/width.js";

// The text is UTF-16 in one buffer, so a position is a count of characters. The state is a constant of the module, and
// no argument, because the engine then reaches its fields with no checks.

const FIRST_CAPACITY = 1 << 12;
/** A larger buffer is not kept for the next call. */
const MAX_KEPT_CAPACITY = 1 << 19;
/** Every write may run over the room that it has reserved by this many units. */
const OVERRUN = 64;
/** The runtime copies a longer string faster. */
const MAX_COPIED_BY_HAND = 96;
const QUOTE = 0x22;

export const text = {
  /** The position of the next unit. */
  end: 0,
  /** `end + skew` is the text's width in terminal cells if it stood on one line, less that of `unmeasured`. */
  skew: 0,
  /** How many of the pieces in `unmeasured` count. */
  doubts: 0,
  /** `end - uncounted` is the size that limits apply to. */
  uncounted: 0,
};

/** Pieces that are costly to measure, and have not been. */
export const unmeasured: string[] = [];

/** A Buffer, which makes and copies strings far faster than anything in the language. */
interface Native {
  ucs2Slice(start: number, end: number): string;
  ucs2Write(piece: string, offset: number, length: number): number;
}

/** Three views of the same bytes. The second copies four units at a time. */
export const memory = {
  capacity: 0,
  units: new Uint16Array(0),
  view: new DataView(new ArrayBuffer(0)),
  native: undefined as Native | undefined,
};

function resize(capacity: number): void {
  const units = new Uint16Array(capacity + OVERRUN);
  const native = globalThis.Buffer?.from(units.buffer) as unknown as Partial<Native> | undefined;
  const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  units.set(memory.units.subarray(0, text.end));
  memory.capacity = capacity;
  memory.units = units;
  memory.view = new DataView(units.buffer);
  // A bundler's imitation has neither method.
  memory.native = isLittleEndian && native?.ucs2Slice && native.ucs2Write ? (native as Native) : undefined;
}

const grow = (count: number): void =>
  resize(Math.max(Math.min(4 * text.end, text.end + 2 ** 25) + count + 1, FIRST_CAPACITY));

/** Makes room for `count` more units. */
export const reserve = (count: number): Uint16Array => {
  if (text.end + count >= memory.capacity) grow(count);
  return memory.units;
};

/** Empties the buffer. */
export function release(): void {
  text.end = text.doubts = 0;
  if (unmeasured.length > 0) unmeasured.length = 0;
  if (memory.capacity > MAX_KEPT_CAPACITY) resize(MAX_KEPT_CAPACITY);
}

export function slice(start: number, end = text.end): string {
  if (memory.native !== undefined) return memory.native.ucs2Slice(2 * start, 2 * end);
  let whole = "";
  for (let from = start; from < end; from += FIRST_CAPACITY) {
    whole += String.fromCharCode.apply(
      null,
      memory.units.subarray(from, Math.min(from + FIRST_CAPACITY, end)) as never,
    );
  }
  return whole;
}

export const character = (code: number): void => {
  reserve(0)[text.end++] = code;
};

// Strings come in so many inner forms that the engine gives up on finding their methods quickly.
const { charCodeAt } = String.prototype;

/** For a piece that is escaped already. */
export function write(piece: string): void {
  const { length } = piece;
  const units = reserve(length);
  const at = text.end;
  let seen = 0;
  for (let index = 0; index < length; index++) {
    const code = charCodeAt.call(piece, index);
    units[(at + index) | 0] = code;
    seen |= code;
  }
  text.end = at + length;
  if (seen < 0x80) return;
  unmeasured[text.doubts++] = piece;
  text.skew -= length;
}

/** Writes `piece` between quotes if it is known to need no escape, and tells whether it did. */
export function literal(piece: string): boolean {
  const { length } = piece;
  const units = reserve(length);
  const at = text.end + 1;
  let cells = 0;
  if (length > MAX_COPIED_BY_HAND && memory.native !== undefined && isPlain(piece)) {
    cells = memory.native.ucs2Write(piece, 2 * at, 2 * length) >> 1;
  } else {
    for (let index = 0; index < length; index++) {
      const code = charCodeAt.call(piece, index);
      const width = KNOWN_WIDTHS[code] as number;
      if ((width - 1) >>> 0 > 1) return false;
      units[(at + index) | 0] = code;
      cells = (cells + width) | 0;
    }
  }
  units[at - 1] = units[at + length] = QUOTE;
  text.end = at + length + 1;
  if (cells > length) text.skew += cells - length;
  return true;
}

/** Writes a colour's code, which has neither width nor size. */
export function startColor(color: number): void {
  const units = reserve(0);
  const at = text.end;
  const length = color > 9 ? 5 : 4;
  const tens = (color / 10) | 0;
  units[at] = 0x1b;
  units[at + 1] = 0x5b;
  units[at + 2] = 0x30 + tens;
  units[at + length - 2] = 0x30 + color - 10 * tens;
  units[at + length - 1] = 0x6d;
  text.end += length;
  text.skew -= length;
  text.uncounted += length;
}

export const endColor = (color: number): void => startColor(endOfColor(color));
