import type { EnumDescriptor } from "../../types/descriptor.js";
import type { Role } from "../text/color.js";
import { quote, symbolText } from "../text/escape.js";
import { type Bytes, type Container, Doc, hexOf, type Key, moreText, NEVER, type Notation } from "./notation.js";

/** What a JSON log line names its own members. A field with one of these names steps aside. */
export const LINE_KEYS: readonly string[] = ["time", "level", "scope", "message"];

/** `key`, with `_` in front as often as it takes to differ from every name in `taken`. */
export function freeKey(key: string, isTaken: (key: string) => boolean): string {
  let free = key;
  while (isTaken(free)) free = `_${free}`;
  return free;
}

const jsonKey = (key: Key): string => (typeof key === "symbol" ? symbolText(key) : key);

const withMore = (text: string, omitted: number): string => (omitted > 0 ? `${text} ${moreText(omitted)}` : text);

const itemText = ({ role, text }: Doc): string => (role === "undefined" ? "null" : text);

/** Plain JSON without type names, for machines that search logs. It is valid wherever the walk stops. */
export class JsonNotation implements Notation {
  size = 0;
  readonly indentSize = 0;
  readonly packs = false;
  readonly spillsAt = NEVER;

  number(value: number): Doc {
    if (!Number.isFinite(value)) return this.#doc("number", `"${value}"`);
    return this.#doc("number", Object.is(value, -0) ? "-0" : `${value}`);
  }

  string(text: string, omitted: number): Doc {
    return this.#doc("string", quote(withMore(text, omitted)));
  }

  leaf(role: Role, text: string): Doc {
    if (role === "boolean" || role === "null" || role === "undefined") return this.#doc(role, text);
    return this.#doc(role, quote(role === "bigint" ? text.slice(0, -1) : text));
  }

  text(text: string, omitted: number): Doc {
    return this.#doc("text", quote(withMore(text, omitted)));
  }

  member(_type: EnumDescriptor, names: readonly string[], rest: string | undefined, _level: number): Doc {
    if (names.length > 0) return this.#doc("string", quote([...names, ...(rest ? [rest] : [])].join(" | ")));
    // A value that is no member stays what it is: a number or a string.
    const text = rest as string;
    return /^"|^-?\d[\d.e+-]*$|^true$|^false$/.test(text) ? this.#doc("member", text) : this.leaf("member", text);
  }

  bytes({ shown, size }: Bytes): Doc {
    return this.text(Array.from(shown, hexOf).join(""), size - shown.length);
  }

  container(container: Container): Doc {
    const { kind, items, values, omitted } = container;
    this.size += 2;
    if (kind === "struct" || kind === "error") return new Doc("group", this.#object(container, undefined), 0);
    if (kind === "tuple" && items.length === 1 && omitted === 0) return items[0] as Doc;
    const parts: string[] = [];
    if (kind === "map") {
      const keys = items.filter((_, index) => index % 2 === 0);
      const valueAt = (index: number): Doc => items[2 * index + 1] as Doc;
      // Headers and query strings may repeat a key, which an object cannot.
      if (keys.every(({ role }) => role === "string") && new Set(keys.map(({ text }) => text)).size === keys.length) {
        const entries = keys.map(({ text }, index): [string, Doc] => [JSON.parse(text), valueAt(index)]);
        return new Doc("group", this.#object(container, new Map(entries)), 0);
      }
      for (const [index, key] of keys.entries()) parts.push(`[${itemText(key)},${itemText(valueAt(index))}]`);
    } else for (const item of items) parts.push(itemText(item));
    if (values.length > 0) parts.push(this.#object(container, undefined));
    else if (omitted > 0) parts.push(`"${moreText(omitted)}"`);
    return new Doc("group", `[${parts.join(",")}]`, 0);
  }

  finish(doc: Doc): string {
    return itemText(doc);
  }

  /** The members that come before a container's own fields. */
  #fixed({ kind, name, lead, variant, frames, keys }: Container): Map<string, Doc> | undefined {
    if (variant) return new Map([[freeKey(variant.key, (key) => keys.includes(key)), this.string(variant.name, 0)]]);
    if (!lead) return undefined;
    if (kind !== "error") return new Map([["value", lead]]);
    const fixed = new Map([
      ["type", this.string(name, 0)],
      ["message", lead],
    ]);
    const heading = lead.role === "string" ? `${name}: ${JSON.parse(lead.text)}` : name;
    return frames ? fixed.set("stack", this.string([heading, ...frames].join("\n    "), 0)) : fixed;
  }

  /** The members of the JSON object for a struct or an error. */
  members(container: Container, members = this.#fixed(container) ?? new Map<string, Doc>()): Map<string, Doc> {
    const { keys, values, omitted } = container;
    const isTaken = (key: string): boolean => members.has(key) || keys.includes(key);
    for (const [index, value] of values.entries()) {
      const key = keys[index] as Key;
      // Symbols may share a description, and a field may be named like a fixed member.
      members.set(typeof key === "string" && !members.has(key) ? key : freeKey(jsonKey(key), isTaken), value);
    }
    if (omitted > 0) members.set(freeKey("<more>", isTaken), this.leaf("marker", moreText(omitted)));
    return members;
  }

  #object(container: Container, first: Map<string, Doc> | undefined): string {
    let text = "";
    for (const [key, { role, text: value }] of this.members(container, first)) {
      if (role !== "undefined") text += `${text && ","}${quote(key)}:${value}`;
    }
    return `{${text}}`;
  }

  #doc(role: Role, text: string): Doc {
    this.size += text.length;
    return new Doc(role, text, 0);
  }
}
