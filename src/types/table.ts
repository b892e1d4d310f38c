import { type Added, type Descriptor, type EnumDescriptor, UNKNOWN } from "./descriptor.js";
import { type PackedTable, unpack } from "./packed.js";

type Pairs<Part> = readonly (readonly [name: string, type: Part])[];

/** One level of a descriptor. `Part` is how it refers to the types inside it. */
export type Entry<Part> =
  | {
      readonly kind: "enum" | "flags";
      readonly name: string;
      readonly members: readonly (readonly [value: string | number, name: string])[];
      readonly added?: Added | undefined;
    }
  | {
      readonly kind: "struct";
      readonly name?: string | undefined;
      readonly fields: Pairs<Part>;
      readonly optional?: readonly string[] | undefined;
      readonly rest?: Part | undefined;
      readonly added?: Added | undefined;
    }
  | {
      readonly kind: "union";
      readonly name?: string | undefined;
      readonly key: string;
      readonly tagEnum?: Part | undefined;
      readonly variants: Pairs<Part>;
      readonly added?: Added | undefined;
    }
  | { readonly kind: "oneOf"; readonly name?: string | undefined; readonly alternatives: Pairs<Part> }
  | { readonly kind: "list"; readonly items: readonly Part[]; readonly rest?: Part | undefined }
  | { readonly kind: "set"; readonly item: Part }
  | { readonly kind: "map"; readonly key: Part; readonly value: Part }
  /** `type`, of which a version 1 snapshot knows only the secrets. */
  | { readonly kind: "added"; readonly type: Part }
  | { readonly kind: "secret" }
  | { readonly kind: "named"; readonly name: string };

/** Descriptors as JSON. An entry refers to another by its position. */
export type Table = readonly Entry<number>[];

/** The same entry with each of its parts converted, in order. */
export function mapParts<From, To>(entry: Entry<From>, convert: (part: From) => To): Entry<To> {
  const pairs = (parts: Pairs<From>): Pairs<To> => parts.map(([name, part]) => [name, convert(part)]);
  const optional = (part: From | undefined): To | undefined => (part === undefined ? undefined : convert(part));
  switch (entry.kind) {
    case "struct":
      return { ...entry, fields: pairs(entry.fields), rest: optional(entry.rest) };
    case "union":
      return { ...entry, tagEnum: optional(entry.tagEnum), variants: pairs(entry.variants) };
    case "oneOf":
      return { ...entry, alternatives: pairs(entry.alternatives) };
    case "list":
      return { ...entry, items: entry.items.map((item) => convert(item)), rest: optional(entry.rest) };
    case "set":
      return { ...entry, item: convert(entry.item) };
    case "map":
      return { ...entry, key: convert(entry.key), value: convert(entry.value) };
    case "added":
      return { ...entry, type: convert(entry.type) };
    default:
      return entry;
  }
}

/** The descriptors of a table, by position. A recursive type is a descriptor that contains itself. */
export function descriptorsOf(table: Table | PackedTable, isInferred = false): Descriptor[] {
  const descriptors = table.map(() => (isInferred ? { isInferred } : {}) as Descriptor);
  for (const [index, entry] of unpack(table).entries()) {
    const linked = mapParts(entry, (part) => descriptors[part] as Descriptor);
    const parts: Record<string, unknown> =
      linked.kind === "added" ? { kind: "lazy", get: () => linked.type, former: UNKNOWN } : { ...linked };
    for (const key of ["members", "fields", "variants", "alternatives"]) {
      if (key in parts) parts[key] = new Map(parts[key] as EnumDescriptor["members"]);
    }
    Object.assign(descriptors[index] as Descriptor, parts);
  }
  return descriptors;
}
