import type { EnumDescriptor } from "../../types/descriptor.js";
import type { Settings } from "../options.js";
import { paint, type Role } from "../text/color.js";
import { accessorText, escapeControls, escapeName, isPlain, keyText, needsEscapes, quote } from "../text/escape.js";
import { asciiCount, knownWidth } from "../text/width.js";
import { numberText } from "./digits.js";
import { join, Layout, NO_LABEL } from "./layout.js";
import { BROKEN, type Bytes, type Container, Doc, hexOf, type Key, moreText, type Notation } from "./notation.js";
import { Template } from "./template.js";

/** Up to this length a loop looks through text faster than a regular expression does. */
const SHORT_TEXT = 10;
const ROW_BYTES = 16;
const MAX_LABELS = 4000;
const labelsByKey = new Map<Key, Doc>();

const punctuation = (text: string): Doc => new Doc("text", text, text.length);

const EMPTY_LIST: Doc = /* @__PURE__ */ new Doc("group", "[]", 2);
const NULL: Doc = /* @__PURE__ */ new Doc("null", "null", 4);
const TRUE: Doc = /* @__PURE__ */ new Doc("boolean", "true", 4);
const FALSE: Doc = /* @__PURE__ */ new Doc("boolean", "false", 5);
const COMMON_NUMBERS = 256;
const commonNumbers = /* @__PURE__ */ new Array<Doc | undefined>(COMMON_NUMBERS);
let listTemplate: Template | undefined;

/** For text whose width is not known yet. `shown` is `text` with its colour codes, and has `extra` cells more. */
function estimated(role: Role, text: string, shown: string, extra: number, unfold?: () => string): Doc {
  const ascii = asciiCount(text);
  return new Doc(role, shown, ascii + extra, 2 * (text.length - ascii), unfold);
}

function measured(role: Role, text: string, shown = text, unfold?: () => string): Doc {
  const cells = knownWidth(text, false);
  return cells < 0 ? estimated(role, text, shown, 0, unfold) : new Doc(role, shown, cells, 0, unfold);
}

function labelOf(key: Key): Doc {
  let label = labelsByKey.get(key);
  if (label === undefined) {
    label = measured("text", [keyText(key), ": "].join(""));
    if (labelsByKey.size > MAX_LABELS) labelsByKey.clear();
    if (label.doubt === 0 && label.cells < 80) labelsByKey.set(key, label);
  }
  return label;
}

const isNumeric = ({ role }: Doc): boolean => role === "number" || role === "bigint";

/** A list is packed if it has nothing but such items, and one of them is a number. */
const mayPack = (item: Doc): boolean => isNumeric(item) || (item.role === "marker" && item.doubt === 0);

export class TypeScriptNotation extends Layout implements Notation {
  readonly #color: boolean;
  readonly #alternatives: boolean;

  constructor(settings: Settings) {
    super(settings);
    this.#color = settings.color;
    this.#alternatives = settings.alternatives;
  }

  protected painted(role: Role, text: string): string {
    return this.#color ? paint(role, text) : text;
  }

