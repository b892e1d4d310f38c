import { type Descriptor, type Marks, type ResolvedDescriptor, resolve, type UnionDescriptor } from "./descriptor.js";

/** An own data field. No getter runs. */
export const ownValue = (owner: object, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(owner, key)?.value;

/** The name of the variant that `value` is, if the union declares it. */
export function variantOf(union: UnionDescriptor, value: object | null): string | undefined {
  const tag = value === null ? undefined : ownValue(value, union.key);
  if (tag === undefined || Object(tag) === tag) return undefined;
  const name = union.tagEnum ? union.tagEnum.members.get(tag) : String(tag);
  return name !== undefined && union.variants.has(name) ? name : undefined;
}

/** The type of a variant that `variantOf` has named. */
export const variantType = (union: UnionDescriptor, variant: string): Descriptor =>
  union.variants.get(variant) as Descriptor;

/** A union with no alias is known by its members: gives the struct that names `value`, if there is one. */
export function namedMember(union: UnionDescriptor & Marks, value: object): ResolvedDescriptor | undefined {
  const variant = union.isInferred && !union.name ? variantOf(union, value) : undefined;
  const type = variant === undefined ? undefined : resolve(variantType(union, variant));
  return type?.kind === "struct" && type.name ? type : undefined;
}

/** The first alternative that fits. Only the value's top level is looked at. */
export function choose(alternatives: Iterable<Descriptor>, value: unknown): ResolvedDescriptor | undefined {
  for (const alternative of alternatives) {
    const type = resolve(alternative);
    if (fits(type, value)) return type;
  }
  return undefined;
}

function fits(type: ResolvedDescriptor, value: unknown): boolean {
  const { kind } = type;
  if (kind === "named" || kind === "secret") return true;
  if (kind === "oneOf") return choose(type.alternatives.values(), value) !== undefined;
  if (kind === "enum") return type.members.has(value);
  if (kind === "flags") return typeof value === typeof type.members.keys().next().value;
  if (typeof value !== "object" || value === null) return false;
  if (Array.isArray(value)) return kind === "list" && (type.rest !== undefined || type.items.length === value.length);
  if (kind === "union") return variantOf(type, value) !== undefined;
  if (kind === "struct") return [...type.fields.keys()].every((key) => key in value || type.optional?.includes(key));
  return kind === "map" ? "get" in value && "size" in value : kind === "set" && "add" in value && "size" in value;
}

const secretsByType = new WeakMap<Descriptor, readonly string[]>();

/** Every key that is declared secret anywhere in the type. */
export function secretKeys(root: Descriptor): readonly string[] {
  const known = secretsByType.get(root);
  if (known) return known;
  const keys = new Set<string>();
  // A lazy type may build a new descriptor on every level, so the search has to be bounded.
  const types = new Set([resolve(root)]);
  for (const type of types) {
    if (types.size > 10_000) break;
    for (const [key, part] of partsOf(type)) {
      if (part) types.add(resolve(part));
      if (part && typeof key === "string" && resolve(part).kind === "secret") keys.add(key);
    }
  }
  secretsByType.set(root, [...keys]);
  return [...keys];
}

/** The types inside a type. A field's type comes with its key, any other with a number. */
export function partsOf(type: ResolvedDescriptor): Iterable<[string | number, Descriptor | undefined]> {
  switch (type.kind) {
    case "struct":
      return [...type.fields, [0, type.rest]];
    case "union":
      return [...type.variants.values()].entries();
    case "oneOf":
      return [...type.alternatives.values()].entries();
    case "list":
      return [...type.items, type.rest].entries();
    case "set":
      return [type.item].entries();
    case "map":
      return [type.key, type.value].entries();
    default:
      return [];
  }
}
