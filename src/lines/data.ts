/** Assignment that takes `__proto__` as a key like any other. */
export function setField(owner: object, key: string, value: unknown): void {
  if (key !== "__proto__") (owner as Record<string, unknown>)[key] = value;
  else Object.defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true });
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with ESC
const COLOR_CODE = /\x1b\[[\d;]*m/g;

/** Text that was coloured for a terminal would show its codes as escapes in a line. */
export const withoutColors = (text: string): string => (text.includes("\x1b") ? text.replace(COLOR_CODE, "") : text);
