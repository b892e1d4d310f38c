import { quote } from "../../format/index.js";
import type { Json } from "../../lines/data.js";
import { headOf, placesOf } from "../../lines/head.js";
import type { LevelNumbers } from "../../lines/host-levels.js";
import { restoreLeadingKeys } from "../../lines/leading-keys.js";
import { parseJson } from "../../lines/parse-json.js";
import { minimumTest } from "../../lines/pretty/minimum.js";
import type { PinoPrettyOptions, PrettySettings } from "../../lines/pretty/options.js";
import { entryReader } from "../../lines/pretty/reader.js";
import { currentConfiguration } from "../../log/configure.js";
import { warnOnce } from "../../log/faults.js";
import { kindOf } from "../records.js";
import { entryOutput } from "./output.js";

/** pino-pretty's options. */
export interface PinoLineOptions extends PinoPrettyOptions {}

/** What pino has told about the logger that wrote a line. */
export interface PinoSource {
  messageKey?: string | undefined;
  levels?: LevelNumbers | undefined;
  /** For a line whose level `formatters.level` has moved to another key. */
  level?: number | undefined;
  /** `null` if it is known to be unset. */
  nestedKey?: string | null | undefined;
  /** The logger's bindings, which tell its `name` from a logged one. */
  bindings?: (() => { name?: unknown }) | undefined;
}

/** What pino announces to a stream. */
export function sourceFromMessage(message: unknown): PinoSource | undefined {
  const { code, config } = Object(message);
  return code === "PINO_CONFIG" ? { messageKey: config.messageKey, levels: config.levels.values } : undefined;
}

/** Text that is no JSON object becomes a message. */
function parseLine(line: string, messageKey = "msg"): Json {
  try {
    const json = parseJson(line) as Json;
    if (kindOf(json) === "plain") {
      restoreLeadingKeys(json, line);
      return json;
    }
  } catch {}
  return { [messageKey]: line.trimEnd() };
}

function loggerName({ bindings }: PinoSource, json: Json, line: string): string | null | undefined {
  if (!bindings || json.name === undefined) return undefined;
  const { name } = bindings();
  if (typeof name !== "string") return null;
  // A hook may have masked it in the line.
  return line.includes(`"name":${JSON.stringify(name)}`) ? name : undefined;
}

/**
 * Gives a function that prints one of pino's lines. Only the line has passed pino's `redact` and `serializers`, so no
 * value is taken from anywhere else.
 *
 * @throws Error if the destination cannot be opened.
 */
export function pinoLinePrinter(settings: PrettySettings): (line: string, source: PinoSource) => void {
  const { minimumLevel } = settings;
  const reader = entryReader(settings);
  const output = entryOutput(settings);

  /** All that follows from a logger's levels and message key, which seldom change from line to line. */
  function prepare({ levels, messageKey }: PinoSource) {
    const customLevels = { ...levels, ...settings.customLevels };
    const passes = minimumLevel === undefined ? undefined : minimumTest(minimumLevel, customLevels);
    // The logger's own levels count, so this is not known any earlier.
    if (minimumLevel && !passes) warnOnce(`option "minimumLevel" hides nothing: ${quote(minimumLevel)} is no level`);
    const message = reader.hints.message ?? (messageKey === undefined ? undefined : placesOf(messageKey));
    return { levels, messageKey, passes, hints: { ...reader.hints, message, customLevels, isPino: true } };
  }

  let known: ReturnType<typeof prepare> | undefined;
  return (line, source) => {
    if (!known || known.levels !== source.levels || known.messageKey !== source.messageKey) known = prepare(source);
    const json = parseLine(line, known.hints.message?.[0]?.[0]);
    const head = headOf(json, { ...known.hints, levelNumber: source.level });
    if (head.level && known.passes?.(head.level) === false) return;
    const hides = currentConfiguration().pretty.redact;
    const entry = reader.read(json, head, { hides, nestedKey: source.nestedKey, name: loggerName(source, json, line) });
    output(entry, head.level?.isKnown === true);
  };
}
