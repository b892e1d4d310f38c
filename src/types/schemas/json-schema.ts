import { type Descriptor, enumOf } from "../descriptor.js";
import { intersectionOf, literalOf, structOf, unionOf, withName } from "./combine.js";

/** `true` and `false` are schemas too; they read as one with no keywords. */
interface JsonSchema {
  $ref?: string;
  title?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema;
  prefixItems?: JsonSchema[];
  items?: JsonSchema;
}

interface StandardJsonSchema {
  "~standard": { vendor: string; jsonSchema: { output(options: object): JsonSchema } };
}

export function readJsonSchema(schema: StandardJsonSchema, where: string): Descriptor {
  const { vendor, jsonSchema } = schema["~standard"];
  let root: JsonSchema;
  try {
    // Without a fallback ArkType refuses every schema that holds a Date or a predicate.
    const libraryOptions = vendor === "arktype" ? { fallback: (context: { base: unknown }) => context.base } : {};
    root = jsonSchema.output({ target: "draft-2020-12", libraryOptions });
  } catch (cause) {
    throw new TypeError(`typeprint: ${where} is a ${vendor} schema that gives no Standard JSON Schema`, { cause });
  }
  const references = new Map<string, Descriptor>();

  function follow(reference: string): Descriptor {
    const target = (): JsonSchema =>
      reference
        .split("/")
        .slice(1)
        .reduce((parent, key) => Object(parent)[decodeURIComponent(key).replace(/~1/g, "/")] ?? {}, root);
    const descriptor = references.get(reference) ?? { kind: "lazy", get: () => read(target()) };
    references.set(reference, descriptor);
    return descriptor;
  }

  function read(node: JsonSchema): Descriptor {
    const { title: name, enum: values, items, additionalProperties: rest } = node;
    const options = node.oneOf ?? node.anyOf;
    if (node.$ref?.startsWith("#")) {
      const target = follow(node.$ref);
      return { kind: "lazy", get: () => withName(name, target) };
    }
    if (node.const !== undefined) return literalOf([node.const]);
    if (values) return values.every((value) => typeof value === "string") ? enumOf(name, values) : literalOf(values);
    if (options) return { kind: "lazy", get: () => unionOf(name, options.map(read)) };
    if (node.allOf) return { kind: "lazy", get: () => intersectionOf(name, node.allOf?.map(read) ?? []) };
    if (items || node.prefixItems) {
      return { kind: "list", items: node.prefixItems?.map(read) ?? [], rest: items ? read(items) : undefined };
    }
    if (!node.properties && !rest) return { kind: "named", name: name ?? String(node.type ?? "unknown") };
    const isOptional = (_: JsonSchema, key: string): boolean => !node.required?.includes(key);
    return structOf(name, node.properties ?? {}, read, isOptional, rest ? read(rest) : undefined);
  }

  return read(root);
}
