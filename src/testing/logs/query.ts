import { refuse } from "../../format/index.js";
import { LEVELS, type Level, parseRank } from "../../log/levels.js";
import { endsWithFields, errorIndex, type LogFields, mergeFields } from "../../log/record.js";
import { isTyped } from "../../types/typed.js";
import { isPattern } from "../snapshots/pins.js";
import { isAsymmetricMatcher } from "../snapshots/runner-values.js";
import type { CapturedRecord } from "./entry.js";

/** Such as `expect.stringContaining("slow")`. */
interface AsymmetricMatcher {
  asymmetricMatch(value: unknown): boolean;
}

/** Describes records. A part that is left out matches anything, and a string must equal the whole text. */
export interface LogQuery {
  level?: Level | "warn" | RegExp | AsymmetricMatcher | undefined;
  scope?: string | RegExp | AsymmetricMatcher | undefined;
  message?: string | RegExp | AsymmetricMatcher | undefined;
  /** Some of the record's fields: its context, its bound fields, a final plain object, and its first error as `error`. */
  fields?: { readonly [key: string]: unknown } | AsymmetricMatcher | undefined;
}

export interface LogExpectation extends LogQuery {
  /** Exactly how many records match. Default: at least one. */
  count?: number | undefined;
}

export type Tester = (left: unknown, right: unknown, testers: Tester[]) => boolean | undefined;

/** What both runners give a matcher. */
export interface MatcherContext {
  readonly isNot?: boolean | undefined;
  readonly equals: (left: unknown, right: unknown, testers: Tester[], isStrict?: boolean) => boolean;
  readonly customTesters?: readonly Tester[];
  readonly utils: { readonly iterableEquality: Tester; readonly subsetEquality: Tester };
}

const QUERY_KEYS = ["level", "scope", "message", "fields"];

/**
 * A mistake in a query would match nothing, and so make `.not` pass.
 *
 * @throws TypeError for an unknown key or a wrong value.
 */
export function checkedQuery(given: unknown, caller: "toHaveLogged" | "allowLogs"): LogExpectation {
  if (typeof given === "string" || isPattern(given) || isAsymmetricMatcher(given)) return { message: given as string };
  const keys = caller === "toHaveLogged" ? [...QUERY_KEYS, "count"] : QUERY_KEYS;
  const usage = `typeprint: ${caller} takes a message or { ${keys.join(", ")} }`;
  if (typeof given !== "object" || given === null || Array.isArray(given)) throw new TypeError(usage);
  const query: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(given)) {
    if (!keys.includes(key)) throw new TypeError(`${usage}, not "${key}"`);
    if (value !== undefined) query[key] = checkedPart(key, value);
  }
  return query;
}

function checkedPart(key: string, value: unknown): unknown {
  if (key === "count") return Number.isInteger(value) && Number(value) >= 0 ? value : refuse(key, "a whole number");
  if (isAsymmetricMatcher(value)) return value;
  if (key === "fields") return endsWithFields([value]) ? value : refuse(key, "a plain object or an asymmetric matcher");
  if (isPattern(value)) return value;
  if (typeof value !== "string") refuse(key, "a string, a pattern or an asymmetric matcher");
  return key === "level" ? (LEVELS[parseRank(value) ?? -1] ?? refuse(key, LEVELS.join(" or "))) : value;
}

const bare = (value: unknown): unknown => (isTyped(value) ? bare(value.value) : value);

function fieldsOf({ args, fields }: CapturedRecord): LogFields {
  const own = mergeFields(fields, endsWithFields(args) ? (bare(args.at(-1)) as object) : {});
  const error = errorIndex(args);
  return error < 0 ? own : mergeFields(own, { error: args[error] });
}

/** Compares as the runner's `toEqual` does. A pattern also matches text, and `typed` is seen through. */
export function partMatches(actual: unknown, expected: unknown, context: MatcherContext): boolean {
  const { equals, customTesters = [], utils } = context;
  const lenient: Tester = (left, right, testers) => {
    if (isTyped(left)) return equals(bare(left), right, testers);
    return isPattern(right) && typeof left === "string" ? left.search(right) >= 0 : undefined;
  };
  return equals(bare(actual), expected, [lenient, ...customTesters, utils.iterableEquality]);
}

export function matches(record: CapturedRecord, query: LogQuery, context: MatcherContext): boolean {
  const holds = (key: "level" | "scope" | "message"): boolean =>
    query[key] === undefined || partMatches(record[key], query[key], context);
  if (!holds("level") || !holds("scope") || !holds("message")) return false;
  if (query.fields === undefined) return true;
  const fields = fieldsOf(record);
  if (isAsymmetricMatcher(query.fields)) {
    const values = Object.entries(fields).map(([key, value]) => [key, bare(value)]);
    return partMatches(Object.fromEntries(values), query.fields, context);
  }
  return Object.entries(query.fields).every(([key, expected]) =>
    partMatches(Object.hasOwn(fields, key) ? fields[key] : undefined, expected, context),
  );
}
