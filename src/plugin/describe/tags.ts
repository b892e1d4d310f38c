import type { Program, Type } from "../compiler/compiler.js";
import { type EnumShape, enumOf } from "./enums.js";
import { fieldsOf, restOf } from "./fields.js";
import { literalOf, membersOf, type Part, type Shape, sortBy } from "./part.js";
import { structShape } from "./structs.js";

/** The keys by which the formatter recognises an undeclared union. */
const USUAL_TAGS = ["_tag", "kind", "type", "tag"];

type Literal = string | number | boolean;

export interface Tag {
  readonly key: string;
  readonly tagEnum: EnumShape | undefined;
  /** The members that each value of the tag may stand for. */
  readonly variants: ReadonlyMap<Literal, readonly Type[]>;
}

/** The types of the literals that a member's field may hold, if it always holds one. */
function literalTypes(program: Program, member: Type, key: string): Type[] | undefined {
  const field = fieldsOf(program, member).get(key);
  if (!field || field.isOptional || field.isSecret) return undefined;
  const types = membersOf(program, field.types);
  if (types.length === 0 || types.some((type) => literalOf(program, type) === undefined)) return undefined;
  if (types.length === 1) return types;
  const written = program.declarations(field.symbol)[0]?.type?.getText() ?? "";
  return sortBy(types, (type) => {
    const value = literalOf(program, type) as Literal;
    const place = enumOf(program, type)?.entry.members.findIndex(([member]) => member === value);
    return [place ?? written.split(/[\s|"']+/).indexOf(`${value}`), `${value}`];
  });
}

function tagAt(program: Program, members: readonly Type[], key: string): Tag | undefined {
  const variants = new Map<Literal, Type[]>();
  const enums = new Set<EnumShape | undefined>();
  let count = 0;
  for (const member of members) {
    const types = literalTypes(program, member, key);
    if (!types) return undefined;
    for (const type of types) {
      const value = literalOf(program, type) as Literal;
      variants.set(value, [...(variants.get(value) ?? []), member]);
      enums.add(enumOf(program, type));
      count++;
    }
  }
  // Members may share a value, to be told apart by a second tag, but a field that merely has a small type is no tag.
  const separates = count === variants.size || (count === members.length && variants.size > 1);
  const isOneKind = enums.size === 1 && new Set([...variants.keys()].map(String)).size === variants.size;
  return separates && isOneKind ? { key, tagEnum: [...enums][0], variants } : undefined;
}

/** The discriminant of a union. Of several, a usual name wins, then one that gives variants names, then the first. */
export function tagOf(program: Program, members: readonly Type[]): Tag | undefined {
  if (members.length < 2) return undefined;
  const tags = [...fieldsOf(program, members[0] as Type).keys()].flatMap((key) => tagAt(program, members, key) ?? []);
  return sortBy(tags, ({ key, tagEnum, variants }) => [
    USUAL_TAGS.includes(key) ? USUAL_TAGS.indexOf(key) : USUAL_TAGS.length,
    Number([...variants.values()].some((types) => types.length > 1)),
    Number(!tagEnum && typeof [...variants.keys()][0] !== "string"),
  ])[0];
}

/** Whether a value of `other` could have one of the tag's values. */
export function mayHaveTag(program: Program, { key, variants }: Tag, other: Type): boolean {
  if (!fieldsOf(program, other).has(key)) return restOf(program, other) !== undefined;
  return literalTypes(program, other, key)?.some((type) => variants.has(literalOf(program, type) as Literal)) ?? true;
}

export function unionShape(program: Program, { key, tagEnum, variants }: Tag, name: string | undefined): Shape {
  const memberNames = new Map<Literal, string>(tagEnum?.entry.members);
  const parts = Array.from(variants, ([value, types]): [string, Part] => [
    memberNames.get(value) ?? `${value}`,
    types.length > 1 ? { types } : structShape(program, types, undefined, undefined),
  ]);
  return { entry: { kind: "union", name, key, tagEnum, variants: parts } };
}
