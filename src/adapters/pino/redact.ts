// pino's option `redact`. It differs from our rules: letter case counts, and a function may give the text.
import { refuse } from "../../format/index.js";
import { changedCopy, kindOf } from "../records.js";
import type { PinoChildOptions, PinoRedaction } from "./logger-types.js";

/** Gives the value itself if no path leads into it, and else a copy. */
export interface Redactor {
  (value: unknown): unknown;
  /** Whether a path ends at the message. */
  readonly reachesMessage: boolean;
}

type Segments = readonly string[];

interface Keyed extends Iterable<[string, unknown]> {
  keys(): Iterable<unknown>;
  get(key: string): unknown;
  set(key: string, value: unknown): void;
  append?(key: string, value: unknown): void;
  delete(key: string): void;
}

const SEGMENT = /\[\s*(["'`])(.*?)\1\s*\]|[^.[\]]+/g;

const segmentsOf = (path: string): Segments => Array.from(path.matchAll(SEGMENT), (match) => match[2] ?? match[0]);

/** The formatter's default: it shows nothing deeper. */
const MAX_DEPTH = 32;

const isObject = (value: unknown): value is object => Object(value) === value;

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice("[object ".length, -1);

/** pino writes these as `{}`. We show their entries, so a path has to reach them. */
const isKeyed = (value: object): value is Keyed => /^(Map|Headers|URLSearchParams|FormData)$/.test(tagOf(value));

function changedEntries(original: Keyed, changes: ReadonlyMap<string, unknown>): Keyed {
  const copy: Keyed = Reflect.construct(original instanceof Map ? Map : original.constructor, []);
  for (const [key, value] of original) (copy.append ?? copy.set).call(copy, key, value);
  for (const [key, value] of changes) value === undefined ? copy.delete(key) : copy.set(key, value);
  return copy;
}

/** What we show of an error, though it is not enumerable. */
const ERROR_KEYS = ["message", "stack", "cause", "errors"];

/**
 * The same paths for an error itself, at `depth`, as for pino's form of it. That calls the list of errors
 * `aggregateErrors`, and has the causes inside its message and stack.
 */
const forError = (rules: readonly Segments[], depth: number): Segments[] =>
  rules.flatMap((rule) => {
    if (rule[depth] === "aggregateErrors") return [rule, rule.with(depth, "errors")];
    const holdsCauses = /^(message|stack)$/.test(rule[depth] as string) && depth < MAX_DEPTH;
    return holdsCauses ? [rule, rule.toSpliced(depth, 0, "cause")] : [rule];
  });

/** @throws TypeError for a wrong option. */
export function redactorOf(option: NonNullable<PinoChildOptions["redact"]>): Redactor {
  const given = (Array.isArray(option) ? { paths: option } : option) as PinoRedaction;
  const { paths, censor = "[Redacted]", remove } = given;
  const all = Array.isArray(paths) ? paths.map((path) => (typeof path === "string" ? segmentsOf(path) : [])) : [[]];
  if (all.some((segments) => segments.length === 0)) refuse("redact", "a list of paths, or { paths, censor, remove }");

  const censored = (value: unknown, path: Segments): unknown =>
    remove ? undefined : typeof censor === "function" ? censor(value, path) : censor;

  function inFields(owner: object, given: readonly Segments[], path: Segments): object {
    const depth = path.length;
    const keyed = isKeyed(owner) ? owner : undefined;
    const isError = kindOf(owner) === "error";
    const rules = isError ? forError(given, depth) : given;
    const ignoresCase = keyed && tagOf(keyed) === "Headers";
    const named = rules.map((rule) => (ignoresCase ? rule[depth]?.toLowerCase() : rule[depth]) as string);
    // We also show what a getter of the class gives, such as a request's headers.
    const others = [...named, ...(isError ? ERROR_KEYS : [])].filter((key) => key in owner);
    const keys = keyed ? [...keyed.keys()] : [...Object.keys(owner), ...others];
    const changes = new Map<string, unknown>();
    for (const key of new Set(keys as string[])) {
      const inner = rules.filter((_, index) => named[index] === "*" || named[index] === key);
      if (inner.length === 0) continue;
      const value: unknown = keyed ? keyed.get(key) : Reflect.get(owner, key);
      const isLast = value !== undefined && inner.some((rule) => rule.length === depth + 1);
      const result = isLast ? censored(value, [...path, key]) : redacted(value, inner, [...path, key]);
      if (!Object.is(result, value)) changes.set(key, result);
    }
    if (changes.size === 0) return owner;
    return keyed ? changedEntries(keyed, changes) : changedCopy(owner, changes);
  }

  /** What `toJSON` gives is printed in a value's place, so a path is followed into both. */
  function redacted(value: unknown, rules: readonly Segments[], path: Segments): unknown {
    if (!isObject(value) || ArrayBuffer.isView(value)) return value;
    if (tagOf(value) === "Set") {
      const items = [...(value as Set<unknown>)];
      const shown = inFields(items, rules, path) as unknown[];
      return shown === items ? value : new Set(shown);
    }
    const result = inFields(value, rules, path);
    const { toJSON } = value as { toJSON?: unknown };
    if (typeof toJSON !== "function") return result;
    // An error stays one, and so keeps its frames.
    const inPlace = (json: unknown): unknown =>
      kindOf(value) === "error" ? changedCopy(result, new Map([["toJSON", () => json]])) : json;
    let json: unknown;
    try {
      json = toJSON.call(result);
      // Its fields are censored already, and a function would censor them twice.
      if (result !== value && typeof censor === "function") return inPlace(json);
    } catch {
      // A copy has no private fields.
      json = toJSON.call(value);
    }
    const redactedJson = typeof json === "object" && json !== null ? inFields(json, rules, path) : json;
    return result === value && redactedJson === json ? value : inPlace(redactedJson);
  }

  const reachesMessage = all.some(([key, inner]) => inner === undefined && (key === "msg" || key === "*"));
  return Object.assign((value: unknown) => redacted(value, all, []), { reachesMessage });
}
