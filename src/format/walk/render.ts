import { type Descriptor, SECRET } from "../../types/descriptor.js";
import { flatText } from "../flat.js";
import { moreText } from "../notations/notation.js";
import { TypeScriptNotation } from "../notations/typescript.js";
import { ZigNotation } from "../notations/zig.js";
import type { Settings } from "../options.js";
import { eitherOf } from "../redact.js";
import { size, written } from "../writer/output.js";
import { rootType } from "./declared.js";
import { thrownMarker } from "./errors.js";
import { type HookCall, hookSlot } from "./hook-call.js";
import { Trail } from "./trail.js";
import { visit } from "./visit.js";
import { finish, type Nesting, Walk } from "./walk.js";

/**
 * Formatters inside hooks nest on the stack, whatever we do. Each hook counts one. So does each open object, up to a
 * bound, since in another release it may hold some of the stack.
 */
const MAX_STACK_USE = 400;
const MAX_OBJECTS_COUNTED = 176;

function textWalk(settings: Settings, trail?: Trail, nesting?: Nesting): Walk {
  const notation = settings.notation === "zig" ? new ZigNotation(settings) : new TypeScriptNotation(settings);
  return new Walk(settings, notation, trail, nesting);
}

/** Reads a whole value, and ends the walk. It never throws. */
export function textOf(walk: Walk, value: unknown, type: Descriptor | undefined, chosen?: Descriptor): string {
  const { depth } = walk.trail;
  try {
    return written(walk.notation.style, () => {
      const steps = visit(walk, value, rootType(walk, type, chosen));
      if (steps !== undefined) finish(steps);
      walk.limits.used = size();
    });
  } catch (error) {
    // A lazy type has failed, or the text was longer than a string can be.
    walk.trail.backTo(depth, walk.nesting.inherited);
    return written(walk.notation.style, () => thrownMarker(walk, error));
  }
}

/**
 * The text of a value. Inside a hook it continues the walk that called the hook.
 * `type` is the static one. A type that the caller has `chosen` wins over it, except that its secrets stay hidden.
 *
 * @throws RangeError when a strict limit cuts the value.
 */
export function render(value: unknown, settings: Settings, type: Descriptor | undefined, chosen?: Descriptor): string {
  const { call } = hookSlot();
  if (call) return renderInside(call, value, settings, type, chosen);
  const flat = flatText(value, settings, chosen && type ? SECRET : (type ?? chosen));
  if (flat !== undefined) return flat;
  const walk = textWalk(settings);
  const text = textOf(walk, value, type, chosen);
  if (walk.limits.failure !== undefined) throw new RangeError(walk.limits.failure);
  return text;
}

/** The text of a value, whatever hook is running, and whether `maxOutput` has cut it. */
export function renderApart(value: unknown, settings: Settings, type?: Descriptor): { text: string; isCut: boolean } {
  const walk = textWalk(settings);
  return { text: textOf(walk, value, type), isCut: walk.limits.hasStopped };
}

/** An inner call can lift neither the redaction nor the limits of the outer one. */
const within = (outer: Settings, own: Settings): Settings => ({
  ...own,
  redact: eitherOf(own.redact, outer.redact),
  maxDepth: Math.min(own.maxDepth, outer.maxDepth),
  maxItems: Math.min(own.maxItems, outer.maxItems),
  maxString: Math.min(own.maxString, outer.maxString),
  maxBytes: Math.min(own.maxBytes, outer.maxBytes),
  maxOutput: Math.min(own.maxOutput, outer.maxOutput),
  strict: outer.strict,
  // The text of a snapshot has one version throughout. An outer call of the first release names none.
  ...(outer.strict.length > 0 && { version: outer.version ?? 1, view: outer.view, extras: outer.extras }),
  isHosted: own.isHosted || outer.isHosted,
});

export function renderInside(
  call: HookCall,
  value: unknown,
  own: Settings,
  type: Descriptor | undefined,
  chosen: Descriptor | undefined,
): string {
  if (call.failure !== undefined) return moreText(1);
  const { outer } = call;
  const settings = within(outer.settings, own);
  // The hook's own object is no cycle here, but asks for its default form.
  const isSubject = value === call.subject;
  const ancestors = isSubject ? outer.ancestors.slice(0, -1) : outer.ancestors;
  // A getter or a proxy may call in while another inner call is under way.
  const path = outer.path.slice(0, outer.depth);
  const trail = new Trail(path, outer.depth, ancestors, isSubject ? [...outer.depths] : outer.depths);
  const hookDepth = outer.hookDepth + 1;
  const stackUse = outer.stackUse + Math.min(outer.ancestors.length - outer.inherited, MAX_OBJECTS_COUNTED) + 1;
  const walk = textWalk(settings, trail, { hookDepth, inherited: ancestors.length, stackUse });
  const { limits, secrets } = walk;
  if (outer.secrets.length > 0) secrets.keys = outer.secrets;
  secrets.hidden = outer.hidden;
  if (isSubject) walk.unhooked = new Set([call.subject]);
  if (stackUse > MAX_STACK_USE) limits.stop("nesting");
  else limits.narrow(call.room - call.used);

  const isCut = limits.hasStopped || (!isSubject && hookDepth > settings.maxDepth);
  const text = isCut ? moreText(1) : textOf(walk, value, type, chosen);
  call.used += Math.max(text.length, limits.used);
  call.failure ??= limits.failure;
  if (isSubject && own.redact === outer.settings.redact && !chosen) call.defaultText = text;
  return text;
}
