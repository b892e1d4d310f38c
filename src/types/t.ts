import { type Descriptor, type EnumDescriptor, enumOf, type Fields, resolve } from "./descriptor.js";
import { type Type, type TypeDescriptor, toDescriptor, type Unchecked } from "./type.js";

type Member = string | number | bigint | boolean | symbol;

/** A TypeScript enum, whose numeric members also map back to their names, or an `as const` object. */
type EnumObject<Value> = { readonly [name: string]: Value | string };

/** As `NoInfer`, which needs TypeScript 5.4 and keeps a union from being taken apart. */
type NotInferred<Value> = [Value][Value extends unknown ? 0 : never];

type IsUnchecked<Value> = 0 extends 1 & Value ? true : false;

/** Types for some of the fields of `Value`. */
export type FieldTypes<Value = Unchecked> =
  IsUnchecked<Value> extends true
    ? { readonly [key: string]: Type }
    : { readonly [Key in keyof Value]?: Type<NonNullable<Value[Key]>> };

type VariantType<Value = Unchecked> = FieldTypes<Value> | Type<Value>;

type Variant<Union, Key extends keyof Union, Tag> = Union extends unknown
  ? Tag extends Union[Key]
    ? Union
    : never
  : never;

/** For each key that could be the tag of `Union`: that key, and an entry for every variant. */
type TagAndVariants<Union> =
  IsUnchecked<Union> extends true
    ? [tag: string, variants: { readonly [tag: string]: VariantType }]
    : {
        [Key in keyof Union & string]:
          | [
              tag: Key,
              variants: {
                readonly [Tag in Union[Key] & (string | number | boolean) as `${Tag}`]: VariantType<
                  Variant<Union, Key, Tag>
                >;
              },
            ]
          | [
              tag: { readonly key: Key; readonly enum: EnumObject<Union[Key]> | TypeDescriptor<Union[Key]> },
              variants: { readonly [name: string]: VariantType },
            ];
      }[keyof Union & string];

interface EnumType<Enum> extends TypeDescriptor<Enum[keyof Enum]> {
  /** For the compiler alone. */
  readonly "~members": Enum;
}

type MemberNames<Enum> = (Enum extends EnumType<infer Members> ? keyof Members : keyof Enum) & string;

/** The descriptors. Each takes an optional type argument, against which the compiler checks it. */
export interface Descriptors {
  /** `Status.Shipped`, or `Status(7)` for a value that is no member. */
  enum<const Enum extends EnumObject<Member>>(name: string, members: Enum): EnumType<Enum>;
  enum<const Value extends string>(name: string, members: readonly Value[]): EnumType<{ [Name in Value]: Name }>;
  enum<Value extends Member>(
    name: string,
    members: [Value] extends [string] ? { readonly [name: string]: Value } : EnumObject<Value>,
  ): TypeDescriptor<Value>;
  /** `Access.Read | Access.Write`. */
  flags(name: string, members: EnumObject<number | bigint>): TypeDescriptor;
  /** `Shape.circle { radius: 2 }`. With an enum as the tag, variants are listed by member name. */
  union<Union = Unchecked>(name: string, ...definition: TagAndVariants<NotInferred<Union>>): TypeDescriptor<Union>;
  union<const Enum extends object>(
    name: string,
    tag: { readonly key: string; readonly enum: Enum },
    variants: { readonly [Name in MemberNames<NotInferred<Enum>>]?: VariantType },
  ): TypeDescriptor;
  /** A union with no tag: a value has the first of the types that fits it. */
  oneOf(name: string, alternatives: readonly Type[] | { readonly [label: string]: Type }): TypeDescriptor;
  /** `Point { x: 1, y: 2 }`. Fields that are not listed print as they are. */
  struct<Value = Unchecked>(name: string, fields?: FieldTypes<NotInferred<Value>>): TypeDescriptor<Value>;
  array(item: Type): TypeDescriptor;
  tuple(...items: readonly Type[]): TypeDescriptor;
  tuple(items: readonly Type[]): TypeDescriptor;
  set(item: Type): TypeDescriptor;
  map(key: Type, value: Type): TypeDescriptor;
  /** An object whose fields all have one type. */
  record(value: Type): TypeDescriptor;
  /** For a type that contains itself, or is defined further down. */
  lazy<Value = Unchecked>(get: () => Type<Value>): TypeDescriptor<Value>;
  /** `<redacted>`. */
  readonly secret: TypeDescriptor;
  /** A leaf that changes no value's text. Its name appears in the definitions of the Zig notation. */
  named(name: string): TypeDescriptor;
}

