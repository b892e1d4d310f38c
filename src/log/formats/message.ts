import {
  cut,
  escapeControls,
  flatText,
  isPlain,
  moreText,
  renderApart,
  type Settings,
  settingsOf,
  stripColor,
} from "../../format/index.js";
import type { Descriptor } from "../../types/descriptor.js";
import { endsWithFields, errorIndex, type LogRecord, templateOf, typesOf } from "../record.js";
import { derivedSettings } from "./settings.js";

/** A record never continues the walk of a hook that logged it. */
const valueText = (value: unknown, settings: Settings, type: Descriptor | undefined): string =>
  renderApart(value, settings, type).text;

/** Text from outside cannot pass for a record: controls are escaped, and later lines are indented. */
export const lineText = (text: string): string =>
  isPlain(text) ? text : escapeControls(text, "\t\n").replaceAll("\n", "\n  ");

/** A later line that starts with neither indentation nor a closing bracket, as a hook's text may. */
const UNINDENTED_LINE = /\n[^ \t\]})]/;

function lineValue(value: unknown, settings: Settings, type: Descriptor | undefined): string {
  const flat = flatText(value, settings, type);
  if (flat !== undefined) return flat;
  const text = valueText(value, settings, type);
  return text.includes("\n") && UNINDENTED_LINE.test(text) ? text.replaceAll("\n", "\n  ") : text;
}

/** A string that is part of the message itself. */
function literalText(whole: string, { redact, maxOutput }: Settings, isLine: boolean): string {
  const text = redact?.inText ? redact.inText(whole) : whole;
  const shown = text.length > maxOutput ? cut(text, maxOutput) : text;
  const escaped = isLine ? lineText(shown) : shown;
  return shown === text ? escaped : `${escaped} ${moreText(text.length - shown.length)}`;
}

/** Joins the first `count` arguments, or fills in the template. The one at `stackless` shows no stack. */
function joinArguments(record: LogRecord, given: Settings, count: number, isLine: boolean, stackless = -1): string {
  const { args } = record;
  const known = typesOf(record);
  const types = known?.args;
  const settings = known?.isHosted ? hosted(given) : given;
  const template = typeof args[0] === "string" ? undefined : templateOf(args);
  let text = template ? literalText(template[0] as string, settings, isLine) : "";
  for (let index = template ? 1 : 0; index < count; index++) {
    const arg = args[index];
    const type = types?.[index];
    if (index > 0 && !template) text += " ";
    if (typeof arg === "string" && !template && type?.kind !== "secret") text += literalText(arg, settings, isLine);
    else if (isLine) text += lineValue(arg, settings, type);
    else text += valueText(arg, index === stackless ? settingsOf({ stack: false }, settings) : settings, type);
    if (template) text += literalText(template[index] as string, settings, isLine);
  }
  const inText = count > 1 && settings.redact?.inText;
  if (!inText) return text;
  // A match may run from one argument into the next.
  const plain = stripColor(text);
  const struck = inText(plain);
  return struck === plain ? text : struck;
}

/** All the arguments, as they stand in a log line. */
export const lineMessage = (record: LogRecord, settings: Settings): string =>
  joinArguments(record, settings, record.args.length, true);

/**
 * A record's message: the text of its arguments, without a final plain object. The first error has no stack here,
 * since it is also a field. `settings` should have the layout `"line"`.
 */
export const messageOf = (
  record: LogRecord,
  settings: Settings,
  count = messageLength(record),
  errorAt = errorIndex(record.args),
): string => joinArguments(record, settings, count, false, errorAt);

const messageLength = ({ args }: LogRecord): number => (endsWithFields(args) ? args.length - 1 : args.length);

export const oneLine = (settings: Settings): Settings =>
  settingsOf({ notation: "typescript", layout: "line" }, settings);

let configuredOneLine: (() => Settings) | undefined;

/** All the arguments on one line, redacted as configured. */
export function plainMessage(record: LogRecord): string {
  configuredOneLine ??= derivedSettings(undefined, oneLine);
  return messageOf(record, configuredOneLine(), record.args.length);
}

/** As `oneLine`, for a record that becomes JSON. */
export const forJson = (settings: Settings): Settings =>
  settingsOf({ toJSON: settings.toJSON ?? true }, oneLine(settings));

function remembering(derive: (settings: Settings) => Settings): (settings: Settings) => Settings {
  const results = new WeakMap<Settings, Settings>();
  return (settings) => results.get(settings) ?? (results.set(settings, derive(settings)).get(settings) as Settings);
}

/** The fields' own container does not count towards `maxDepth`. */
export const oneDeeper = /* @__PURE__ */ remembering((settings) =>
  settingsOf({ maxDepth: settings.maxDepth + 1 }, settings),
);

/** For a record from a logger that writes JSON: it is read as that logger would have read it. */
export const hosted = /* @__PURE__ */ remembering((settings) => {
  const { toJSON = true, getters } = settings;
  return settingsOf({ toJSON, getters: getters === "all" ? getters : "own" }, { ...settings, isHosted: true });
});
