import { memory, reserve, text } from "./buffer.js";
import { layout, noteBreak, roomAt } from "./layout.js";

// What stands between entries: commas, line feeds and indentation.

const [LINE_FEED, SPACE, COMMA] = [0x0a, 0x20, 0x2c];
/** Four spaces and four tabs, each as one number. */
const [SPACES = 0, TABS = 0] = new Float64Array(new Uint16Array(8).fill(SPACE).fill(0x09, 4).buffer);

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
