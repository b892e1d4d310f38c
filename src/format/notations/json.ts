import type { EnumDescriptor } from "../../types/descriptor.js";
import { DEFAULTS, type Settings } from "../options.js";
import type { Role } from "../text/color.js";
import { quote, symbolText } from "../text/escape.js";
import { character, literal, slice, text, write } from "../writer/buffer.js";
import { writeNumber } from "../writer/digits.js";
import { Labels } from "../writer/labels.js";
import { replace } from "../writer/layout.js";
import { type Bytes, type Container, hexOf, isDictionary, type Key, moreText, type Notation } from "./notation.js";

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
const labels = /* @__PURE__ */ new Labels(labelOf);

/** Plain JSON without type names, for machines that search logs. It is valid wherever the walk stops. */
export class JsonNotation implements Notation {
  readonly style = ONE_LINE;
  /** If the whole value is a struct: its members' names, and where in its text each value starts and ends. */
  names: string[] | undefined = undefined;
  readonly bounds: number[] = [];
  private outermost: Container | undefined = undefined;
  /** Of the value that was written last. */
  private role: Role = "text";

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

  open(container: Container): void {
    const { kind, name, variant, keys } = container;
    const isList = kind === "list" || kind === "set" || kind === "tuple";
    if (this.outermost === undefined && (kind === "struct" || kind === "pairs")) this.names = [];
    this.outermost ??= container;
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
  private takePart({ heading, notes }: Container, flag?: string): void {
    const { start } = heading;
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
    if (typeof key === "string" && !notes.taken?.has(key)) this.label(container, key);
    else this.freeMember(container, typeof key === "string" ? key : symbolText(key));
  }

  close(container: Container): void {
    const { kind, omitted, heading } = container;
    const notes = container.notes as Notes;
    if (kind === "wrapper") return;
    if (kind === "tuple" && container.count === 1 && omitted === 0) {
      replace(heading.start, "[".length, "");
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
    this.label(container, name);
  }

  private label(container: Container, name: string): void {
    this.endMember(container);
    container.entry.start = text.end;
    if (container.count++ > 0) character(COMMA);
    if (container.kind === "map" || isDictionary(container)) write(labelOf(name));
    else labels.write(name);
    if (container !== this.outermost) return;
    this.names?.push(name);
    this.bounds.push(text.end - container.heading.start);
  }

  /** One whose value was `undefined` is taken back, but stays counted. */
  private endMember(container: Container): void {
    if (container.count > 0 && this.role === "undefined") {
      text.uncounted -= text.end - container.entry.start;
      text.end = container.entry.start;
      container.count--;
    }
    if (container === this.outermost && this.bounds.length % 2 === 1)
      this.bounds.push(text.end - container.heading.start);
  }
}
