import type { Descriptor } from "./descriptor.js";
import { readJsonSchema } from "./schemas/json-schema.js";
import { readValibot } from "./schemas/valibot.js";
import { readZod } from "./schemas/zod.js";

// biome-ignore lint/suspicious/noExplicitAny: a descriptor made without a type argument has to fit every value
export type Unchecked = any;

/** What `t` builds: a description of values of type `Value`. Its contents are not public. */
export interface TypeDescriptor<Value = Unchecked> {
  readonly kind: string;
  /** For the compiler alone. */
  readonly "~describes": Value;
}

/** A Zod 4 or Valibot schema, or any other that implements Standard JSON Schema. */
export interface Schema {
  readonly "~standard": { readonly vendor: string };
}

export type Type<Value = Unchecked> = TypeDescriptor<Value> | Schema;

const schemas = new WeakMap<object, Descriptor>();

/** Checks a type that a user gave. `where` names the place for the error. */
export function toDescriptor(type: unknown, where = "type"): Descriptor {
  const given = Object(type);
  if (!given["~standard"]) {
    if (/^(enum|flags|union|struct|list|set|map|oneOf|secret|named|lazy)$/.test(given.kind)) return given;
    throw new TypeError(`typeprint: ${where} must be a descriptor from t or a schema`);
  }
  let descriptor = schemas.get(given);
  if (!descriptor) {
    // Lazy, because a schema may contain itself.
    const read = given._zod ? readZod : given["~standard"].vendor === "valibot" ? readValibot : undefined;
    descriptor = read
      ? { kind: "lazy", get: () => read(given, (part) => toDescriptor(part)) }
      : readJsonSchema(given, where);
    schemas.set(given, descriptor);
  }
  return descriptor;
}
