import { type Descriptor, resolve, type StructDescriptor, UNKNOWN } from "../descriptor.js";

// What the schema readers share.

export type ReadPart = (schema: unknown) => Descriptor;

export function structOf<Part>(
  name: string | undefined,
  parts: Record<string, Part>,
  read: (part: Part) => Descriptor,
  isOptional: (part: Part, key: string) => unknown,
  rest?: Descriptor,
): StructDescriptor {
  const entries = Object.entries(parts);
  const fields = new Map(entries.map(([key, part]) => [key, read(part)]));
  const optional = entries.filter(([key, part]) => isOptional(part, key)).map(([key]) => key);
  return { kind: "struct", name, fields, optional, rest };
}

export const literalOf = (values: unknown[]): Descriptor => ({ kind: "named", name: typeof values[0], values });

/** A tagged union when a field tells the options apart (`discriminator`, if given), else the first that fits. */
export function unionOf(name: string | undefined, options: Descriptor[], discriminator?: string): Descriptor {
  const types = options.map(resolve).filter((type) => type.kind !== "named");
  const structs = types.flatMap((type) => (type.kind === "union" ? [...type.variants.values()].map(resolve) : [type]));
  if (structs.every((type) => type.kind === "struct") && structs.length > (discriminator ? 0 : 1)) {
    for (const key of discriminator ? [discriminator] : (structs[0]?.fields.keys() ?? [])) {
      const tagged = structs.map((struct) => tagsOf(struct.fields.get(key)).map((tag) => [`${tag}`, struct] as const));
      const variants = new Map(tagged.flat());
      if (tagged.every((tags) => tags.length > 0) && variants.size === tagged.flat().length) {
        return { kind: "union", name, key, variants };
      }
    }
  }
  // Leaves are left out: they add no names, and would fit every value.
  return { kind: "oneOf", name, alternatives: new Map(types.map((type, index) => [`${index}`, type])) };
}

function tagsOf(field: Descriptor = UNKNOWN): readonly unknown[] {
  const type = resolve(field);
  return type.kind === "enum" ? [...type.members.keys()] : (type.kind === "named" && type.values) || [];
}

export function intersectionOf(name: string | undefined, parts: Descriptor[]): Descriptor {
  const structs = parts.map(resolve).filter((type) => type.kind === "struct");
  const fields = new Map(structs.flatMap((struct) => [...struct.fields]));
  return { kind: "struct", name, fields, optional: structs.flatMap((struct) => struct.optional ?? []) };
}

/** Names a schema that only wraps another, as in `z.enum(Status).optional().meta({ id: "Status" })`. */
export const withName = (name: string | undefined, inner: Descriptor): Descriptor =>
  name ? ({ ...resolve(inner), name } as Descriptor) : inner;
