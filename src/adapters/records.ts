import { classOf, format } from "../format/index.js";
import { Channel, contextFields, now } from "../log/channel.js";
import { currentConfiguration } from "../log/configure.js";
import { ALL, type Level } from "../log/levels.js";
import type { LogFields, LogRecord } from "../log/record.js";
import { callSiteOf } from "../platform/call-site.js";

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
  hostChannel(record.scope).send({ ...record, fields: contextFields(record.fields) });
}

/** The record of a call to `callee` that is happening now. */
export function recordOfCall(
  callee: Callee,
  level: Level,
  scope: string,
  args: unknown[],
  bound: LogFields,
): LogRecord {
  const configuration = currentConfiguration();
  const record = { time: now(configuration), level, scope, args, fields: contextFields(bound) };
  const site = configuration.callSite && callSiteOf(callee);
  return site ? { ...record, site } : record;
}

/** The arguments of a tagged template. There is one more text than there are values. */
export const templateArguments = (texts: readonly string[], values: readonly unknown[]): unknown[] => [
  Object.assign([...texts], { raw: texts }),
  ...values,
];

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
