import { type ClassInfo, classOf, framesOf, isNative, withoutShared } from "../kinds/index.js";
import { type Container, containerOf, moreText } from "../notations/notation.js";
import { escapeName, primitiveText, quote } from "../text/escape.js";
import { cut } from "../text/graphemes.js";
import { declarationOf } from "./declared.js";
import { fieldKeys, fieldsOf, findProperty, visitProperty } from "./fields.js";
import type { Place, Steps, Walk } from "./walk.js";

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

/** Without those that the error around it has too, and within the limits. */
function shownFrames({ limits }: Walk, container: Container, { frames: all = [], outer }: Place): string[] {
  let around = outer;
  while (around && !around.frames) around = around.outer;
  const frames = withoutShared(all, around?.frames ?? []);
  const limit = Math.min(frames.length, limits.entries);
  let count = 0;
  for (let size = 2; count < limit && limits.admits(container, size); count++) size += (frames[count] as string).length;
  return count < frames.length ? [...frames.slice(0, count), moreText(frames.length - count)] : frames;
}

export function* errorSteps(walk: Walk, place: Place): Steps {
  const { value: error, info, symbols } = place;
  walk.trail.depth++;
  const declaration = declarationOf(walk, place);
  const container = containerOf("error", declaration?.name ?? info.name);
  const message = headingField(error, info, "message");
  const name = headingField(error, info, "name");

  walk.notation.open(container);
  const messageOwner = message === undefined ? error : { message };
  yield visitProperty(walk, messageOwner, "message", declaration?.fields?.fields.get("message"));
  if (walk.settings.stack && !walk.secrets.hides("stack")) place.frames = stackFrames(error, info, message);
  walk.notation.endLead(container, place.frames && shownFrames(walk, container, place));

  const links = [...LINK_KEYS, ...(name === "SuppressedError" ? SUPPRESSED_KEYS : [])];
  const names = Object.keys(error).filter((key) => !HEADING_KEYS.includes(key) && !links.includes(key));
  const hasName = name !== undefined && name !== info.name && name !== container.name && name !== "Error";
  container.keys = [
    ...(hasName ? ["name"] : []),
    // Deno keeps a DOMException's private state under symbols.
    ...fieldKeys(walk, error, names, info.error === "DOMException" ? [] : symbols),
    ...links.filter((key) => Object.hasOwn(error, key)),
  ];
  const isNameBehindGetter = hasName && info.error === "DOMException";
  const owner = isNameBehindGetter
    ? Object.create(null, { ...Object.getOwnPropertyDescriptors(error), name: { value: name } })
    : error;
  return fieldsOf(walk, container, owner, declaration?.fields);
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

export function thrownMarker(walk: Walk, thrown: unknown): false {
  const text = thrownText(thrown);
  // Running out of stack cuts a value short as the nesting limit does.
  if (text.includes('("Maximum call stack') || text.includes('("too much recursion')) walk.limits.reach("nesting");
  return walk.marker(`<threw ${text}>`);
}
