import { classOf, format, shapesOf } from "../format/index.js";
import type { CallSite } from "../platform/call-site.js";
import type { Descriptor, Fields } from "../types/descriptor.js";
import { fieldType } from "../types/field.js";
import { ownValue } from "../types/match.js";
import { isTyped } from "../types/typed.js";
import type { Level } from "./levels.js";

export type LogFields = { readonly [key: string]: unknown };

/** One log call. Its values are live and unredacted: `lineFormat()` and `jsonFormat()` turn it into safe text. */
export interface LogRecord {
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly level: Level;
  /** Empty for no scope. */
  readonly scope: string;
  /** As passed: a tagged template gives its strings and then its values, a lazy call its result. */
  readonly args: readonly unknown[];
  /** The context and the bound fields. */
  readonly fields: LogFields;
  /** Present with `configure({ callSite: true })`. */
  readonly site?: CallSite;
}

/** What the build step knows about a record's values. */
export interface RecordTypes {
  readonly args: readonly (Descriptor | undefined)[] | undefined;
  readonly fields: ReadonlyMap<string, Descriptor> | undefined;
  /** It comes from a logger that writes JSON, so it must show nothing that `JSON.stringify` hides. */
  readonly isHosted?: boolean | undefined;
}

const TYPES: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.record-types");

/** Fields carry their own types, which so follow them through every merge and into every record. */
const FIELD_TYPES: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.field-types");

const fieldTypesOf = (fields: object): Fields | undefined => (fields as { [FIELD_TYPES]?: Fields })[FIELD_TYPES];

export function typesOf(record: LogRecord): RecordTypes | undefined {
  const own = (record as { [TYPES]?: RecordTypes })[TYPES];
  const fields = record.fields === NO_FIELDS ? undefined : fieldTypesOf(record.fields ?? NO_FIELDS);
  return fields && fields !== own?.fields ? { ...own, args: own?.args, fields } : own;
}

/** The types are not enumerable, so a custom sink sees the same record with and without the build step. */
export const withTypes = (record: LogRecord, types: RecordTypes | undefined): LogRecord =>
  types ? Object.defineProperty(record, TYPES, { value: types }) : record;

/** Gives a new record the types of its arguments, by position, and those that its fields carry. */
export function withArgumentTypes(record: LogRecord, types: RecordTypes["args"], isHosted = false): LogRecord {
  const fields = record.fields === NO_FIELDS ? undefined : fieldTypesOf(record.fields);
  return fields || isHosted || types?.some(Boolean) ? withTypes(record, { args: types, fields, isHosted }) : record;
}

export const NO_FIELDS: LogFields = /* @__PURE__ */ Object.freeze({});

/**
 * Gives `given` if its keys may be taken for fields. Anything that prints in a way of its own stays whole, as the one
 * field `error` or `fields`: taken apart it would lose data, or show what its type or hook hides.
 */
export function asFields(given: unknown): object {
  if (given === undefined || given === null) return NO_FIELDS;
  const info = classOfArgument(given);
  if (info?.error) return { error: given };
  try {
    const prototype = Object.getPrototypeOf(given) ?? NO_FIELDS;
    const isBag = info && !isTyped(given) && !info.describe && shapesOf(info).length === 0 && !(format in prototype);
    if (isBag) return given as object;
  } catch {}
  return { fields: given };
}

/**
 * A new object with the fields of both and their types, the later winning. `type` is the static type of `later`.
 * Getters are carried over, not run.
 */
export function mergeFields(earlier: LogFields, later: object, type?: Descriptor): LogFields {
  const merged: Record<string, unknown> = {};
  let types: Map<string, Descriptor> | undefined;
  for (let turn = 0; turn < 2; turn++) {
    const source = turn === 0 ? earlier : later;
    try {
      const carried = ownValue(source, FIELD_TYPES) as Fields | undefined;
      for (const key of Object.keys(source)) {
        const known = (turn === 1 && type && fieldType(type, source, key)) || carried?.get(key);
        if (known) types = (types ?? new Map()).set(key, known);
        else types?.delete(key);
        const property = Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor;
        if (!property.get && !(key in merged)) merged[key] = property.value;
        else {
          const content = property.get ? { get: property.get.bind(source) } : { value: property.value, writable: true };
          Object.defineProperty(merged, key, { ...content, enumerable: true, configurable: true });
        }
      }
    } catch {
      // The formatter shows why it cannot be read.
      merged.fields = source;
    }
  }
  return types ? Object.defineProperty(merged, FIELD_TYPES, { value: types }) : merged;
}

/** `earlier` with what was given to `with`, `child` or `withContext`, whose static type is `type`. */
export function bindFields(earlier: LogFields, given: unknown, type: Descriptor | undefined): LogFields {
  const bag = asFields(given);
  const isWhole = type && bag !== given;
  return mergeFields(earlier, bag, isWhole ? { kind: "struct", name: undefined, fields: new Map(), rest: type } : type);
}

/** The literal parts, if `args` are those of a tagged template. */
export function templateOf(args: readonly unknown[]): readonly string[] | undefined {
  const [first] = args;
  try {
    if (!Array.isArray(first) || first.length !== args.length) return undefined;
    const raw: unknown = Object.getOwnPropertyDescriptor(first, "raw")?.value;
    // A part with an invalid escape, as in `C:\users`, exists only in its raw form.
    return Array.isArray(raw) ? first.map((part, index) => `${part ?? raw[index]}`) : undefined;
  } catch {
    return undefined;
  }
}

function classOfArgument(argument: unknown): ReturnType<typeof classOf> | undefined {
  if (typeof argument !== "object") return undefined;
  try {
    const value = isTyped(argument) ? argument.value : argument;
    if (typeof value !== "object" || value === null || Array.isArray(value)) return undefined;
    const info = classOf(Object.getPrototypeOf(value), value);
    // An object with a hook of its own is no bag of fields.
    return info.name || !Object.hasOwn(value, format) ? info : undefined;
  } catch {
    return undefined;
  }
}

/** Whether the last argument is a plain object, whose keys count as fields of the record. */
export const endsWithFields = (args: readonly unknown[]): boolean =>
  classOfArgument(args[args.length - 1])?.name === "" && !templateOf(args);

/** The position of the first error among the arguments, or -1. */
export const errorIndex = (args: readonly unknown[]): number => args.findIndex(isError);

const isError = (arg: unknown): boolean => typeof arg === "object" && classOfArgument(arg)?.error !== undefined;