  number(value: number): Doc {
    const isCommon = value > 0 ? value < COMMON_NUMBERS && (value | 0) === value : Object.is(value, 0);
    let doc = isCommon && !this.#color ? commonNumbers[value] : undefined;
    if (doc === undefined) {
      const text = numberText(value);
      doc = new Doc("number", this.painted("number", text), text.length);
      if (isCommon && !this.#color) commonNumbers[value] = doc;
    }
    this.size += doc.cells;
    return doc;
  }

  leaf(role: Role, text: string): Doc {
    this.size += text.length;
    if (role === "null" && !this.#color) return NULL;
    if (role === "boolean" && !this.#color) return text === "true" ? TRUE : FALSE;
    return measured(role, text, this.painted(role, text));
  }

  string(text: string, omitted: number, level: number): Doc {
    if (omitted > 0) return join(this.string(text, 0, level), this.#after(moreText(omitted)), "string");
    if (this.#color) return this.#escaped(text, level);
    const cells = text.length > SHORT_TEXT && isPlain(text) ? text.length : knownWidth(text, true);
    if (cells < 0 && needsEscapes(text)) return this.#escaped(text, level);
    this.size += text.length + 2;
    const doc = cells < 0 ? estimated("string", text, text, 2) : new Doc("string", text, cells + 2);
    doc.quotes = 1;
    return doc;
  }

  #escaped(text: string, level: number): Doc {
    const literal = quote(text);
    this.size += literal.length;
    const unfold = (): string => {
      const lines = text.split(/(?<=\n)/).map((line) => `${this.painted("string", quote(line))} +`);
      this.size += (lines.length - 1) * '"" +'.length;
      return this.lines(lines, level + 1).slice(0, -" +".length);
    };
    return measured("string", literal, this.painted("string", literal), text.includes("\n") ? unfold : undefined);
  }

  text(text: string, omitted: number, level: number): Doc {
    if (omitted > 0) return join(this.text(text, 0, level), this.#after(moreText(omitted)), "text");
    const escaped = escapeControls(text, this.isOneLine ? "" : "\n");
    if (!escaped.includes("\n")) return this.leaf("text", escaped);
    this.size += escaped.length;
    return new Doc("text", this.lines(escaped.split("\n"), level), BROKEN);
  }

  member(type: EnumDescriptor, names: readonly string[], rest: string | undefined, _level: number): Doc {
    const name = escapeName(type.name ?? "enum");
    const parts = names.map((member) => name + accessorText(member));
    if (rest !== undefined) parts.push(parts.length > 0 ? rest : `${name}(${rest})`);
    return this.#withAlternatives(this.leaf("member", parts.join(" | ")), type.members.values());
  }

  bytes({ name, shown, size }: Bytes, level: number): Doc {
    const open = join(this.#named(name, size), this.leaf("text", " ["));
    const more = size > shown.length ? [this.leaf("marker", moreText(size - shown.length))] : [];
    const hex = (bytes: Uint8Array): string => Array.from(bytes, hexOf).join(" ");
    const ascii = (bytes: Uint8Array): string =>
      `|${Array.from(bytes, (byte) => (byte > 31 && byte < 127 ? String.fromCharCode(byte) : ".")).join("")}|`;
    if (shown.length <= ROW_BYTES || this.isOneLine) {
      const parts = shown.length > 0 ? [this.leaf("number", hex(shown)), this.leaf("string", ascii(shown))] : [];
      const inside = [...parts, ...more].flatMap((part, index) => (index > 0 ? [punctuation(" "), part] : [part]));
      return [open, ...inside, punctuation("]")].reduce((left, right) => join(left, right, "group"));
    }
    const rows = [open.text];
    const digits = Math.max(4, (shown.length - 1).toString(16).length);
    for (let offset = 0; offset < shown.length; offset += ROW_BYTES) {
      const row = shown.subarray(offset, offset + ROW_BYTES);
      const columns = [
        this.leaf("marker", offset.toString(16).padStart(digits, "0")),
        this.leaf("number", `${hex(row.subarray(0, 8))}  ${hex(row.subarray(8))}`.padEnd(3 * ROW_BYTES)),
        this.leaf("string", ascii(row)),
      ];
      rows.push(columns.map(({ text }) => text).join("  "));
      this.size += 4;
    }
    rows.push(...more.map(({ text }) => text));
    return new Doc("group", `${this.lines(rows, level + 1)}${this.lineStart(level)}]`, BROKEN);
  }

  numbers(values: readonly number[], level: number): Doc | undefined {
    return this.#color ? undefined : this.numberList(values, level);
  }

  container(container: Container): Doc {
    const { kind, items, values, level } = container;
    if (container.omitted > 0 || container.spilled !== "" || container.hasNullPrototype)
      return this.#assemble(container);
    if (kind === "list" && values.length === 0 && container.name === "") {
      this.size += "[]".length;
      if (items.length === 0) return EMPTY_LIST;
      listTemplate ??= new Template({ open: punctuation("["), close: "]", padding: "", labels: [] });
      if (items.length === 1 || !mayPack(items[0] as Doc)) return this.filled(listTemplate, items, level);
      this.size -= "[]".length;
    }
    const template = values.length > 0 && this.#templateOf(container);
    if (!template) return this.#assemble(container);
    this.size += template.open.cells + 1;
    return this.filled(template, values, level);
  }

  /** Nothing for a struct that is unlike others, or has a name or key whose width is costly to know. */
  #templateOf(container: Container): Template | undefined {
    const { keyList, name, variant } = container;
    if (!keyList || this.#color || this.#alternatives) return undefined;
    const title = variant ? variant.name : name;
    const known = keyList.templateFor(title);
    if (known && known.variant?.key === variant?.key && known.variant?.union === variant?.union) return known;
    const { size } = this;
    const head = this.#head(container);
    this.size = size;
    const open = head ? join(head, punctuation(" {")) : punctuation("{");
    const labels = keyList.keys.map(labelOf);
    if (open.doubt > 0 || labels.some(({ doubt }) => doubt > 0)) return undefined;
    const template = new Template({ open, close: "}", padding: " ", labels }, variant);
    keyList.keepTemplate(title, template);
    return template;
  }

  spill(container: Container): boolean {
    const { kind, items, values, level } = container;
    if (kind === "list" && values.length === 0 && mayPack(items.at(-1) as Doc)) return false;
    const hasLabels = kind === "map" || values.length > 0;
    const entries = hasLabels ? this.#entriesOf(container) : { labels: [], entries: items };
    container.spilled += this.entryLines(entries, level, false);
    return true;
  }

  #entriesOf({ kind, items, keys, values }: Container): { labels: Doc[]; entries: Doc[] } {
    const labels: Doc[] = [];
    const entries: Doc[] = [];
    for (let index = 0; index < items.length; index++) {
      labels.push(kind === "map" ? join(items[index++] as Doc, this.leaf("text", " => ")) : NO_LABEL);
      entries.push(items[index] as Doc);
    }
    for (let index = 0; index < values.length; index++) {
      labels.push(labelOf(keys[index] as Key));
      entries.push(values[index] as Doc);
    }
    return { labels, entries };
  }

  #assemble(container: Container): Doc {
    const { kind, items, values, omitted, frames, level, spilled } = container;
    const head = this.#head(container);
    const { labels, entries } = this.#entriesOf(container);
    if (omitted > 0) entries.push(this.leaf("marker", moreText(omitted)));
    const heading = frames?.length ? frames.map((frame) => this.leaf("marker", frame)) : undefined;
    if (kind === "error" && entries.length === 0 && !heading) return head as Doc;

    const brackets = kind === "list" ? "[]" : kind === "tuple" ? "()" : "{}";
    const close = brackets[1] as string;
    const bracket = punctuation(head && kind !== "tuple" ? ` ${brackets[0]}` : (brackets[0] as string));
    const open = head ? join(head, bracket) : bracket;
    this.size += bracket.cells + 1;
    const padding = close === "}" ? " " : "";
    const [only] = entries;
    if (!heading && !spilled) {
      if (!only) return join(open, punctuation(close), "group");
      const isWrapper = kind === "tuple" && only.role !== "group";
      if (entries.length === 1 && (omitted > 0 || isWrapper)) {
        return join(join(join(open, punctuation(padding)), only), punctuation(padding + close), "group");
      }
    }
    const isPacked =
      this.packs && !spilled && kind === "list" && values.length === 0 && items.some(isNumeric) && items.every(mayPack);
    return this.group({ open, close, padding, level, labels, entries, heading, spilled, isPacked });
  }

  /** What stands before the bracket, if anything. */
  #head({ kind, name, size, lead, variant, hasNullPrototype }: Container): Doc | undefined {
    let head = lead;
    if (variant) {
      const union = variant.union === undefined ? keyText(variant.key) : escapeName(variant.union);
      head = this.#withAlternatives(this.leaf("name", union + accessorText(variant.name)), variant.variants?.keys());
    } else if (kind === "error") {
      head = join(join(this.leaf("error", escapeName(name)), this.leaf("text", "(")), lead as Doc);
      head = join(head, this.leaf("text", ")"), "group");
    } else if (name) head = this.#named(name, size);
    if (!hasNullPrototype) return head;
    const marker = this.leaf("marker", "<null prototype>");
    return head ? join(join(marker, punctuation(" ")), head) : marker;
  }

  #named(name: string, size: number | undefined): Doc {
    return this.leaf("name", size === undefined ? escapeName(name) : `${escapeName(name)}(${size})`);
  }

  #after(marker: string): Doc {
    return join(punctuation(" "), this.leaf("marker", marker));
  }

  #withAlternatives(doc: Doc, names: Iterable<string> | undefined): Doc {
    if (!this.#alternatives || !names) return doc;
    return join(doc, this.#after(`/* ${Array.from(names, keyText).join(" | ")} */`), doc.role);
  }
}
