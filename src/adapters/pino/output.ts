import { entryFormat, withLineEnds } from "../../lines/pretty/look.js";
import type { PrettySettings } from "../../lines/pretty/options.js";
import type { Entry } from "../../lines/pretty/reader.js";
import { contextFields, now } from "../../log/channel.js";
import { currentConfiguration } from "../../log/configure.js";
import { reportFailure, settleFailure, warnOnce } from "../../log/faults.js";
import { ALL, rankOf } from "../../log/levels.js";
import type { LogRecord } from "../../log/record.js";
import type { Sink } from "../../log/sink.js";
import { stderrSink, stdoutSink, type TextSinkOptions, writerSink } from "../../log/sinks/text.js";
import { logState } from "../../log/state.js";
import { openFile } from "../../platform/files.js";
import { STDERR, STDOUT, writeFully } from "../../platform/streams.js";
import { hostChannel } from "../records.js";

/** The options that a sink with a format of its own does not follow. */
const LOOK = ["colorize", "customColors", "translateTime", "levelFirst", "singleLine", "crlf"] as const;

function sinkOf({ destination = STDERR, append = true }: PrettySettings, options: TextSinkOptions): Sink {
  if (destination === STDERR) return stderrSink(options);
  if (destination === STDOUT) return stdoutSink(options);
  const uncolored = { ...options, color: options.color ?? false };
  if (typeof destination === "object") return writerSink((line) => void destination.write(line), uncolored);
  const descriptor = typeof destination === "number" ? destination : openFile(destination, append ? "a" : "w");
  return writerSink((line) => writeFully(descriptor, line), uncolored);
}

/**
 * Gives the function that writes entries: to `destination` if there is one, or else to the sinks of `configure`, or else
 * to stderr. The filter holds in each case, but a record whose level is not known passes as the highest would.
 */
export function entryOutput(settings: PrettySettings): (entry: Entry, isLevelKnown: boolean) => void {
  const textOf = entryFormat(settings);
  let current: Entry;
  const format: TextSinkOptions["format"] = (record, stream) =>
    withLineEnds(textOf({ ...current, record }, stream?.color === true), settings);
  const sink = sinkOf(settings, { format, color: settings.colorize });
  const unused = LOOK.filter((name) => settings[name]).join(", ");

  return (entry, isLevelKnown) => {
    const configuration = currentConfiguration();
    const { time, level, scope, fields } = entry.record;
    const record: LogRecord = {
      ...entry.record,
      time: Number.isNaN(time) ? now(configuration) : time,
      fields: contextFields(fields),
    };
    const rank = rankOf(isLevelKnown ? level : "emergency");
    if (settings.destination === undefined && configuration.hasSinks !== false) {
      if (unused) warnOnce(`the sinks of configure have their own format, so these options do nothing: ${unused}`);
      return hostChannel(scope).send(record, rank);
    }
    const { floor, hasFilter, filter } = configuration;
    if (logState().intercept?.(record) || rank < Math.max(floor, hasFilter ? filter(scope) : ALL)) return;
    current = entry;
    try {
      sink(record);
      settleFailure(sink, "works again");
    } catch (error) {
      reportFailure(sink, error, 1);
    }
  };
}
