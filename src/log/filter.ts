import { thrownText as quoted } from "../format/index.js";
import { ALL, LEVELS, OFF, parseRank, type Rank } from "./levels.js";

/** The threshold for a scope. */
export type Filter = (scope: string) => Rank;

interface Rule {
  /** Empty for every scope. */
  readonly scope: string;
  readonly rank: Rank;
}

const withDots = (scope: string): string => (scope.includes(":") ? scope.replace(/::?/g, ".") : scope);

function unquoted(text: string): string {
  const trimmed = text.trim();
  const [mark = ""] = trimmed;
  const isQuoted = /["'`]/.test(mark) && trimmed.indexOf(mark, 1) === trimmed.length - 1;
  return isQuoted ? trimmed.slice(1, -1).trim() : trimmed;
}

/** Whether one insertion, deletion, replacement or swap of two letters turns `word` into `target`. */
function isOneEditFrom(word: string, target: string): boolean {
  let same = 0;
  while (same < word.length && word[same] === target[same]) same++;
  const left = word.slice(same);
  const right = target.slice(same);
  const swapsTo = (letter: string, index: number): boolean =>
    letter === left[0] && `${left[index]}${left.slice(1, index)}${letter}${left.slice(index + 1)}` === right;
  return (
    left.slice(1) === right || left === right.slice(1) || left.slice(1) === right.slice(1) || [...right].some(swapsTo)
  );
}

/** A rule, or what is wrong with the part. */
function parsePart(part: string, suspectsTypos: boolean): Rule | string {
  const [name = "", level, ...others] = part.split("=", 3).map(unquoted);
  if (others.length > 0) return 'it has more than one "="';
  if (level === undefined) {
    const rank = parseRank(name);
    if (rank !== undefined) return { scope: "", rank };
    if (suspectsTypos) {
      if (/^[+-]?\d+(\.\d+)?$/.test(name)) return `levels have names (${LEVELS.join(", ")})`;
      const word = name.toLowerCase();
      const meant = LEVELS.find((candidate) => isOneEditFrom(word, candidate));
      if (meant) return `write ${meant} for the level, or ${name}= for a scope`;
    }
  }
  const rank = level ? parseRank(level) : ALL;
  if (rank === undefined) return `${quoted(level)} is no level (${LEVELS.join(", ")}, off)`;
  if (name === "*") return { scope: "", rank };
  const scope = withDots(name).replace(/\.\*$/, "");
  if (scope.split(".").includes("")) return "a scope's name is missing";
  if (/[\s"'`;]/.test(scope)) return "a scope has no spaces, quotes or semicolons, and commas separate the parts";
  return scope.includes("*") ? '"*" stands alone or as the last segment' : { scope, rank };
}

function filterOf(rules: Rule[]): Filter | undefined {
  if (rules.length === 0) return undefined;
  // The longest scope comes first, and of equal ones the one written last.
  rules.reverse().sort((left, right) => right.scope.length - left.scope.length);
  return (given) => {
    const scope = withDots(given);
    for (const { scope: prefix, rank } of rules) {
      if (prefix === "" || scope === prefix || (scope.startsWith(prefix) && scope[prefix.length] === ".")) return rank;
    }
    return OFF;
  };
}

function rulesOf(text: string, suspectsTypos: boolean, onWrong: (problem: string) => void): Rule[] {
  return unquoted(text)
    .split(",")
    .map(unquoted)
    .flatMap((part) => {
      const rule = part === "" ? [] : parsePart(part, suspectsTypos);
      if (typeof rule !== "string") return rule;
      onWrong(`${quoted(part)}: ${rule}`);
      return [];
    });
}

/**
 * Reads a filter from code, such as `warn,db=debug,db.pool=off`. Gives nothing if it has no parts.
 *
 * @throws TypeError naming the first wrong part.
 */
export function parseFilter(text: string): Filter | undefined {
  if (typeof text !== "string") throw new TypeError('typeprint: a filter must be a string such as "warn,db=debug"');
  return filterOf(
    rulesOf(text, false, (problem) => {
      throw new TypeError(`typeprint: wrong filter part ${problem}`);
    }),
  );
}

/** Reads a filter that a person typed. Wrong parts, likely typos among them, are reported and skipped. */
export const parseTypedFilter = (text: string, onWrong: (problem: string) => void): Filter | undefined =>
  filterOf(rulesOf(text, true, onWrong));
