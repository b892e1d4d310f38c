import type { Settings } from "../options.js";
import { exactWidth } from "../text/width.js";
import { numberLines } from "./digits.js";
import { BROKEN, Doc, NEVER } from "./notation.js";
import { type Brackets, jointAt, lastJoint, type Template } from "./template.js";

// The rule: a group stays on one line if that line, with its indent, label and comma, fits the width.
//
// Groups arrive from the inside out, before their label is known. One that is wider than the whole width is broken at
// once. A narrower one is joined, and keeps a way to unfold, which its parent uses if the line turns out too long.

export interface Entries {
  readonly labels: Brackets["labels"];
  readonly entries: readonly Doc[];
}

/** Entries between brackets. */
export interface Group extends Brackets, Entries {
  readonly level: number;
  /** The finished lines of earlier entries. They break the group. */
  readonly spilled: string;
  /** Lines before the entries that take no comma, and always break the group. */
  readonly heading: readonly Doc[] | undefined;
  /** Entries share lines when the group is broken. */
  readonly isPacked: boolean;
}

export const NO_LABEL: Doc = /* @__PURE__ */ new Doc("text", "", 0);

const MIN_SPILL = 64;
const TAB_CELLS = 8;
const MERGE_AT = 1024;
const lineStartsByIndent: string[][] = [];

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

/**
 * `left + right`. Reading a character makes the engine merge a string's pieces now, so that they are collected young.
 * Text as long as `MERGE_AT` has been through this already, and is not copied again.
 */
function merged(left: string, right: string): string {
  const loose = right.length < MERGE_AT ? left + right : left;
  loose.charCodeAt(0);
  return right.length < MERGE_AT ? loose : loose + right;
}

function fits(label: Doc, doc: Doc, room: number): boolean {
  const cells = label.cells + doc.cells;
  return cells <= room && (cells + label.doubt + doc.doubt <= room || exactWidth(label.text + doc.text, room) <= room);
}

export class Layout {
  size = 0;
  readonly indentSize: number;
  readonly packs: boolean;
  readonly spillsAt: number;
  protected readonly isOneLine: boolean;
  readonly #width: number;
  readonly #indent: Settings["indent"];
  readonly #indentCells: number;
  readonly #lineStarts: string[];

