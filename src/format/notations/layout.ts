import type { Settings } from "../options.js";
import { exactWidth } from "../text/width.js";
import { BROKEN, Doc } from "./notation.js";

// The rule: a group stays on one line if that line, with its indent, label and comma, fits the width.
//
// Groups arrive from the inside out, before their label is known. One that is wider than the whole width is broken at
// once. A narrower one is joined, and keeps a way to unfold, which its parent uses if the line turns out too long.

/** Entries between brackets. */
export interface Group {
  readonly open: Doc;
  readonly close: string;
  /** What stands inside the brackets on one line: a space for braces. */
  readonly padding: string;
  readonly level: number;
  /** What precedes each entry: `key: `, `key => ` or `NO_LABEL`. */
  readonly labels: readonly Doc[];
  readonly entries: readonly Doc[];
  /** Lines before the entries that take no comma, and always break the group. */
  readonly heading: readonly Doc[] | undefined;
  /** Entries share lines when the group is broken. */
  readonly isPacked: boolean;
}

export const NO_LABEL: Doc = /* @__PURE__ */ new Doc("text", "", 0);

const TAB_CELLS = 8;
const FLATTEN_AT = 4096;
const lineStartsByIndent = new Map<string | number, string[]>();

/** Two pieces of text side by side. Only one of them may be able to unfold. */
export function join(left: Doc, right: Doc, role = right.role): Doc {
  const unfold = left.unfold ?? right.unfold;
  return new Doc(
    role,
    left.text + right.text,
    Math.min(left.cells + right.cells, BROKEN),
    left.doubt + right.doubt,
    unfold && (() => (left.unfold ? unfold() + right.text : left.text + unfold())),
  );
}

function fits(label: Doc, doc: Doc, room: number): boolean {
  const cells = label.cells + doc.cells;
  return cells <= room && (cells + label.doubt + doc.doubt <= room || exactWidth(label.text + doc.text) <= room);
}

export class Layout {
  size = 0;
  readonly indentSize: number;
  readonly packs: boolean;
  protected readonly isOneLine: boolean;
  readonly #width: number;
  readonly #indent: Settings["indent"];
  readonly #indentCells: number;
  #lineStarts: string[] | undefined = undefined;

  constructor({ layout, width, indent }: Settings) {
    this.isOneLine = layout === "line";
    this.packs = layout === "fit";
    this.indentSize = this.isOneLine ? 0 : indent === "\t" ? 1 : indent;
    this.#width = layout === "expanded" ? -1 : Math.min(width, BROKEN - 1);
    this.#indent = indent;
    this.#indentCells = indent === "\t" ? TAB_CELLS : indent;
  }

  finish(doc: Doc): string {
    return this.isOneLine ? doc.text : this.#place(NO_LABEL, doc, this.#width);
  }

  /** A line feed and the indentation of `level`. */
  protected lineStart(level: number): string {
    const indent = this.#indent;
    if (!this.#lineStarts) {
      this.#lineStarts = lineStartsByIndent.get(indent) ?? [];
      lineStartsByIndent.set(indent, this.#lineStarts);
    }
    this.#lineStarts[level] ??= ["\n", indent === "\t" ? indent.repeat(level) : " ".repeat(indent * level)].join("");
    return this.#lineStarts[level];
  }

  /** Lines that are never joined. All but the first are indented to `level`. */
  protected lines(lines: readonly string[], level: number): string {
    this.size += (lines.length - 1) * (level * this.indentSize + 1);
    return lines.join(this.lineStart(level));
  }

  protected group(group: Group): Doc {
    const { open, close, padding, labels, entries, heading } = group;
    const width = this.#width;
    let cells = open.cells + close.length + 2 * padding.length - 2;
    let doubt = open.doubt;
    if (!this.isOneLine) {
      for (let index = 0; index < entries.length && cells <= width; index++) {
        const label = labels[index] as Doc;
        const entry = entries[index] as Doc;
        cells += label.cells + entry.cells + 2;
        doubt += label.doubt + entry.doubt;
      }
      if (cells > width || heading) return new Doc("group", this.#broken(group), BROKEN);
    }
    let text = open.text;
    let separator = padding;
    for (const line of heading ?? []) {
      text += separator + line.text;
      separator = ", ";
    }
    for (let index = 0; index < entries.length; index++) {
      text = text + separator + (labels[index] as Doc).text + (entries[index] as Doc).text;
      separator = ", ";
    }
    return new Doc("group", text + (padding + close), cells, doubt, () => this.#broken(group));
  }

  #place(label: Doc, doc: Doc, room: number): string {
    return doc.unfold === undefined || fits(label, doc, room) ? doc.text : doc.unfold();
  }

  #broken({ open, close, level, labels, entries, heading, isPacked }: Group): string {
    const lineStart = this.lineStart(level + 1);
    const separator = `,${lineStart}`;
    const room = this.#width - (level + 1) * this.#indentCells - ",".length;
    let done = "";
    let text = this.#place(NO_LABEL, open, this.#width - level * this.#indentCells);
    let lineCount = 0;
    for (const line of heading ?? []) {
      text += lineStart + line.text;
      lineCount++;
    }
    let column = room;
    for (let index = 0; index < entries.length; index++) {
      const label = labels[index] as Doc;
      const entry = entries[index] as Doc;
      if (isPacked && column + entry.cells + 2 <= room) {
        text = `${text}, ${entry.text}`;
        column += entry.cells + 2;
        continue;
      }
      text += index === 0 ? lineStart : separator;
      if (label.unfold === undefined && label.cells < BROKEN)
        text = text + label.text + this.#place(label, entry, room);
      else text += this.#pair(label, entry, level + 1, room);
      column = entry.cells;
      lineCount++;
      if (text.length > FLATTEN_AT && entry.cells < BROKEN) {
        // Reading a character makes the engine merge the pieces now, so that they are collected young.
        text.charCodeAt(0);
        done += text;
        text = "";
      }
    }
    this.size += lineCount * (lineStart.length - 1) + level * this.indentSize;
    return done + text + (entries.length > 0 ? "," : "") + this.lineStart(level) + close;
  }

  /** A map entry whose key can break. The key stays whole if the value's first line fits after it. */
  #pair(key: Doc, value: Doc, level: number, room: number): string {
    if (fits(key, value, room)) return key.text + value.text;
    const { size } = this;
    const [firstLine = "", more] = (value.unfold?.() ?? value.text).split("\n", 2);
    this.size = size;
    const keyText = this.#place(NO_LABEL, key, room - exactWidth(firstLine) + (more === undefined ? 0 : 1));
    const lastLineStart = keyText.lastIndexOf("\n");
    const lastLine = keyText.slice(lastLineStart < 0 ? 0 : lastLineStart + this.lineStart(level).length);
    return keyText + this.#place(NO_LABEL, value, room - exactWidth(lastLine));
  }
}
