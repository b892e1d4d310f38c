import { sourceOf, thrownText } from "../../format/index.js";
import { shallowError } from "../../lines/json-error.js";
import { type LogFields, mergeFields, NO_FIELDS, templateOf } from "../../log/record.js";
import type { Unchecked } from "../../types/type.js";
import { untyped } from "../arguments.js";
import { printfArguments } from "../printf.js";
import { dataOf, kindOf, verbatim } from "../records.js";

export type PinoSerializers = { readonly [key: string]: (value: Unchecked) => unknown };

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

function serializedValue(owner: object, key: string, serializers: PinoSerializers): unknown {
  try {
    const value: unknown = Reflect.get(owner, key);
    const result = value === undefined ? value : serializers[key]?.(value);
    return (kindOf(value) === "error" && kindOf(result) !== "error" && shallowError(Object(result))) || result;
  } catch (error) {
    // Not the value itself: the serializer may be what hides its secrets.
    return verbatim(`<threw ${thrownText(error)}>`);
  }
}

/** `object` itself if no serializer applies, or else a plain copy. */
export function serialized(object: object, serializers: PinoSerializers): object {
  const keys = Object.keys(serializers).filter((key) => Object.hasOwn(object, key));
  if (keys.length === 0) return object;
  const results = Object.fromEntries(keys.map((key) => [key, serializedValue(object, key, serializers)]));
  return mergeFields(object as LogFields, results);
}

/** What pino makes of a first argument. A request or a response leads to the whole server, so it is cut down. */
function mergingObject(first: Unchecked, serializers: PinoSerializers): object {
  if (kindOf(first) === "error") return { err: first };
  if (kindOf(first) === "plain") return first;
  if ("socket" in first && "headers" in first && first.method) {
    return { req: serializers.req ? first : { method: first.method, url: first.url } };
  }
  return "setHeader" in first ? { res: serializers.res ? first : { statusCode: first.statusCode } } : first;
}

/** A record's arguments and fields for pino's `(object?, message?, ...values)`. It never throws. */
export function readCall(
  call: readonly unknown[],
  bound: LogFields,
  serializers: PinoSerializers,
  prefix: string,
): { args: unknown[]; fields: LogFields } {
  const [first] = call;
  const hasObject = typeof first === "object" || first === undefined;
  let rest = hasObject ? call.slice(1) : call;
  let object = hasObject ? first : undefined;
  try {
    if (object) object = serialized(mergingObject(object, serializers), serializers);
    if (rest[0] === undefined) {
      const own = kindOf(object) === "plain" ? dataOf(object, "msg") : undefined;
      const message = typeof own === "string" ? own : dataOf(dataOf(object, "err"), "message");
      if (typeof own === "string") {
        object = mergeFields(NO_FIELDS, object as object);
        Reflect.deleteProperty(object as object, "msg");
      }
      rest = [...(typeof message === "string" ? ["%s", message] : []), ...rest.slice(1)];
    }
    if (kindOf(object) === "plain" && Reflect.ownKeys(object as object).length === 0) object = undefined;
  } catch {
    // The formatter shows why it cannot be read.
  }
  const args = printfArguments(rest.map(untyped), rest.length > 0 ? prefix : "").map(({ value }) => value);
  if (!object) return { args, fields: bound };
  if (!templateOf(args)) return { args: [...args, object], fields: bound };
  // A template has no last object for fields.
  return { args, fields: mergeFields(bound, kindOf(object) === "plain" ? object : { value: object }) };
}
