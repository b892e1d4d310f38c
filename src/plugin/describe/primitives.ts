import type { Program, Type } from "../compiler/compiler.js";
import { constantEnum, type EnumShape, enumOf } from "./enums.js";
import { literalOf, membersOf } from "./part.js";

/** Looks through a brand, as in `string & { __brand: "Id" }`. */
export function primitiveOf(program: Program, type: Type): { type: Type; name: string } | undefined {
  const { TypeFlags } = program.enums;
  if (type.flags & TypeFlags.Intersection) {
    const primitives = program.constituents(type).map((part) => primitiveOf(program, part));
    return primitives.find((primitive) => primitive !== undefined);
  }
  if (type.flags & TypeFlags.StringLike) return { type, name: "string" };
  if (type.flags & TypeFlags.NumberLike) return { type, name: "number" };
  if (type.flags & TypeFlags.BooleanLike) return { type, name: "boolean" };
  if (type.flags & TypeFlags.BigIntLike) return { type, name: "bigint" };
  return type.flags & TypeFlags.ESSymbolLike ? { type, name: "symbol" } : undefined;
}

function covers({ entry }: EnumShape, typeName: string, value: unknown): boolean {
  const isAnyValue = value === undefined || (entry.kind === "flags" && !entry.added);
  return entry.members.some(([member]) => (isAnyValue ? typeof member === typeName : member === value));
}

/**
 * The enums among `types`, which are written members of one union, that no other member can be mistaken for.
 * `isWhole` says that every value belongs to one of them.
 */
export function enumsAmong(program: Program, types: readonly Type[]): { enums: EnumShape[]; isWhole: boolean } {
  const found = new Set<EnumShape>();
  const others: { name: string; value: unknown }[] = [];
  for (const written of types) {
    const constant = constantEnum(program, program.aliasOf(written));
    if (constant) found.add(constant);
    for (const member of constant ? [] : membersOf(program, [written])) {
      const primitive = primitiveOf(program, member);
      const shape = primitive && enumOf(program, primitive.type);
      if (shape) found.add(shape);
      else if (primitive) others.push({ name: primitive.name, value: literalOf(program, primitive.type) });
    }
  }
  const overlaps = (left: EnumShape, right: EnumShape): boolean =>
    left.entry.members.some(([value]) => covers(right, typeof value, value));
  const enums = [...found].filter(
    (shape) =>
      !others.some(({ name, value }) => covers(shape, name, value)) &&
      ![...found].some((other) => other !== shape && (overlaps(shape, other) || overlaps(other, shape))),
  );
  return { enums, isWhole: others.length === 0 && enums.length === found.size };
}
