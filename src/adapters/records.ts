import { classOf, format, shapesOf, thrownText } from "../format/index.js";
import { Channel, contextFields, now } from "../log/channel.js";
import { currentConfiguration } from "../log/configure.js";
import { ALL, type Level } from "../log/levels.js";
import { type LogFields, type LogRecord, NO_FIELDS, typesOf, withTypes } from "../log/record.js";
import { callSiteOf } from "../platform/call-site.js";
import { carriedType } from "../types/carried.js";
import type { Descriptor } from "../types/descriptor.js";
import { fieldType } from "../types/field.js";
import { type Argument, recordWith } from "./arguments.js";

export type Callee = (...args: never[]) => unknown;

/** Scopes may come from data. */
const MAX_CHANNELS = 1000;

const channels = new Map<string, Channel>();

/** For records that a host's own level has let through: only a filter that someone has set holds them back. */
export function hostChannel(scope: string): Channel {
  let channel = channels.get(scope);
  if (!channel) {
    if (channels.size >= MAX_CHANNELS) channels.clear();
    channel = new Channel(scope, false, ALL);
    channels.set(scope, channel);
  }
  return channel;
}

/** Sends a host's record to the sinks, with the fields of `withContext`. */
export function forward(record: LogRecord): void {
  hostChannel(record.scope).send(withTypes({ ...record, fields: contextFields(record.fields) }, typesOf(record)));
}

/** A call that is happening now. */
export interface HostCall {
  /** The function that the program has called. Its caller is the call site. */
  readonly callee: Callee;
  readonly level: Level;
  readonly scope: string;
  readonly args: readonly Argument[];
  readonly fields?: LogFields;
  /** The host's own files, which stand between `callee` and the call site. */
  readonly hostFiles?: RegExp;
  readonly writesJson?: boolean;
}

export function recordOfCall({ callee, level, scope, args, fields, hostFiles, writesJson }: HostCall): LogRecord {
  const configuration = currentConfiguration();
  const rest = { time: now(configuration), level, scope, fields: contextFields(fields ?? NO_FIELDS) };
  const site = configuration.callSite && callSiteOf(callee, hostFiles);
  return recordWith(site ? { ...rest, site } : rest, args, writesJson);
}

/** A value that prints as `text`, with no quotes. */
export const verbatim = (text: string): object => ({ [format]: () => text });

/** What stands in the place of a value that the program's code has failed on. That code may be what hides its secrets. */
export const failure = (error: unknown): object => verbatim(`<threw ${thrownText(error)}>`);

/** Whether `value` is an error, a plain object or neither, in any realm. */
export function kindOf(value: unknown): "error" | "plain" | "other" {
  try {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return "other";
    const { error, name } = classOf(Object.getPrototypeOf(value), value);
    return error ? "error" : name || format in value ? "other" : "plain";
  } catch {
    return "other";
  }
}

function gettersOf(prototype: object | null): string[] {
  const parent = prototype && Object.getPrototypeOf(prototype);
  if (!parent) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  return [...own.flatMap(([key, { get }]) => (get ? [key] : [])), ...gettersOf(parent)];
}

/**
 * A copy of `original` that keeps its class, and so the secrets that the class declares. It has the values of `changes`,
 * and lacks the keys for which that has `undefined`. Getters go on reading the original, which has the private fields.
 */
export function changedCopy(original: object, changes: ReadonlyMap<string, unknown>): object {
  const prototype = Object.getPrototypeOf(original);
  const copy = Object.setPrototypeOf(Array.isArray(original) ? [] : {}, prototype);
  for (const key of new Set([...Reflect.ownKeys(original), ...gettersOf(prototype), ...changes.keys()])) {
    const own = Object.getOwnPropertyDescriptor(original, key);
    const isChanged = changes.has(key as string);
    const value = isChanged ? changes.get(key as string) : own?.value;
    if (isChanged && value === undefined && (own || !(key in original))) continue;
    const get = (): unknown => Reflect.get(original, key);
    const isData = isChanged || (own && "value" in own);
    // Some engines keep an error's stack behind a getter.
    const content = isData || key === "stack" ? { value: isData ? value : get(), writable: true } : { get };
    const enumerable = own ? Boolean(own.enumerable) : !(key in original);
    Reflect.defineProperty(copy, key, { ...content, enumerable, configurable: key !== "length" });
  }
  return copy;
}

/** An own field of any value. No getter runs. */
export function dataOf(owner: unknown, key: PropertyKey): unknown {
  try {
    return typeof owner === "object" && owner ? Object.getOwnPropertyDescriptor(owner, key)?.value : undefined;
  } catch {
    return undefined;
  }
}

function classTypes(owner: object): (Descriptor | undefined)[] {
  try {
    const info = classOf(Object.getPrototypeOf(owner), owner);
    return [...shapesOf(info), carriedType(info.classes[0])];
  } catch {
    return [];
  }
}

/** The field `key` of a value, with the type that the value's own type or its class gives it. */
export function fieldOf({ value, type }: Argument, key: string): Argument {
  const owner: object = Object(value);
  const declared = [type, ...classTypes(owner)];
  const types = declared.map((each) => (each?.kind === "secret" ? each : each && fieldType(each, owner, key)));
  return { value: dataOf(owner, key), type: types.find((each) => each?.kind === "secret") ?? types.find(Boolean) };
}
