import { freeKey, JsonNotation, LINE_KEYS } from "../../format/notations/json.js";
import type { Container, Doc } from "../../format/notations/notation.js";
import { type FormatOptions, givenOptions, type Settings } from "../../format/options.js";
import { quote } from "../../format/text/escape.js";
import { flatFields, flatObject } from "../../format/walk/flat.js";
import { visit } from "../../format/walk/visit.js";
import { Walk } from "../../format/walk/walk.js";
import { endsWithFields, errorIndex, type LogRecord, NO_FIELDS, typesOf } from "../record.js";
import { messageOf, oneLine, walkFields } from "./message.js";
import { derivedSettings, markedAsFormat, type RecordFormat } from "./settings.js";
import { timestampFormat } from "./timestamp.js";

export interface JsonFormatOptions {
  /** Formatter options over those of `configure`. Redaction adds to it. */
  pretty?: FormatOptions | undefined;
}

/** Keeps the outermost struct apart, because its members become those of the line. */
class FieldsNotation extends JsonNotation {
  root: Container | undefined;

  override container(container: Container): Doc {
    if (container.level > 0 || container.kind !== "struct") return super.container(container);
    this.root = container;
    return this.leaf("undefined", "");
  }
}

/** A record's message, and each of its fields as redacted JSON text. `settings` should have the layout `"line"`. */
export function jsonParts(record: LogRecord, settings: Settings): { message: string; fields: Map<string, string> } {
  const { args, site } = record;
  const types = typesOf(record)?.args;
  const fields = new Map<string, string>();
  /** A field of the record that has the same name steps aside. */
  const addOwn = (key: string, text: string): void => {
    const taken = fields.get(key);
    if (taken !== undefined)
      fields.set(
        freeKey(key, (other) => fields.has(other)),
        taken,
      );
    fields.set(key, text);
  };

  let count = args.length;
  let given: Map<string, Doc> | undefined;
  if (endsWithFields(args)) {
    const notation = new FieldsNotation();
    visit(new Walk(settings, notation), args.at(-1), types?.[count - 1]);
    // A formatter or a secret type may have made something else of it.
    given = notation.root && notation.members(notation.root);
    if (given) count--;
  }
  for (const [key, { role, text }] of given ?? []) if (role !== "undefined") fields.set(key, text);
  if (record.fields !== NO_FIELDS) {
    const notation = new JsonNotation();
    for (const [key, { role, text }] of notation.members(walkFields(record, settings, notation))) {
      if (role !== "undefined" && !given?.has(key)) fields.set(key, text);
    }
  }
  const error = errorIndex(args);
  if (error >= 0) {
    const notation = new JsonNotation();
    addOwn("error", notation.finish(visit(new Walk(settings, notation), args[error], types?.[error])));
  }
  if (site) addOwn("site", quote(`${site.file}:${site.line}`));
  return { message: messageOf(record, settings, count), fields };
}

/** The line from its message on, for a record with one text and only short flat fields whose names do not clash. */
function flatRest(record: LogRecord, settings: Settings): string | undefined {
  const { args, fields, site } = record;
  const [message, last] = args;
  if (typeof message !== "string" || args.length > 2 || site || typesOf(record)) return undefined;
  const given = args.length === 1 ? "" : flatObject(last, settings, "json");
  const bound = fields === NO_FIELDS ? "" : flatFields(fields, settings, "json");
  if (given === undefined || bound === undefined) return undefined;
  // A simple value has no quote in it, so only a key can look like this.
  if (given && bound && Object.keys(fields).some((key) => given.includes(`,"${key}":`))) return undefined;
  return `${quote(message)}${given}${bound}}`;
}

function generalRest(record: LogRecord, settings: Settings): string {
  const { message, fields } = jsonParts(record, settings);
  let rest = quote(message);
  for (const [key, text] of fields) {
    const name = LINE_KEYS.includes(key) ? freeKey(key, (other) => fields.has(other)) : key;
    rest += `,${quote(name)}:${text}`;
  }
  return `${rest}}`;
}

/** Gives the line up to its message's text. The last one is kept, since records come in bursts. */
function lineStart(): (record: LogRecord) => string {
  const timeText = timestampFormat("iso", true);
  let kept = { time: Number.NaN, level: "", scope: "", text: "" };
  return ({ time, level, scope }) => {
    if (time !== kept.time || level !== kept.level || scope !== kept.scope) {
      const scopeMember = scope ? `,"scope":${quote(scope)}` : "";
      // `join` gives a string in one piece, which is quicker to use again.
      const text = ['{"time":"', timeText(time), '","level":"', level, '"', scopeMember, ',"message":'].join("");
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
  const settingsNow = derivedSettings(options.pretty, oneLine);
  const startOf = lineStart();
  return markedAsFormat((record) => {
    const settings = settingsNow();
    return startOf(record) + (flatRest(record, settings) ?? generalRest(record, settings));
  });
}
