import { sourceOf } from "../../format/index.js";
import { setField } from "../../lines/data.js";
import { shallowError } from "../../lines/json-error.js";
import type { Descriptor } from "../../types/descriptor.js";
import { fieldType } from "../../types/field.js";
import { secretsOnly } from "../../types/secrets.js";
import type { Argument } from "../arguments.js";
import { changedCopy, failure, kindOf } from "../records.js";
import type { PinoSerializers } from "./logger-types.js";

/** The formatter's default: it shows nothing deeper. */
const MAX_DEPTH = 32;

/** pino's own one, which Fastify hands to every logger, only makes an error fit for JSON. */
const isStandardErrorSerializer = (serializer: unknown): boolean => sourceOf(serializer).includes("pinoErrProto");

/** The serializers of both, the later winning. Fastify passes a plugin's by inheritance. */
export function mergeSerializers(earlier: PinoSerializers, later: PinoSerializers): PinoSerializers {
  const merged: Record<string, PinoSerializers[string]> = Object.assign(Object.create(null), earlier);
  for (const key in later) {
    const serializer = later[key];
    if (typeof serializer !== "function") throw new TypeError(`typeprint: the serializer "${key}" must be a function`);
    if (isStandardErrorSerializer(serializer)) delete merged[key];
    else merged[key] = serializer;
  }
  return merged;
}

/**
 * A copy of the plain objects and arrays in `value`, as they are now and without symbol keys. Under such a key pino's
 * own serializers keep the raw request.
 */
export function plainData(value: unknown, depth = 0, copies?: Map<unknown, object>): unknown {
  if (typeof value !== "object" || depth > MAX_DEPTH) return value;
  const isList = Array.isArray(value) && Object.getPrototypeOf(value) === Array.prototype;
  if (!isList && (kindOf(value) !== "plain" || "toJSON" in (value as object))) return value;
  const known = copies?.get(value);
  if (known) return known;
  const copy = isList ? new Array(value.length) : {};
  const seen = (copies ?? new Map()).set(value, copy);
  for (const [key, item] of Object.entries(value as object)) setField(copy, key, plainData(item, depth + 1, seen));
  return copy;
}

function serializedValue(owner: object, key: string, serializers: PinoSerializers): unknown {
  try {
    const value: unknown = Reflect.get(owner, key);
    const result = value === undefined ? value : plainData(serializers[key]?.(value));
    return (kindOf(value) === "error" && kindOf(result) !== "error" && shallowError(Object(result))) || result;
  } catch (error) {
    return failure(error);
  }
}

/** A serializer's result is no longer of the field's type, but may still hold its secrets. */
function typeOfCopy(type: Descriptor, original: object, changed: readonly string[]): Descriptor {
  const fields = new Map<string, Descriptor>();
  for (const key of Object.keys(original)) {
    const field = fieldType(type, original, key);
    if (field) fields.set(key, changed.includes(key) ? secretsOnly(field) : field);
  }
  return { kind: "struct", name: undefined, fields };
}

/** The argument itself if no serializer applies to its fields, or else a copy. */
export function serialized(argument: Argument, serializers: PinoSerializers, isMerged: boolean): Argument {
  const { value, type } = argument;
  if (typeof value !== "object" || value === null) return argument;
  const keys = Object.keys(serializers).filter((key) => Object.hasOwn(value, key));
  if (keys.length === 0) return argument;
  const results = new Map(keys.map((key) => [key, serializedValue(value, key, serializers)]));
  // pino does not call it there, and it may read what a serializer was to replace.
  if (isMerged && "toJSON" in value) results.set("toJSON", undefined);
  return { value: changedCopy(value, results), type: type && typeOfCopy(type, value, keys) };
}
