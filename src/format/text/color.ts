/** The numbers of a terminal's colour codes. */
export const COLORS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35, cyan: 36 } as const;

export const COLOR_BY_ROLE = {
  string: 32,
  number: 33,
  bigint: 33,
  boolean: 33,
  null: 1,
  undefined: 2,
  symbol: 35,
  member: 35,
  regexp: 31,
  error: 31,
  function: 36,
  name: 36,
  marker: 2,
  text: 0,
  group: 0,
} as const satisfies Record<string, 0 | (typeof COLORS)[keyof typeof COLORS]>;

/** What a piece of text is. A primitive's role is its JavaScript type. */
export type Role = keyof typeof COLOR_BY_ROLE;

/** The code that ends a colour, or bold and dim. */
export const endOfColor = (color: number): number => (color < 30 ? 22 : 39);

export const colored = (color: number, text: string): string =>
  color && text ? `\x1b[${color}m${text}\x1b[${endOfColor(color)}m` : text;

export const paint = (role: Role, text: string): string => colored(COLOR_BY_ROLE[role], text);

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with ESC
export const stripColor = (text: string): string => text.replace(/\x1b\[\d+m/g, "");
