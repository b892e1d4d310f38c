import { type Descriptor, resolve } from "../../types/descriptor.js";
import type { Typed } from "../../types/typed.js";
import { Shape } from "../builder.js";
import { checkClass, classOf, describedBy, describeFunction, PLAIN } from "../kinds/index.js";
import { layout } from "../writer/layout.js";
import { type Mark, mark, rewind } from "../writer/output.js";
import { arraySymbols, readArray } from "./arrays.js";
import { fittingType, inView, typeOfParts } from "./declared.js";
import { errorSteps, thrownMarker } from "./errors.js";
import { ownFieldKeys } from "./fields.js";
import { applyHooks, applyInspect, applyToJson, mayHaveHook } from "./hooks.js";
import { isShallow } from "./plain.js";
import { visitPrimitive, visitTypedPrimitive } from "./primitives.js";
import { readDescribed, readShape } from "./shapes.js";
import { readStruct } from "./structs.js";
import { finish, type Steps, type Subject, type Walk } from "./walk.js";

export function visit(walk: Walk, given: unknown, type: Descriptor | undefined, isMapKey = false): Steps | undefined {
  const { rewrite } = walk.settings;
  const value = rewrite === undefined ? given : rewrite(given, walk.trail.path, walk.trail.depth, isMapKey);
  if (typeof value === "object" ? value !== null : typeof value === "function") {
    return visitObject(walk, value as object, type, 0);
  }
  if (type === undefined) visitPrimitive(walk, value);
  else visitTypedPrimitive(walk, value, type);
  return undefined;
}

/** As `visit`, for the part at `key` of the container that was opened last. */
export const visitAt = (walk: Walk, key: PropertyKey, value: unknown, type: Descriptor | undefined) =>
  walk.secrets.hides(key) ? walk.redacted(value, type) : visit(walk, value, type);

/** What the walk goes back to when it leaves an object. */
interface Place {
  readonly start: Mark;
  readonly level: number;
  readonly depth: number;
  readonly ancestorCount: number;
  readonly secretKeys: readonly string[];
}

/** The one guard against whatever an object throws. Only an object that lies deep is left for later, as steps. */
export function visitObject(walk: Walk, value: object, type: Descriptor | undefined, hops: number): Steps | undefined {
  const { trail, secrets } = walk;
  const { depth, ancestors } = trail;
  const place = {
    start: mark(),
    level: layout.level,
    depth,
    ancestorCount: ancestors.length,
    secretKeys: secrets.keys,
  };
  const declared = type ?? walk.known?.get(value);
  if (!isShallow(walk)) return visitLater(walk, place, value, declared, hops);
  try {
    const steps = read(walk, value, declared, hops);
    if (steps !== undefined) finish(steps);
  } catch (error) {
    fail(walk, place, value, error);
  }
  leave(walk, place);
  return undefined;
}

function* visitLater(walk: Walk, place: Place, value: object, declared: Descriptor | undefined, hops: number): Steps {
  try {
    yield* read(walk, value, declared, hops) ?? [];
  } catch (error) {
    fail(walk, place, value, error);
  }
  leave(walk, place);
}

function leave({ trail, secrets }: Walk, place: Place): void {
  trail.backTo(place.depth, place.ancestorCount);
  secrets.keys = place.secretKeys;
}

function fail(walk: Walk, place: Place, value: object, error: unknown): void {
  // Only a revoked proxy makes this throw. The answer is kept, or a bundler would drop the call.
  let isArray: boolean | undefined;
  try {
    isArray = Array.isArray(value);
  } catch {}
  leave(walk, place);
  rewind(place.start, place.level);
  if (isArray === undefined) walk.marker("<revoked proxy>");
  else thrownMarker(walk, error);
}

function read(walk: Walk, value: object, declared: Descriptor | undefined, hops: number): Steps | undefined {
  const { settings } = walk;
  const type = declared === undefined ? undefined : fittingType(walk, declared, value);
  if (type?.kind === "secret") return walk.redacted(value, type);
  const cycle = walk.trail.enter(value);
  if (cycle !== undefined) return walk.marker(`<cycle: ${cycle}>`);
  if (type !== undefined && type !== declared) walk.notation.oneOf?.(resolve(declared as Descriptor));
  const isArray = Array.isArray(value);
  const prototype: object | null = Object.getPrototypeOf(value);
  const info = classOf(prototype, value, settings);
  const symbols = isArray ? arraySymbols(value) : Object.getOwnPropertySymbols(value);
  const subject: Subject = { value, type, prototype, info, symbols, hops };
  if (info !== PLAIN && info.checkedBy !== walk.number) checkClass(info, prototype, walk.number);
  const mayBeAsked = settings.formatters !== undefined || (settings.toJSON === true && Object.hasOwn(value, "toJSON"));
  const special = info.isOrdinary === true && symbols.length === 0 && !mayBeAsked ? false : readSpecial(walk, subject);
  if (special !== false) return special;
  if (isArray) return readArray(walk, subject);
  if (typeof value === "function") return readShape(walk, describeFunction(value, info.name, settings), type);
  return readStruct(walk, subject);
}

/** Gives false for an object that prints as the array, function or struct that it is. */
function readSpecial(walk: Walk, subject: Subject): Steps | undefined | false {
  const { value, prototype, info, type } = subject;
  const { settings } = walk;
  if (prototype === Shape.prototype) {
    const own = inView(walk, (value as Shape).type);
    return readShape(walk, value as Shape, own ? resolve(own) : type);
  }
  if (info.isTyped) {
    typeOfParts(walk, type, PLAIN, []);
    return visit(walk, (value as Typed).value, inView(walk, (value as Typed).type));
  }
  const hasHooks = mayHaveHook(walk, subject);
  const isKept = settings.isHosted ? info.keepsForm && !("size" in value) : info.keepsForm || Array.isArray(value);
  let steps = hasHooks && applyHooks(walk, subject);
  if (steps === false && hasHooks && settings.toJSON && !info.error && !isKept) steps = applyToJson(walk, subject);
  if (steps !== false) return steps;
  const shape = describedBy(info, value, settings);
  if (info.error) return errorSteps(walk, subject, shape);
  if (shape) return readDescribed(walk, subject, shape);
  const isChosen = info.shapes.length > 0 || ((type?.kind === "struct" || type?.kind === "union") && !type.isInferred);
  steps = hasHooks && !isChosen && applyInspect(walk, subject);
  if (steps !== false || !hasHooks || !settings.isSnapshot || settings.toJSON !== undefined) return steps;
  // A snapshot of an instance with no fields could never fail.
  return ownFieldKeys(walk, value).length === 0 && !(isChosen && info.getters.length > 0) && applyToJson(walk, subject);
}
