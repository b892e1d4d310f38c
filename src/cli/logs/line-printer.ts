import { escapeControls, type FormatOptions, moreText, paint, render, settingsOf } from "../../format/index.js";
import { recordFromJson } from "../../lines/json-record.js";
import { JsonError, parseJson } from "../../lines/parse-json.js";
import { lineFormat } from "../../log/formats/line.js";
import type { LogRecord } from "../../log/record.js";
import type { Flags } from "../flags.js";
import type { Line } from "../input/lines.js";
import { type Json, keySelection, unescapeKey } from "./keys.js";
import { customLevelsOf, levelTest } from "./levels.js";
import { timeMask } from "./time-mask.js";

/** The text for a line of input, with no line feed at its end. Gives nothing for a line that is left out. */
export type LinePrinter = (line: Line) => string | undefined;

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with ESC
const COLOR_CODE = /(\x1b\[[\d;:]*m)/;

/** A program's own colours and tabs stay. What else could act on the terminal is escaped. */
const plainText = (line: string): string =>
  line
    .split(COLOR_CODE)
    .map((part, index) => (index % 2 === 0 ? escapeControls(part, "\t") : part))
    .join("");

function jsonOf(trimmed: string, brackets: "{}" | "[]"): Json | undefined {
  if (trimmed[0] !== brackets[0] || trimmed[trimmed.length - 1] !== brackets[1]) return undefined;
  try {
    return parseJson(trimmed) as Json;
  } catch (error) {
    if (error instanceof JsonError) return undefined;
    throw error;
  }
}

/** A record whose time is NaN gets no timestamp. */
function recordFormat(
  pretty: FormatOptions,
  translateTime: string | undefined,
  shows: { time: boolean; level: boolean },
): (record: LogRecord) => string {
  const stream = { color: pretty.color === true };
  const { level } = shows;
  const timed = lineFormat({ pretty, level });
  const untimed = lineFormat({ pretty, level, timestamp: false });
  const timeText = translateTime === undefined || translateTime === "false" ? undefined : timeMask(translateTime);
  return (record) => {
    if (!shows.time || Number.isNaN(record.time)) return untimed(record, stream);
    if (!timeText) return timed(record, stream);
    const stamp = `[${timeText(record.time)}]`;
    const gap = level || record.scope ? " " : ": ";
    return (stream.color ? paint("marker", stamp) : stamp) + gap + untimed(record, stream);
  };
}

/** @throws Failure for a flag with a wrong value. */
export function linePrinter(flags: Flags, pretty: FormatOptions): LinePrinter {
  const [messageKey, timeKey, levelKey = "level"] = [flags.messageKey, flags.timestampKey, flags.levelKey].map(
    (key) => key && unescapeKey(key),
  );
  const customLevels = flags.customLevels === undefined ? undefined : customLevelsOf(flags.customLevels);
  const passes = levelTest(flags, customLevels);
  const keys = keySelection(flags);
  const format = recordFormat(pretty, flags.translateTime, {
    time: timeKey ? keys.shows(timeKey) : keys.shows("time", "timestamp", "@timestamp"),
    level: keys.shows(levelKey),
  });
  const settings = settingsOf({ ...pretty, notation: "typescript", layout: "line" });
  const clock = (): number => Number.NaN;

  return (line) => {
    if (typeof line !== "string") {
      // Keys cannot be found in a part of a line.
      const start = settings.redact ? "" : line.start;
      const marker = moreText(line.omitted + line.start.length - start.length);
      return `${plainText(start)}${start && " "}${pretty.color ? paint("marker", marker) : marker}`;
    }
    // This also drops the byte-order mark of each file that `cat` has joined.
    const trimmed = line.trim();
    if (trimmed === "") return undefined;
    const json = jsonOf(trimmed, "{}");
    const record =
      json && recordFromJson(json, { messageKey, timeKey, levelKey, customLevels, clock, ignore: keys.apply(json) });
    if (record) return passes(record, json[levelKey]) ? format(record) : undefined;
    const data = settings.redact && (json ?? jsonOf(trimmed, "[]"));
    return data ? render(data, settings, undefined) : plainText(line.replace(/^\ufeff+/, ""));
  };
}
