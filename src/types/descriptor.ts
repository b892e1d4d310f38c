// Descriptors are plain data, so that one made by any copy of typeprint is understood by every other.

export type Fields = ReadonlyMap<string, Descriptor>;

/** What a version 1 snapshot leaves out of a descriptor: its name, or that an enum's members combine. */
export type Added = "name" | "flags";

/** What the build step says about a descriptor of any kind. */
export interface Marks {
  /** The compiler gave this type, and nobody chose it: a value's own way to print wins over it. */
  readonly isInferred?: boolean | undefined;
  readonly added?: Added | undefined;
  /** What a version 1 snapshot prints with in place of this type, whose secrets it hides too. */
  readonly former?: Descriptor | undefined;
}

export interface EnumDescriptor {
  readonly kind: "enum" | "flags";
  readonly name: string | undefined;
  /** The first name of each value, in declaration order. */
  readonly members: ReadonlyMap<unknown, string>;
}

export interface UnionDescriptor {
  readonly kind: "union";
  readonly name: string | undefined;
  readonly key: string;
  /** Set when the tag is an enum; `variants` is then keyed by member name, otherwise by the tag as a string. */
  readonly tagEnum?: EnumDescriptor | undefined;
  readonly variants: Fields;
}

export interface StructDescriptor {
  readonly kind: "struct";
  readonly name: string | undefined;
  readonly fields: Fields;
  /** Keys that a value may lack and still be this struct, when a `oneOf` chooses. */
  readonly optional?: readonly string[];
  /** The type of every other field: a record. */
  readonly rest?: Descriptor | undefined;
}

export interface ListDescriptor {
  readonly kind: "list";
  /** The types of the leading positions: a tuple. */
  readonly items: readonly Descriptor[];
  readonly rest: Descriptor | undefined;
}

export interface LazyDescriptor {
  readonly kind: "lazy";
  readonly get: () => Descriptor;
  resolved?: ResolvedDescriptor;
}

type Kinds =
  | EnumDescriptor
  | UnionDescriptor
  | StructDescriptor
  | ListDescriptor
  | { readonly kind: "set"; readonly item: Descriptor }
  | { readonly kind: "map"; readonly key: Descriptor; readonly value: Descriptor }
  | { readonly kind: "oneOf"; readonly name: string | undefined; readonly alternatives: Fields }
  | { readonly kind: "secret" }
  /** `values` lists a schema's literals, from which a union's tag is found. */
  | { readonly kind: "named"; readonly name: string; readonly values?: readonly unknown[] };

export type ResolvedDescriptor = Kinds & Marks;

export type Descriptor = ResolvedDescriptor | (LazyDescriptor & Marks);

export const UNKNOWN: ResolvedDescriptor = { kind: "named", name: "unknown" };

export const SECRET: ResolvedDescriptor = { kind: "secret" };

export function resolve(type: Descriptor): ResolvedDescriptor {
  if (type.kind !== "lazy") return type;
  type.resolved ??= resolve(type.get());
  return type.resolved;
}

/** `type`, for a value to which version 1 gave the type `former`, or none. */
export function added(type: Descriptor, former: Descriptor = UNKNOWN): Descriptor {
  const resolved = resolve(type);
  return resolved.kind === "secret" ? resolved : { ...resolved, former };
}

/** Reads a TypeScript enum, an `as const` object or a list of strings. */
export function enumOf(name: string | undefined, source: object, kind: "enum" | "flags" = "enum"): EnumDescriptor {
  const members = new Map<unknown, string>();
  const table = source as Record<string, unknown>;
  for (const [key, value] of Object.entries(table)) {
    const isReverseMapping = typeof value === "string" && typeof table[value] === "number" && `${table[value]}` === key;
    if (Object(value) === value || members.has(value)) continue;
    if (Array.isArray(source)) members.set(value, String(value));
    else if (!isReverseMapping) members.set(value, key);
  }
  return { kind, name, members };
}
