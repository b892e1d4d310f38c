import type { Settings } from "../options.js";
import { exactWidth } from "../text/width.js";
import { memory, release, reserve, slice, text, unmeasured, write } from "./buffer.js";
import { recycleSlots } from "./stamps.js";

// The rule: an entry stays on one line if that line, with its indent, key and comma, fits the width.
//
// Everything is first written with an entry a line, and each line break is noted. When an entry ends and its text
// would fit on one line, the breaks inside it are closed up in place. That moves about a line's worth of text.

const FIRST_BREAKS = 1 << 13;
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
  breaks: new Int32Array(FIRST_BREAKS),
};

/**
 * The breaks that may yet be closed. Each takes four numbers: its start, its end, the cells before it, and what closing
 * it leaves. That is 1 for a space and 0 for nothing. Less than that counts the units of the colour codes in it.
 */
const BREAK = 4;

/** A place in the text. */
export interface Mark {
  start: number;
  cells: number;
  doubts: number;
  noted: number;
}

export const mark = (): Mark => ({
  start: text.end,
  cells: text.end + text.skew,
  doubts: text.doubts,
  noted: layout.noted,
});

/** Entries between brackets. As a mark it is where its heading starts. */
export interface Group extends Mark {
  /** Where the latest entry starts, and what was noted and doubted there. */
  entryStart: number;
  entryCells: number;
  entryNoted: number;
  entryDoubts: number;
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
    const { end, doubts } = text;
    const { noted } = layout;
    fill();
    if (layout.noted > noted) settle(0, doubts, noted, layout.width);
    return slice(end);
  } finally {
    if (outer) {
      Object.assign(text, outer.text);
      Object.assign(layout, outer.layout);
    } else {
      layout.nesting = layout.noted = 0;
      if (layout.breaks.length > FIRST_BREAKS) layout.breaks = new Int32Array(FIRST_BREAKS);
      release();
      recycleSlots();
    }
  }
}

/** The characters written, colour codes aside, with the closing lines that are owed. Breaks may yet take some away. */
export const size = (): number => text.end - text.uncounted;

/** About how much of `size` will go when lines are closed up. `packed` entries will share theirs. */
export function slack(packed: number): number {
  const cells = text.end + text.skew;
  if (cells <= layout.width) return Math.max(size() - cells, 0);
  return (packed - (packed >> 3)) * layout.level * layout.indentSize;
}

/** Takes back all that was written after `place`. It still counts towards the size, which so bounds the work. */
export function rewind(place: Mark, level = layout.level): void {
  text.uncounted -= text.end - place.start;
  text.end = place.start;
  text.skew = place.cells - place.start;
  layout.level = level;
  layout.noted = place.noted;
  text.doubts = place.doubts;
}

/** Puts `piece`, which must be ASCII or as wide as what it replaces, in the place of `count` units. */
export function replace(start: number, count: number, piece: string): void {
  const { end, skew, doubts } = text;
  const growth = piece.length - count;
  reserve(growth).copyWithin(start + piece.length, start + count, end);
  text.end = start;
  write(piece);
  Object.assign(text, { end: end + growth, skew, doubts });
  const { breaks } = layout;
  for (let index = layout.noted - BREAK; index >= 0 && (breaks[index] as number) >= start; index -= BREAK) {
    (breaks[index] as number) += growth;
    (breaks[index + 1] as number) += growth;
  }
}

/** Writes `commas` commas, which is 0 or 1, then a line feed and the indentation of `level`. */
export const lineStart = (level: number, commas = 0): void => {
  const count = level * layout.indentSize;
  const units = reserve(count);
  const { view } = memory;
  const start = text.end + commas + 1;
  const word = layout.hasTabs === true ? TABS : SPACES;
  units[text.end] = COMMA;
  units[start - 1] = LINE_FEED;
  for (let at = 0; at < count; at += 4) view.setFloat64((start + at) << 1, word, true);
  text.end = start + count;
};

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

/** Starts the first entry after a bracket. On one line, `gap` spaces stand there. */
export function startLines(gap: number): void {
  if (layout.isOneLine !== true) text.uncounted -= layout.level++ * layout.indentSize;
  breakLine(0, 0, gap);
}