function check(condition: boolean, builder: string, problem: string): void {
  if (!condition) throw new TypeError(`typeprint: t.${builder} ${problem}`);
}

function checkedName(builder: string, name: string): string {
  check(typeof name === "string" && name !== "", builder, "needs a name as its first argument");
  return name;
}

function entriesOf(builder: string, parts: unknown, what: string): [string, unknown][] {
  check(typeof parts === "object" && parts !== null, builder, `needs an object of ${what}`);
  return Object.entries(parts as object);
}

const fieldsOf = (builder: string, name: string, fields: unknown): Fields =>
  new Map(entriesOf(builder, fields, "types").map(([key, type]) => [key, toDescriptor(type, `${name}.${key}`)]));

const isType = (value: unknown): boolean => typeof Object(value).kind === "string" || "~standard" in Object(value);

function enumeration(kind: "enum" | "flags", name: string, members: object): EnumDescriptor {
  entriesOf(kind, members, "members");
  const descriptor = enumOf(checkedName(kind, name), members, kind);
  const areBits = [...descriptor.members.keys()].every((bits) => Number.isInteger(bits) || typeof bits === "bigint");
  check(kind === "enum" || areBits, kind, `needs integers as the members of ${name}`);
  return descriptor;
}

function tagEnumOf(source: object): EnumDescriptor {
  const kind: unknown = Object(source).kind;
  const isDescriptor = (kind === "enum" && Object(source).members?.has) || "~standard" in Object(source);
  const type = isDescriptor ? resolve(toDescriptor(source)) : enumOf(undefined, Object(source));
  check(type.kind === "enum" && type.members.size > 0, "union", "needs an enum in its tag");
  return type as EnumDescriptor;
}

function union(name: string, tag: string | { key: string; enum: object }, definitions: object): Descriptor {
  checkedName("union", name);
  const key = typeof tag === "string" ? tag : tag?.key;
  check(typeof key === "string", "union", "needs a key, or { key, enum }, as its tag");
  const tagEnum = typeof tag === "string" ? undefined : tagEnumOf(tag.enum);
  const memberNames = new Set(tagEnum?.members.values());
  const variants = new Map<string, Descriptor>();
  for (const [variant, definition] of entriesOf("union", definitions, "variants")) {
    check(!tagEnum || memberNames.has(variant), "union", `has a variant ${name}.${variant} that its enum lacks`);
    const where = `${name}.${variant}`;
    variants.set(
      variant,
      isType(definition)
        ? toDescriptor(definition, where)
        : { kind: "struct", name: undefined, fields: fieldsOf("union", where, definition) },
    );
  }
  return { kind: "union", name, key, tagEnum, variants };
}

const builders: { [Name in keyof Descriptors]: Descriptor | ((...args: Unchecked[]) => Descriptor) } = {
  enum: (name: string, members: object) => enumeration("enum", name, members),
  flags: (name: string, members: object) => enumeration("flags", name, members),
  union,
  oneOf: (name: string, alternatives: object) => ({
    kind: "oneOf",
    name: checkedName("oneOf", name),
    alternatives: fieldsOf("oneOf", name, alternatives),
  }),
  struct: (name: string, fields: object = {}) => ({
    kind: "struct",
    name: checkedName("struct", name),
    fields: fieldsOf("struct", name, fields),
  }),
  array: (item: Type) => ({ kind: "list", items: [], rest: toDescriptor(item, "the item of t.array") }),
  tuple: (...items: Type[]) => ({
    kind: "list",
    items: items.flat().map((item) => toDescriptor(item, "an item of t.tuple")),
    rest: undefined,
  }),
  set: (item: Type) => ({ kind: "set", item: toDescriptor(item, "the item of t.set") }),
  map: (key: Type, value: Type) => ({
    kind: "map",
    key: toDescriptor(key, "the key of t.map"),
    value: toDescriptor(value, "the value of t.map"),
  }),
  record: (value: Type) => ({
    kind: "struct",
    name: undefined,
    fields: new Map(),
    rest: toDescriptor(value, "the value of t.record"),
  }),
  lazy(get: () => Type) {
    check(typeof get === "function", "lazy", "needs a function");
    return { kind: "lazy", get: () => toDescriptor(get(), "the result of t.lazy") };
  },
  secret: { kind: "secret" },
  named: (name: string) => ({ kind: "named", name: checkedName("named", name) }),
};

export const t = builders as unknown as Descriptors;
