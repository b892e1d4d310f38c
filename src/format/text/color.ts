type Colors = ReturnType<typeof import("picocolors").createColors>;

const COLOR_BY_ROLE = {
  string: "green",
  number: "yellow",
  bigint: "yellow",
  boolean: "yellow",
  null: "bold",
  undefined: "dim",
  symbol: "magenta",
  member: "magenta",
  regexp: "red",
  error: "red",
  function: "cyan",
  name: "cyan",
  marker: "dim",
  text: undefined,
  group: undefined,
} as const;

/** What a piece of text is. A primitive's role is its JavaScript type. */
export type Role = keyof typeof COLOR_BY_ROLE;

let loaded: Colors | undefined;

export function colors(): Colors {
  // Loaded on use, because picocolors reads the environment on import. Its own detection is never consulted.
  loaded ??= (require("picocolors") as typeof import("picocolors")).createColors(true);
  return loaded;
}

export function paint(role: Role, text: string): string {
  const color = COLOR_BY_ROLE[role];
  return color && text ? colors()[color](text) : text;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with ESC
export const stripColor = (text: string): string => text.replace(/\x1b\[\d+m/g, "");
