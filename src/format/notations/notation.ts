import type { Descriptor, EnumDescriptor, Fields, ResolvedDescriptor } from "../../types/descriptor.js";
import type { Role } from "../text/color.js";
import { text } from "../writer/buffer.js";
import type { Group } from "../writer/group.js";
import { layout } from "../writer/layout.js";
import { mark, type Style } from "../writer/output.js";

export type Key = string | symbol;

export interface Variant {
  /** Missing when the union is unknown; `key` then stands in for it. */
  readonly union: string | undefined;
  readonly key: string;
  readonly name: string;
  readonly variants: Fields | undefined;
}

/** What stands before a struct's fields, and their keys. */
export interface Heading {
  /** Not yet escaped. Empty for a plain object or array. */
  readonly name: string;
  variant: Variant | undefined;
  hasNullPrototype: boolean;
  /** Of all its fields, also those that a limit leaves out. */
  keys: readonly Key[];
}

/** A value with parts: first its lead, then the items, then the fields, then the count of what is left out. */
export interface Container extends Group, Heading {
  /**
   * A wrapper has nothing but a lead, `Date("…")`. The lead of an error is its message. Pairs are fields with nothing
   * around them, each as ` key=value`.
   */
  readonly kind: "struct" | "tuple" | "list" | "set" | "map" | "error" | "wrapper" | "pairs";
  /** Set for a struct whose fields hang on a value: `function save { calls: 1 }`. */
  hasLead: boolean;
  /** Shown after the name: `Map(2)`. */
  size: number | undefined;
  /** Once the items have been counted. */
  finalSize: number | undefined;
  /** A list's declared item type, or the class of a typed array. */
  element: Descriptor | string | undefined;
  /** Infinity when the count cannot be known. */
  omitted: number;
  /** Whatever the notation needs to remember of the parts so far. */
  notes: unknown;
}

const NO_KEYS: readonly Key[] = [];

/** One whose text starts here. */
export const containerOf = (kind: Container["kind"], name: string): Container => ({
  kind,
  name,
  hasLead: false,
  hasNullPrototype: false,
  size: undefined,
  finalSize: undefined,
  variant: undefined,
  element: undefined,
  keys: NO_KEYS,
  omitted: 0,
  notes: undefined,
  start: text.end,
  cells: text.end + text.skew,
  doubts: text.doubts,
  noted: layout.noted,
  entry: mark(),
  value: undefined,
  count: 0,
  padding: kind === "list" || kind === "tuple" ? 0 : 1,
  mayShareLines: false,
});

export interface Bytes {
  readonly name: string;
  readonly shown: Uint8Array;
  readonly size: number;
  /** A Uint8Array, as opposed to a buffer or a view of one. */
  readonly isArray: boolean;
}

/** Is told what the walk meets, in the order of the text, and writes it. One instance serves one walk. */
export interface Notation {
  readonly style: Style;
  readonly plain: PlainNotation | undefined;
  /** Of the value that was written last. */
  readonly role: Role;
  number(value: number): void;
  string(text: string, omitted: number): void;
  /** `text` is the escaped TypeScript form. */
  leaf(role: Role, text: string): void;
  /** The string that a hook returned, not yet escaped. */
  text(text: string, omitted: number): void;
  /** `names` are the members that make up the value; `rest` is the text of what has no name. */
  member(type: EnumDescriptor, names: readonly string[], rest: string | undefined): void;
  bytes(bytes: Bytes): void;
  /** The next value is one of the alternatives of `type`. */
  oneOf?(type: ResolvedDescriptor): void;

  open(container: Container): void;
  /** `frames` are an error's, escaped. One that starts with `<` is a marker. */
  endLead(container: Container, frames?: readonly string[]): void;
  /** An item follows, or the key of a map's entry. */
  item(container: Container): void;
  /** The value of a map's entry follows. */
  mapValue(container: Container): void;
  /** The value of this field follows. */
  field(container: Container, key: Key): void;
  close(container: Container): void;
}

/** For a notation whose structs and arrays are entries between brackets, with commas that the walk can have written. */
export interface PlainNotation {
  /** The spaces after a comma and inside braces, on one line. */
  readonly gap: number;
  /** Up to the first field. Gives how many entries that has taken. */
  openStruct(heading: Heading): number;
  /** Its text may be kept in `slot`. */
  label(key: Key, slot: number): void;
  /** Takes back the field that began at `start` if the notation has no way to show it, and tells whether it did. */
  tookBack?(start: number): boolean;
  /** The entry that stands for those left out of an array, or of a struct with these keys. */
  more(count: number, keys?: readonly Key[]): void;
  /** An array has no heading. */
  closePlain(heading: Heading | undefined): void;
}

export const moreText = (count: number): string => (count === Infinity ? "<more>" : `<${count} more>`);

export const hexOf = (byte: number): string => byte.toString(16).padStart(2, "0");
