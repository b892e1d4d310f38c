import { LEVELS, type Level, parseRank } from "../log/levels.js";

/** Level names and their numbers, on pino's scale. */
export type LevelNumbers = { readonly [name: string]: number };

export const PINO_LEVELS: LevelNumbers = { trace: 10, debug: 20, info: 30, warn: 40, error: 50, fatal: 60 };

const BY_TENS: readonly Level[] = ["trace", "trace", "debug", "info", "warning", "error", "critical"];

/** The level for a number on pino's and bunyan's scale. One between two levels counts as the lower. */
export const levelOfNumber = (number: number): Level => BY_TENS[Math.max(Math.floor(number / 10), 0)] ?? "critical";

/** The level for a name that we, pino, winston or syslog use, in any letter case. */
export function levelOfName(name: string): Level | undefined {
  const rank = parseRank(name);
  if (rank !== undefined) return LEVELS[rank];
  return /^silly$/i.test(name) ? "trace" : /^http$/i.test(name) ? "debug" : undefined;
}