  constructor({ layout, width, indent }: Settings) {
    this.isOneLine = layout === "line";
    this.packs = layout === "fit";
    this.indentSize = this.isOneLine ? 0 : indent === "\t" ? 1 : indent;
    this.#width = layout === "expanded" ? -1 : Math.min(width, BROKEN - 1);
    // An entry takes at least its comma and a space, so this many never fit on a line.
    this.spillsAt = this.isOneLine ? NEVER : Math.max(MIN_SPILL, this.#width >> 1);
    this.#indent = indent;
    this.#indentCells = indent === "\t" ? TAB_CELLS : indent;
    const slot = indent === "\t" ? 0 : indent + 1;
    lineStartsByIndent[slot] ??= [];
    this.#lineStarts = lineStartsByIndent[slot];
  }

  finish(doc: Doc, level = 0): string {
    return this.isOneLine ? doc.text : this.#place(NO_LABEL, doc, level > 0 ? this.#room(level) : this.#width);
  }

  /** A line feed and the indentation of `level`. */
  protected lineStart(level: number): string {
    const indent = this.#indent;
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
        const label = labels[index] ?? NO_LABEL;
        const entry = entries[index] as Doc;
        cells += label.cells + entry.cells + 2;
        doubt += label.doubt + entry.doubt;
      }
      if (cells > width || heading || group.spilled) return new Doc("group", this.#broken(group), BROKEN);
    }
    let text = open.text;
    let separator = padding;
    for (const line of heading ?? []) {
      text += separator + line.text;
      separator = ", ";
    }
    for (let index = 0; index < entries.length; index++) {
      text = text + separator + (labels[index]?.text ?? "") + (entries[index] as Doc).text;
      separator = ", ";
    }
    return new Doc("group", text + (padding + close), cells, doubt, () => this.#broken(group));
  }

  /** As `group`, for entries that neither share lines nor have a heading. */
  protected filled(template: Template, entries: readonly Doc[], level: number): Doc {
    // Each group around this one takes either a level of indentation or two brackets from the line.
    const width = this.isOneLine ? Infinity : this.#width - level * Math.min(this.#indentCells, 2);
    let cells = template.cells;
    let doubt = 0;
    for (let index = 0; index < entries.length && cells <= width; index++) {
      const entry = entries[index] as Doc;
      cells += entry.cells + 2;
      doubt += entry.doubt;
    }
    if (cells <= width && cells + doubt > width) {
      for (const entry of entries) if (entry.doubt > 0) cells += exactWidth(entry.text, width) - entry.cells;
      doubt = 0;
    }
    if (cells > width) return new Doc("group", this.#filledLines(template, entries, level), BROKEN);
    return this.#filledLine(template, entries, level, cells, doubt);
  }

  #filledLine(template: Template, entries: readonly Doc[], level: number, cells: number, doubt: number): Doc {
    const { flat } = template;
    let text = "";
    let before = 0;
    for (let index = 0; index < entries.length; index++) {
      const { body, quotes } = entries[index] as Doc;
      text = text + jointAt(flat, index, before, quotes) + body;
      before = quotes;
    }
    return new Doc("group", text + lastJoint(flat, before), cells, doubt, () =>
      this.#filledLines(template, entries, level),
    );
  }

  #filledLines(template: Template, entries: readonly Doc[], level: number): string {
    this.lineStart(level);
    const lineStart = this.lineStart(level + 1);
    const joints = template.broken(level, this.#lineStarts);
    const room = this.#room(level + 1);
    let done = "";
    let text = "";
    let before = 0;
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index] as Doc;
      const shown = entry.unfold ? this.#place(template.labels[index] ?? NO_LABEL, entry, room) : entry.body;
      text += jointAt(joints, index, before, entry.quotes);
      before = entry.quotes;
      if (text.length + shown.length < MERGE_AT) text += shown;
      else {
        done += merged(text, shown);
        text = "";
      }
    }
    this.size += entries.length * (lineStart.length - 1) + level * this.indentSize;
    return done ? done + merged(text, lastJoint(joints, before)) : text + lastJoint(joints, before);
  }

  /** A list of numbers that is too long for one line. */
  protected numberList(values: readonly number[], level: number): Doc | undefined {
    if (this.isOneLine || values.length * "0, ".length <= this.#width) return undefined;
    const text = `[${numberLines(values, this.lineStart(level + 1), this.#room(level + 1))},${this.lineStart(level)}]`;
    this.size += text.length;
    return new Doc("group", text, BROKEN);
  }

  /** The cells that an entry at `level` may take, its comma aside. */
  #room(level: number): number {
    return this.#width - level * this.#indentCells - ",".length;
  }

  #place(label: Doc, doc: Doc, room: number): string {
    return doc.unfold === undefined || fits(label, doc, room) ? doc.text : doc.unfold();
  }

  #broken(group: Group): string {
    const { open, close, level, heading, spilled } = group;
    const lineStart = this.lineStart(level + 1);
    let text = this.#place(NO_LABEL, open, this.#width - level * this.#indentCells);
    for (const line of heading ?? []) text += lineStart + line.text;
    this.size += (heading?.length ?? 0) * (lineStart.length - 1) + level * this.indentSize;
    return text + spilled + this.entryLines(group, level, group.isPacked) + this.lineStart(level) + close;
  }

  /** The entries of a broken group at `level`. Each line has its line start before it and its comma after it. */
  protected entryLines({ labels, entries }: Entries, level: number, isPacked: boolean): string {
    const lineStart = this.lineStart(level + 1);
    const separator = `,${lineStart}`;
    const room = this.#room(level + 1);
    let done = "";
    let text = "";
    let column = room;
    for (let index = 0; index < entries.length; index++) {
      const label = labels[index] ?? NO_LABEL;
      const entry = entries[index] as Doc;
      if (isPacked && column + entry.cells + 2 <= room) {
        text = `${text}, ${entry.text}`;
        column += entry.cells + 2;
        continue;
      }
      text += index === 0 ? lineStart : separator;
      const isLabelWhole = label.unfold === undefined && label.cells < BROKEN;
      if (isLabelWhole) text += label.text;
      const shown = isLabelWhole ? this.#place(label, entry, room) : this.#pair(label, entry, level + 1, room);
      column = entry.cells;
      this.size += lineStart.length - 1;
      if (text.length + shown.length < MERGE_AT) text += shown;
      else {
        done += merged(text, shown);
        text = "";
      }
    }
    return done ? done + merged(text, ",") : text && `${text},`;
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
