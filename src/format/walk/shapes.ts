import { type Descriptor, type ResolvedDescriptor, resolve } from "../../types/descriptor.js";
import { Shape } from "../builder.js";
import { bytesOf } from "../kinds/builtin.js";
import type { Element } from "../kinds/web.js";
import { type Doc, emptyContainer, moreText } from "../notations/notation.js";
import { escapeName, quote } from "../text/escape.js";
import { cut } from "../text/graphemes.js";
import { visitCollection } from "./collections.js";
import { addFields, ownFieldKeys } from "./fields.js";
import { visit } from "./visit.js";
import type { Walk } from "./walk.js";

/** A row of 16 bytes takes about 80 characters. */
const CHARACTERS_PER_BYTE = 5;

/** Reads a value as a hook or a built-in kind has described it. */
export function visitShape(walk: Walk, shape: Shape, type: ResolvedDescriptor | undefined): Doc {
  const { kind, name, content, fields } = shape;
  switch (kind) {
    case "struct":
    case "variant": {
      const container = walk.open("struct", name);
      if (kind === "variant") container.variant = { union: name, key: "tag", name: content as string };
      if (type?.kind !== "struct") walk.keepSecrets(type);
      const owner = Object(fields);
      addFields(walk, container, owner, ownFieldKeys(walk, owner), type?.kind === "struct" ? type : undefined);
      return walk.close(container);
    }
    case "tuple":
      return withFields(walk, visitTuple(walk, shape, type), fields, type);
    case "list":
    case "set":
    case "map":
      return visitCollection(walk, shape, type);
    case "bytes":
      return visitBytes(walk, shape, type);
    case "url":
      return visit(walk, redactedUrl(walk, content as string), undefined);
    case "regexp":
    case "function":
      return withFields(walk, walk.notation.leaf(kind, content as string), fields, type);
    case "element":
      return visitElement(walk, shape);
    default:
      // Also for `f.default()` anywhere but as the hook's result, where it stands for no value.
      return walk.marker(name ? `${escapeName(name)} <opaque>` : "<default>");
  }
}

/** A tuple of one leaf, such as `Date("…")`, is itself a leaf: it has no depth, and no limit empties it. */
function visitTuple(walk: Walk, shape: Shape, type: ResolvedDescriptor | undefined): Doc {
  const [item] = shape.content as unknown[];
  const isLeaf = Object(item) !== item || (isShape(item) && item.kind === "url");
  if (shape.size !== 1 || !isLeaf) return visitCollection(walk, shape, type);
  const container = emptyContainer("tuple", shape.name, walk.level);
  container.items = [visit(walk, item, type?.kind === "list" ? (type.items[0] ?? type.rest) : undefined)];
  return walk.notation.container(container);
}

export function isShape(value: unknown): value is Shape {
  try {
    return Object.getPrototypeOf(value) === Shape.prototype;
  } catch {
    return false;
  }
}

/** `lead`, followed by the own fields of `owner` if it has any. */
function withFields(walk: Walk, lead: Doc, owner: object | undefined, type: ResolvedDescriptor | undefined): Doc {
  const keys = owner ? ownFieldKeys(walk, owner) : [];
  if (keys.length === 0) return lead;
  const container = walk.open("struct", "");
  container.lead = lead;
  walk.keepSecrets(type);
  addFields(walk, container, owner as object, keys, type?.kind === "struct" ? type : undefined);
  return walk.close(container);
}

function visitBytes(walk: Walk, shape: Shape, type: ResolvedDescriptor | undefined): Doc {
  const item: Descriptor | undefined = type?.kind === "list" ? type.rest : undefined;
  if (item && resolve(item).kind === "secret") return walk.redacted(shape.content);
  const bytes = bytesOf(shape.content as object);
  const wanted = Math.min(bytes.length, walk.settings.maxBytes);
  const room = Math.floor(walk.room / CHARACTERS_PER_BYTE);
  if (wanted > room) walk.stop("maxOutput");
  const shown = bytes.subarray(0, Math.min(wanted, room));
  return walk.notation.bytes({ name: shape.name, shown, size: bytes.length, isArray: !!shape.arrayClass }, walk.level);
}

/** For a part of a leaf that has a key of its own. */
function hidesPart(walk: Walk, key: string, value: string): boolean {
  walk.depth++;
  const isHidden = walk.hides(key);
  walk.depth--;
  if (isHidden) walk.hidden?.push(value);
  return isHidden;
}

function decoded(component: string): string {
  try {
    return decodeURIComponent(component.replaceAll("+", " "));
  } catch {
    return component;
  }
}

/** Hides the values of redacted keys in the query and the fragment, and the password if `password` is such a key. */
function redactedUrl(walk: Walk, url: string): string {
  const hide = (whole: string, before: string, key: string, value: string): string =>
    hidesPart(walk, key, value) ? `${before}<redacted>` : whole;
  return url
    .replace(/^([\w+.-]+:\/\/[^/:@]*:)([^/@]+)(?=@)/, (whole, before, value) => hide(whole, before, "password", value))
    .replace(/([?&#]([^?&#=]*)=)([^&#]*)/g, (whole, before, key, value) => hide(whole, before, decoded(key), value));
}

const MAX_ATTRIBUTE_LENGTH = 80;

/** `HTMLDivElement <div id="app"> <2 more>`, where the count is of child nodes. A snapshot has them in full. */
function visitElement(walk: Walk, { name, content, fields = {}, size }: Shape): Doc {
  const { tag, children } = content as Element;
  const isComplete = walk.settings.strict.length > 0;
  const attributes = Object.entries<string>(fields as Record<string, string>).map(([key, value]) => {
    const shown = isComplete ? value : cut(value, MAX_ATTRIBUTE_LENGTH);
    const more = shown === value ? "" : ` ${moreText(value.length - shown.length)}`;
    return ` ${escapeName(key)}=${hidesPart(walk, key, value) ? "<redacted>" : quote(shown) + more}`;
  });
  const text = escapeName(name) + (tag ? ` <${escapeName(tag)}${attributes.join("")}>` : "");
  if (!size) return walk.marker(text);
  if (!isComplete) return walk.marker(`${text} ${moreText(size)}`);
  return withFields(walk, walk.marker(text), { childNodes: [...children] }, undefined);
}
