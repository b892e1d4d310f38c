import { UNKNOWN } from "../../types/descriptor.js";
import { ownValue } from "../../types/match.js";
import { Typed } from "../../types/typed.js";
import { builder, collectionShape, format, Shape } from "../builder.js";
import { describedBy, INSPECT } from "../kinds/index.js";
import type { Formatter } from "../options.js";
import { text as buffer } from "../writer/buffer.js";
import { size } from "../writer/output.js";
import { passOnTypes, typeOfParts } from "./declared.js";
import { callFrom, type HookCall, hookSlot } from "./hook-call.js";
import { callInspect, OWN_INSPECT } from "./inspect.js";
import { isShape } from "./shapes.js";
import { visit, visitObject } from "./visit.js";
import type { Steps, Subject, Walk } from "./walk.js";

/** How many hooks in a row may put another object in a value's place. The last object prints in its default form. */
const MAX_HOPS = 32;

export const mayHaveHook = (walk: Walk, { value, hops }: Subject): boolean =>
  hops < MAX_HOPS && !walk.unhooked?.has(value);

/** A hook is looked up on the prototype, never through the value, which may be a proxy that refuses unknown keys. */
export function methodOf({ value, prototype, symbols }: Subject, key: symbol | "toJSON"): unknown {
  const isOwn = key === "toJSON" ? Object.hasOwn(value, key) : symbols.length > 0 && symbols.includes(key);
  return isOwn ? ownValue(value, key) : (prototype as Record<PropertyKey, unknown>)?.[key];
}

/** Runs a hook so that formatters called inside it go on from `walk`, and count towards its limits. */
function run({ limits }: Walk, call: HookCall, hook: () => unknown): unknown {
  const running = hookSlot();
  const outerCall = running.call;
  running.call = call;
  try {
    return hook();
  } finally {
    running.call = outerCall;
    buffer.uncounted -= call.used;
    if (call.failure !== undefined) limits.fail(call.failure);
  }
}

/** Tells whether it was any text but the default form. */
function writeText(walk: Walk, result: string, { used, defaultText, subject }: HookCall): boolean {
  const { notation, settings, trail } = walk;
  buffer.uncounted += used;
  if (result === defaultText) {
    // Remembered, or each level of such objects would double the work.
    walk.unhooked = (walk.unhooked ?? new Set<object>()).add(subject);
    return false;
  }
  const sizeBefore = size();
  const text = walk.secrets.struck(String(settings.rewrite?.(result, trail.path, trail.depth, false) ?? result));
  const shown = walk.limits.shownPart(text, settings.maxString + used);
  notation.text(shown, text.length - shown.length);
  // Inner text that the hook dropped still counts, so that `maxOutput` bounds the work.
  buffer.uncounted -= Math.max(sizeBefore + used - size(), 0);
  return true;
}

/** False if the value has no such hook, or the hook has asked for the default form. */
type Applied = Steps | undefined | false;

/** Puts the result of `hook` in the value's place. Declared secrets stay hidden in it. */
function applyHook(walk: Walk, subject: Subject, hook: () => unknown): Applied {
  const { value, info, type, hops } = subject;
  const keysBefore = walk.secrets.keys;
  typeOfParts(walk, type, info, []);
  const call = callFrom(walk, value);
  const result = run(walk, call, hook);
  const isDefault = result === undefined || result === value || (isShape(result) && result.kind === "default");
  if (isDefault || (typeof result === "string" && !writeText(walk, result, call))) {
    walk.secrets.keys = keysBefore;
    return false;
  }
  if (Object(result) !== result) return typeof result === "string" ? undefined : visit(walk, result, undefined);
  passOnTypes(walk, subject);
  return visitObject(walk, result as object, undefined, hops + 1);
}

function callFormat(formatters: readonly Formatter[] | undefined, value: object, method: unknown): unknown {
  for (const formatter of formatters ?? []) {
    const result =
      typeof formatter === "function"
        ? formatter(value, builder)
        : value instanceof formatter[0]
          ? formatter[1](value, builder)
          : undefined;
    if (result !== undefined) return result;
  }
  return typeof method === "function" ? method.call(value, builder) : undefined;
}

/** The first of `formatters` that answers, or else the value's `[format]`. */
export function applyHooks(walk: Walk, subject: Subject): Applied {
  const { formatters } = walk.settings;
  const method = methodOf(subject, format);
  if (!formatters && typeof method !== "function") return false;
  return applyHook(walk, subject, callFormat.bind(undefined, formatters, subject.value, method));
}

/** The value's method for Node's `util.inspect`. */
export function applyInspect(walk: Walk, subject: Subject): Applied {
  const method = methodOf(subject, INSPECT);
  if (typeof method !== "function" || OWN_INSPECT in method || walk.secrets.hidden) return false;
  return applyHook(walk, subject, callInspect.bind(undefined, walk, subject, method));
}

/** What `toJSON` gives, under the name of the value's class. No result stands for the default form but the value itself. */
function callToJson({ settings, trail }: Walk, { value, info }: Subject, method: unknown): unknown {
  const result: unknown = Reflect.apply(method as () => unknown, value, [String(trail.path[trail.depth - 1] ?? "")]);
  if (Object(result) !== result) {
    const name = describedBy(info, value, settings)?.name || info.name;
    return name ? new Shape("tuple", name, [result], undefined, 1) : new Typed(result, UNKNOWN);
  }
  if (!info.name || result === value) return result;
  if (Array.isArray(result)) return collectionShape("list", info.name, result);
  const isBag = Object.getPrototypeOf(result) === Object.prototype && !(format in (result as object));
  return isBag ? new Shape("struct", info.name, undefined, result as object) : result;
}

export function applyToJson(walk: Walk, subject: Subject): Applied {
  const { version, toJSON } = walk.settings;
  try {
    const method = methodOf(subject, "toJSON");
    if (typeof method !== "function" || walk.secrets.hidden) return false;
    return applyHook(walk, subject, callToJson.bind(undefined, walk, subject, method));
  } catch (error) {
    // It has no data to give, so the text that version 1 stored for the value was right.
    if (version === 1 && !toJSON) return false;
    throw error;
  }
}
