import { givenOptions, refuse } from "../../format/index.js";
import { hostProcess } from "../../platform/host.js";
import { isClosedPipe, STDERR, STDOUT, wantsColor, writeStandard } from "../../platform/streams.js";
import { jsonFormat } from "../formats/json.js";
import { lineFormat } from "../formats/line.js";
import type { RecordFormat } from "../formats/settings.js";
import { rankOf } from "../levels.js";
import type { LogRecord } from "../record.js";
import { internalsOf, type Sink, withInternals } from "../sink.js";

export interface TextSinkOptions {
  /** Default `lineFormat()`. */
  format?: RecordFormat | undefined;
  /** Default: as `NO_COLOR` and `FORCE_COLOR` say, or else whether the stream is a terminal. */
  color?: boolean | undefined;
}

/** Renders each record as a line, with its line feed, and gives it to `write`. */
export function textSink(
  write: (line: string, record: Pick<LogRecord, "level" | "time">) => unknown,
  options: TextSinkOptions,
  detectColor: () => boolean,
): Sink {
  givenOptions(options, ["format", "color"]);
  const { format = lineFormat(), color = detectColor() } = options;
  if (typeof format !== "function" || [lineFormat, jsonFormat].includes(format as never)) {
    refuse("format", "a function, such as lineFormat() or jsonFormat() with its parentheses");
  }
  if (typeof color !== "boolean") refuse("color", "true or false");
  const stream = { color };
  const lineOf = (record: LogRecord): string => {
    const text = format(record, stream);
    if (typeof text === "string") return `${text}\n`;
    throw new TypeError(`a format must return a string, not ${typeof text}`);
  };
  return withInternals((record) => write(lineOf(record), record), {
    prepare(record) {
      const line = lineOf(record);
      const { level, time } = record;
      return () => write(line, { level, time });
    },
  });
}

/** Calls `write` once for each record, with the line and its line feed. */
export function writerSink(write: (line: string) => unknown, options: TextSinkOptions = {}): Sink {
  if (typeof write !== "function") throw new TypeError("typeprint: writerSink needs a function");
  return textSink((line) => write(line), options, wantsColor);
}

/** By rank. `console.trace` would add a stack. */
const CONSOLE_METHODS = ["debug", "debug", "info", "info", "warn"] as const;

/** A console makes a link of the call site, but would take the closing bracket for a part of it. */
const CALL_SITE = /<(\w+:\/\/[^\s<>]+:\d+)>$/;

function writeToConsole(line: string, { level }: Pick<LogRecord, "level">): void {
  console[CONSOLE_METHODS[rankOf(level)] ?? "error"]("%s", line.slice(0, -1).replace(CALL_SITE, "$1"));
}

function streamSink(descriptor: number, options: TextSinkOptions): Sink {
  if (!hostProcess()) return textSink(writeToConsole, options, () => false);
  let isOpen = true;
  const write = (line: string): void => {
    try {
      if (isOpen) writeStandard(descriptor, line);
    } catch (error) {
      if (!isClosedPipe(error)) throw error;
      isOpen = false;
    }
  };
  const sink = textSink(write, options, () => wantsColor(descriptor));
  return withInternals(sink, { ...internalsOf(sink), isStandardStream: true });
}

/** Writes each record to stderr before the log call returns, in one write. In a browser it writes to the console. */
export const stderrSink = (options: TextSinkOptions = {}): Sink => streamSink(STDERR, options);

/** As `stderrSink`, for stdout. */
export const stdoutSink = (options: TextSinkOptions = {}): Sink => streamSink(STDOUT, options);
