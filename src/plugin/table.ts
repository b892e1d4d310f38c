import type { Descriptor, EnumDescriptor } from "../types/descriptor.js";

type Pairs<Part> = readonly (readonly [name: string, type: Part])[];

/** One level of a descriptor. `Part` is how it refers to the types inside it. */
export type Entry<Part> =
  | {
      readonly kind: "enum" | "flags";
      readonly name: string;
      readonly members: readonly (readonly [value: string | number, name: string])[];
    }
  | {
      readonly kind: "struct";
      readonly name?: string | undefined;
      readonly fields: Pairs<Part>;
      readonly optional?: readonly string[] | undefined;
      readonly rest?: Part | undefined;
    }
  | {
      readonly kind: "union";
      readonly name?: string | undefined;
      readonly key: string;
      readonly tagEnum?: Part | undefined;
      readonly variants: Pairs<Part>;
    }
  | { readonly kind: "oneOf"; readonly name?: string | undefined; readonly alternatives: Pairs<Part> }
  | { readonly kind: "list"; readonly items: readonly Part[]; readonly rest?: Part | undefined }
  | { readonly kind: "set"; readonly item: Part }
  | { readonly kind: "map"; readonly key: Part; readonly value: Part }
  | { readonly kind: "secret" }
  | { readonly kind: "named"; readonly name: string };

/** Descriptors as JSON, which is how built code holds them. An entry refers to another by its position. */
export type Table = readonly Entry<number>[];

/** One call in a module's source. It announces its last argument, unless a field here says otherwise. */
export interface Site {
  /** The position in the table of each argument's type. */
  readonly types: readonly (number | null)[];
  /** The type of further arguments. Only a call with a spread has it, and announces the list of all its arguments. */
  readonly rest?: number | null | undefined;
  /** A snapshot matcher prints what the value resolves to. */
  readonly isAwaited?: true | undefined;
  /** The text of `dump`'s argument. */
  readonly source?: string | undefined;
}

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
    default:
      return entry;
  }
}

/** The descriptors of a table, by position. A recursive type is a descriptor that contains itself. */
export function descriptorsOf(table: Table): Descriptor[] {
  const descriptors = table.map(() => ({}) as Descriptor);
  for (const [index, entry] of table.entries()) {
    const parts: Record<string, unknown> = { ...mapParts(entry, (part) => descriptors[part]) };
    for (const key of ["members", "fields", "variants", "alternatives"]) {
      if (key in parts) parts[key] = new Map(parts[key] as EnumDescriptor["members"]);
    }
    Object.assign(descriptors[index] as Descriptor, parts);
  }
  return descriptors;
}
