import { OFF, parseRank, rankOf } from "../../log/levels.js";
import {
  type LevelNumbers,
  type LevelReading,
  levelOfName,
  levelOfNumber,
  numberOfName,
  PINO_LEVELS,
} from "../host-levels.js";

export type LevelTest = (reading: LevelReading) => boolean;

/** `minimumLevel`. Gives nothing for text that names no level. */
export function minimumTest(minimum: string, custom: LevelNumbers | undefined): LevelTest | undefined {
  const number = /^\d+$/.test(minimum)
    ? Number(minimum)
    : (numberOfName(minimum, custom) ?? numberOfName(minimum, PINO_LEVELS));
  const level = levelOfName(minimum) ?? (number === undefined ? undefined : levelOfNumber(number));
  if (!level) return parseRank(minimum) === OFF ? () => false : undefined;
  return (reading) =>
    number !== undefined && reading.number !== undefined
      ? reading.number >= number
      : !reading.isKnown || rankOf(reading.level) >= rankOf(level);
}
