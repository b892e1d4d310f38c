import { classOf, format } from "../format/index.js";
import { Channel, contextFields, now } from "../log/channel.js";
import { currentConfiguration } from "../log/configure.js";
import { ALL, type Level } from "../log/levels.js";
import { type LogFields, type LogRecord, NO_FIELDS, type RecordTypes, typesOf, withTypes } from "../log/record.js";
import { callSiteOf } from "../platform/call-site.js";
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
  readonly fieldTypes?: RecordTypes["fields"];
  /** The host's own files, which stand between `callee` and the call site. */
  readonly hostFiles?: RegExp;
}

export function recordOfCall({ callee, level, scope, args, fields, fieldTypes, hostFiles }: HostCall): LogRecord {
  const configuration = currentConfiguration();
  const rest = { time: now(configuration), level, scope, fields: contextFields(fields ?? NO_FIELDS) };
  const site = configuration.callSite && callSiteOf(callee, hostFiles);
  return recordWith(site ? { ...rest, site } : rest, args, fieldTypes);
}

/** A value that prints as `text`, with no quotes. */
export const verbatim = (text: string): object => ({ [format]: () => text });

/** Whether `value` is an error, a plain object or neither, in any realm. */
export function kindOf(value: unknown): "error" | "plain" | "other" {
  try {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return "other";
    const { error, name } = classOf(Object.getPrototypeOf(value), value);
    return error ? "error" : name || Object.hasOwn(value, format) ? "other" : "plain";
  } catch {
    return "other";
  }
}

/** An own field of any value. No getter runs. */
export function dataOf(owner: unknown, key: string): unknown {
  try {
    return typeof owner === "object" && owner ? Object.getOwnPropertyDescriptor(owner, key)?.value : undefined;
  } catch {
    return undefined;
  }
}
