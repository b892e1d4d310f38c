import { type Descriptor, resolve } from "../../types/descriptor.js";
import { moreText, type Notation } from "../notations/notation.js";
import { TypeScriptNotation } from "../notations/typescript.js";
import { ZigNotation } from "../notations/zig.js";
import type { Settings } from "../options.js";
import { eitherOf } from "../redact.js";
import { SHALLOW, STRETCH } from "./deep.js";
import { thrownMarker } from "./errors.js";
import { flatObject } from "./flat.js";
import { type HookCall, hookSlot } from "./hooks.js";
import { visit } from "./visit.js";
import { Walk } from "./walk.js";

/** Formatters inside hooks nest on the stack, whatever we do. Each hook counts one, and so does each open object. */
const MAX_STACK_USE = 400;

export const textNotation = (settings: Settings): Notation =>
  settings.notation === "zig" ? new ZigNotation(settings) : new TypeScriptNotation(settings);

/**
 * The text of a value. Inside a hook it continues the walk that called the hook.
 * `type` is the static one. A type that the caller has `chosen` wins over it, except that its secrets stay hidden.
 *
 * @throws RangeError when a strict limit cuts the value.
 */
export function render(value: unknown, settings: Settings, type: Descriptor | undefined, chosen?: Descriptor): string {
  const { call } = hookSlot();
  if (call) return renderInside(call, value, settings, type, chosen);
  const flat = (type ?? chosen) === undefined ? flatObject(value, settings) : undefined;
  if (flat !== undefined) return flat;
  const walk = new Walk(settings, textNotation(settings));
  const text = textOf(walk, value, type, chosen);
  if (walk.failure !== undefined) throw new RangeError(walk.failure);
  return text;
}

/** The text of a value, whatever hook is running, and whether `maxOutput` has cut it. */
export function renderApart(value: unknown, settings: Settings, type?: Descriptor): { text: string; isCut: boolean } {
  const walk = new Walk(settings, textNotation(settings));
  return { text: textOf(walk, value, type), isCut: walk.budget < 0 };
}

export function textOf(walk: Walk, value: unknown, type: Descriptor | undefined, chosen?: Descriptor): string {
  try {
    const isOverruled = chosen && type && chosen !== type && resolve(type).kind !== "secret";
    if (isOverruled) walk.keepSecrets(type);
    return walk.notation.finish(visit(walk, value, isOverruled ? chosen : (type ?? chosen)));
  } catch (error) {
    // A lazy type has failed, or the text was longer than a string can be.
    return thrownMarker(walk, error).text;
  }
}

function renderInside(
  call: HookCall,
  value: unknown,
  own: Settings,
  type: Descriptor | undefined,
  chosen: Descriptor | undefined,
): string {
  if (call.failure !== undefined) return moreText(1);
  const { outer } = call;
  const inherited = outer.settings;
  const settings: Settings = {
    ...own,
    redact: eitherOf(own.redact, inherited.redact),
    maxDepth: Math.min(own.maxDepth, inherited.maxDepth),
    maxItems: Math.min(own.maxItems, inherited.maxItems),
    maxString: Math.min(own.maxString, inherited.maxString),
    maxBytes: Math.min(own.maxBytes, inherited.maxBytes),
    maxOutput: Math.min(own.maxOutput, inherited.maxOutput),
    strict: inherited.strict,
  };
  const walk = new Walk(settings, textNotation(settings));
  walk.path = outer.path.slice(0, outer.depth);
  walk.depth = walk.base = outer.depth;
  walk.ancestors = outer.ancestors;
  walk.depths = outer.depths;
  walk.secrets = outer.secrets;
  walk.hidden = outer.hidden;
  walk.hookDepth = outer.hookDepth + 1;
  walk.budget = Math.min(walk.budget, call.room - call.used);
  const isSubject = value === call.subject;
  if (isSubject) {
    walk.ancestors = outer.ancestors.slice(0, -1);
    walk.depths = [...outer.depths];
    walk.unhooked = new Set([call.subject]);
  }
  walk.inherited = walk.ancestors.length;
  walk.deepAt += walk.inherited;
  walk.stackUse = outer.stackUse + Math.min(outer.ancestors.length - outer.inherited, SHALLOW + STRETCH) + 1;
  if (walk.stackUse > MAX_STACK_USE) walk.stop("nesting");
  else if (walk.budget <= 0) walk.stop("maxOutput");
  const isCut = walk.budget < 0 || (!isSubject && walk.hookDepth > settings.maxDepth);
  const text = isCut ? moreText(1) : textOf(walk, value, type, chosen);
  call.used += Math.max(text.length, walk.notation.size);
  call.failure ??= walk.failure;
  if (isSubject && own.redact === inherited.redact && !chosen) call.defaultText = text;
  return text;
}
