import type { Descriptor, EnumDescriptor, Fields } from "../../types/descriptor.js";
import type { Role } from "../text/color.js";
import type { KeyList } from "./key-list.js";

// The walk works from the leaves up: it hands a notation each shape, with the parts already turned into `Doc`s, and
// gets a `Doc` back. No tree of the whole value is ever held.

/** The width of text that has line breaks: more than any line has room for. */
export const BROKEN = 2 ** 30 - 1;

/** A count that no container reaches. */
export const NEVER = 2 ** 30 - 1;

/** The text of one value. */
export class Doc {
  readonly role: Role;
  /** The text, or what stands between its quotes. Those are left for a `Template` to add along with the commas. */
  readonly body: string;
  /** The text is at least `cells` wide, and at most `cells + doubt`. */
  readonly cells: number;
  readonly doubt: number;
  /** Gives the text on several lines, for a place where `text` is too wide. */
  readonly unfold: (() => string) | undefined;
  /** 1 if `body` lacks its quotes. */
  quotes: 0 | 1 = 0;

  constructor(role: Role, body: string, cells: number, doubt = 0, unfold?: () => string) {
    this.role = role;
    this.body = body;
    this.cells = cells;
    this.doubt = doubt;
    this.unfold = unfold;
  }

  get text(): string {
    return this.quotes ? `"${this.body}"` : this.body;
  }
}

export type Key = string | symbol;

export interface Variant {
  /** Missing when the union is unknown; `key` then stands in for it. */
  readonly union: string | undefined;
  readonly key: string;
  readonly name: string;
  readonly variants?: Fields;
}

const NONE: readonly never[] = [];

/** A value with parts: first the items, then the fields, then the count of what is left out. */
export interface Container {
  readonly kind: "struct" | "tuple" | "list" | "set" | "map" | "error";
  /** Not yet escaped. Empty for a plain object or array. */
  name: string;
  /** The indentation level of the line on which it starts. */
  readonly level: number;
  /** The lines of earlier entries that the notation has taken over; see `Notation.spill`. */
  spilled: string;
  /** For a map, keys and values in turn. */
  items: readonly Doc[];
  /** May run past `values`, when a limit was reached. */
  keys: readonly Key[];
  /** Set when `keys` are those of a shared list. */
  keyList: KeyList | undefined;
  values: readonly Doc[];
  /** Infinity when the count cannot be known. */
  omitted: number;
  /** Shown after the name: `Map(2)`. */
  size: number | undefined;
  /** An error's message, or the value that a struct's fields hang on: `function save { calls: 1 }`. */
  lead: Doc | undefined;
  variant: Variant | undefined;
  /** An error's stack, escaped. A line that starts with `<` is a marker. */
  frames: readonly string[] | undefined;
  /** A list's declared item type, or the class of a typed array. */
  element: Descriptor | string | undefined;
  hasNullPrototype: boolean;
}

export const emptyContainer = (kind: Container["kind"], name: string, level: number): Container => ({
  kind,
  name,
  level,
  spilled: "",
  items: NONE,
  keys: NONE,
  keyList: undefined,
  values: NONE,
  omitted: 0,
  size: undefined,
  lead: undefined,
  variant: undefined,
  frames: undefined,
  element: undefined,
  hasNullPrototype: false,
});

export interface Bytes {
  readonly name: string;
  readonly shown: Uint8Array;
  readonly size: number;
  /** A Uint8Array, as opposed to a buffer or a view of one. */
  readonly isArray: boolean;
}

/** Turns shapes into text. One instance serves one walk. `level` is the indentation level of the value's line. */
export interface Notation {
  /** The characters produced so far, colour codes aside. The walk adds those of keys and commas. */
  size: number;
  /** The characters in one level of indentation; 0 when nothing is indented. */
  readonly indentSize: number;
  /** Whether numbers in a list share their lines. */
  readonly packs: boolean;
  /** After each run of this many entries, the walk offers them to `spill`. */
  readonly spillsAt: number;
  number(value: number): Doc;
  string(text: string, omitted: number, level: number): Doc;
  /** `text` is the escaped TypeScript form. */
  leaf(role: Role, text: string): Doc;
  /** The string that a hook returned, not yet escaped. */
  text(text: string, omitted: number, level: number): Doc;
  /** `names` are the members that make up the value; `rest` is the text of what has no name. */
  member(type: EnumDescriptor, names: readonly string[], rest: string | undefined, level: number): Doc;
  bytes(bytes: Bytes, level: number): Doc;
  container(container: Container): Doc;
  /**
   * Turns the entries that a large container has so far into lines, so that their `Doc`s need not be kept, and tells
   * whether it did. It always does when there are fields.
   */
  spill?(container: Container): boolean;
  /** A plain array of nothing but numbers, if the notation has a quicker way to the text that `container` gives. */
  numbers?(values: readonly number[], level: number): Doc | undefined;
  oneOf?(name: string, alternatives: Fields, value: Doc, level: number): Doc;
  /** The text of a value that has its line to itself: the outermost, unless `level` is given. */
  finish(doc: Doc, level?: number): string;
}

export const moreText = (count: number): string => (count === Infinity ? "<more>" : `<${count} more>`);

export const hexOf = (byte: number): string => byte.toString(16).padStart(2, "0");
