import { type Descriptor, resolve } from "../../types/descriptor.js";
import type { Typed } from "../../types/typed.js";
import { Shape } from "../builder.js";
import { classOf, describedBy, describeFunction, PLAIN, shapesOf } from "../kinds/index.js";
import { rewind } from "../writer/layout.js";
import { arraySymbols, readArray } from "./arrays.js";
import { fittingType, inView, typeOfParts } from "./declared.js";
import { errorSteps, thrownMarker } from "./errors.js";
import { ownFieldKeys } from "./fields.js";
import { applyHooks, applyInspect, applyToJson, mayHaveHook } from "./hooks.js";
import { visitPrimitive, visitTypedPrimitive } from "./primitives.js";
import { readDescribed, readShape } from "./shapes.js";
import { readStruct } from "./structs.js";
import { FINISHED, type Place, type Reader, readerOf, type Walk } from "./walk.js";

/** Writes a primitive. An object is only entered: the result then tells the caller to pause until it has been read. */
export function visit(walk: Walk, given: unknown, type: Descriptor | undefined, isMapKey = false): boolean {
  const { rewrite } = walk.settings;
  const value = rewrite === undefined ? given : rewrite(given, walk.trail.path, walk.trail.depth, isMapKey);
  if (typeof value === "object" ? value !== null : typeof value === "function") {
    return walk.enter(value as object, type, 0);
  }
  if (type === undefined) visitPrimitive(walk, value);
  else visitTypedPrimitive(walk, value, type);
  return false;
}

/** As `visit`, for the part at `key` of the container that was opened last. */
export const visitAt = (walk: Walk, key: PropertyKey, value: unknown, type: Descriptor | undefined): boolean =>
  walk.secrets.hides(key) ? walk.redacted(value, type) : visit(walk, value, type);

/** Reads all that has been entered. This is the one guard against whatever an object throws. */
export function readAll(walk: Walk): void {
  for (let place = walk.place; place !== undefined; place = walk.place) {
    try {
      place.reader ??= readerFor(walk, place);
      if (walk.place !== place || place.reader(walk, place)) continue;
    } catch (error) {
      walk.leave(place);
      rewind(place.start, place.level);
      if (isRevoked(place.value)) walk.marker("<revoked proxy>");
      else thrownMarker(walk, error);
    }
    walk.leave(place);
  }
}

/** Looks at an object, and starts its text. */
function readerFor(walk: Walk, place: Place): Reader {
  const { value, declared } = place;
  const { settings } = walk;
  const type = declared === undefined ? undefined : fittingType(walk, declared, value);
  const cycle = type?.kind === "secret" ? undefined : walk.trail.enter(value);
  if (type?.kind === "secret" || cycle !== undefined) {
    if (cycle) walk.marker(`<cycle: ${cycle}>`);
    else walk.redacted(value, type);
    return FINISHED;
  }
  if (type && type !== declared) {
    const outer = resolve(declared as Descriptor);
    if (outer.kind === "oneOf" && outer.name) walk.notation.oneOf?.(outer.name, outer.alternatives);
  }
  const isArray = Array.isArray(value);
  place.type = type;
  place.prototype = Object.getPrototypeOf(value);
  place.info = classOf(place.prototype, value, settings);
  place.symbols = isArray ? arraySymbols(value) : Object.getOwnPropertySymbols(value);
  const hasNoHook = settings.formatters === undefined && (!settings.toJSON || !Object.hasOwn(value, "toJSON"));
  const isOrdinary = place.info === PLAIN && place.symbols.length === 0 && hasNoHook;
  const special = isOrdinary ? undefined : specialReader(walk, place);
  if (special) return special;
  if (isArray) return readArray(walk, place);
  return typeof value === "function"
    ? readShape(walk, describeFunction(value, place.info.name, settings), type)
    : readStruct(walk, place);
}

/** Gives nothing for an object that prints as the array, function or struct that it is. */
function specialReader(walk: Walk, place: Place): Reader | undefined {
  const { value, prototype, info, type } = place;
  if (prototype === Shape.prototype) {
    const own = inView(walk, (value as Shape).type);
    return readShape(walk, value as Shape, own ? resolve(own) : type);
  }
  if (info.isTyped) {
    typeOfParts(walk, type, PLAIN, []);
    visit(walk, (value as Typed).value, inView(walk, (value as Typed).type));
    return FINISHED;
  }
  const hasHooks = mayHaveHook(walk, place);
  if (hasHooks && applyHooks(walk, place)) return FINISHED;
  const { settings } = walk;
  const mayUseJson = hasHooks && settings.toJSON && !info.error;
  const isKept = settings.isHosted ? info.keepsForm && !("size" in value) : info.keepsForm || Array.isArray(value);
  if (mayUseJson && !isKept && applyToJson(walk, place)) return FINISHED;
  const shape = info.describe && describedBy(info, value, settings);
  if (info.error) return readerOf(errorSteps(walk, place, shape));
  if (shape) return readDescribed(walk, place, shape);
  if (!hasHooks) return undefined;
  const isChosen =
    shapesOf(info).length > 0 || ((type?.kind === "struct" || type?.kind === "union") && !type.isInferred);
  if (!isChosen && applyInspect(walk, place)) return FINISHED;
  // A snapshot of an instance with no fields could never fail.
  const isBlind = settings.isSnapshot && settings.toJSON === undefined && ownFieldKeys(walk, value).length === 0;
  return isBlind && !(isChosen && info.getters.length > 0) && applyToJson(walk, place) ? FINISHED : undefined;
}

function isRevoked(value: object): boolean {
  // The answer is kept, or a bundler would drop the call.
  let isArray: boolean | undefined;
  try {
    isArray = Array.isArray(value);
  } catch {}
  return isArray === undefined;
}
