import { quote } from "../../format/index.js";
import { type LevelNumbers, levelOfName, levelOfNumber } from "../../lines/host-levels.js";
import { parseTypedFilter } from "../../log/filter.js";
import { ALL, LEVELS, OFF, parseRank, rankOf } from "../../log/levels.js";
import type { LogRecord } from "../../log/record.js";
import { wrongUsage } from "../failure.js";
import { type Flags, listOf } from "../flags.js";

/** `given` is the level as the line has it. */
type LevelTest = (record: LogRecord, given: unknown) => boolean;

/** Reads `notice:35,audit:55`. */
export function customLevelsOf(text: string): LevelNumbers {
  const entries = listOf(text).map((item) => {
    const [, name, number] =
      /^([^:]+):(\d+)$/.exec(item) ?? wrongUsage(`--custom-levels takes name:number, not ${quote(item)}`);
    return [name, Number(number)];
  });
  return Object.fromEntries(entries);
}

function minimumTest(minimum: string, custom: LevelNumbers): LevelTest {
  const number = /^\d+$/.test(minimum) ? Number(minimum) : Object.hasOwn(custom, minimum) ? custom[minimum] : undefined;
  const level = number === undefined ? levelOfName(minimum) : levelOfNumber(number);
  if (!level && parseRank(minimum) !== OFF) {
    wrongUsage(`--minimum-level takes a number or a level (${LEVELS.join(", ")}), not ${quote(minimum)}`);
  }
  const rank = level ? rankOf(level) : OFF;
  return (record, given) =>
    number !== undefined && typeof given === "number" ? given >= number : rankOf(record.level) >= rank;
}

/** Whether a record passes both `--level` and `--minimumLevel`. */
export function levelTest({ level = "", minimumLevel }: Flags, custom: LevelNumbers = {}): LevelTest {
  const filter = parseTypedFilter(level, (problem) => wrongUsage(`--level has the wrong part ${problem}`));
  const minimum = minimumLevel === undefined ? undefined : minimumTest(minimumLevel, custom);
  return (record, given) =>
    rankOf(record.level) >= (filter?.(record.scope) ?? ALL) && (minimum?.(record, given) ?? true);
}
