import { stripColor } from "./color.js";
import { detached, needsEscapes } from "./escape.js";
import { graphemes } from "./graphemes.js";

// string-width is slow to load and slow to ask, so it is asked once for each character, and only when a line break
// depends on the answer. A character that always forms a grapheme by itself has one width everywhere. The others
// (accents, joiners, flags) are measured together with their neighbours.

const UNMEASURED = 0;
const JOINS = 3;
const TABLE_SIZE = 0x20000;
const MAX_CLUSTERS = 2000;
/** On Node 20 the time that string-width takes grows with the square of the length, so longer runs are split. */
const MAX_RUN = 512;

/** By code point: 1 or 2 for a character that is known to have that width everywhere, and to need no escape. */
export const KNOWN_WIDTHS: Uint8Array = new Uint8Array(TABLE_SIZE).fill(1, 0x20, 0x7f);
KNOWN_WIDTHS[0x22] = KNOWN_WIDTHS[0x5c] = UNMEASURED;

let clusters: Map<string, number> | undefined;
let stringWidth: ((text: string) => number) | undefined;

function ask(text: string): number {
  // The build inlines this call's module and keeps it lazy, which an import cannot be without `await`.
  stringWidth ??= (require("string-width") as typeof import("string-width")).default;
  return stringWidth(text);
}

function characterWidth(code: number): number {
  if (code < 0x7f) return 1;
  if (code >= TABLE_SIZE) return JOINS;
  const table = KNOWN_WIDTHS;
  if (table[code] === UNMEASURED) {
    const character = String.fromCodePoint(code);
    // Ideographs and Hangul syllables are many, and each segmenting holds much memory until it is collected.
    const isSyllable = (code >= 0x4e00 && code <= 0x9fff) || (code >= 0xac00 && code <= 0xd7a3);
    const standsAlone =
      isSyllable || (!needsEscapes(character) && [...graphemes(`a${character}${character}a`)].length === 4);
    table[code] = (standsAlone && ask(character)) || JOINS;
  }
  return table[code] as number;
}

function clusterWidth(cluster: string): number {
  if (!clusters || clusters.size > MAX_CLUSTERS) clusters = new Map();
  const known = clusters.get(cluster);
  const width = known ?? ask(cluster);
  if (known === undefined && cluster.length < 32) clusters.set(detached(cluster), width);
  return width;
}

/** The width of one line in terminal cells, as string-width gives it. Past `limit` it stops, with some larger count. */
export function exactWidth(line: string, limit = Infinity): number {
  const text = line.includes("\x1b") ? stripColor(line) : line;
  let cells = 0;
  // The run from `start` ends where two characters that stand alone meet. `run` is its width, or JOINS.
  let start = 0;
  let run = 0;
  let previous = 0;
  for (let index = 0; index < text.length; index++) {
    if (cells > limit) return cells;
    const code = text.codePointAt(index) as number;
    const width = characterWidth(code);
    const isTooLong = index - start > (width === JOINS ? 2 * MAX_RUN : MAX_RUN);
    if ((width === JOINS || previous === JOINS) && !isTooLong) run = JOINS;
    else {
      cells += run === JOINS ? clusterWidth(text.slice(start, index)) : run;
      start = index;
      run = width;
    }
    previous = width;
    if (code > 0xffff) index++;
  }
  return cells + (run === JOINS ? clusterWidth(text.slice(start)) : run);
}
