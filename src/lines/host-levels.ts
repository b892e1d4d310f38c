import { LEVELS, type Level, parseRank } from "../log/levels.js";
import { withoutColors } from "./data.js";

/** Level names and their numbers, on pino's scale. */
export type LevelNumbers = { readonly [name: string]: number };

export const PINO_LEVELS: LevelNumbers = { trace: 10, debug: 20, info: 30, warn: 40, error: 50, fatal: 60 };

const BY_TENS: readonly Level[] = ["trace", "trace", "debug", "info", "warning", "error", "critical"];

/** The level for a number on pino's and bunyan's scale. One between two levels counts as the lower. */
export const levelOfNumber = (number: number): Level => BY_TENS[Math.max(Math.floor(number / 10), 0)] ?? "critical";

/** Names that mean what one logger says they mean: winston, java.util.logging, zap, log15, .NET, loguru. */
const FOREIGN_NAMES: { readonly [name: string]: Level } = {
  silly: "trace",
  finest: "trace",
  finer: "trace",
  verbose: "debug",
  http: "debug",
  fine: "debug",
  config: "debug",
  dbug: "debug",
  information: "info",
  informational: "info",
  success: "notice",
  severe: "error",
  eror: "error",
  dpanic: "critical",
  panic: "emergency",
};

const isForeign = (name: string): boolean => Object.hasOwn(FOREIGN_NAMES, name);

/** The level for a name that we, syslog or a common logger use, in any letter case. */
export function levelOfName(name: string): Level | undefined {
  const lower = name.toLowerCase();
  return isForeign(lower) ? FOREIGN_NAMES[lower] : LEVELS[parseRank(lower) ?? -1];
}

/** The number that `levels` gives a name, in any letter case. */
export const numberOfName = (name: string, levels: LevelNumbers = {}): number | undefined =>
  Object.entries(levels).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];

/** What a line says of its level. */
export interface LevelReading {
  /** `info` if it is not known. */
  readonly level: Level;
  /** No filter may drop a record for a level that is not known. */
  readonly isKnown: boolean;
  /** The logger's own name for it, or else its number. */
  readonly name: string | number;
  /** Whether `level` does not say the same as `name`, which then has to be shown too. */
  readonly keepsName: boolean;
  /** On pino's scale. */
  readonly number: number | undefined;
}

/** What a line's numbers count. pino's levels below 10 are custom ones; other loggers have many meanings for these. */
export type Scale = "pino" | "syslog" | "unknown";

const STANDARD = /* @__PURE__ */ Object.entries(PINO_LEVELS).map(([name, number]) =>
  readName(name, { [name]: number }),
);

function readName(name: string, custom: LevelNumbers | undefined): LevelReading {
  const number = custom && numberOfName(name, custom);
  // The logger's own number says more than a name that another logger has too.
  const named = number !== undefined && isForeign(name.toLowerCase()) ? undefined : levelOfName(name);
  // Go's slog writes the levels between its own as `ERROR+4`.
  const level = named ?? (number === undefined ? levelOfName(name.replace(/[+-]\d+$/, "")) : levelOfNumber(number));
  return { level: level ?? "info", isKnown: level !== undefined, name, keepsName: !named, number };
}

function readNumber(number: number, custom: LevelNumbers | undefined, scale: Scale): LevelReading {
  const syslog = scale === "syslog" ? LEVELS[LEVELS.length - 1 - number] : undefined;
  if (syslog) return readName(syslog, undefined);
  const standard = STANDARD[number / 10 - 1];
  if (standard && (!custom || custom[standard.name] === number)) return standard;
  const name = custom && Object.keys(custom).find((key) => custom[key] === number);
  if (name !== undefined) return readName(name, custom);
  if (standard) return standard;
  const unnamed = { isKnown: number >= 10, name: number, keepsName: true };
  return unnamed.isKnown || scale === "pino"
    ? { ...unnamed, level: levelOfNumber(number), number }
    : { ...unnamed, level: "info", number: undefined };
}

/** Gives nothing for a value that is neither a name nor a number. */
export function readLevel(given: unknown, custom: LevelNumbers | undefined, scale: Scale): LevelReading | undefined {
  if (typeof given === "number") return readNumber(given, custom, scale);
  if (typeof given !== "string") return undefined;
  return /^\d{1,3}$/.test(given) ? readNumber(Number(given), custom, scale) : readName(withoutColors(given), custom);
}