/** Starts a later entry. Once the group that began at this mark is too wide for any line, its breaks are forgotten. */
export function startNext(gap: number, cells: number, doubts: number, noted: number, commas = 1): void {
  if (layout.isOneLine === true || text.end + text.skew - cells <= Math.max(layout.width, 0))
    breakLine(commas, commas, gap);
  else {
    lineStart(layout.level, commas);
    layout.noted = noted;
    text.doubts = doubts;
  }
}

/** Ends the last entry, up to the closing bracket. */
export function endLines(gap: number, commas: number): void {
  if (layout.isOneLine !== true) text.uncounted += --layout.level * layout.indentSize;
  breakLine(commas, 0, gap);
}

/** A break that may be closed, after `commas` commas, of which `kept` then stay. */
function breakLine(commas: number, kept: number, gap: number): void {
  const start = text.end + kept;
  if (layout.isOneLine === true) separate(kept, gap);
  else {
    lineStart(layout.level, commas);
    noteBreak(start, gap);
  }
}

/** A comma and a space, each if its count is 1. */
function separate(commas: number, spaces: number): void {
  const units = reserve(0);
  const at = text.end;
  units[at] = COMMA;
  units[at + commas] = SPACE;
  text.end = at + commas + spaces;
}

/** Starts `count` entries that share their lines. It fills each line as it goes, which saves `pack` moving them all. */
export function packedLines(count: number, writeEntry: (index: number) => void): void {
  startLines(0);
  let lastCell = text.end + text.skew + roomAt(layout.level);
  writeEntry(0);
  for (let index = 1; index < count; index++) {
    const { end, skew, uncounted } = text;
    separate(1, 1);
    writeEntry(index);
    if (text.end + text.skew <= lastCell) continue;
    text.end = end;
    text.skew = skew;
    text.uncounted = uncounted;
    breakLine(1, 1, 1);
    lastCell = text.end + text.skew + roomAt(layout.level);
    writeEntry(index);
  }
}

/** Ends the entry before, or the heading and its bracket, and starts the next. `commas` is 1 or 0. */
export function nextEntry(group: Group, commas: number): void {
  const { cells, doubts, noted } = group;
  if (group.count++ === 0) {
    if (layout.noted > noted) settle(cells, doubts, noted, roomAt(layout.level) + ",".length);
    startLines(group.padding);
  } else {
    endEntry(group);
    startNext(1, group.mayShareLines ? text.end + text.skew : cells, doubts, noted, layout.isOneLine ? 1 : commas);
  }
  group.entryStart = text.end;
  group.entryCells = text.end + text.skew;
  group.entryNoted = layout.noted;
  group.entryDoubts = text.doubts;
}

/** Tells that the entry's key has ended, where that key is any value. */
export function endKey(group: Group): void {
  if (
    layout.width < 0 ||
    (layout.noted === group.entryNoted && text.end + text.skew - group.entryCells <= layout.width)
  )
    return;
  measure(group.entryDoubts);
  group.value = mark();
}

export function endEntries(group: Group, commas: number): void {
  endEntry(group);
  endLines(group.padding, commas);
}

/** Ends a group of one entry that keeps to the line of its brackets. */
export function endAround({ entryNoted }: Group): void {
  if (layout.isOneLine) return;
  text.uncounted += --layout.level * layout.indentSize;
  join(entryNoted - BREAK, entryNoted);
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
const roomAt = (level: number): number => layout.width - level * layout.indentCells - ",".length;

function measure(doubts: number): void {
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

function endEntry(group: Group): void {
  const { value } = group;
  group.value = undefined;
  if (layout.noted <= group.entryNoted) return;
  const isSettled = settle(group.entryCells, group.entryDoubts, group.entryNoted);
  if (!isSettled && value !== undefined) settlePair(group, value);
}

/** A key that can break stays whole if the first line of its value fits after it. */
function settlePair({ entryCells, entryNoted }: Group, { start, cells, doubts, noted }: Mark): void {
  const room = roomAt(layout.level);
  const units = memory.units.subarray(0, text.end);
  const lineEnd = units.indexOf(LINE_FEED, start);
  const firstLine = lineEnd < 0 ? exactWidth(slice(start)) : exactWidth(slice(start, lineEnd)) - 1;
  const isKeyWhole = cells - entryCells + firstLine <= room;
  const keyLine = units.lastIndexOf(LINE_FEED, start - 1) + 1 + layout.level * layout.indentSize;
  settle(cells, doubts, noted, room - (isKeyWhole ? cells - entryCells : exactWidth(slice(keyLine, start))));
  if (isKeyWhole) join(entryNoted, noted);
}
