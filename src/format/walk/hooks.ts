import { shared } from "../../platform/shared.js";
import { ownValue } from "../../types/match.js";
import { builder, format } from "../builder.js";
import { shapesOf } from "../kinds/classes.js";
import type { Doc } from "../notations/notation.js";
import type { Formatter } from "../options.js";
import { isPlain } from "../text/escape.js";
import { INSPECT } from "./fields.js";
import { inspectArguments } from "./inspect.js";
import { shownPart } from "./primitives.js";
import { isShape } from "./shapes.js";
import { visitStruct } from "./structs.js";
import { type Subject, visit, visitObject } from "./visit.js";
import type { Walk } from "./walk.js";

/** How many hooks in a row may put another object in a value's place. The last object prints in its default form. */
const MAX_HOPS = 32;

/** Marks the inspect method that `inspectable` adds, which calls back into the formatter. */
export const OWN_INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.inspect");

/** A running hook, as a formatter called inside it sees it. That formatter may be another copy of typeprint. */
export interface HookCall {
  readonly subject: object;
  readonly outer: Pick<
    Walk,
    | "settings"
    | "path"
    | "depth"
    | "ancestors"
    | "depths"
    | "secrets"
    | "hidden"
    | "hookDepth"
    | "inherited"
    | "stackUse"
  >;
  /** The characters that the inner calls may write, and have written. */
  readonly room: number;
  used: number;
  /** What the inner call on `subject` itself gave. */
  defaultText?: string;
  failure?: string | undefined;
}

let slot: { call: HookCall | undefined } | undefined;

export function hookSlot(): { call: HookCall | undefined } {
  slot ??= shared("hook", () => ({ call: undefined }));
  return slot;
}

export const mayHaveHook = (walk: Walk, { value, hops }: Subject): boolean =>
  hops < MAX_HOPS && !walk.unhooked?.has(value);

/** A hook is looked up on the prototype, never through the value, which may be a proxy that refuses unknown keys. */
function methodOf({ value, prototype, symbols }: Subject, key: symbol): unknown {
  return symbols.length > 0 && symbols.includes(key)
    ? ownValue(value, key)
    : (prototype as Record<symbol, unknown>)?.[key];
}

/** Runs a hook so that formatters called inside it inherit from `walk`, and count towards its limits. */
function run(walk: Walk, subject: object, hook: () => unknown): { result: unknown; call: HookCall } {
  const running = hookSlot();
  const outerCall = running.call;
  const call: HookCall = { subject, outer: walk, room: walk.room, used: 0 };
  running.call = call;
  try {
    return { result: hook(), call };
  } finally {
    running.call = outerCall;
    walk.notation.size += call.used;
    walk.failure ??= call.failure;
    if (walk.failure !== undefined) walk.budget = -1;
  }
}

/** Gives nothing when the hook asked for the default form. */
function visitResult(walk: Walk, result: unknown, call: HookCall, hops: number): Doc | undefined {
  if (result === undefined || result === call.subject || (isShape(result) && result.kind === "default"))
    return undefined;
  if (Object(result) === result) return visitObject(walk, result as object, undefined, hops + 1);
  if (typeof result !== "string") return visit(walk, result, undefined);
  const { notation } = walk;
  const sizeBefore = notation.size - call.used;
  notation.size = sizeBefore;
  if (result === call.defaultText) {
    // Remembered, or each level of such objects would double the work.
    walk.unhooked ??= new Set();
    walk.unhooked.add(call.subject);
    return undefined;
  }
  const text = String(walk.settings.rewrite?.(result, walk.path, walk.depth, false) ?? result);
  const shown = shownPart(walk, text, walk.settings.maxString + call.used);
  const doc = notation.text(shown, text.length - shown.length, walk.level);
  // Inner text that the hook dropped still counts, so that `maxOutput` bounds the work.
  notation.size = Math.max(notation.size, sizeBefore + call.used);
  return doc;
}

/** The result of `hook`, in which the keys that the value's types declare secret stay hidden. */
function visitHook(walk: Walk, { value, info, type, hops }: Subject, hook: () => unknown): Doc | undefined {
  const { secrets } = walk;
  walk.keepSecrets(type);
  for (const shape of shapesOf(info)) walk.keepSecrets(shape);
  const { result, call } = run(walk, value, hook);
  const doc = visitResult(walk, result, call, hops);
  walk.secrets = secrets;
  return doc;
}

function askFormatters(formatters: readonly Formatter[], value: object): unknown {
  for (const formatter of formatters) {
    const result =
      typeof formatter === "function"
        ? formatter(value, builder)
        : value instanceof formatter[0]
          ? formatter[1](value, builder)
          : undefined;
    if (result !== undefined) return result;
  }
  return undefined;
}

function callFormat(formatters: readonly Formatter[] | undefined, value: object, method: unknown): unknown {
  const result = formatters && askFormatters(formatters, value);
  return result === undefined && typeof method === "function" ? method.call(value, builder) : result;
}

/** The first of `formatters` that answers, or else the value's `[format]`. */
export function applyHooks(walk: Walk, subject: Subject): Doc | undefined {
  const { formatters } = walk.settings;
  const method = methodOf(subject, format);
  if (!formatters && typeof method !== "function") return undefined;
  return visitHook(walk, subject, callFormat.bind(undefined, formatters, subject.value, method));
}

function callInspect(walk: Walk, subject: Subject, method: unknown): unknown {
  const result: unknown = Reflect.apply(method as () => unknown, subject.value, inspectArguments(walk));
  const mayHide = walk.settings.redact !== undefined || walk.secrets.length > 0;
  return typeof result === "string" && mayHide ? scrubbed(walk, result, subject) : result;
}

/** The value's method for Node's `util.inspect`. */
export function applyInspect(walk: Walk, subject: Subject): Doc | undefined {
  const method = methodOf(subject, INSPECT);
  if (typeof method !== "function" || OWN_INSPECT in method || walk.hidden) return undefined;
  return visitHook(walk, subject, callInspect.bind(undefined, walk, subject, method));
}

/**
 * An inspect method knows nothing of redaction, and often calls Node's own printer. So the object's fields are walked
 * to learn which values are to be hidden, and those are struck from its text.
 */
function scrubbed(walk: Walk, text: string, { value, info, symbols }: Subject): string {
  const { budget, failure, postponed } = walk;
  const { size } = walk.notation;
  const hidden: unknown[] = [];
  Object.assign(walk, { hidden, postponed: undefined });
  try {
    visitStruct(walk, value, info, symbols, undefined);
  } finally {
    Object.assign(walk, { budget, failure, postponed, hidden: undefined });
    walk.notation.size = size;
  }
  const secrets = hidden.filter((secret) => secret !== undefined && secret !== null && secret !== "");
  // Other values may appear in forms that a search would miss.
  const canSearch = (secret: unknown): boolean =>
    typeof secret === "string" ? isPlain(secret) && !secret.includes("'") : Object(secret) !== secret;
  if (!secrets.every(canSearch) && !hookSlot().call?.used) return `${info.name || "Object"} <redacted>`;
  const patterns = secrets.filter(canSearch).map((secret) => String(secret).replace(/\W/g, "\\$&"));
  patterns.sort((left, right) => right.length - left.length);
  return text.replace(new RegExp(["<redacted>", ...patterns].join("|"), "g"), "<redacted>");
}
