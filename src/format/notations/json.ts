import type { EnumDescriptor } from "../../types/descriptor.js";
import { DEFAULTS, type Settings } from "../options.js";
import type { Role } from "../text/color.js";
import { quote, symbolText } from "../text/escape.js";
import { character, literal, slice, text, write } from "../writer/buffer.js";
import { writeNumber } from "../writer/digits.js";
import { mark, replace } from "../writer/output.js";
import { IN_JSON, stamp } from "../writer/stamps.js";
import {
  type Bytes,
  type Container,
  type Heading,
  hexOf,
  type Key,
  moreText,
  type Notation,
  type PlainNotation,
} from "./notation.js";

/** `key`, with `_` in front as often as it takes to be free. */
export function freeKey(key: string, isTaken: (key: string) => boolean): string {
  let free = key;
  while (isTaken(free)) free = `_${free}`;
  return free;
}

/** What is known of a container that is being written. */
interface Notes {
  /** The bracket that is open, and the one that is open around it. */
  closing: "}" | "]" | "}]";
  /** The names that are none of the container's own keys. */
  taken: Set<string> | undefined;
  /** A map's keys and values. They wait here, since its form depends on them all. */
  parts: string[] | undefined;
}

const COMMA = 0x2c;
const ONE_LINE: Settings = { ...DEFAULTS, layout: "line" };

const labelOf = (name: string): string => `${quote(name)}:`;

/** Plain JSON without type names, for machines that search logs. It is valid wherever the walk stops. */
export class JsonNotation implements Notation, PlainNotation {
  readonly plain = this;
  readonly gap = 0;
  readonly style = ONE_LINE;
  /** Of the struct that was closed last, unless some other container was closed after it. */
  names: readonly Key[] | undefined = undefined;
  role: Role = "text";

  number(value: number): void {
    if (Number.isFinite(value)) writeNumber(value);
    else write(`"${value}"`);
    this.role = "number";
  }

  string(shown: string, omitted = 0): void {
    const whole = omitted > 0 ? `${shown} ${moreText(omitted)}` : shown;
    if (!literal(whole)) write(quote(whole));
    this.role = "string";
  }

  leaf(role: Role, piece: string): void {
    if (role === "boolean" || role === "null" || role === "undefined") write(role === "boolean" ? piece : "null");
    else this.string(role === "bigint" ? piece.slice(0, -1) : piece);
    this.role = role;
  }

  text(shown: string, omitted: number): void {
    this.string(shown, omitted);
    this.role = "text";
  }

