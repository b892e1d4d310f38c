import { type Descriptor, enumOf, UNKNOWN } from "../descriptor.js";
import { intersectionOf, literalOf, type ReadPart, structOf, unionOf, withName } from "./combine.js";

/** The parts of Valibot's schemas that are read. Which ones are present depends on `type`. */
interface ValibotSchema {
  type: string;
  pipe?: ValibotAction[];
  entries?: Record<string, ValibotSchema>;
  options: unknown[];
  items?: unknown[];
  enum: object;
  getter?: (input: undefined) => unknown;
  key?: unknown;
  value?: unknown;
  item?: unknown;
  rest?: unknown;
  literal?: unknown;
  wrapped?: unknown;
}

interface ValibotAction {
  type: string;
  title?: string;
  metadata?: { id?: string; title?: string };
  pipe?: ValibotAction[];
}

const actionsOf = ({ pipe = [] }: Pick<ValibotAction, "pipe">): ValibotAction[] =>
  pipe.flatMap((action) => [...actionsOf(action), action]);

export function readValibot(schema: ValibotSchema, read: ReadPart): Descriptor {
  let name: string | undefined;
  for (const action of actionsOf(schema)) {
    // The schema describes what goes into a transformation, and values are what comes out.
    if (action.type.endsWith("transform")) return UNKNOWN;
    name = action.title ?? action.metadata?.id ?? action.metadata?.title ?? name;
  }
  const rest = schema.rest ?? schema.item ?? schema.value;
  const restType = rest ? read(rest) : undefined;
  switch (schema.type) {
    case "enum":
      return enumOf(name, schema.enum);
    case "picklist":
      return schema.options.every((option) => typeof option === "string")
        ? enumOf(name, schema.options)
        : literalOf(schema.options);
    case "literal":
      return literalOf([schema.literal]);
    case "union":
    case "variant":
      return unionOf(name, schema.options.map(read), schema.key as string | undefined);
    case "intersect":
      return intersectionOf(name, schema.options.map(read));
    case "set":
      return { kind: "set", item: read(schema.value) };
    case "map":
      return { kind: "map", key: read(schema.key), value: read(schema.value) };
  }
  if (schema.item || schema.items) return { kind: "list", items: schema.items?.map(read) ?? [], rest: restType };
  if (schema.entries || rest) {
    return structOf(name, schema.entries ?? {}, read, (field) => /optional|nullish/.test(field.type), restType);
  }
  let inner = schema.wrapped;
  try {
    inner ??= schema.getter?.(undefined);
  } catch {
    // A lazy schema that depends on its input says nothing without one.
  }
  return inner ? withName(name, read(inner)) : { kind: "named", name: name ?? schema.type };
}
