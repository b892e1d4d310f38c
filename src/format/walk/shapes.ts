import { type ResolvedDescriptor, resolve, SECRET } from "../../types/descriptor.js";
import { Shape } from "../builder.js";
import { bytesOf, type Element, PLAIN } from "../kinds/index.js";
import { containerOf, moreText } from "../notations/notation.js";
import { escapeName, quote } from "../text/escape.js";
import { cut } from "../text/graphemes.js";
import { collectionSteps } from "./collections.js";
import { asStruct, itemType, passOnTypes, typeOfParts } from "./declared.js";
import { fieldSteps, ownFieldKeys, structSteps } from "./fields.js";
import { keyListOf } from "./key-lists.js";
import { readFields } from "./plain.js";
import { visit } from "./visit.js";
import type { Steps, Subject, Walk } from "./walk.js";

/** A row of 16 bytes takes about 80 characters. */
const CHARACTERS_PER_BYTE = 5;

/** Reads a value as its kind has described it. */
export function readDescribed(walk: Walk, subject: Subject, shape: Shape): Steps | undefined {
  const fields = passOnTypes(walk, subject);
  const type = typeOfParts(walk, subject.type, subject.info, ["list", "set", "map", "struct"]);
  // A box, such as Vue's ref, declares what it holds as `value`.
  const held = shape.kind === "tuple" && shape.size === 1 && fields?.get("value");
  if (held) typeOfParts(walk, type, PLAIN, []);
  return readShape(walk, shape, held ? { kind: "list", items: [held], rest: undefined } : type);
}

/** Reads a value as a hook or a built-in kind has described it. */
export function readShape(walk: Walk, shape: Shape, type: ResolvedDescriptor | undefined): Steps | undefined {
  const { kind, name } = shape;
  if (kind === "struct" || kind === "variant") {
    const owner = Object(shape.fields);
    const list = keyListOf(ownFieldKeys(walk, owner));
    const variant =
      kind === "struct" ? undefined : { union: name, key: "tag", name: shape.content as string, variants: undefined };
    const heading = { name, variant, hasNullPrototype: false, keys: list.keys };
    const fields = asStruct(typeOfParts(walk, type, PLAIN, ["struct"]));
    walk.trail.depth++;
    if (!shape.isPartial) return readFields(walk, owner, heading, list, fields);
    return structSteps(walk, owner, { ...heading, omitted: Infinity }, fields);
  }
  if (kind === "list" || kind === "set" || kind === "map" || (kind === "tuple" && !isWrapper(shape))) {
    return collectionSteps(walk, shape, typeOfParts(walk, type, PLAIN, kind === "map" ? [kind] : ["list", "set"]));
  }
  return leafSteps(walk, shape, type);
}

export function isShape(value: unknown): value is Shape {
  try {
    return Object.getPrototypeOf(value) === Shape.prototype;
  } catch {
    return false;
  }
}

/** A tuple of one leaf, such as `Date("…")`, is itself a leaf: it has no depth, and no limit empties it. */
function isWrapper({ content, size }: Shape): boolean {
  const [item] = content as unknown[];
  return size === 1 && (Object(item) !== item || (isShape(item) && item.kind === "url"));
}

/** A leaf, followed by the fields that hang on it if there are any. */
function* leafSteps(walk: Walk, shape: Shape, type: ResolvedDescriptor | undefined): Steps {
  const { notation } = walk;
  const { kind, name, content } = shape;
  const owner = kind === "element" ? childrenOf(walk, shape) : shape.fields;
  const keys = ownFieldKeys(walk, owner);
  const container = keys.length > 0 ? Object.assign(containerOf("struct", ""), { keys, hasLead: true }) : undefined;
  if (container) notation.open(container);
  if (kind === "tuple") {
    const wrapper = containerOf("wrapper", name);
    notation.open(wrapper);
    yield visit(walk, (content as unknown[])[0], type?.kind === "list" ? itemType(type, 0) : undefined);
    notation.endLead(wrapper);
    notation.close(wrapper);
  } else if (kind === "url") yield visit(walk, walk.secrets.inUrls(content as string, false), undefined);
  else if (kind === "regexp" || kind === "function") walk.marker(content as string, kind);
  else if (kind === "bytes") writeBytes(walk, shape, type);
  else if (kind === "element") writeElement(walk, shape);
  // Also for `f.default()` anywhere but as the hook's result, where it stands for no value.
  else walk.marker(name ? `${escapeName(name)} <opaque>` : "<default>");
  if (!container) return;
  walk.trail.depth++;
  notation.endLead(container);
  yield* fieldSteps(
    walk,
    container,
    owner as object,
    kind === "element" ? undefined : asStruct(typeOfParts(walk, type, PLAIN, [])),
  );
}

function writeBytes(walk: Walk, { name, content, arrayClass }: Shape, type: ResolvedDescriptor | undefined): void {
  const bytes = bytesOf(content as object);
  const wanted = Math.min(bytes.length, walk.settings.maxBytes);
  const ascii = walk.secrets.inText
    ? Array.from(bytes.subarray(0, 2 * wanted), (byte) => String.fromCharCode(byte)).join("")
    : "";
  if (
    (type?.kind === "list" && type.rest && resolve(type.rest).kind === "secret") ||
    walk.secrets.struck(ascii) !== ascii
  ) {
    walk.redacted(content, SECRET);
    return;
  }
  const room = Math.floor(walk.limits.room / CHARACTERS_PER_BYTE);
  if (wanted > room) walk.limits.stop("maxOutput");
  walk.notation.bytes({
    name,
    shown: bytes.subarray(0, Math.min(wanted, room)),
    size: bytes.length,
    isArray: !!arrayClass,
  });
}

const MAX_ATTRIBUTE_LENGTH = 80;

const childrenOf = ({ settings }: Walk, { content, size }: Shape): object | undefined =>
  size && settings.isSnapshot ? { childNodes: [...(content as Element).children] } : undefined;

/** `HTMLDivElement <div id="app"> <2 more>`, where the count is of child nodes. A snapshot has them in full. */
function writeElement(walk: Walk, { name, content, fields = {}, size }: Shape): void {
  const { tag } = content as Element;
  const isComplete = walk.settings.isSnapshot;
  const attributes = Object.entries<string>(fields as Record<string, string>).map(([key, whole]) => {
    const value = walk.secrets.struck(whole);
    const shown = isComplete ? value : cut(value, MAX_ATTRIBUTE_LENGTH);
    const more = shown === value ? "" : ` ${moreText(value.length - shown.length)}`;
    return ` ${escapeName(key)}=${walk.secrets.partMarker(key, whole) ?? quote(shown) + more}`;
  });
  const text = escapeName(name) + (tag ? ` <${escapeName(tag)}${attributes.join("")}>` : "");
  walk.marker(size && !isComplete ? `${text} ${moreText(size)}` : text);
}
