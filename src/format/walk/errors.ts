import type { ResolvedDescriptor } from "../../types/descriptor.js";
import { isNative } from "../kinds/builtin.js";
import { type ClassInfo, classOf } from "../kinds/classes.js";
import { framesOf, withoutShared } from "../kinds/stack.js";
import { type Doc, moreText } from "../notations/notation.js";
import { escapeName, primitiveText, quote } from "../text/escape.js";
import { cut } from "../text/graphemes.js";
import { addFields, fieldKeys, findProperty, visitProperty } from "./fields.js";
import { declarationOf } from "./structs.js";
import type { Walk } from "./walk.js";

const HEADING_KEYS = ["name", "message", "stack"];
/** Shown last, though they are not enumerable. `error` and `suppressed` are those of a SuppressedError. */
const LINK_KEYS = ["cause", "errors"];
const SUPPRESSED_KEYS = ["error", "suppressed"];
const MAX_THROWN_LENGTH = 200;

/** `name`, `message` or `stack`. Of getters, only those of the runtime itself are run. */
function headingField(error: object, info: ClassInfo, key: string): unknown {
  const property = findProperty(error, key);
  if (!property?.get) return property?.value;
  const isSafe = info.error === "DOMException" || (isNative(property.get) && !property.get.name.startsWith("bound "));
  return isSafe ? property.get.call(error) : undefined;
}

function stackFrames(error: object, info: ClassInfo, message: unknown): string[] {
  try {
    // Reading `stack` runs `Error.prepareStackTrace`, which a program may have replaced.
    const stack = headingField(error, info, "stack");
    return typeof stack === "string" ? framesOf(stack, message) : [];
  } catch (thrown) {
    return [`<threw ${thrownText(thrown)}>`];
  }
}

export function visitError(
  walk: Walk,
  error: object,
  info: ClassInfo,
  symbols: readonly symbol[],
  type: ResolvedDescriptor | undefined,
): Doc {
  const container = walk.open("error", info.name);
  const declaration = declarationOf(walk, error, info, type);
  container.name = declaration.name ?? info.name;
  const message = headingField(error, info, "message");
  const name = headingField(error, info, "name");

  // The message stands on the error's own line.
  walk.base++;
  const messageOwner = message === undefined ? error : { message };
  container.lead = visitProperty(walk, messageOwner, "message", declaration.fields?.fields.get("message"), false);
  walk.base--;

  const outerFrames = walk.frames;
  let all = outerFrames;
  if (walk.settings.stack && !walk.hides("stack")) {
    all = stackFrames(error, info, message);
    const frames = withoutShared(all, outerFrames);
    const limit = walk.entryLimit();
    let count = 0;
    while (count < frames.length && count < limit && walk.reserve(2, container.level + 1)) count++;
    container.frames = count < frames.length ? [...frames.slice(0, count), moreText(frames.length - count)] : frames;
  }

  const links = [...LINK_KEYS, ...(name === "SuppressedError" ? SUPPRESSED_KEYS : [])];
  const names = Object.keys(error).filter((key) => !HEADING_KEYS.includes(key) && !links.includes(key));
  const hasName = name !== undefined && name !== info.name && name !== container.name && name !== "Error";
  const keys = [
    ...(hasName ? ["name"] : []),
    // Deno keeps a DOMException's private state under symbols.
    ...fieldKeys(walk, error, names, info.error === "DOMException" ? [] : symbols),
    ...links.filter((key) => Object.hasOwn(error, key)),
  ];
  const isNameBehindGetter = hasName && info.error === "DOMException";
  const owner = isNameBehindGetter
    ? Object.create(null, { ...Object.getOwnPropertyDescriptors(error), name: { value: name } })
    : error;
  walk.frames = all;
  try {
    addFields(walk, container, owner, keys, declaration.fields);
  } finally {
    walk.frames = outerFrames;
  }
  return walk.close(container);
}

/** A short form that runs no code of the thrown value. */
export function thrownText(thrown: unknown): string {
  if (typeof thrown === "string") {
    const shown = cut(thrown, MAX_THROWN_LENGTH);
    return shown === thrown ? quote(shown) : `${quote(shown)} ${moreText(thrown.length - shown.length)}`;
  }
  if (Object(thrown) !== thrown) return primitiveText(thrown);
  try {
    const info = classOf(Object.getPrototypeOf(thrown), thrown as object);
    const message = info.error && headingField(thrown as object, info, "message");
    return escapeName(info.name || "Object") + (typeof message === "string" ? `(${thrownText(message)})` : "");
  } catch {
    return "Object";
  }
}

export function thrownMarker(walk: Walk, thrown: unknown): Doc {
  const text = thrownText(thrown);
  // Running out of stack cuts a value short as the nesting limit does.
  if (text.includes('("Maximum call stack') || text.includes('("too much recursion')) walk.reach("nesting");
  return walk.marker(`<threw ${text}>`);
}
