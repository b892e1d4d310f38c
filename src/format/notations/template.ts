import type { Doc, Variant } from "./notation.js";

/** What stands around the entries of a group. */
export interface Brackets {
  readonly open: Doc;
  readonly close: string;
  /** What stands inside the brackets on one line: a space for braces. */
  readonly padding: string;
  /** What precedes each entry: `key: ` or `key => `. Entries past the end have no label. */
  readonly labels: readonly Doc[];
}

/** What `+` gives is in pieces, which the engine would go through again each time the text is used. */
const inOnePiece = (text: string): string => [text.slice(0, 1), text.slice(1)].join("");

/**
 * Brackets that are used again and again, with the text between each two entries joined beforehand:
 * `Line { sku: `, `, count: `, ` }`. Those are the joints. In a list the last but one repeats.
 * Each comes in four forms, with and without the quotes of a string on either side; `jointAt` chooses.
 */
export class Template implements Brackets {
  readonly open: Doc;
  readonly close: string;
  readonly padding: string;
  readonly labels: readonly Doc[];
  /** The variant that `open` names. */
  readonly variant: Variant | undefined;
  /** The width of one line, less two cells for each entry and the entries themselves. */
  readonly cells: number;
  readonly flat: readonly string[];
  #broken: (readonly string[])[] = [];
  #lineStarts: readonly string[] | undefined = undefined;

  constructor({ open, close, padding, labels }: Brackets, variant?: Variant) {
    this.open = open;
    this.close = close;
    this.padding = padding;
    this.labels = labels;
    this.variant = variant;
    this.cells = labels.reduce((sum, { cells }) => sum + cells, open.cells + close.length + 2 * padding.length - 2);
    this.flat = this.#joints(padding, ", ", padding);
  }

  /** The joints for an entry a line. `lineStarts` has the indentation of `level` and the next. */
  broken(level: number, lineStarts: readonly string[]): readonly string[] {
    if (lineStarts !== this.#lineStarts) {
      this.#broken = [];
      this.#lineStarts = lineStarts;
    }
    const inner = lineStarts[level + 1] as string;
    this.#broken[level] ??= this.#joints(inner, `,${inner}`, `,${lineStarts[level]}`);
    return this.#broken[level];
  }

  #joints(first: string, between: string, last: string): string[] {
    const labels = this.labels.length > 0 ? this.labels.map(({ text }) => text) : ["", ""];
    return [
      ...labels.map((label, index) => (index > 0 ? between : this.open.text + first) + label),
      last + this.close,
    ].flatMap((joint) => [joint, `${joint}"`, `"${joint}`, `"${joint}"`].map(inOnePiece));
  }
}

/** The joint before the entry at `index`. `before` and `after` are the `quotes` of the entries on its two sides. */
export const jointAt = (joints: readonly string[], index: number, before: number, after: number): string =>
  joints[(4 * index + 4 < joints.length ? 4 * index : 4) + 2 * before + after] as string;

export const lastJoint = (joints: readonly string[], before: number): string =>
  joints[joints.length - 4 + 2 * before] as string;
