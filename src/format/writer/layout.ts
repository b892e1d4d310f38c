import type { Settings } from "../options.js";
import { exactWidth } from "../text/width.js";
import { character, release, reserve, slice, text, write } from "./buffer.js";

// The rule: an entry stays on one line if that line, with its indent, key and comma, fits the width.
//
// Everything is first written with an entry a line, and each line break is noted. When an entry ends and its text
// would fit on one line, the breaks inside it are closed up in place. That moves about a line's worth of text.

const TAB_CELLS = 8;
/** Stands in for a width of Infinity. */
const MAX_WIDTH = 2 ** 30 - 2;
const [LINE_FEED, SPACE, COMMA] = [0x0a, 0x20, 0x2c];
/** Four spaces and four tabs, each as one number. */
const [SPACES = 0, TABS = 0] = new Float64Array(new Uint16Array(8).fill(SPACE).fill(0x09, 4).buffer);

export const layout = {
  /** How many texts have been begun and not finished: a hook that prints starts one after the end of another. */
  nesting: 0,
  level: 0,
  isOneLine: false,
  /** Less than zero where no break is ever closed. */
  width: 0,
  hasTabs: false,
  indentSize: 0,
  indentCells: 0,
  /** How many numbers of `breaks` count. */
  noted: 0,
};

/**
 * The breaks that may yet be closed. Each takes four numbers: its start, its end, the cells before it, and what closing
 * it leaves. That is 1 for a space and 0 for nothing. Less than that counts the units of the colour codes in it.
 */
const breaks: number[] = [];
const BREAK = 4;

/** A place in the text. */
export interface Mark {
  start: number;
  cells: number;
  unmeasured: number;
  noted: number;
}

export const mark = (): Mark => ({
  start: text.end,
  cells: text.end + text.skew,
  unmeasured: text.unmeasured,
  noted: layout.noted,
});

/** Entries between brackets. */
export interface Group {
  heading: Mark;
  /** Where the latest entry starts. */
  readonly entry: Mark;
  /** Where its value starts, if its key may break too. */
  value: Mark | undefined;
  count: number;
  /** 1 if a space stands inside the brackets on one line. */
  padding: number;
  /** While set, its own breaks stay noted however wide it is, for `pack` or `join`. */
  mayShareLines: boolean;
}

export type Style = Pick<Settings, "layout" | "width" | "indent">;

/** The text that `fill` writes. Any text that was being written goes on afterwards as if nothing had happened. */
export function written(settings: Style, fill: () => void): string {
  const { indent, width } = settings;
  const outer = layout.nesting > 0 ? { text: { ...text }, layout: { ...layout } } : undefined;
  layout.nesting++;
  layout.level = 0;
  layout.isOneLine = settings.layout === "line";
  layout.width = settings.layout === "fit" ? Math.min(width, MAX_WIDTH) | 0 : -1;
  layout.hasTabs = indent === "\t";
  layout.indentSize = indent === "\t" ? 1 : indent;
  layout.indentCells = indent === "\t" ? TAB_CELLS : indent;
  text.skew = 0 - text.end;
  text.uncounted = text.end;
  try {
    const start = mark();
    fill();
    settle(start, layout.width);
    return slice(start.start);
  } finally {
    if (outer) {
      Object.assign(text, outer.text);
      Object.assign(layout, outer.layout);
    } else {
      layout.nesting = layout.noted = text.unmeasured = 0;
      if (breaks.length > 4096) breaks.length = 0;
      release();
    }
  }
}

/** The characters written, colour codes aside, with the closing lines that are owed. Breaks may yet take some away. */
export const size = (): number => text.end - text.uncounted;

/** About how much of `size` will go when lines are closed up. `group` is the innermost. */
export function slack(group?: Group): number {
  const cells = text.end + text.skew;
  if (cells <= layout.width) return Math.max(size() - cells - text.unmeasured, 0);
  return group?.mayShareLines ? (group.count - (group.count >> 3)) * layout.level * layout.indentSize : 0;
}

/** Takes back all that was written after `place`. It still counts towards the size, which so bounds the work. */
export function rewind(place: Mark, level = layout.level): void {
  text.uncounted -= text.end - place.start;
  text.end = place.start;
  text.skew = place.cells - place.start;
  layout.level = level;
  layout.noted = place.noted;
}

/** Puts `piece`, which must be ASCII or as wide as what it replaces, in the place of `count` units. */
export function replace(start: number, count: number, piece: string): void {
  const { end, skew, unmeasured } = text;
  const growth = piece.length - count;
  new Uint16Array(reserve(growth).buffer).copyWithin(start + piece.length, start + count, end);
  text.end = start;
  write(piece);
  Object.assign(text, { end: end + growth, skew, unmeasured });
  for (let index = layout.noted - BREAK; index >= 0 && (breaks[index] as number) >= start; index -= BREAK) {
    (breaks[index] as number) += growth;
    (breaks[index + 1] as number) += growth;
  }
}

/** A line feed and the indentation of `level`. */
export function lineStart(level: number): void {
  const count = level * layout.indentSize;
  const view = reserve(count);
  const start = text.end + 1;
  const word = layout.hasTabs ? TABS : SPACES;
  view.setUint16(2 * start - 2, LINE_FEED, true);
  for (let at = start; at < start + count; at += 4) view.setFloat64(2 * at, word, true);
  text.end = start + count;
}

/** Breaks the groups that are open, by making them too wide. */
export function breakAll(): void {
  text.skew += layout.width + 1;
}

/** A line break that is never closed, and so breaks all the groups around it. */
export function forceBreak(level: number): void {
  lineStart(level);
  breakAll();
}

