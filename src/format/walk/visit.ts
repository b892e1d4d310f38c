import { type Descriptor, type ResolvedDescriptor, resolve } from "../../types/descriptor.js";
import { choose } from "../../types/match.js";
import type { Typed } from "../../types/typed.js";
import { Shape } from "../builder.js";
import { describeFunction } from "../kinds/builtin.js";
import { type ClassInfo, classOf, PLAIN, shapesOf } from "../kinds/classes.js";
import type { Doc } from "../notations/notation.js";
import { arraySymbols, visitArray } from "./arrays.js";
import { visitDeep } from "./deep.js";
import { thrownMarker, visitError } from "./errors.js";
import { applyHooks, applyInspect, mayHaveHook } from "./hooks.js";
import { asAlternative, visitPrimitive, visitTypedPrimitive } from "./primitives.js";
import { visitShape } from "./shapes.js";
import { visitStruct } from "./structs.js";
import type { Walk } from "./walk.js";

/** Reads any value. It never throws. */
export function visit(walk: Walk, given: unknown, type: Descriptor | undefined, isMapKey = false): Doc {
  const { rewrite } = walk.settings;
  const value = rewrite === undefined ? given : rewrite(given, walk.path, walk.depth, isMapKey);
  if (typeof value === "object" ? value !== null : typeof value === "function") {
    return visitObject(walk, value as object, type, 0);
  }
  return type === undefined ? visitPrimitive(walk, value) : visitTypedPrimitive(walk, value, type);
}

/**
 * The one place that guards against cycles and against whatever an object throws.
 * `hops` counts the hooks that have, one after another, put an object in this place.
 */
export function visitObject(walk: Walk, value: object, declared: Descriptor | undefined, hops: number): Doc {
  const { ancestors, depth, secrets, owedIndents } = walk;
  const count = ancestors.length;
  let doc: Doc;
  try {
    if (count >= walk.deepAt) return visitDeep(walk, value, declared, hops);
    const outerType = declared === undefined ? undefined : resolve(declared);
    let type = outerType;
    while (type?.kind === "oneOf") {
      walk.keepSecrets(type);
      type = choose(type.alternatives.values(), value);
    }
    if (type?.kind === "secret") return walk.redacted(value);
    for (let index = 0; index < count; index++) {
      if (ancestors[index] === value) return walk.marker(`<cycle: ${walk.pathText(walk.depths[index] ?? index)}>`);
    }
    ancestors.push(value);
    if (depth !== count || count < walk.depths.length) walk.depths[count] = depth;
    const prototype: object | null = Object.getPrototypeOf(value);
    const info = classOf(prototype, value);
    const symbols = Array.isArray(value) ? arraySymbols(value) : Object.getOwnPropertySymbols(value);
    const isOrdinary = info === PLAIN && symbols.length === 0 && walk.settings.formatters === undefined;
    const special = isOrdinary ? undefined : visitSpecial(walk, { value, prototype, info, symbols, type, hops });
    if (special) doc = special;
    else if (Array.isArray(value)) doc = visitArray(walk, value, info, symbols, type);
    else if (typeof value === "function") doc = visitShape(walk, describeFunction(value, info.name), type);
    else doc = visitStruct(walk, value, info, symbols, type);
    if (type !== outerType && type && outerType) doc = asAlternative(walk, outerType, doc);
  } catch (error) {
    walk.depth = depth;
    doc = isRevoked(value) ? walk.marker("<revoked proxy>") : thrownMarker(walk, error);
  } finally {
    if (ancestors.length > count) ancestors.pop();
    if (walk.secrets !== secrets) walk.secrets = secrets;
    walk.owedIndents = owedIndents;
  }
  return doc;
}

/** An object, and what `visitObject` has found out about it. */
export interface Subject {
  readonly value: object;
  readonly prototype: object | null;
  readonly info: ClassInfo;
  readonly symbols: readonly symbol[];
  readonly type: ResolvedDescriptor | undefined;
  readonly hops: number;
}

/** Gives nothing for an object that prints as the array, function or struct that it is. */
function visitSpecial(walk: Walk, subject: Subject): Doc | undefined {
  const { value, prototype, info, symbols, type } = subject;
  if (prototype === Shape.prototype) {
    const own = (value as Shape).type;
    return visitShape(walk, value as Shape, own ? resolve(own) : type);
  }
  if (info.isTyped) {
    walk.keepSecrets(type);
    return visit(walk, (value as Typed).value, (value as Typed).type);
  }
  const hasHooks = mayHaveHook(walk, subject);
  const hooked = hasHooks ? applyHooks(walk, subject) : undefined;
  if (hooked) return hooked;
  if (info.error) return visitError(walk, value, info, symbols, type);
  let shape: Shape | undefined;
  try {
    shape = info.describe?.(value as never, info.name);
  } catch {
    // It only inherits from the class, as `Object.create(Map.prototype)` does.
  }
  const shapes = shapesOf(info);
  if (shape) {
    for (const declared of shapes) walk.keepSecrets(declared);
    return visitShape(walk, shape, shapes[0] ? resolve(shapes[0]) : type);
  }
  const isDeclared = shapes.length > 0 || type?.kind === "struct" || type?.kind === "union";
  return hasHooks && !isDeclared ? applyInspect(walk, subject) : undefined;
}

function isRevoked(value: object): boolean {
  // The answer is kept, or a bundler would drop the call.
  let isArray: boolean | undefined;
  try {
    isArray = Array.isArray(value);
  } catch {}
  return isArray === undefined;
}
