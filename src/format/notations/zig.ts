import { type Descriptor, type EnumDescriptor, type ResolvedDescriptor, resolve } from "../../types/descriptor.js";
import type { Settings } from "../options.js";
import { paint, type Role } from "../text/color.js";
import { escapeName, keyText, quote } from "../text/escape.js";
import { text, write } from "../writer/buffer.js";
import { endEntries, nextEntry } from "../writer/group.js";
import { join, layout } from "../writer/layout.js";
import { forceBreak } from "../writer/lines.js";
import { mark, replace } from "../writer/output.js";
import { type Bytes, type Container, containerOf, type Key, moreText } from "./notation.js";
import { TypeScriptNotation } from "./typescript.js";

const identifier = (key: Key): string => (typeof key === "symbol" ? keyText(key) : keyText(key).replace(/^"/, '@"'));

/** A type as it is written in a definition. `depth` ends types that contain themselves. */
function typeText(descriptor: Descriptor, depth = 0): string {
  const type = resolve(descriptor);
  if ("name" in type && type.name) return escapeName(type.name);
  if (depth < 4 && type.kind === "list" && type.rest) return `[]${typeText(type.rest, depth + 1)}`;
  if (depth > 0 || type.kind !== "struct") return type.kind;
  const fields = [...type.fields].map(([key, field]) => `${identifier(key)}: ${typeText(field, 1)}`);
  return fields.length > 0 ? `struct { ${fields.join(", ")} }` : "struct {}";
}

function variantDefinition(name: string, descriptor: Descriptor, tag: string): string {
  const type = resolve(descriptor);
  if (type.kind !== "struct") return `${identifier(name)}: ${typeText(type)}`;
  const fields = new Map(type.fields);
  fields.delete(tag);
  const payload = (fields.size === 1 && fields.get("value")) || { ...type, fields };
  return fields.size > 0 ? `${identifier(name)}: ${typeText(payload)}` : identifier(name);
}

function elementText(element: Container["element"], roles: Set<Role>): string | undefined {
  if (typeof element === "string") return element.replace(/^(?:Big)?(.)\D+(\d+).*/, "$1$2").toLowerCase();
  if (element) return typeText(element);
  roles.delete("marker");
  return roles.size > 1 ? "unknown" : [...roles][0];
}

const hasZigForm = ({ kind, hasLead }: Container): boolean => kind === "list" || (kind === "struct" && !hasLead);

/** The output of the Zig library zlog. Kinds that Zig lacks keep their TypeScript form. */
export class ZigNotation extends TypeScriptNotation {
  override readonly plain = undefined;
  /** Where the last value starts that has a definition before it, and the last text with line breaks of its own. */
  #definedAt = -1;
  #blockAt = -1;
  /** The fields of a variant share its line, so the indentation does not tell whether they are at the top. */
  #hasVariant = false;
  /** The container whose field was begun last. */
  #inFields: Container | undefined = undefined;

  constructor(settings: Settings) {
    super({ ...settings, layout: "expanded", indent: "\t", alternatives: false });
  }

  protected override escaped(shown: string): void {
    write(quote(shown));
  }

  override text(shown: string, omitted: number): void {
    if (shown.includes("\n")) this.#blockAt = text.end;
    super.text(shown, omitted);
  }

  override member(type: EnumDescriptor, names: readonly string[], rest: string | undefined): void {
    if (type.kind === "flags") super.member(type, names, rest);
    else {
      this.#definition(type.name, "enum", Array.from(type.members.values(), identifier));
      this.leaf("member", rest ? `@enumFromInt(${rest})` : `.${identifier(names[0] as string)}`);
    }
  }

  oneOf(choice: ResolvedDescriptor): void {
    if (choice.kind !== "oneOf" || !choice.name) return;
    const lines = [...choice.alternatives].map(
      ([label, type]) => (/^\d+$/.test(label) ? "" : `${identifier(label)}: `) + typeText(type),
    );
    this.#definition(choice.name, "union", lines);
  }

  override bytes(bytes: Bytes): void {
    if (!bytes.isArray) {
      super.bytes(bytes);
      return;
    }
    const list = containerOf("list", "");
    list.omitted = bytes.size - bytes.shown.length;
    list.element = "Uint8Array";
    this.open(list);
    for (const byte of bytes.shown) {
      this.item(list);
      this.number(byte);
    }
    this.close(list);
  }

  override open(container: Container): void {
    const { kind, name, variant } = container;
    if (!hasZigForm(container)) super.open(container);
    else if (variant) {
      const { key, union = key, variants } = variant;
      const lines = variants && [...variants].map(([tag, type]) => variantDefinition(tag, type, key));
      if (lines) this.#definition(union, "union(enum)", lines);
      else this.#naming(union);
      write(".{ ");
      this.leaf("member", `.${identifier(variant.name)}`);
      write(" = ");
      Object.assign(container, mark());
      this.#hasVariant = true;
    } else {
      if (kind === "struct") this.#naming(name);
      Object.assign(container, mark());
      container.padding = 1;
      write(kind === "struct" ? "struct {" : "{");
      container.mayShareLines = kind === "list";
      container.notes = new Set();
    }
  }

  override item(container: Container): void {
    if (hasZigForm(container)) this.#entry(container);
    else super.item(container);
  }

  override field(container: Container, key: Key): void {
    if (!hasZigForm(container)) super.field(container, key);
    else {
      this.#entry(container);
      write(`.${identifier(key)} = `);
      this.#inFields = container;
    }
  }

  override close(container: Container): void {
    const { variant, omitted, keys, start } = container;
    if (!hasZigForm(container)) {
      if (container.count > 0 && this.#definedAt >= container.entry.start) this.role = "group";
      super.close(container);
      return;
    }
    if (omitted > 0) {
      this.#entry(container);
      this.leaf("marker", moreText(omitted));
    }
    if (variant) {
      const isBare = container.count === 1 && omitted === 0 && keys[0] === "value";
      if (isBare) replace(start, ".{ .value = ".length, "");
      write(container.count === 0 ? "void }" : isBare ? " }" : " } }");
    } else {
      if (container.count > 0) {
        this.#noteEntry(container);
        endEntries(container, 1);
      }
      if (container.mayShareLines) this.#onOneLine(container);
      write("}");
    }
    this.role = "group";
  }

  #entry(container: Container): void {
    if (container.variant) write(container.count++ > 0 ? ", " : ".{ ");
    else {
      if (container.count > 0) this.#noteEntry(container);
      nextEntry(container, 1);
    }
  }

  /** A list stays on one line while it has only leaves. The roles of its items give its type. */
  #noteEntry(container: Container): void {
    if (this.role === "group" || this.#blockAt >= container.entry.start) container.mayShareLines = false;
    else if (this.#inFields !== container) (container.notes as Set<Role>).add(this.role);
  }

  #onOneLine(list: Container): void {
    join(list.noted);
    const element = (layout.level > 0 || this.#hasVariant) && elementText(list.element, list.notes as Set<Role>);
    if (!element) return;
    const shown = this.color ? paint("name", `[]${element}`) : `[]${element}`;
    replace(list.start, 0, `${shown}: `);
    text.uncounted += shown.length - `[]${element}`.length;
  }

  #definition(name: string | undefined, keyword: string, lines: readonly string[]): void {
    this.#definedAt = this.#blockAt = text.end;
    this.#naming(name);
    write(`${keyword} {`);
    for (const line of lines) {
      forceBreak(layout.level + 1);
      write(`${line},`);
    }
    if (lines.length > 0) forceBreak(layout.level);
    write("} = ");
  }

  #naming(name: string | undefined): void {
    if (!name) return;
    this.leaf("name", escapeName(name));
    write(" = ");
  }
}
