import { type Descriptor, type EnumDescriptor, type ResolvedDescriptor, resolve } from "../../types/descriptor.js";
import { choose } from "../../types/match.js";
import type { Typed } from "../../types/typed.js";
import { Shape } from "../builder.js";
import { describeFunction } from "../kinds/builtin.js";
import { type ClassInfo, classOf, PLAIN, shapesOf } from "../kinds/classes.js";
import type { Doc } from "../notations/notation.js";
import type { Role } from "../text/color.js";
import { primitiveText, quote } from "../text/escape.js";
import { cut } from "../text/graphemes.js";
import { arraySymbols, visitArray } from "./arrays.js";
import { visitDeep } from "./deep.js";
import { thrownMarker, visitError } from "./errors.js";
import { applyHooks, applyInspect, mayHaveHook } from "./hooks.js";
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

function visitPrimitive(walk: Walk, value: unknown): Doc {
  const { notation } = walk;
  if (typeof value === "number") return notation.number(value);
  if (typeof value === "boolean") return notation.leaf("boolean", value ? "true" : "false");
  if (value === null) return notation.leaf("null", "null");
  if (typeof value !== "string") return notation.leaf(typeof value as Role, primitiveText(value));
  const { length } = value;
  const { maxString } = walk.settings;
  if (length <= maxString && length <= walk.room) return notation.string(value, 0, walk.level);
  const shown = shownPart(walk, value, maxString);
  return notation.string(shown, length - shown.length, walk.level);
}

/** As much of `text` as `limit` and the room left allow. */
export function shownPart(walk: Walk, text: string, limit: number): string {
  const { room } = walk;
  if (text.length > room && limit > room) walk.stop("maxOutput");
  return text.length <= limit && text.length <= room ? text : cut(text, Math.min(limit, room));
}

function visitTypedPrimitive(walk: Walk, value: unknown, declared: Descriptor): Doc {
  try {
    const type = resolve(declared);
    if (type.kind === "secret") return walk.redacted(value);
    if (type.kind === "enum" || type.kind === "flags") return visitMember(walk, value, type);
    if (type.kind !== "oneOf") return visitPrimitive(walk, value);
    const chosen = choose(type.alternatives.values(), value);
    return chosen ? asAlternative(walk, type, visitTypedPrimitive(walk, value, chosen)) : visitPrimitive(walk, value);
  } catch (error) {
    return thrownMarker(walk, error);
  }
}

const asAlternative = (walk: Walk, type: ResolvedDescriptor, doc: Doc): Doc =>
  (type.kind === "oneOf" && type.name && walk.notation.oneOf?.(type.name, type.alternatives, doc, walk.level)) || doc;

function visitMember(walk: Walk, value: unknown, type: EnumDescriptor): Doc {
  const { notation, level } = walk;
  const isNegativeZero = Object.is(value, -0);
  const name = isNegativeZero ? undefined : type.members.get(value);
  if (name !== undefined) return notation.member(type, [name], undefined, level);
  if (![...type.members.keys()].some((member) => typeof member === typeof value)) return visitPrimitive(walk, value);
  if (typeof value === "string") {
    const isCut = value.length > Math.min(walk.settings.maxString, walk.room);
    return isCut ? visitPrimitive(walk, value) : notation.member(type, [], quote(value), level);
  }
  const names: string[] = [];
  let rest = value;
  if (type.kind === "flags" && (Number.isSafeInteger(value) || typeof value === "bigint")) {
    // `1 << 31` is negative, and so is any number that has that bit.
    const unsigned = (bits: unknown): bigint =>
      BigInt(typeof bits === "number" && (bits | 0) === bits ? bits >>> 0 : (bits as bigint));
    const all = unsigned(value);
    let unnamed = all;
    for (const [member, memberName] of type.members) {
      const bits = unsigned(member);
      if ((all & bits) !== bits || !(unnamed & bits)) continue;
      names.push(memberName);
      unnamed &= ~bits;
    }
    if (names.length > 0) rest = typeof value === "number" ? Number(unnamed) : unnamed;
  }
  return notation.member(type, names, names.length > 0 && !rest ? undefined : primitiveText(rest), level);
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
    const special = isOrdinary ? undefined : visitSpecial(walk, value, prototype, info, symbols, type, hops);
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

/** Gives nothing for an object that prints as the array, function or struct that it is. */
function visitSpecial(
  walk: Walk,
  value: object,
  prototype: object | null,
  info: ClassInfo,
  symbols: readonly symbol[],
  type: ResolvedDescriptor | undefined,
  hops: number,
): Doc | undefined {
  if (prototype === Shape.prototype) {
    const own = (value as Shape).type;
    return visitShape(walk, value as Shape, own ? resolve(own) : type);
  }
  if (info.isTyped) {
    walk.keepSecrets(type);
    return visit(walk, (value as Typed).value, (value as Typed).type);
  }
  const hasHooks = mayHaveHook(walk, value, hops);
  const hooked = hasHooks ? applyHooks(walk, value, prototype, info, symbols, type, hops) : undefined;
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
  return hasHooks && !isDeclared ? applyInspect(walk, value, prototype, info, symbols, type, hops) : undefined;
}

function isRevoked(value: object): boolean {
  // The answer is kept, or a bundler would drop the call.
  let isArray: boolean | undefined;
  try {
    isArray = Array.isArray(value);
  } catch {}
  return isArray === undefined;
}