  member(_type: EnumDescriptor, names: readonly string[], rest = ""): void {
    // A value that is no member stays what it is: a number or a string.
    if (names.length > 0) this.string(names.join(" | ") + (rest && ` | ${rest}`));
    else write(/^"|^-?\d[\d.e+-]*$|^true$|^false$/.test(rest) ? rest : quote(rest));
    this.role = names.length > 0 ? "string" : "member";
  }

  bytes({ shown, size }: Bytes): void {
    this.text(Array.from(shown, hexOf).join(""), size - shown.length);
  }

  openStruct({ variant, keys }: Heading): number {
    character(0x7b);
    if (variant === undefined) return 0;
    write(labelOf(freeKey(variant.key, (key) => keys.includes(key))));
    this.string(variant.name);
    return 1;
  }

  label(key: Key, slot: number): void {
    stamp(slot + IN_JSON, key as string, labelOf);
  }

  /** A member whose value is `undefined` has no text, but stays counted. */
  tookBack(start: number): boolean {
    if (this.role !== "undefined") return false;
    text.uncounted -= text.end - start;
    text.end = start;
    return true;
  }

  more(count: number, keys?: readonly Key[]): void {
    if (keys) write(labelOf(freeKey("<more>", (key) => keys.includes(key))));
    this.leaf("marker", moreText(count));
  }

  closePlain(heading: Heading | undefined): void {
    character(heading === undefined ? 0x5d : 0x7d);
    this.names = heading?.variant ? [heading.variant.key, ...heading.keys] : heading?.keys;
    this.role = "group";
  }

  open(container: Container): void {
    const { kind, name, variant, keys } = container;
    const isList = kind === "list" || kind === "set" || kind === "tuple";
    container.notes = { closing: isList ? "]" : "}", taken: undefined, parts: kind === "map" ? [] : undefined };
    if (kind !== "wrapper" && kind !== "map") character(isList ? 0x5b : 0x7b);
    if (variant || kind === "error") {
      this.ownMember(container, variant ? freeKey(variant.key, (key) => keys.includes(key)) : "type");
      this.string(variant ? variant.name : name);
    }
    if (kind === "error" || container.hasLead) this.ownMember(container, kind === "error" ? "message" : "value");
  }

  endLead(container: Container, frames?: readonly string[]): void {
    if (!frames) return;
    const { name, entry } = container;
    const message = this.role === "string" && JSON.parse(slice(entry.start + ',"message":'.length));
    this.ownMember(container, "stack");
    this.string([message === false ? name : `${name}: ${message}`, ...frames].join("\n    "));
  }

  item(container: Container): void {
    if (container.kind === "map") this.takePart(container);
    else if (container.count++ > 0) character(COMMA);
  }

  mapValue(container: Container): void {
    this.takePart(container, this.role === "string" ? "" : " ");
  }

  /** Takes a key or value out of the text, which stays counted. `undefined` has none, and a key that is no string gets `flag`. */
  private takePart({ start, notes }: Container, flag?: string): void {
    if (text.end > start)
      (notes as Notes).parts?.push(this.role === "undefined" && !flag ? "" : (flag ?? "") + slice(start));
    text.uncounted -= text.end - start;
    text.end = start;
  }

  field(container: Container, key: Key): void {
    const notes = container.notes as Notes;
    if (notes.parts) this.endMap(container, notes.parts);
    if (notes.closing === "]") {
      // A list's fields are its last item.
      write(container.count > 0 ? ",{" : "{");
      container.count = 0;
      notes.closing = "}]";
    }
    // Symbols may share a description, and a field may be named like a fixed member.
    if (typeof key === "string" && !notes.taken?.has(key)) this.startMember(container, key);
    else this.freeMember(container, typeof key === "string" ? key : symbolText(key));
  }

  close(container: Container): void {
    const { kind, omitted, start, keys } = container;
    const notes = container.notes as Notes;
    if (kind === "wrapper") return;
    if (kind === "tuple" && container.count === 1 && omitted === 0) {
      replace(start, "[".length, "");
      return;
    }
    if (notes.parts) this.endMap(container, notes.parts);
    if (omitted > 0) {
      if (notes.closing !== "]") this.freeMember(container, "<more>");
      else if (container.count > 0) character(COMMA);
      this.leaf("marker", moreText(omitted));
    }
    if (notes.closing !== "]") this.endMember(container);
    write(notes.closing);
    const shown = omitted > 0 && omitted < Infinity ? keys.slice(0, -omitted) : keys;
    this.names = kind !== "struct" && kind !== "pairs" ? undefined : notes.taken ? [...shown, ...notes.taken] : shown;
    this.role = "group";
  }

  /** A map with distinct strings for keys is an object, and any other a list of pairs. */
  private endMap(container: Container, parts: readonly string[]): void {
    this.takePart(container);
    const keys = parts.filter((_, index) => index % 2 === 0);
    // Headers and query strings may repeat a key, which an object cannot.
    const isObject = keys.every((key) => key[0] === '"') && new Set(keys).size === keys.length;
    Object.assign(container.notes as Notes, { closing: isObject ? "}" : "]", parts: undefined });
    write(isObject ? "{" : "[");
    for (const [index, key] of keys.entries()) {
      const value = parts[2 * index + 1] as string;
      text.uncounted += key.length + value.length;
      if (isObject) this.ownMember(container, JSON.parse(key));
      write(isObject ? value : `${container.count++ > 0 ? "," : ""}[${key.trimStart()},${value || "null"}]`);
      this.role = value ? "text" : "undefined";
    }
  }

  private freeMember(container: Container, name: string): void {
    const { taken } = container.notes as Notes;
    const free = freeKey(name, (other) => !!taken?.has(other) || container.keys.includes(other));
    this.ownMember(container, free);
  }

  private ownMember(container: Container, name: string): void {
    const notes = container.notes as Notes;
    notes.taken = (notes.taken ?? new Set<string>()).add(name);
    this.startMember(container, name);
  }

  private startMember(container: Container, name: string): void {
    this.endMember(container);
    container.entry = mark();
    if (container.count++ > 0) character(COMMA);
    write(labelOf(name));
  }

  private endMember(container: Container): void {
    if (container.count > 0 && this.tookBack(container.entry.start)) container.count--;
  }
}