/** Notes that the text from `start` on is a break, for which one line has `gap` spaces or no colour codes. */
export function noteBreak(start: number, gap: number): void {
  const { end } = text;
  const at = layout.noted;
  const cells = start + text.skew + (gap < 0 ? -gap : gap);
  text.skew = cells - end;
  breaks[at] = start;
  breaks[at + 1] = end;
  breaks[at + 2] = cells;
  breaks[at + 3] = gap;
  layout.noted = at + BREAK;
}

/** Ends the entry before, or the heading and its bracket, and starts a line for the next. */
export function nextEntry(group: Group, hasComma: boolean): void {
  const isFirst = group.count++ === 0;
  if (layout.isOneLine) {
    if (!isFirst) character(COMMA);
    if (!isFirst || group.padding > 0) character(SPACE);
    return;
  }
  const { heading, entry } = group;
  if (isFirst) {
    if (layout.noted > heading.noted) settle(heading, roomAt(layout.level) + ",".length);
    text.uncounted -= layout.level++ * layout.indentSize;
  } else {
    if (layout.noted > entry.noted) endEntry(group);
    if (hasComma) character(COMMA);
    if (text.end + text.skew - heading.cells > layout.width && !group.mayShareLines) layout.noted = heading.noted;
  }
  const start = text.end;
  lineStart(layout.level);
  noteBreak(start, isFirst ? group.padding : 1);
  entry.start = text.end;
  entry.cells = text.end + text.skew;
  entry.unmeasured = text.unmeasured;
  entry.noted = layout.noted;
}

/** Tells that the entry's key has ended, where that key is any value. */
export function endKey(group: Group): void {
  const { entry } = group;
  if (layout.width < 0 || (layout.noted === entry.noted && cellsFrom(entry) <= layout.width)) return;
  const value = mark();
  // From here on the key counts with its exact width.
  entry.cells = value.cells - widthFrom(entry, layout.width, true);
  entry.unmeasured = value.unmeasured;
  group.value = value;
}

/** Ends the last entry, up to the closing bracket. */
export function endEntries(group: Group, hasComma: boolean): void {
  if (layout.isOneLine) {
    if (group.padding > 0) character(SPACE);
    return;
  }
  if (layout.noted > group.entry.noted) endEntry(group);
  const start = text.end;
  if (hasComma) character(COMMA);
  text.uncounted += --layout.level * layout.indentSize;
  lineStart(layout.level);
  noteBreak(start, group.padding);
}

/** Ends a group of one entry that keeps to the line of its brackets. */
export function endAround({ entry }: Group): void {
  if (layout.isOneLine) return;
  text.uncounted += --layout.level * layout.indentSize;
  join(entry.noted - BREAK, entry.noted);
}

/**
 * Closes the noted breaks from `first` up to `last`. With `room`, it leaves those that lines of that many cells need:
 * the break before `first` then starts the first line, and the one at `last` ends the last.
 */
export function join(first: number, last = layout.noted, room = -1): void {
  const view = reserve(0);
  const { noted } = layout;
  let lineBegin = room < 0 ? 0 : (breaks[first - 2] as number);
  let kept = first;
  let shift = 0;
  for (let index = first; index < noted; index += BREAK) {
    const next = index + BREAK;
    const gap = breaks[index + 3] as number;
    let from = breaks[index] as number;
    if (index < last && (room < 0 || (breaks[next + 2] as number) - (next < last ? 2 : 0) - lineBegin <= room)) {
      if (gap > 0) view.setUint16(2 * (from++ - shift), SPACE, true);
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

/** Lets the entries of a group that has just been ended share their lines, as many as fit. */
export function pack({ heading }: Group): void {
  join(heading.noted + BREAK, layout.noted - BREAK, Math.max(roomAt(layout.level + 1), 0));
}

/** The cells that an entry at `level` may take, its comma aside. */
const roomAt = (level: number): number => layout.width - level * layout.indentCells - ",".length;

const cellsFrom = (place: Mark): number => text.end + text.skew - place.cells;

/** The width of the text from `place` on one line. It is measured only if it matters whether that is over `room`. */
function widthFrom(place: Mark, room: number, isExact = false): number {
  const least = cellsFrom(place);
  const unmeasured = text.unmeasured - place.unmeasured;
  if (least > room || unmeasured === 0 || (least + 2 * unmeasured <= room && !isExact)) return least;
  let line = "";
  let from = place.start;
  for (let index = place.noted; index < layout.noted; index += BREAK) {
    line += slice(from, breaks[index]) + ((breaks[index + 3] as number) > 0 ? " " : "");
    from = breaks[index + 1] as number;
  }
  return exactWidth(line + slice(from), room);
}

function settle(place: Mark, room: number): boolean {
  const fits = layout.noted > place.noted && widthFrom(place, room) <= room;
  if (fits) join(place.noted);
  return fits;
}

/** A key that can break stays whole if the first line of its value fits after it. */
function endEntry(group: Group): void {
  const { entry, value } = group;
  const room = roomAt(layout.level);
  group.value = undefined;
  if (settle(entry, room) || value === undefined || value.start < entry.start) return;
  const keyCells = value.cells - entry.cells;
  const units = new Uint16Array(reserve(0).buffer, 0, text.end);
  const lineEnd = units.indexOf(LINE_FEED, value.start);
  const firstLine = lineEnd < 0 ? exactWidth(slice(value.start)) : exactWidth(slice(value.start, lineEnd)) - 1;
  const isKeyWhole = keyCells + firstLine <= room;
  const keyLine = units.lastIndexOf(LINE_FEED, value.start - 1) + 1 + layout.level * layout.indentSize;
  settle(value, room - (isKeyWhole ? keyCells : exactWidth(slice(keyLine, value.start))));
  if (isKeyWhole) join(entry.noted, value.noted);
}
