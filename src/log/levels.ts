export const LEVELS = [
  "trace",
  "debug",
  "info",
  "notice",
  "warning",
  "error",
  "critical",
  "alert",
  "emergency",
] as const;

export type Level = (typeof LEVELS)[number];

/** A level's position in `LEVELS`. As a threshold it lets that level and the higher ones through. */
export type Rank = number;

export const ALL: Rank = 0;
export const INFO: Rank = 2;
export const ERROR: Rank = 5;
export const OFF: Rank = 9;

export const rankOf = (level: Level): Rank => LEVELS.indexOf(level);

const ALIASES: { readonly [alias: string]: Level } = {
  verbose: "debug",
  warn: "warning",
  err: "error",
  crit: "critical",
  fatal: "critical",
  emerg: "emergency",
};

/** Reads a level as people type it, or `off`. */
export function parseRank(text: string): Rank | undefined {
  const name = text.toLowerCase();
  if (name === "off" || name === "none" || name === "silent") return OFF;
  const rank = rankOf(ALIASES[name] ?? (name as Level));
  return rank < 0 ? undefined : rank;
}
