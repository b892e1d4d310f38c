/** A parsed JSON object. */
export type Json = Record<string, unknown>;

export const isObject = (value: unknown): value is Json => typeof value === "object" && value !== null;

/** Assignment that takes `__proto__` as a key like any other. */
export function setField(owner: object, key: string, value: unknown): void {
  if (key !== "__proto__") (owner as Json)[key] = value;
  else Object.defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true });
}

export function firstKey(json: Json): string | undefined {
  for (const key in json) return key;
  return undefined;
}

/** `a.b` is the key `b` inside `a`, and `a\.b` is the key `a.b`. */
export const pathOf = (text: string): string[] => text.split(/(?<!\\)\./).map((key) => key.replaceAll("\\.", "."));

export function valueAt(json: Json, path: readonly string[]): unknown {
  let value: unknown = json;
  for (const key of path) value = isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return value;
}

/** The items of a comma-separated text. */
export const listOf = (text: string): string[] => text.split(",").flatMap((item) => item.trim() || []);

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with ESC
export const COLOR_CODE = /(\x1b\[[\d;:]*m)/g;

/** Text that was coloured for a terminal would show its codes as escapes in a line. */
export const withoutColors = (text: string): string => (text.includes("\x1b") ? text.replace(COLOR_CODE, "") : text);
