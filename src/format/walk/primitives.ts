import { type Descriptor, type EnumDescriptor, type ResolvedDescriptor, resolve } from "../../types/descriptor.js";
import { choose } from "../../types/match.js";
import type { Doc } from "../notations/notation.js";
import type { Role } from "../text/color.js";
import { primitiveText, quote } from "../text/escape.js";
import { cut } from "../text/graphemes.js";
import { thrownMarker } from "./errors.js";
import type { Walk } from "./walk.js";

export function visitPrimitive(walk: Walk, value: unknown): Doc {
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

export function visitTypedPrimitive(walk: Walk, value: unknown, declared: Descriptor): Doc {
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

export const asAlternative = (walk: Walk, type: ResolvedDescriptor, doc: Doc): Doc =>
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
