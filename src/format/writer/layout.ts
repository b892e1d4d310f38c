import { exactWidth } from "../text/width.js";
import { memory, text, unmeasured } from "./buffer.js";

// The rule: an entry stays on one line if that line, with its indent, key and comma, fits the width.
//
// Everything is first written with an entry a line, and each line break is noted. When an entry ends and its text
// would fit on one line, the breaks inside it are closed up in place. That moves about a line's worth of text.

export const FIRST_BREAKS = 1 << 13;
const SPACE = 0x20;

export const layout = {
  /** How many texts have been begun and not finished: a hook that prints starts one after the end of another. */
  nesting: 0,
  /** How many of the unmeasured pieces belong to those. */
  outerDoubts: 0,
  level: 0,
  isOneLine: false,
  /** Less than zero where no break is ever closed. */
  width: 0,
  hasTabs: false,
  indentSize: 0,
  indentCells: 0,
  /** How many numbers of `breaks` count. */
  noted: 0,
  breaks: new Int32Array(FIRST_BREAKS),
};

/**
 * The breaks that may yet be closed. Each takes four numbers: its start, its end, the cells before it, and what closing
 * it leaves. That is 1 for a space and 0 for nothing. Less than that counts the units of the colour codes in it.
 */
export const BREAK = 4;

/** Notes that the text from `start` on is a break, for which one line has `gap` spaces or no colour codes. */
export function noteBreak(start: number, gap: number): void {
  const { end } = text;
  const at = layout.noted;
  const cells = start + text.skew + (gap < 0 ? -gap : gap);
  if (at === layout.breaks.length) growBreaks();
  const { breaks } = layout;
  breaks[at] = start;
  breaks[at + 1] = end;
  breaks[at + 2] = cells;
  breaks[at + 3] = gap;
  text.skew = cells - end;
  layout.noted = at + BREAK;
}

function growBreaks(): void {
  const { breaks } = layout;
  layout.breaks = new Int32Array(2 * breaks.length);
  layout.breaks.set(breaks);
}

/**
 * Closes the noted breaks from `first` up to `last`. With `room`, it leaves those that lines of that many cells need:
 * the break before `first` then starts the first line, and the one at `last` ends the last.
 */
export function join(first: number, last = layout.noted, room = -1): void {
  const { units, view } = memory;
  const { noted, breaks } = layout;
  let lineBegin = room < 0 ? 0 : (breaks[first - 2] as number);
  let kept = first;
  let shift = 0;
  for (let index = first; index < noted; index += BREAK) {
    const next = index + BREAK;
    const gap = breaks[index + 3] as number;
    let from = breaks[index] as number;
    if (index < last && (room < 0 || (breaks[next + 2] as number) - (next < last ? 2 : 0) - lineBegin <= room)) {
      if (gap > 0) units[from++ - shift] = SPACE;
      else text.uncounted += gap;
      shift += (breaks[index + 1] as number) - from;
      from = breaks[index + 1] as number;
    } else {
      lineBegin = breaks[index + 2] as number;
      breaks[kept++] = from - shift;
      breaks[kept++] = (breaks[index + 1] as number) - shift;
      breaks[kept++] = lineBegin;
      breaks[kept++] = gap;
    }
    const to = next < noted ? (breaks[next] as number) : text.end;
    // Two units at a time. One too many falls on text that has moved, or is moved again.
    for (; shift > 0 && from < to; from += 2) view.setInt32(2 * (from - shift), view.getInt32(2 * from, true), true);
  }
  layout.noted = kept;
  text.end -= shift;
  text.skew += shift;
}

/** Lets the entries of a group that has just been ended share their lines, as many as fit. It began at `noted`. */
export function pack(noted: number): void {
  join(noted + BREAK, layout.noted - BREAK, Math.max(roomAt(layout.level + 1), 0));
}

/** The cells that an entry at `level` may take, its comma aside. */
export const roomAt = (level: number): number => layout.width - level * layout.indentCells - ",".length;

export function measure(doubts: number): void {
  while (text.doubts > doubts) text.skew += exactWidth(unmeasured[--text.doubts] as string, layout.width);
}

/** Puts the text from a mark on one line if it fits. It is measured only if the answer depends on it. */
export function settle(cells: number, doubts: number, noted: number, room = roomAt(layout.level)): boolean {
  let most = text.end + text.skew - cells;
  if (most > room || layout.width < 0) return false;
  // A code unit takes from zero to two cells.
  for (let index = doubts; index < text.doubts; index++) most += 2 * (unmeasured[index] as string).length;
  if (most > room) measure(doubts);
  if (text.end + text.skew - cells > room) return false;
  join(noted, layout.noted, -1);
  return true;
}
