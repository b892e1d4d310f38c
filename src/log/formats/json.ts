import {
  escapeName,
  type FormatOptions,
  flatJson,
  freeKey,
  givenOptions,
  type Json,
  membersOf,
  quote,
  renderJson,
  renderJsonPairs,
  type Settings,
} from "../../format/index.js";
import { endsWithFields, errorIndex, type LogRecord, NO_FIELDS, typesOf } from "../record.js";
import { forJson, hosted, messageOf, oneDeeper } from "./message.js";
import { derivedSettings, markedAsFormat, type RecordFormat } from "./settings.js";
import { timestampFormat } from "./timestamp.js";

export interface JsonFormatOptions {
  /** Formatter options over those of `configure`. Redaction adds to it. */
  pretty?: FormatOptions | undefined;
}

/** What a line names its own members. A field with one of these names steps aside. */
const isLineKey = (key: PropertyKey): boolean =>
  key === "time" || key === "level" || key === "scope" || key === "message";

const NO_NAMES: readonly string[] = [];

/** A record in JSON, before its fields are merged. */
interface Pieces {
  readonly message: string;
  /** The last argument, if its keys count as fields. */
  readonly given: Json | undefined;
  readonly bound: Json | undefined;
  readonly error: Json | undefined;
}

function piecesOf(record: LogRecord, own: Settings): Pieces {
  const { args, fields } = record;
  const types = typesOf(record);
  const settings = types?.isHosted ? hosted(own) : own;
  const last = args.length - 1;
  const isTextAlone = last === 0 && typeof args[0] === "string";
  const flat =
    last > 0 && typeof args[0] === "string" ? flatJson(args[last], settings, types?.args?.[last], true) : undefined;
  const json =
    flat ?? (!isTextAlone && endsWithFields(args) ? renderJson(args[last], settings, types?.args?.[last]) : undefined);
  // A formatter or a secret type may have made something else of it.
  const given = json?.names && json;
  const bound = fields === NO_FIELDS ? undefined : renderJsonPairs(fields, oneDeeper(settings), types?.fields);
  const errorAt = isTextAlone || (flat && last === 1) ? -1 : errorIndex(args);
  const error = errorAt < 0 ? undefined : renderJson(args[errorAt], settings, types?.args?.[errorAt]);
  return { given, bound, error, message: messageOf(record, own, given ? last : args.length, errorAt) };
}

function mergedFields({ given, bound, error }: Pieces, site: LogRecord["site"]): Map<string, string> {
  const fields = given ? membersOf(given) : new Map<string, string>();
  for (const [key, text] of bound ? membersOf(bound) : []) if (!given?.names?.includes(key)) fields.set(key, text);
  for (const [key, text] of Object.entries({
    error: error?.names ? `{${error.text.slice(1)}}` : error?.text,
    site: site && quote(`${site.file}:${site.line}`),
  })) {
    const taken = text && fields.get(key);
    // A field of the record that has the same name steps aside.
    if (taken)
      fields.set(
        freeKey(key, (other) => fields.has(other)),
        taken,
      );
    if (text) fields.set(key, text);
  }
  return fields;
}

/** A record's message, and each of its fields as redacted JSON text. `settings` should come from `forJson`. */
export function jsonParts(record: LogRecord, settings: Settings): { message: string; fields: Map<string, string> } {
  const pieces = piecesOf(record, settings);
  return { message: pieces.message, fields: mergedFields(pieces, record.site) };
}

function isApart({ names = NO_NAMES }: Json, other?: Json): boolean {
  for (let index = 0; index < names.length; index++) {
    const name = names[index] as string;
    if (isLineKey(name) || other?.names?.includes(name)) return false;
  }
  return true;
}

/** The members after the message. Fields are taken apart only if some have to be renamed or dropped. */
function fieldsText(pieces: Pieces, site: LogRecord["site"]): string {
  const { given, bound } = pieces;
  if (!pieces.error && !site && (!given || isApart(given)) && (!bound || isApart(bound, given))) {
    return given && bound ? given.text + bound.text : ((given ?? bound)?.text ?? "");
  }
  const fields = mergedFields(pieces, site);
  let members = "";
  for (const [key, text] of fields) {
    const name = isLineKey(key) ? freeKey(key, (other) => fields.has(other)) : key;
    members += `,${quote(name)}:${text}`;
  }
  return members;
}

/** Gives the line up to its message's opening quote. The last one is kept, since records come in bursts. */
function lineStart({ redact }: Settings): (record: LogRecord) => string {
  const timeText = timestampFormat("iso", true);
  let kept = { time: Number.NaN, level: "", scope: "", text: "" };
  return ({ time, level, scope }) => {
    if (time !== kept.time || level !== kept.level || scope !== kept.scope) {
      const scopeMember = scope ? `,"scope":${quote(redact?.inText?.(scope) ?? scope)}` : "";
      // `join` gives a string in one piece, which is quicker to use again.
      const text = ['{"time":"', timeText(time), '","level":"', level, '"', scopeMember, ',"message":"'].join("");
      kept = { time, level, scope, text };
    }
    return kept.text;
  };
}

/**
 * The format `{"time":"2031-01-01T02:00:00.000Z","level":"warning","scope":"db","message":"slow query","ms":912}`.
 * Hooks, limits and redaction apply as in a text line, and the result is always valid JSON.
 */
export function jsonFormat(options: JsonFormatOptions = {}): RecordFormat {
  givenOptions(options, ["pretty"]);
  const styleNow = derivedSettings(options.pretty, (each) => ({ startOf: lineStart(each), settings: forJson(each) }));
  return markedAsFormat((record) => {
    const { startOf, settings } = styleNow();
    const pieces = piecesOf(record, settings);
    const start = startOf(record) + escapeName(pieces.message);
    const fields = fieldsText(pieces, record.site);
    return fields === "" ? `${start}"}` : `${start}"${fields}}`;
  });
}
