import { now } from "../log/channel.js";
import { currentConfiguration } from "../log/configure.js";
import type { Level } from "../log/levels.js";
import { type LogRecord, mergeFields, NO_FIELDS } from "../log/record.js";
import { announced, recordWith } from "./arguments.js";
import { printfArguments } from "./printf.js";
import { forward } from "./records.js";

export interface ConsolaReporter {
  log(
    entry: { level: number; type: string; tag: string; args: unknown[]; date: Date },
    context: { options: { throttle: number; types?: Record<string, { level?: number }> } },
  ): void;
}

const DEFAULT_THROTTLE = 1000;

/** By consola's number. */
const LEVELS: readonly Level[] = ["error", "warning", "info", "info", "debug", "trace"];

/** The types that say no more than their level. */
const LEVEL_TYPES = ["fatal", "error", "warn", "log", "info", "debug", "trace", "verbose"];

/**
 * A reporter for consola that sends its entries to the sinks.
 *
 * It turns consola's default throttle off. That compares entries as JSON, in which all Maps, Sets and errors are
 * alike, and would drop different ones as repeats.
 *
 * @example consola.setReporters([consolaReporter()])
 */
export function consolaReporter(): ConsolaReporter {
  return {
    log({ level, type, tag, args, date, ...others }, { options }) {
      if (options.throttle === DEFAULT_THROTTLE) options.throttle = 0;
      const values = Array.isArray(args) ? args : [args];
      // consola lays a sole object with a `message` over its entry, whatever the other keys hold.
      const given = announced([...values, { ...others, message: values[0] }]);
      const fields: Record<string, unknown> = mergeFields(NO_FIELDS, others, given.pop()?.type);
      // Either may be such a key. The more severe counts, and one that differs from it is data.
      const ofType = typeof type === "string" ? options.types?.[type]?.level : undefined;
      const numbers = [level, ofType].filter((each) => typeof each === "number");
      const own = numbers.length > 0 ? Math.min(...numbers) : 3;
      if (!LEVEL_TYPES.includes(type) || (ofType ?? own) !== own) fields.type = type;
      if (level !== own) fields.level = level;
      const time = date instanceof Date ? date.getTime() : Number.NaN;
      if (Number.isNaN(time)) fields.date = date;
      const rest: Omit<LogRecord, "args"> = {
        time: Number.isNaN(time) ? now(currentConfiguration()) : time,
        level: type === "fatal" ? "critical" : (LEVELS[Math.min(own, 5)] ?? "info"),
        scope: tag,
        fields: Object.keys(fields).length > 0 ? fields : NO_FIELDS,
      };
      forward(recordWith(rest, printfArguments(given)));
    },
  };
}
