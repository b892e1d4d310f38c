import { type Descriptor, type EnumDescriptor, resolve } from "../../types/descriptor.js";
import { choose } from "../../types/match.js";
import type { Notation } from "../notations/notation.js";
import type { Role } from "../text/color.js";
import { primitiveText, quote } from "../text/escape.js";
import { thrownMarker } from "./errors.js";
import type { Limits } from "./limits.js";
import type { Walk } from "./walk.js";

/** Writes one of the commonest values if no limit bears on it, and tells whether it did. */
export function wroteLeaf(notation: Notation, limits: Limits, value: unknown): boolean {
  if (typeof value === "number") notation.number(value);
  else if (typeof value === "string" && limits.admitsString(value.length)) notation.string(value, 0);
  else if (value === true || value === false) notation.leaf("boolean", value ? "true" : "false");
  else if (value === null) notation.leaf("null", "null");
  else return false;
  return true;
}

export function visitPrimitive(walk: Walk, given: unknown): void {
  const { notation, limits } = walk;
  const value = typeof given === "string" ? walk.secrets.struck(given) : given;
  if (wroteLeaf(notation, limits, value)) return;
  if (typeof value === "string") {
    const shown = limits.shownPart(value, walk.settings.maxString);
    notation.string(shown, value.length - shown.length);
  } else if (typeof value === "symbol") walk.marker(primitiveText(value), "symbol");
  else notation.leaf(typeof value as Role, primitiveText(value));
}

export function visitTypedPrimitive(walk: Walk, value: unknown, declared: Descriptor): void {
  try {
    const type = resolve(declared);
    const chosen = type.kind === "oneOf" && choose(type.alternatives.values(), value);
    if (chosen) {
      walk.notation.oneOf?.(type);
      visitTypedPrimitive(walk, value, chosen);
    } else if (type.kind === "secret") walk.redacted(value, type);
    else if (type.kind === "enum" || type.kind === "flags") visitMember(walk, value, type);
    else visitPrimitive(walk, value);
  } catch (error) {
    thrownMarker(walk, error);
  }
}

function visitMember(walk: Walk, value: unknown, type: EnumDescriptor): void {
  const name = Object.is(value, -0) ? undefined : type.members.get(value);
  if (name !== undefined) {
    walk.notation.member(type, [name], undefined);
    return;
  }
  const isCut = typeof value === "string" && value.length > Math.min(walk.settings.maxString, walk.limits.room);
  if (isCut || ![...type.members.keys()].some((member) => typeof member === typeof value)) visitPrimitive(walk, value);
  else if (type.kind === "flags" && (Number.isSafeInteger(value) || typeof value === "bigint"))
    visitFlags(walk, value, type);
  else
    walk.notation.member(
      type,
      [],
      typeof value === "string" ? quote(walk.secrets.struck(value)) : primitiveText(value),
    );
}

/** `1 << 31` is negative, and so is any number that has that bit. */
const unsigned = (bits: unknown): bigint =>
  BigInt(typeof bits === "number" && (bits | 0) === bits ? bits >>> 0 : (bits as bigint));

function visitFlags({ notation }: Walk, value: unknown, type: EnumDescriptor): void {
  const names: string[] = [];
  const all = unsigned(value);
  let unnamed = all;
  for (const [member, name] of type.members) {
    const bits = unsigned(member);
    if ((all & bits) !== bits || !(unnamed & bits)) continue;
    names.push(name);
    unnamed &= ~bits;
  }
  const rest = names.length === 0 ? value : typeof value === "number" ? Number(unnamed) : unnamed;
  notation.member(type, names, names.length > 0 && !rest ? undefined : primitiveText(rest));
}
