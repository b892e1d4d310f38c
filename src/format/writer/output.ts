import type { Settings } from "../options.js";
import { exactWidth } from "../text/width.js";
import { release, reserve, slice, text, unmeasured, write } from "./buffer.js";
import { BREAK, FIRST_BREAKS, layout, settle } from "./layout.js";
import { recycleSlots } from "./stamps.js";

// A text as a whole: its start and end, its size, and going back in it.

const TAB_CELLS = 8;
/** Stands in for a width of Infinity. */
const MAX_WIDTH = 2 ** 30 - 2;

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

export type Style = Pick<Settings, "layout" | "width" | "indent">;

/** The text that `fill` writes. Any text that was being written goes on afterwards as if nothing had happened. */
export function written(settings: Style, fill: () => void): string {
  const { indent, width } = settings;
  const outer = layout.nesting > 0 ? { text: { ...text }, layout: { ...layout } } : undefined;
  layout.nesting++;
  layout.level = 0;
  layout.outerDoubts = text.doubts;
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
  let cells = text.end + text.skew;
  for (let index = layout.outerDoubts; index < text.doubts && cells <= layout.width; index++) {
    cells += exactWidth(unmeasured[index] as string, layout.width);
  }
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
