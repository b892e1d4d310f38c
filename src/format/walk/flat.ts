import type { Settings } from "../options.js";
import { isPlain } from "../text/escape.js";

// Most of what is logged is a few fields with simple values. This prints those without the cost of starting a walk.
// It knows no rule of the notation beyond `key: value`: wherever another might apply, it gives nothing.

/** So short that only an unusually small limit could cut it. */
const MAX_LENGTH = 200;
const MAX_LABELS = 1000;

/** What stands before a value: as an object's first entry, as a later one, and as a bound field. */
type Labels = readonly [first: string, later: string, bound: string];

const labelsByKey = new Map<string, Labels>();

function labelsOf(key: string): Labels | undefined {
  let labels = labelsByKey.get(key);
  if (labels === undefined && /^[A-Za-z_$][\w$]{0,40}$/.test(key)) {
    if (labelsByKey.size >= MAX_LABELS) labelsByKey.clear();
    // `join` gives a string in one piece, which is quicker to use again.
    labels = [["{ ", key, ": "].join(""), [", ", key, ": "].join(""), [" ", key, "="].join("")];
    labelsByKey.set(key, labels);
  }
  return labels;
}

function simpleText(value: unknown, maxString: number): string | undefined {
  if (typeof value === "number") return Object.is(value, -0) ? undefined : `${value}`;
  if (typeof value === "boolean") return value ? "true" : "false";
  if (typeof value !== "string") return value === null ? "null" : undefined;
  return value.length <= maxString && value.length < MAX_LENGTH && isPlain(value) ? `"${value}"` : undefined;
}

const isOrdinary = (settings: Settings): boolean =>
  settings.notation === "typescript" &&
  settings.layout !== "expanded" &&
  !settings.color &&
  !settings.sortKeys &&
  settings.formatters === undefined &&
  settings.rewrite === undefined &&
  settings.maxDepth > 0 &&
  settings.maxOutput > 10 * MAX_LENGTH;

function entriesText(owner: object, settings: Settings, areBound: boolean): string | undefined {
  const { redact, tags, maxItems, maxString } = settings;
  const keys = Object.keys(owner);
  if (keys.length === 0 || keys.length > maxItems) return undefined;
  let text = "";
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    const value = simpleText(Object.getOwnPropertyDescriptor(owner, key)?.value, maxString);
    const labels = value === undefined ? undefined : labelsOf(key);
    if (labels === undefined || (!areBound && tags.includes(key)) || redact?.([key], 1)) return undefined;
    text += labels[areBound ? 2 : index === 0 ? 0 : 1] + value;
    if (text.length > MAX_LENGTH) return undefined;
  }
  return text;
}

/** The text that the walk would give for a value of no declared type, if that is a short plain object. */
export function flatObject(value: unknown, settings: Settings): string | undefined {
  if (typeof value !== "object" || value === null || !isOrdinary(settings)) return undefined;
  try {
    if (Object.getPrototypeOf(value) !== Object.prototype || Array.isArray(value)) return undefined;
    const entries = entriesText(value, settings, false);
    if (entries === undefined || entries.length + " }".length > settings.width) return undefined;
    return Object.getOwnPropertySymbols(value).length === 0 ? `${entries} }` : undefined;
  } catch {
    return undefined;
  }
}

/** Likewise for a record's fields, each as ` key=value`. */
export const flatFields = (fields: object, settings: Settings): string | undefined =>
  isOrdinary(settings) ? entriesText(fields, settings, true) : undefined;
