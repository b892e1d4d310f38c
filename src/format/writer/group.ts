import { exactWidth } from "../text/width.js";
import { memory, slice, text } from "./buffer.js";
import { BREAK, join, layout, measure, roomAt, settle } from "./layout.js";
import { endLines, startLines, startNext } from "./lines.js";
import { type Mark, mark } from "./output.js";

const LINE_FEED = 0x0a;

/** Entries between brackets. As a mark it is where its heading starts. */
export interface Group extends Mark {
  /** Where the latest entry starts. */
  entry: Mark;
  /** Where its value starts, if its key may break too. */
  value: Mark | undefined;
  count: number;
  /** 1 if a space stands inside the brackets on one line. */
  padding: number;
  /** While set, its own breaks stay noted however wide it is, for `pack` or `join`. */
  mayShareLines: boolean;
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
  group.entry = mark();
}

/** Tells that the entry's key has ended, where that key is any value. */
export function endKey(group: Group): void {
  if (
    layout.width < 0 ||
    (layout.noted === group.entry.noted && text.end + text.skew - group.entry.cells <= layout.width)
  )
    return;
  measure(group.entry.doubts);
  group.value = mark();
}

export function endEntries(group: Group, commas: number): void {
  endEntry(group);
  endLines(group.padding, commas);
}

/** Ends a group of one entry that keeps to the line of its brackets. */
export function endAround({ entry }: Group): void {
  if (layout.isOneLine) return;
  text.uncounted += --layout.level * layout.indentSize;
  join(entry.noted - BREAK, entry.noted);
}

function endEntry(group: Group): void {
  const { value } = group;
  group.value = undefined;
  if (layout.noted <= group.entry.noted) return;
  const isSettled = settle(group.entry.cells, group.entry.doubts, group.entry.noted);
  if (!isSettled && value !== undefined) settlePair(group, value);
}

/** A key that can break stays whole if the first line of its value fits after it. */
function settlePair({ entry }: Group, { start, cells, doubts, noted }: Mark): void {
  const room = roomAt(layout.level);
  const units = memory.units.subarray(0, text.end);
  const lineEnd = units.indexOf(LINE_FEED, start);
  const firstLine = lineEnd < 0 ? exactWidth(slice(start)) : exactWidth(slice(start, lineEnd)) - 1;
  const isKeyWhole = cells - entry.cells + firstLine <= room;
  const keyLine = units.lastIndexOf(LINE_FEED, start - 1) + 1 + layout.level * layout.indentSize;
  settle(cells, doubts, noted, room - (isKeyWhole ? cells - entry.cells : exactWidth(slice(keyLine, start))));
  if (isKeyWhole) join(entry.noted, noted);
}
