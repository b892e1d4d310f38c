import { numberText } from "../notations/digits.js";
import { LINE_KEYS } from "../notations/json.js";
import { type FlatLabels, sharedKeyList } from "../notations/key-list.js";
import type { Settings } from "../options.js";
import { ASCII_IDENTIFIER, isPlain } from "../text/escape.js";

// Most of what is printed or logged is a few fields with simple values. This prints those without the cost of starting
// a walk. It knows no rule of the notation beyond `key: value`: wherever another might apply, it gives nothing.

/** So short that only an unusually small limit could cut it. */
const MAX_LENGTH = 400;

/** As JSON, the text is that of the members alone, each as `,"key":value`. */
type Form = "text" | "json";

function labelsOf(keys: readonly string[]): FlatLabels | null {
  if (keys.length === 0 || !keys.every((key) => ASCII_IDENTIFIER.test(key))) return null;
  // `join` gives a string in one piece, which is quicker to use again.
  const between = (first: string, later: string, end: string): string[] =>
    keys.map((key, index) => [index > 0 ? later : first, key, end].join(""));
  const line = between("{ ", ", ", ": ");
  return {
    json: keys.some((key) => LINE_KEYS.includes(key)) ? undefined : between(',"', ',"', '":'),
    line,
    lines: between("{\n  ", ",\n  ", ": "),
    bound: between(" ", " ", "="),
    length: line.join("").length,
  };
}

function simpleText(value: unknown, maxString: number): string | undefined {
  if (typeof value === "number") return numberText(value);
  if (typeof value === "boolean") return value ? "true" : "false";
  if (typeof value !== "string") return value === null ? "null" : undefined;
  return value.length <= maxString && value.length < MAX_LENGTH && isPlain(value) ? `"${value}"` : undefined;
}

const isOrdinary = (settings: Settings): boolean =>
  settings.notation === "typescript" &&
  settings.layout !== "expanded" &&
  settings.indent === 2 &&
  !settings.color &&
  !settings.sortKeys &&
  settings.formatters === undefined &&
  settings.rewrite === undefined &&
  settings.maxDepth > 0 &&
  settings.maxOutput > 4 * MAX_LENGTH;

function flatText(owner: object, settings: Settings, form: Form, isValue: boolean): string | undefined {
  const { redact, tags, maxItems, maxString } = settings;
  const keys = Object.keys(owner);
  const list = keys.length <= maxItems ? sharedKeyList(keys) : undefined;
  if (list === undefined || (isValue && list.positionsOf(tags).length > 0)) return undefined;
  if (list.flatLabels === undefined) list.flatLabels = labelsOf(keys);
  const labels = list.flatLabels;
  if (labels === null) return undefined;
  const texts = new Array<string>(keys.length);
  let length = labels.length + " }".length;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    const value: unknown = Object.getOwnPropertyDescriptor(owner, key)?.value;
    if (form === "json" && typeof value === "number" && !Number.isFinite(value)) return undefined;
    const text = simpleText(value, maxString);
    if (text === undefined || redact?.([key], 1)) return undefined;
    texts[index] = text;
    length += text.length;
  }
  if (length > MAX_LENGTH) return undefined;
  const isOneLine = length <= settings.width || settings.layout === "line";
  const before = form === "json" ? labels.json : !isValue ? labels.bound : isOneLine ? labels.line : labels.lines;
  if (before === undefined) return undefined;
  let whole = "";
  for (let index = 0; index < texts.length; index++) whole = whole + before[index] + texts[index];
  return form === "json" || !isValue ? whole : whole + (isOneLine ? " }" : ",\n}");
}

/** The text that the walk would give for a value of no declared type, if that is a short plain object. */
export function flatObject(value: unknown, settings: Settings, form: Form = "text"): string | undefined {
  if (typeof value !== "object" || value === null || !isOrdinary(settings)) return undefined;
  try {
    if (Object.getPrototypeOf(value) !== Object.prototype || Array.isArray(value)) return undefined;
    const text = flatText(value, settings, form, true);
    return text !== undefined && Object.getOwnPropertySymbols(value).length === 0 ? text : undefined;
  } catch {
    return undefined;
  }
}

/** Likewise for a record's fields, each as ` key=value`. */
export const flatFields = (fields: object, settings: Settings, form: Form = "text"): string | undefined =>
  isOrdinary(settings) ? flatText(fields, settings, form, false) : undefined;
