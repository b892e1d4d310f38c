import { type Descriptor, enumOf } from "../descriptor.js";
import { intersectionOf, literalOf, type ReadPart, structOf, unionOf, withName } from "./combine.js";

/** The parts of Zod 4's definitions that are read. Which ones are present depends on `type`. */
interface ZodSchema {
  _zod: {
    optout?: string;
    def: {
      type: string;
      shape: Record<string, ZodSchema>;
      entries: object;
      values: unknown[];
      options: unknown[];
      items: unknown[];
      discriminator?: string;
      getter?: () => unknown;
    } & { [part in "element" | "rest" | "keyType" | "valueType" | "left" | "right" | "innerType" | "out"]?: unknown };
  };
}

interface WithZodRegistry {
  __zod_globalRegistry?: { get(schema: ZodSchema): { id?: string; title?: string } | undefined };
}

export function readZod(
  schema: ZodSchema & { meta?: () => { id?: string; title?: string } },
  read: ReadPart,
): Descriptor {
  const { def } = schema._zod;
  // zod/mini has no `meta` method.
  const meta = schema.meta?.() ?? (globalThis as WithZodRegistry).__zod_globalRegistry?.get(schema);
  const name = meta?.id ?? meta?.title;
  switch (def.type) {
    case "object":
      return structOf(name, def.shape, read, (field) => field._zod.optout);
    case "record":
      return structOf(name, {}, read, Boolean, read(def.valueType));
    case "enum":
      return enumOf(name, def.entries);
    case "literal":
      return literalOf(def.values);
    case "union":
      return unionOf(name, def.options.map(read), def.discriminator);
    case "intersection":
      return intersectionOf(name, [read(def.left), read(def.right)]);
    case "array":
      return { kind: "list", items: [], rest: read(def.element) };
    case "tuple":
      return { kind: "list", items: def.items.map(read), rest: def.rest ? read(def.rest) : undefined };
    case "set":
      return { kind: "set", item: read(def.valueType) };
    case "map":
      return { kind: "map", key: read(def.keyType), value: read(def.valueType) };
  }
  const inner = def.innerType ?? def.out ?? def.getter?.();
  return inner ? withName(name, read(inner)) : { kind: "named", name: name ?? def.type };
}
