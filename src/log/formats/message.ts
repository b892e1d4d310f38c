import type { Container, Notation } from "../../format/notations/notation.js";
import type { Settings } from "../../format/options.js";
import { escapeControls, isPlain } from "../../format/text/escape.js";
import { addFields, fieldKeys } from "../../format/walk/fields.js";
import { textNotation, textOf } from "../../format/walk/render.js";
import { Walk } from "../../format/walk/walk.js";
import type { Descriptor } from "../../types/descriptor.js";
import { endsWithFields, errorIndex, type LogRecord, templateOf, typesOf } from "../record.js";
import { derivedSettings } from "./settings.js";

/** A record never continues the walk of a hook that logged it. */
const valueText = (value: unknown, settings: Settings, type: Descriptor | undefined): string =>
  textOf(new Walk(settings, textNotation(settings)), value, type);

/** Joins the first `count` arguments, or fills in the template. */
function joinArguments(
  record: LogRecord,
  count: number,
  literal: (text: string) => string,
  value: (arg: unknown, type: Descriptor | undefined, index: number) => string,
): string {
  const { args } = record;
  const types = typesOf(record)?.args;
  const template = typeof args[0] === "string" ? undefined : templateOf(args);
  let text = template ? literal(template[0] as string) : "";
  for (let index = template ? 1 : 0; index < count; index++) {
    const arg = args[index];
    const type = types?.[index];
    if (template) text += value(arg, type, index) + literal(template[index] as string);
    else {
      if (index > 0) text += " ";
      text += typeof arg === "string" && type?.kind !== "secret" ? literal(arg) : value(arg, type, index);
    }
  }
  return text;
}

/** Text from outside cannot pass for a record: controls are escaped, and later lines are indented. */
export const lineText = (text: string): string =>
  isPlain(text) ? text : escapeControls(text, "\t\n").replaceAll("\n", "\n  ");

/** A later line that starts with neither indentation nor a closing bracket, as a hook's text may. */
const UNINDENTED_LINE = /\n[^ \t\]})]/;

/** All the arguments, as they stand in a log line. */
export function lineMessage(record: LogRecord, settings: Settings): string {
  return joinArguments(record, record.args.length, lineText, (arg, type) => {
    const text = valueText(arg, settings, type);
    return UNINDENTED_LINE.test(text) ? text.replaceAll("\n", "\n  ") : text;
  });
}

/**
 * A record's message: the text of its arguments, without a final plain object. The first error has no stack here,
 * since it is also a field. `settings` should have the layout `"line"`.
 */
export function messageOf(record: LogRecord, settings: Settings, count = messageLength(record)): string {
  return joinArguments(record, count, String, (arg, type, index) =>
    valueText(arg, index === errorIndex(record.args) ? { ...settings, stack: false } : settings, type),
  );
}

const messageLength = ({ args }: LogRecord): number => (endsWithFields(args) ? args.length - 1 : args.length);

export const oneLine = (settings: Settings): Settings => ({ ...settings, notation: "typescript", layout: "line" });

let configuredOneLine: (() => Settings) | undefined;

/** All the arguments on one line, redacted as configured. */
export function plainMessage(record: LogRecord): string {
  configuredOneLine ??= derivedSettings(undefined, oneLine);
  return messageOf(record, configuredOneLine(), record.args.length);
}

/** The context and bound fields, read by the walk. Each is a root: its key starts the paths that redaction sees. */
export function walkFields(record: LogRecord, settings: Settings, notation: Notation): Container {
  const walk = new Walk({ ...settings, maxDepth: settings.maxDepth + 1 }, notation);
  const container = walk.open("struct", "");
  const fields = typesOf(record)?.fields;
  const type = fields && ({ kind: "struct", name: undefined, fields } as const);
  addFields(walk, container, record.fields, fieldKeys(walk, record.fields, Object.keys(record.fields), []), type);
  return container;
}
