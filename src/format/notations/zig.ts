import { type Descriptor, type EnumDescriptor, type Fields, resolve } from "../../types/descriptor.js";
import type { Settings } from "../options.js";
import { escapeName, keyText } from "../text/escape.js";
import {
  BROKEN,
  type Bytes,
  type Container,
  Doc,
  emptyContainer,
  type Key,
  moreText,
  NEVER,
  type Variant,
} from "./notation.js";
import { TypeScriptNotation } from "./typescript.js";

const identifier = (key: Key): string => (typeof key === "symbol" ? keyText(key) : keyText(key).replace(/^"/, '@"'));

const braces = (parts: readonly string[]): string => (parts.length > 0 ? `{ ${parts.join(", ")} }` : "{}");

/** A type as it is written in a definition. `depth` ends types that contain themselves. */
function typeText(descriptor: Descriptor, depth = 0): string {
  const type = resolve(descriptor);
  if ("name" in type && type.name) return escapeName(type.name);
  if (depth < 4 && type.kind === "list" && type.rest) return `[]${typeText(type.rest, depth + 1)}`;
  if (depth > 0 || type.kind !== "struct") return type.kind;
  return `struct ${braces([...type.fields].map(([key, field]) => `${identifier(key)}: ${typeText(field, 1)}`))}`;
}

function variantDefinition(name: string, descriptor: Descriptor, tag: string): string {
  const type = resolve(descriptor);
  if (type.kind !== "struct") return `${identifier(name)}: ${typeText(type)}`;
  const fields = new Map(type.fields);
  fields.delete(tag);
  const payload = (fields.size === 1 && fields.get("value")) || { ...type, fields };
  return fields.size > 0 ? `${identifier(name)}: ${typeText(payload)}` : identifier(name);
}

function elementText({ element, items }: Container): string | undefined {
  if (typeof element === "string") return element.replace(/^(?:Big)?(.)\D+(\d+).*/, "$1$2").toLowerCase();
  if (element) return typeText(element);
  const roles = new Set(items.map(({ role }) => role).filter((role) => role !== "marker"));
  return roles.size > 1 ? "unknown" : [...roles][0];
}

/** The output of the Zig library zlog. Kinds that Zig lacks keep their TypeScript form. */
export class ZigNotation extends TypeScriptNotation {
  override readonly spillsAt = NEVER;

  constructor(settings: Settings) {
    super({ ...settings, layout: "expanded", indent: "\t", alternatives: false });
  }

  override numbers(): undefined {
    return undefined;
  }

  override string(text: string, omitted: number, level: number): Doc {
    return new Doc("string", super.string(text, omitted, level).text, 0);
  }

  override member(type: EnumDescriptor, names: readonly string[], rest: string | undefined, level: number): Doc {
    if (type.kind === "flags") return super.member(type, names, rest, level);
    const member = this.leaf("member", rest ? `@enumFromInt(${rest})` : `.${identifier(names[0] as string)}`);
    return this.#definition(type.name, "enum", Array.from(type.members.values(), identifier), member.text, level);
  }

  oneOf(name: string, alternatives: Fields, value: Doc, level: number): Doc {
    const lines = [...alternatives].map(
      ([label, type]) => (/^\d+$/.test(label) ? "" : `${identifier(label)}: `) + typeText(type),
    );
    return this.#definition(name, "union", lines, this.finish(value), level);
  }

  override bytes(bytes: Bytes, level: number): Doc {
    if (!bytes.isArray) return super.bytes(bytes, level);
    const list = emptyContainer("list", "", level);
    list.items = Array.from(bytes.shown, (byte) => this.number(byte));
    list.omitted = bytes.size - bytes.shown.length;
    list.element = "Uint8Array";
    return this.container(list);
  }

  override container(container: Container): Doc {
    const { kind, name, level, items, keys, values, omitted, variant } = container;
    if (kind !== "list" && (kind !== "struct" || container.lead)) return super.container(container);
    const parts = [
      ...items.map((item) => this.finish(item)),
      ...values.map((value, index) => `.${identifier(keys[index] as Key)} = ${this.finish(value)}`),
      ...(omitted > 0 ? [this.leaf("marker", moreText(omitted)).text] : []),
    ];
    if (variant) return this.#variant(container, variant, parts);
    if (kind === "struct") return this.#doc(`${this.#naming(name)}struct ${this.#block(parts, level)}`);
    if ([...items, ...values].some(({ role, cells }) => role === "group" || cells === BROKEN)) {
      return this.#doc(this.#block(parts, level));
    }
    const element = level > 0 && elementText(container);
    return this.#doc((element ? `${this.leaf("name", `[]${element}`).text}: ` : "") + braces(parts));
  }

  #variant({ keys, values, level }: Container, variant: Variant, fields: string[]): Doc {
    const { key, union = key, name, variants } = variant;
    const [first] = fields;
    const isBare = fields.length === 1 && values.length === 1 && keys[0] === "value";
    const payload = isBare ? first?.slice(".value = ".length) : first ? `.${braces(fields)}` : "void";
    // The fields share the variant's line, one level further out than the walk placed them.
    const value = `.{ ${this.leaf("member", `.${identifier(name)}`).text} = ${payload} }`.replaceAll("\n\t", "\n");
    if (!variants) return this.#doc(this.#naming(union) + value);
    const lines = [...variants].map(([tag, type]) => variantDefinition(tag, type, key));
    return this.#definition(union, "union(enum)", lines, value, level);
  }

  #definition(name: string | undefined, keyword: string, lines: string[], value: string, level: number): Doc {
    this.size += lines.join().length;
    return this.#doc(`${this.#naming(name)}${keyword} ${this.#block(lines, level)} = ${value}`);
  }

  #naming(name: string | undefined): string {
    return name ? `${this.leaf("name", escapeName(name)).text} = ` : "";
  }

  #block(parts: readonly string[], level: number): string {
    if (parts.length === 0) return "{}";
    this.size += level + parts.length * (level + 3);
    const lineStart = this.lineStart(level + 1);
    return `${parts.reduce((text, part) => `${text}${lineStart}${part},`, "{")}${this.lineStart(level)}}`;
  }

  #doc(text: string): Doc {
    this.size += "struct {}".length;
    return new Doc("group", text, BROKEN);
  }
}
