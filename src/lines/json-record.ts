import { render, type Settings, settingsOf } from "../format/index.js";
import type { Level } from "../log/levels.js";
import { type LogRecord, NO_FIELDS } from "../log/record.js";
import { setField, withoutColors } from "./data.js";
import { type LevelNumbers, levelOfName, levelOfNumber } from "./host-levels.js";
import { errorFromStack, withErrors } from "./json-error.js";

type Json = Record<string, unknown>;

/** A key that is left out is found by the line's look. The options are not checked here. */
export interface JsonRecordOptions {
  /** Default `msg` or `message`. */
  readonly messageKey?: string | undefined;
  /** Default `level`. */
  readonly levelKey?: string | undefined;
  /** Default `time`, `timestamp` or `@timestamp`. */
  readonly timeKey?: string | undefined;
  /** Default `scope` in our lines, `label` in winston's and `name` in the others. */
  readonly scopeKey?: string | undefined;
  /** As pino's option. A level whose name we lack takes the one below it, and its name stays as a field. */
  readonly customLevels?: LevelNumbers | undefined;
  /** Keys of the line that do not become fields. */
  readonly ignore?: readonly string[] | undefined;
  /** The time of a line that has none. Default `Date.now`. */
  readonly clock?: (() => number) | undefined;
}

/** A level, and the host's own label for it if ours does not say the same. */
type Reading = readonly [level: Level, label?: string | number];

function readLevel(given: unknown, custom: LevelNumbers | undefined): Reading | undefined {
  if (typeof given === "number") {
    const name = custom && Object.keys(custom).find((key) => custom[key] === given);
    if (name !== undefined) return readLevel(name, custom);
    return given % 10 === 0 && given >= 10 && given <= 60 ? [levelOfNumber(given)] : [levelOfNumber(given), given];
  }
  if (typeof given !== "string") return undefined;
  const name = withoutColors(given);
  const level = levelOfName(name);
  if (level) return [level];
  return [custom && Object.hasOwn(custom, name) ? levelOfNumber(custom[name] as number) : "info", name];
}

/** Milliseconds, from ISO text or from a count of seconds, milliseconds, microseconds or nanoseconds. */
export function readTime(given: unknown): number | undefined {
  if (typeof given === "string" && !/^\d+(\.\d+)?$/.test(given)) {
    // `Date.parse` alone finds a date in nearly any text.
    const time = /^\d{4}-\d\d-\d\d/.test(given) ? Date.parse(given) : Number.NaN;
    return Number.isNaN(time) ? undefined : time;
  }
  if (typeof given !== "number" && typeof given !== "bigint" && typeof given !== "string") return undefined;
  const count = Number(given);
  // Each unit is right for the years 1973 to 5138. A smaller count is a duration, or a test's fake clock.
  if (count >= 1e11) return count < 1e14 ? count : count < 1e17 ? count / 1e3 : count < 1e20 ? count / 1e6 : undefined;
  return count >= 1e8 ? Math.round(count * 1e3) : count >= 0 ? count : undefined;
}

function firstKey(json: Json): string | undefined {
  for (const key in json) return key;
  return undefined;
}

let inMessage: Settings | undefined;

/** The end of the braces that open at `start`, or `start` if none do. */
function endOfBraces(text: string, start: number): number {
  if (!text.startsWith(" {", start)) return start;
  let depth = 0;
  let isInString = false;
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (character === '"') isInString = !isInString;
    else if (isInString) index += character === "\\" ? 1 : 0;
    else if (character === "{") depth++;
    else if (character === "}" && --depth === 0) return index + 1;
  }
  return start;
}

/** Our JSON has an error both as text in the message and as a field. This puts it back in the text's place. */
function argumentsAround(message: string, error: Error): unknown[] | undefined {
  // Only the heading is looked for: the fields have lost their types in the JSON, and print differently now.
  inMessage ??= settingsOf({ layout: "line", stack: false, maxItems: 0 });
  const [heading = "", hasFields] = render(error, inMessage, undefined).split(/( \{ <\d+ more> \})$/);
  const start = message.indexOf(heading);
  if (start < 0) return undefined;
  const end = hasFields ? endOfBraces(message, start + heading.length) : start + heading.length;
  const before = message.slice(0, start).replace(/ $/, "");
  const after = message.slice(end).replace(/^ /, "");
  return [before, error, after].filter((part) => part !== "");
}

/**
 * The record for one parsed JSON log line of ours, pino's, bunyan's or winston's. Gives nothing for any other value,
 * and then leaves it as it is; otherwise the record takes over the objects inside it.
 *
 * The other keys become fields. Those that hold errors form a last argument instead, where a stack gets its lines.
 */
export function recordFromJson(parsed: unknown, options: JsonRecordOptions = {}): LogRecord | undefined {
  if (typeof parsed !== "object" || parsed === null) return undefined;
  const json = parsed as Json;
  const { levelKey = "level", ignore } = options;
  const reading = readLevel(json[levelKey], options.customLevels);
  if (!reading) return undefined;
  const [level, label] = reading;

  const hasNamedLevel = typeof json[levelKey] === "string" && json.message !== undefined;
  const isOurs = hasNamedLevel && firstKey(json) === "time";
  const isWinston = hasNamedLevel && !isOurs && json.time === undefined;
  const {
    messageKey = hasNamedLevel || json.msg === undefined ? "message" : "msg",
    timeKey = json.time !== undefined ? "time" : json.timestamp !== undefined ? "timestamp" : "@timestamp",
    scopeKey = isOurs ? "scope" : isWinston ? "label" : "name",
  } = options;
  const message = json[messageKey];
  const time = readTime(json[timeKey]);
  // Data has levels too.
  if (label !== undefined && message === undefined && time === undefined) return undefined;

  let args: unknown[] = message === undefined || message === "" ? [] : [message];
  if (typeof message === "object" && message !== null) args = [withErrors(message) ?? message];
  let scope = "";
  let fields: Json | undefined;
  let errors: Json | undefined;
  for (const key in json) {
    let value = json[key];
    if (key === messageKey || (key === timeKey && time !== undefined)) continue;
    if (key === levelKey) value = label;
    if (value === undefined || ignore?.includes(key)) continue;
    if (key === scopeKey && typeof value === "string") {
      scope = value;
      continue;
    }
    // bunyan's format version.
    if (key === "v" && value === 0 && json.hostname !== undefined) continue;
    if (key === "stack" && typeof value === "string" && isWinston) {
      const error = errorFromStack(value);
      if (error) {
        args = error.message === message ? [error] : [...args, error];
        continue;
      }
    }
    const revived = typeof value === "object" && value !== null && withErrors(value);
    const mayBeInMessage = isOurs && key === "error" && typeof message === "string";
    const whole = mayBeInMessage && revived instanceof Error && argumentsAround(message, revived);
    if (whole) args = whole;
    else if (revived) {
      errors ??= {};
      setField(errors, key, revived);
    } else {
      fields ??= {};
      setField(fields, key, value);
    }
  }
  if (errors) args.push(errors);
  return { time: time ?? (options.clock ?? Date.now)(), level, scope, args, fields: fields ?? NO_FIELDS };
}
