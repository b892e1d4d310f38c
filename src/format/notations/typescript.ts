import type { EnumDescriptor } from "../../types/descriptor.js";
import type { Settings } from "../options.js";
import { COLOR_BY_ROLE, paint, type Role } from "../text/color.js";
import { accessorText, escapeControls, escapeName, keyText, quote } from "../text/escape.js";
import { character, endColor, literal, startColor, text, write } from "../writer/buffer.js";
import { writeNumber } from "../writer/digits.js";
import { endAround, endEntries, endKey, nextEntry } from "../writer/group.js";
import { layout, noteBreak, pack } from "../writer/layout.js";
import { breakAll, forceBreak, lineStart } from "../writer/lines.js";
import { replace } from "../writer/output.js";
import { stamp, stamper } from "../writer/stamps.js";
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

const ROW_BYTES = 16;
const SPACE = 0x20;
const BARE_KEY = /^[!#-<>-[\]-~]+$/;

export const labelOf = (key: Key): string => `${keyText(key)}: `;
export const pairLabelOf = (key: string): string => ` ${BARE_KEY.test(key) ? key : quote(key)}=`;
const writeName = /* @__PURE__ */ stamper(escapeName);
const writeTagKey = /* @__PURE__ */ stamper(keyText);
const writeAccessor = /* @__PURE__ */ stamper(accessorText);

// What a container's `notes` may be.
const [AFTER_FRAME, HAS_NUMBER] = [1, 2];

/** The code of the opening bracket. That of the closing one is one or two more. */
const bracketOf = ({ kind }: Container): number => (kind === "list" ? 0x5b : kind === "tuple" ? 0x28 : 0x7b);

const sizeText = (size: number | undefined): string => (size === undefined ? "" : `(${size})`);

const hexText = (bytes: Uint8Array): string => Array.from(bytes, hexOf).join(" ");

const asciiText = (bytes: Uint8Array): string =>
  `|${Array.from(bytes, (byte) => (byte > 31 && byte < 127 ? String.fromCharCode(byte) : ".")).join("")}|`;

export class TypeScriptNotation implements Notation, PlainNotation {
  readonly plain: PlainNotation | undefined = this;
  readonly gap = 1;
  role: Role = "text";
  protected readonly color: boolean;
  readonly style: Settings;

  constructor(settings: Settings) {
    this.color = settings.color;
    this.style = settings;
  }

  number(value: number): void {
    if (this.color === true) startColor(COLOR_BY_ROLE.number);
    writeNumber(value);
    if (this.color === true) endColor(COLOR_BY_ROLE.number);
    this.role = "number";
  }

  leaf(role: Role, piece: string): void {
    const color = this.color && piece !== "" ? COLOR_BY_ROLE[role] : 0;
    if (color > 0) startColor(color);
    write(piece);
    if (color > 0) endColor(color);
    this.role = role;
  }

  string(shown: string, omitted: number): void {
    if (this.color === true) startColor(COLOR_BY_ROLE.string);
    if (!literal(shown)) this.escaped(shown);
    if (this.color === true) endColor(COLOR_BY_ROLE.string);
    this.role = "string";
    if (omitted > 0) this.after(moreText(omitted));
  }

  /** A string with line feeds can break after each: `"a\n" +`. */
  protected escaped(shown: string): void {
    const lines = layout.isOneLine || !shown.includes("\n") ? [shown] : shown.split(/(?<=\n)/);
    write(quote(lines.shift() as string));
    for (const line of lines) {
      const { end, uncounted } = text;
      if (this.color === true) endColor(COLOR_BY_ROLE.string);
      write(" +");
      lineStart(layout.level + 1);
      if (this.color === true) startColor(COLOR_BY_ROLE.string);
      write('"');
      noteBreak(end - '"'.length, uncounted - text.uncounted);
      write(quote(line).slice(1));
    }
  }

  text(shown: string, omitted: number): void {
    const [first = "", ...others] = escapeControls(shown, layout.isOneLine ? "" : "\n").split("\n");
    write(first);
    for (const line of others) {
      forceBreak(layout.level);
      write(line);
    }
    this.role = "text";
    if (omitted > 0) this.after(moreText(omitted));
  }

  member({ name = "enum", members }: EnumDescriptor, found: readonly string[], rest: string | undefined): void {
    if (this.color === true) startColor(COLOR_BY_ROLE.member);
    for (let index = 0; index < found.length; index++) {
      if (index > 0) write(" | ");
      writeName(name);
      writeAccessor(found[index] as string);
    }
    if (rest !== undefined) write(found.length > 0 ? ` | ${rest}` : `${escapeName(name)}(${rest})`);
    if (this.color === true) endColor(COLOR_BY_ROLE.member);
    this.role = "member";
    if (this.style.alternatives) this.comment(members.values());
  }

  bytes({ name, shown, size }: Bytes): void {
    const hasRows = shown.length > ROW_BYTES && !layout.isOneLine;
    const digits = Math.max(4, (shown.length - 1).toString(16).length);
    this.leaf("name", escapeName(name) + sizeText(size));
    write(" [");
    for (let offset = 0; offset < shown.length; offset += hasRows ? ROW_BYTES : shown.length) {
      const row = hasRows ? shown.subarray(offset, offset + ROW_BYTES) : shown;
      if (hasRows) {
        forceBreak(layout.level + 1);
        this.leaf("marker", offset.toString(16).padStart(digits, "0"));
        write("  ");
      }
      const halves = (): string => `${hexText(row.subarray(0, 8))}  ${hexText(row.subarray(8))}`;
      this.leaf("number", hasRows ? halves().padEnd(3 * ROW_BYTES) : hexText(row));
      write(hasRows ? "  " : " ");
      this.leaf("string", asciiText(row));
    }
    if (size > shown.length) {
      if (hasRows) forceBreak(layout.level + 1);
      else if (shown.length > 0) write(" ");
      this.leaf("marker", moreText(size - shown.length));
    }
    if (hasRows) forceBreak(layout.level);
    write("]");
    this.role = "group";
  }

  open(container: Container): void {
    const { kind } = container;
    container.mayShareLines = kind === "list" && layout.width >= 0;
    this.heading(container, kind === "error" ? COLOR_BY_ROLE.error : COLOR_BY_ROLE.name, container.size);
    if (kind === "error" || kind === "wrapper") write("(");
  }

  private heading({ name, variant, hasNullPrototype }: Heading, color: number, size: number | undefined): void {
    const hasName = name !== "" || variant !== undefined;
    if (hasNullPrototype === true) this.leaf("marker", "<null prototype>");
    if (!hasName) return;
    if (hasNullPrototype === true) character(SPACE);
    if (this.color === true) startColor(color);
    if (variant && variant.union === undefined) writeTagKey(variant.key);
    else writeName(variant?.union ?? name);
    if (variant) writeAccessor(variant.name);
    else if (size !== undefined) write(sizeText(size));
    if (this.color === true) endColor(color);
    if (this.style.alternatives && variant?.variants) this.comment(variant.variants.keys());
  }

  endLead(container: Container, frames: readonly string[] = []): void {
    if (container.kind !== "struct") write(")");
    for (const frame of frames) {
      this.item(container);
      this.leaf("marker", frame);
      // A frame with a line to itself takes no comma.
      container.notes = AFTER_FRAME;
      breakAll();
    }
  }

  item(container: Container): void {
    const isAfterFrame = container.notes === AFTER_FRAME;
    if (container.count === 0) this.bracket(container);
    else if (container.mayShareLines) this.noteItem(container);
    else container.notes = undefined;
    nextEntry(container, isAfterFrame ? 0 : 1);
  }

  mapValue(container: Container): void {
    write(" => ");
    endKey(container);
  }

  field(container: Container, key: Key): void {
    container.mayShareLines = false;
    if (container.kind !== "pairs") this.item(container);
    write(container.kind === "pairs" ? pairLabelOf(key as string) : labelOf(key));
  }

  openStruct(heading: Heading): number {
    const { end } = text;
    this.heading(heading, COLOR_BY_ROLE.name, undefined);
    if (text.end > end) character(SPACE);
    character(0x7b);
    return 0;
  }

  label(key: Key, slot: number): void {
    stamp(slot, key, labelOf);
  }

  more(count: number): void {
    this.leaf("marker", moreText(count));
  }

  closePlain(heading: Heading | undefined): void {
    character(heading === undefined ? 0x5d : 0x7d);
    this.role = "group";
  }

  close(container: Container): void {
    const { kind, count, omitted } = container;
    if (kind === "pairs") {
      if (omitted > 0) this.after(moreText(omitted));
    } else if (count > 0 || omitted > 0 || (kind !== "error" && kind !== "wrapper")) {
      if (count > 0) this.lastEntry(container);
      else this.noEntries(container);
      character(bracketOf(container) + (kind === "tuple" ? 1 : 2));
    }
    if (container.size !== container.finalSize) this.resize(container);
    this.role = "group";
  }

  private resize({ name, size, finalSize, start }: Container): void {
    const painted = (count?: number): string => paint(this.color ? "name" : "text", escapeName(name) + sizeText(count));
    replace(start, painted(size).length, painted(finalSize));
  }

  /** A marker that is alone between its brackets never has a line of its own. */
  private noEntries(container: Container): void {
    this.bracket(container);
    if (container.omitted === 0) return;
    write(" ".repeat(container.padding));
    this.more(container.omitted);
    write(" ".repeat(container.padding));
  }

  private lastEntry(container: Container): void {
    if (container.omitted > 0) {
      this.item(container);
      this.more(container.omitted);
    } else if (container.mayShareLines) this.noteItem(container);
    if (container.kind === "tuple" && container.count === 1 && this.role !== "group") endAround(container);
    else endEntries(container, container.notes === AFTER_FRAME ? 0 : 1);
    if (container.mayShareLines && container.notes === HAS_NUMBER && container.count > 1) pack(container.noted);
  }

  private bracket(container: Container): void {
    const hasHeading = text.end > container.start || container.hasLead;
    if (hasHeading && container.kind !== "tuple") character(SPACE);
    character(bracketOf(container));
  }

  /** Items share their lines if there is a number among them, and nothing else but markers whose width is known. */
  private noteItem(container: Container): void {
    const { role } = this;
    if (role === "number" || role === "bigint") container.notes = HAS_NUMBER;
    else container.mayShareLines = role === "marker" && text.doubts === container.entry.doubts;
  }

  private after(marker: string): void {
    const { role } = this;
    character(SPACE);
    this.leaf("marker", marker);
    this.role = role;
  }

  private comment(alternatives: Iterable<string>): void {
    this.after(`/* ${Array.from(alternatives, keyText).join(" | ")} */`);
  }
}
