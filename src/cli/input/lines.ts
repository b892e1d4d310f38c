import { cut } from "../../format/index.js";

export const MAX_LINE_BYTES = 16 * 2 ** 20;
const SHOWN_OF_CUT_LINE = 10_000;

/** What is kept of a line over 16 MB. */
export interface CutLine {
  readonly start: string;
  readonly omitted: number;
}

export type Line = string | CutLine;

/** Splits text that arrives in pieces at LF, CRLF or CR. A piece must be smaller than the longest line allowed. */
export class LineSplitter {
  #text = "";
  #bytes = 0;
  #omitted = 0;
  #isAfterReturn = false;

  /** The lines that `piece` completes. */
  push(piece: string): Line[] {
    if (piece === "") return [];
    const text = this.#isAfterReturn && piece[0] === "\n" ? piece.slice(1) : piece;
    this.#isAfterReturn = text.endsWith("\r");
    const lines: Line[] = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    const unfinished = lines.pop() as string;
    if (lines.length > 0) {
      this.#append(lines[0] as string);
      lines[0] = this.finish();
    }
    this.#append(unfinished);
    return lines;
  }

  /** Ends the current line, and gives it. */
  finish(): Line {
    const line = this.#omitted > 0 ? { start: this.#text, omitted: this.#omitted } : this.#text;
    this.#text = "";
    this.#bytes = this.#omitted = 0;
    return line;
  }

  #append(part: string): void {
    if (this.#omitted > 0) {
      this.#omitted += part.length;
      return;
    }
    this.#text += part;
    this.#bytes += Buffer.byteLength(part);
    if (this.#bytes <= MAX_LINE_BYTES) return;
    const start = cut(this.#text, SHOWN_OF_CUT_LINE);
    this.#omitted = this.#text.length - start.length;
    this.#text = start;
  }
}
