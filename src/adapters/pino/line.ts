import { givenOptions, refuse } from "../../format/index.js";
import type { LevelNumbers } from "../../lines/host-levels.js";
import { recordFromJson } from "../../lines/json-record.js";
import { parseJson } from "../../lines/parse-json.js";
import { now } from "../../log/channel.js";
import { currentConfiguration } from "../../log/configure.js";
import { type LogRecord, NO_FIELDS } from "../../log/record.js";
import { kindOf } from "../records.js";

export interface PinoLineOptions {
  /** Keys of pino's line that do not become fields. Default `["pid", "hostname"]`. */
  ignore?: readonly string[] | undefined;
  /** Default: the logger's own, where pino tells it. */
  messageKey?: string | undefined;
}

/** What pino has told about the logger that wrote a line. */
export interface PinoSource {
  messageKey?: string | undefined;
  levels?: LevelNumbers | undefined;
  /** For a line whose level `formatters.level` has moved to another key. */
  level?: number | undefined;
  /** The logger's bindings, which tell its `name` from a logged one. */
  bindings?: (() => { name?: unknown }) | undefined;
}

/** What pino announces to a stream. */
export function sourceFromMessage(message: unknown): PinoSource | undefined {
  const { code, config } = Object(message);
  return code === "PINO_CONFIG" ? { messageKey: config.messageKey, levels: config.levels.values } : undefined;
}

/** pino writes its own keys first. A logged key of the same name follows, and would win in the parsed object. */
const OWN_KEYS = /^\{"level":(\d+|"\w+")(?:,"time":(\d+|"[^"\\]*"))?[,}]/;

function parseLine(line: string): Record<string, unknown> | undefined {
  try {
    const json = parseJson(line) as Record<string, unknown>;
    if (kindOf(json) !== "plain") return undefined;
    const [, level, time] = OWN_KEYS.exec(line) ?? [];
    for (const [key, text] of Object.entries({ level, time })) {
      const own = text && parseJson(text);
      if (own !== undefined && own !== json[key]) Object.assign(json, { [`_${key}`]: json[key], [key]: own });
    }
    return json;
  } catch {
    return undefined;
  }
}

const clock = (): number => now(currentConfiguration());

/**
 * Gives a function from one of pino's lines to a record. Only the line has passed pino's `redact` and `serializers`,
 * so no value is taken from anywhere else.
 */
export function pinoLineReader(options: PinoLineOptions): (line: string, source: PinoSource) => LogRecord {
  givenOptions(options, ["ignore", "messageKey"]);
  const { ignore = ["pid", "hostname"], messageKey } = options;
  if (!Array.isArray(ignore) || ignore.some((key) => typeof key !== "string")) refuse("ignore", "a list of keys");
  if (messageKey !== undefined && typeof messageKey !== "string") refuse("messageKey", "a string");
  return (line, source) => {
    const json = parseLine(line);
    if (json) json.level ??= source.level ?? "info";
    const name = json?.name !== undefined && source.bindings ? source.bindings().name : json?.name;
    const isNameLogged = name !== json?.name;
    const record = recordFromJson(json, {
      messageKey: messageKey ?? source.messageKey,
      scopeKey: isNameLogged ? "" : "name",
      customLevels: source.levels,
      ignore,
      clock,
    });
    if (!record) return { time: clock(), level: "info", scope: "", args: [line.trimEnd()], fields: NO_FIELDS };
    return isNameLogged && typeof name === "string" ? { ...record, scope: name } : record;
  };
}
