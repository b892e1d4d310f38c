import type { Shape } from "../builder.js";
import { type ClassInfo, classOf, framesOf, isNative, withoutShared } from "../kinds/index.js";
import { containerOf, moreText } from "../notations/notation.js";
import { escapeName, primitiveText, quote } from "../text/escape.js";
import { cut } from "../text/graphemes.js";
import { declarationOf, typeOfParts } from "./declared.js";
import { fieldKeys, fieldSteps, findProperty, visitProperty } from "./fields.js";
import { methodOf } from "./hooks.js";
import type { Steps, Subject, Walk } from "./walk.js";

const HEADING_KEYS = ["name", "message", "stack"];
/** Shown last, though they are not enumerable. `error` and `suppressed` are those of a SuppressedError. */
const LINK_KEYS = ["cause", "errors"];
const SUPPRESSED_KEYS = ["error", "suppressed"];
const MAX_THROWN_LENGTH = 200;

const isHeading = (key: PropertyKey): boolean => key === "name" || key === "message";

/** `name`, `message` or `stack`. Unless `runsAny`, of getters only those of the runtime itself are run. */
function headingField(error: object, info: ClassInfo, key: string, runsAny = false): unknown {
  const { get, value } = findProperty(error, key) ?? {};
  const isSafe = get && (info.error === "DOMException" || (isNative(get) && !get.name.startsWith("bound ")));
  try {
    return get && (isSafe || runsAny) ? get.call(error) : value;
  } catch (thrown) {
    if (isSafe) throw thrown;
    return undefined;
  }
}

function stackFrames({ secrets }: Walk, { value, info }: Subject, message: unknown): string[] {
  try {
    // Reading `stack` runs `Error.prepareStackTrace`, which a program may have replaced.
    const stack = headingField(value, info, "stack");
    return typeof stack === "string" ? framesOf(stack, message).map((frame) => secrets.struck(frame)) : [];
  } catch (thrown) {
    return [`<threw ${thrownText(thrown, secrets.inText)}>`];
  }
}

/** Without those that the error around it has too, and within the limits. */
function shownFrames({ limits, frames: around = [] }: Walk, all: readonly string[]): string[] {
  const frames = withoutShared(all, around);
  const limit = Math.min(frames.length, limits.entries);
  let count = 0;
  for (let size = 2; count < limit && limits.admits(size); count++) size += (frames[count] as string).length;
  return count < frames.length ? [...frames.slice(0, count), moreText(frames.length - count)] : frames;
}

/** Under a host that writes JSON, an error has the fields that its `toJSON` gives. */
function hostedFields(walk: Walk, subject: Subject): object | undefined {
  const method = walk.settings.isHosted && methodOf(subject, "toJSON");
  if (typeof method !== "function") return undefined;
  typeOfParts(walk, subject.type, subject.info, []);
  const result: unknown = method.call(subject.value, "");
  return Object(result) === result ? (result as object) : {};
}

/** `shape` is the short form of the error's kind, if it has one. */
export function* errorSteps(walk: Walk, subject: Subject, shape: Shape | undefined): Steps {
  const { value: error, info } = subject;
  const { settings, secrets } = walk;
  const owner = hostedFields(walk, subject) ?? shape?.fields ?? error;
  walk.trail.depth++;
  const declaration = declarationOf(walk, subject);
  const container = containerOf("error", declaration?.name ?? shape?.name ?? info.name);
  const message = headingField(error, info, "message", true);
  const name = headingField(error, info, "name", settings.version > 1);
  const shown = shape?.content ?? message;

  walk.notation.open(container);
  const hasText = typeof shown === "string";
  const messageOwner = hasText ? { message: settings.redact ? secrets.inUrls(shown, true) : shown } : error;
  yield visitProperty(walk, messageOwner, "message", declaration?.fields?.fields.get("message"), isHeading);
  const frames = settings.stack && !secrets.hides("stack") ? stackFrames(walk, subject, message) : undefined;
  walk.notation.endLead(container, frames && shownFrames(walk, frames));

  const links = [...LINK_KEYS, ...(name === "SuppressedError" ? SUPPRESSED_KEYS : [])];
  const names = Object.keys(owner).filter((key) => !HEADING_KEYS.includes(key) && !links.includes(key));
  const hasName = name !== undefined && name !== info.name && name !== container.name && name !== "Error";
  container.keys = [
    ...(hasName ? ["name"] : []),
    // Deno keeps a DOMException's private state under symbols.
    ...fieldKeys(walk, owner, names, info.error === "DOMException" ? [] : subject.symbols),
    ...links.filter((key) => Object.hasOwn(settings.isHosted ? owner : error, key)),
  ];
  if (shape?.isPartial) container.omitted = Infinity;
  const fields = owner === error ? error : Object.create(error, Object.getOwnPropertyDescriptors(owner));
  const around = walk.frames;
  walk.frames = frames ?? around;
  yield* fieldSteps(walk, container, fields, declaration?.fields, isHeading);
  walk.frames = around;
}

/** A short form that runs no code of the thrown value. */
export function thrownText(thrown: unknown, struck: (text: string) => string = String): string {
  if (typeof thrown === "string") {
    const whole = struck(thrown);
    const shown = cut(whole, MAX_THROWN_LENGTH);
    return shown === whole ? quote(shown) : `${quote(shown)} ${moreText(whole.length - shown.length)}`;
  }
  if (Object(thrown) !== thrown) return primitiveText(thrown);
  try {
    const info = classOf(Object.getPrototypeOf(thrown), thrown as object);
    const message = info.error && headingField(thrown as object, info, "message");
    return escapeName(info.name || "Object") + (typeof message === "string" ? `(${thrownText(message, struck)})` : "");
  } catch {
    return "Object";
  }
}

export function thrownMarker(walk: Walk, thrown: unknown): undefined {
  const text = thrownText(thrown, walk.secrets.inText);
  // Running out of stack cuts a value short as the nesting limit does.
  if (text.includes('("Maximum call stack') || text.includes('("too much recursion')) walk.limits.reach("nesting");
  return walk.marker(`<threw ${text}>`);
}
