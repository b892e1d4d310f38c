import { type Json, setField } from "./data.js";

/** The formatter's default: it shows nothing deeper. */
const MAX_DEPTH = 32;
const MAX_CLASSES = 500;

const FRAME = /^\s+at /;
const SHARED_FRAMES = /^\s+<(\d+) frames? as above>$/;
/** pino and bunyan append the stacks of an error's causes to its own. */
export const CAUSED_BY = /\n[Cc]aused by: /;

const prototypes = new Map<string, object>();

/** An error of a class called `name`. No constructor runs, so no stack is captured. */
function errorOf(name: string, message: string, frames: readonly string[]): Error {
  let prototype = prototypes.get(name);
  if (!prototype) {
    if (prototypes.size >= MAX_CLASSES) prototypes.clear();
    const Named = Object.defineProperty(class extends Error {}, "name", { value: name });
    prototype = Object.defineProperty(Named.prototype, "name", { value: name, writable: true, configurable: true });
    prototypes.set(name, prototype);
  }
  return Object.create(prototype, {
    message: { value: message, writable: true },
    stack: { value: [`${name}: ${message}`, ...frames].join("\n"), writable: true },
  });
}

interface Stack {
  readonly name: string;
  /** Node puts it after the name. */
  readonly code: string | undefined;
  readonly message: string;
  readonly frames: readonly string[];
}

/** The frames of the error around a value. */
interface Outer {
  readonly frames: readonly string[];
  /** The characters that may still be copied from such frames. Without a bound, a short line could fill the memory. */
  readonly room: { left: number };
}

const outermost = (): Outer => ({ frames: [], room: { left: 50_000 } });

/** The frames that our `<2 frames as above>` stands for. The formatter counts them again. */
function sharedFrames(marker: string, { frames, room }: Outer): readonly string[] {
  const shared = room.left > 0 ? frames.slice(-Number(SHARED_FRAMES.exec(marker)?.[1])) : [];
  for (const frame of shared) room.left -= frame.length;
  return shared.length > 0 ? shared : [`    at ${marker.trim()}`];
}

/** Gives nothing for text with more in it than a heading and frames. */
function parseStack(text: string, outer: Outer): Stack | undefined {
  const lines = text.trimEnd().split(/\r?\n/);
  const frames = lines.splice(lines.findLastIndex((line) => !FRAME.test(line) && !SHARED_FRAMES.test(line)) + 1);
  const heading = /^([\w$.]+)(?: \[(\w+)\])?(?::(?: |$)(.*))?$/s.exec(lines.join("\n"));
  if (!heading || (frames.length === 0 && !/(Error|Exception)$/.test(heading[1] as string))) return undefined;
  const expanded = frames.flatMap((line) => (FRAME.test(line) ? line : sharedFrames(line, outer)));
  return { name: heading[1] as string, code: heading[2], message: heading[3] ?? "", frames: expanded };
}

/** The error that a stack describes, with its causes. A given name or message wins over the one in the stack. */
export function errorFromStack(text: string, name?: string, message?: string, outer = outermost()): Error | undefined {
  const stacks = text.split(CAUSED_BY, MAX_DEPTH).map((part) => parseStack(part, outer));
  if (!stacks.every((stack) => stack !== undefined) || stacks.length === MAX_DEPTH) return undefined;
  // pino also joins the messages of the causes.
  const isJoined = message === stacks.map((stack) => stack.message).join(": ");
  return stacks.reduceRight((cause: Error | undefined, stack, index) => {
    const error =
      index > 0
        ? errorOf(stack.name, stack.message, stack.frames)
        : errorOf(name ?? stack.name, isJoined ? stack.message : (message ?? stack.message), stack.frames);
    // With a given name come the fields too.
    const code = index > 0 || name === undefined ? stack.code : undefined;
    return Object.assign(error, code && { code }, cause && { cause });
  }, undefined);
}

/** The error that pino's, bunyan's or our serialiser wrote as `json`, if it is one. */
function errorFromJson(json: Json, depth: number, outer: Outer): Error | undefined {
  const { message, stack = "" } = json;
  if (typeof message !== "string" || typeof stack !== "string") return undefined;
  const nameKey = ["type", "name"].find((key) => typeof json[key] === "string" && /^[A-Z][\w$]*$/.test(json[key]));
  const name = nameKey && (json[nameKey] as string);
  const isNamedAsError = name !== undefined && /(Error|Exception)$/.test(name);
  const error = stack ? errorFromStack(stack, name, message, outer) : isNamedAsError && errorOf(name, message, []);
  if (!error) return undefined;
  const frames = (error.stack as string).split("\n").filter((line) => FRAME.test(line));
  reviveParts(json, depth, { frames, room: outer.room });
  for (const [key, value] of Object.entries(json)) {
    if (key === "message" || key === "stack" || key === nameKey) continue;
    setField(error, key === "aggregateErrors" && !("errors" in json) ? "errors" : key, value);
  }
  return error;
}

/** Whether it found an error. */
function reviveParts(owner: Json, depth: number, outer: Outer): boolean {
  let found = false;
  if (depth >= MAX_DEPTH) return found;
  for (const key in owner) {
    const value = owner[key];
    const revived = typeof value === "object" && value !== null && withErrors(value, depth + 1, outer);
    if (!revived) continue;
    setField(owner, key, revived);
    found = true;
  }
  return found;
}

/** Parsed JSON with errors in the place of serialised ones, or nothing if it has none. It changes `json` itself. */
export const withErrors = (json: object, depth = 0, outer = outermost()): object | undefined =>
  errorFromJson(json as Json, depth, outer) ?? (reviveParts(json as Json, depth, outer) ? json : undefined);

/** As `withErrors`, for a serializer's result: the values inside it are live, so they are neither read nor changed. */
export const shallowError = (serialized: Json): Error | undefined => errorFromJson(serialized, MAX_DEPTH, outermost());
