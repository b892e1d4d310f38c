import { perProgram } from "../compiler/cache.js";
import { isKind, type Program, type Type } from "../compiler/compiler.js";
import { type EnumShape, enumOf } from "./enums.js";
import { type Field, fieldsOf, restOf } from "./fields.js";
import { installedName } from "./installed.js";
import { isLibrary, nameOf } from "./names.js";
import { addedName, literalOf, membersOf, type Naming, type Part, type Shape, sortBy } from "./part.js";
import { structShape } from "./structs.js";

/** The keys by which the formatter recognises an undeclared union. */
export const USUAL_TAGS = ["_tag", "kind", "type", "tag"];

type Literal = string | number | boolean;

export interface Tag {
  readonly key: string;
  readonly tagEnum: EnumShape | undefined;
  /** The members that each value of the tag may stand for. */
  readonly variants: ReadonlyMap<Literal, readonly Type[]>;
}

/** The types of the literals that a member's field may hold, if it always holds one. */
function literalTypes(program: Program, member: Type, key: string): readonly Type[] | undefined {
  const field = fieldsOf(program, member).get(key);
  return !field || field.isOptional || field.isSecret ? undefined : literalsIn(program, field);
}

const literalsIn = perProgram((program: Program, field: Field): readonly Type[] | undefined => {
  const types = membersOf(program, field.types);
  if (types.length === 0 || types.some((type) => literalOf(program, type) === undefined)) return undefined;
  if (types.length === 1) return types;
  const written = program.declarations(field.symbol)[0]?.type?.getText() ?? "";
  return sortBy(types, (type) => {
    const value = literalOf(program, type) as Literal;
    const place = enumOf(program, type)?.entry.members.findIndex(([member]) => member === value);
    return [place ?? written.split(/[\s|"']+/).indexOf(`${value}`), `${value}`];
  });
});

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

const isFixed = (program: Program, member: Type, key: string): boolean =>
  literalTypes(program, member, key)?.length === 1;

/** The discriminant of a union. Of several, a usual name wins, then one that gives variants names, then the first. */
export function tagOf(program: Program, members: readonly Type[]): Tag | undefined {
  if (members.length < 2) return undefined;
  const tags = [...fieldsOf(program, members[0] as Type).keys()].flatMap((key) => tagAt(program, members, key) ?? []);
  // In a syntax tree `type` says what a node is, and `kind` may happen to differ too.
  const isInstalled = members.every((member) => isLibrary(program, program.symbolOf(member)));
  const isPreferred = (key: string): boolean =>
    isInstalled && USUAL_TAGS.includes(key) && members.every((member) => isFixed(program, member, key));
  return sortBy(tags, ({ key, tagEnum, variants }) => [
    Number(!isPreferred(key)),
    USUAL_TAGS.includes(key) ? USUAL_TAGS.indexOf(key) : USUAL_TAGS.length,
    Number([...variants.values()].some((types) => types.length > 1)),
    Number(!tagEnum && typeof [...variants.keys()][0] !== "string"),
  ])[0];
}

/** The first of the usual tags that always holds the same string. */
const fixedTag = perProgram((program: Program, type: Type): Tag | undefined => {
  const tags = USUAL_TAGS.flatMap((key) => (isFixed(program, type, key) && tagAt(program, [type], key)) || []);
  return tags.find(({ tagEnum, variants }) => !tagEnum && typeof [...variants.keys()][0] === "string");
});

/** A package's name that only repeats the tag would make `type.Program {}` longer, and say no more. */
export function installedNaming(program: Program, type: Type): Naming {
  const name = installedName(program, type);
  return addedName(name && !fixedTag(program, type)?.variants.has(name) ? name : undefined);
}

/** The fixed field of a type with no name of the project's, if the formatter would take another field for its tag. */
export function overlookedTag(program: Program, type: Type): Tag | undefined {
  const [first, second] = USUAL_TAGS.filter((key) => fieldsOf(program, type).has(key));
  const tag = second === undefined ? undefined : fixedTag(program, type);
  if (!tag || tag.key === first) return undefined;
  const symbol = program.symbolOf(type);
  // The fields of an object literal are read from their expressions, which takes a struct.
  return symbol && isKind(program, program.declarations(symbol)[0], "ObjectLiteralExpression") ? undefined : tag;
}

/** Whether a value of `other` could have one of the tag's values. */
export function mayHaveTag(program: Program, { key, variants }: Tag, other: Type): boolean {
  if (!fieldsOf(program, other).has(key)) return restOf(program, other) !== undefined;
  return literalTypes(program, other, key)?.some((type) => variants.has(literalOf(program, type) as Literal)) ?? true;
}

/** Shared by all unions of which the type is a member. One with no name is known by those of its members. */
const variantShape = perProgram(
  (program: Program, { type, isNamed }: { type: Type; isNamed: boolean }): Shape => {
    const own = isNamed ? nameOf(program, type) : undefined;
    return structShape(program, [type], own || !isNamed ? addedName(own) : installedNaming(program, type), undefined);
  },
  ({ type, isNamed }) => `${type.id} ${isNamed}`,
);

export function unionShape(program: Program, { key, tagEnum, variants }: Tag, naming: Naming): Shape {
  const memberNames = new Map<Literal, string>(tagEnum?.entry.members);
  const parts = Array.from(variants, ([value, types]): [string, Part] => [
    memberNames.get(value) ?? `${value}`,
    types.length > 1 ? { types } : variantShape(program, { type: types[0] as Type, isNamed: !naming.name }),
  ]);
  return { entry: { kind: "union", ...naming, key, tagEnum, variants: parts } };
}
