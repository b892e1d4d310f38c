// pino's option `redact`. It differs from our rules: letter case counts, and a function may give the text.
import { refuse } from "../../format/index.js";
import { changedCopy, dataOf, kindOf } from "../records.js";
import { changedCollection, entriesOf, tagOf } from "./collections.js";
import type { PinoChildOptions, PinoRedaction } from "./logger-types.js";

/** Gives the value itself if no path leads into it, and else a copy. */
export interface Redactor {
  (value: unknown): unknown;
  /** Whether a path ends at the message. */
  readonly reachesMessage: boolean;
}

type Segments = readonly string[];

type Censor = (value: unknown, path: Segments) => unknown;

const SEGMENT = /\[\s*(["'`])(.*?)\1\s*\]|[^.[\]]+/g;

const segmentsOf = (path: string): Segments => Array.from(path.matchAll(SEGMENT), (match) => match[2] ?? match[0]);

const isObject = (value: unknown): value is object => Object(value) === value;

/** What we show of an error, though it is not enumerable. */
const ERROR_KEYS = ["message", "stack", "cause", "errors"];

const MAX_CAUSES = 32;

const hasFewCauses = (error: unknown, left = MAX_CAUSES): boolean =>
  error === undefined || (left > 0 && hasFewCauses(dataOf(error, "cause"), left - 1));

/**
 * The same paths for an error itself, at `depth`, as for pino's form of it. That calls the list of errors
 * `aggregateErrors`, and has the causes inside its message and stack. Causes that form a circle are hidden whole.
 */
const forError = (error: object, rules: readonly Segments[], depth: number): Segments[] =>
  rules.flatMap((rule) => {
    if (rule[depth] === "aggregateErrors") return [rule, rule.with(depth, "errors")];
    if (rule[depth] !== "message" && rule[depth] !== "stack") return [rule];
    const isFollowed = hasFewCauses(error) && depth < 2 * MAX_CAUSES;
    return [rule, rule.toSpliced(depth, isFollowed ? 0 : Infinity, "cause")];
  });

/** Follows the paths through one value. */
class Redaction {
  readonly #censor: Censor;
  /** Each value that has been censored, and what stands for it. */
  readonly #censored: [value: unknown, shown: unknown][] = [];
  /** By path. */
  readonly #shown = new Map<string, unknown>();

  constructor(censor: Censor) {
    this.#censor = censor;
  }

  /** What `toJSON` gives is printed in a value's place, so a path is followed into both. */
  of(value: unknown, rules: readonly Segments[], path: Segments): unknown {
    if (!isObject(value) || ArrayBuffer.isView(value)) return value;
    const start = this.#censored.length;
    const result = this.#inFields(value, rules, path);
    const json = jsonOf(value, result);
    if (json === result) return result;
    const shown = isObject(json) ? this.#inFields(json, rules, path) : this.#inText(json, start);
    if (result === value && shown === json) return value;
    // An error stays one, and so keeps its frames.
    return kindOf(value) === "error" ? changedCopy(result, new Map([["toJSON", () => shown]])) : shown;
  }

  #inFields(owner: object, given: readonly Segments[], path: Segments): object {
    const isError = kindOf(owner) === "error";
    const rules = isError ? forError(owner, given, path.length) : given;
    const entries = entriesOf(owner);
    // We also show what a getter of the class gives, such as a request's headers.
    const named = entries ? [] : [...rules.map((rule) => rule[path.length] as string), ...(isError ? ERROR_KEYS : [])];
    const keys = new Set([...Object.keys(owner), ...named.filter((key) => key in owner)]);
    const fields = this.#changes(keys, (key) => Reflect.get(owner, key), rules, path);
    if (!entries) return fields.size > 0 ? changedCopy(owner, fields) : owner;
    const forEntries =
      tagOf(owner) === "Headers"
        ? rules.map((rule) => rule.with(path.length, rule[path.length]?.toLowerCase() as string))
        : rules;
    const changes = this.#changes(entries.keys(), (key) => entries.get(key), forEntries, path);
    return changes.size + fields.size > 0 ? changedCollection(owner, changes, fields) : owner;
  }

  #changes(keys: Iterable<string>, read: (key: string) => unknown, rules: readonly Segments[], path: Segments) {
    const depth = path.length;
    const changes = new Map<string, unknown>();
    for (const key of keys) {
      const inner = rules.filter((rule) => rule[depth] === "*" || rule[depth] === key);
      if (inner.length === 0) continue;
      const value = read(key);
      const isLast = value !== undefined && inner.some((rule) => rule.length === depth + 1);
      const result = isLast ? this.#hidden(value, [...path, key]) : this.of(value, inner, [...path, key]);
      if (!Object.is(result, value)) changes.set(key, result);
    }
    return changes;
  }

  /** A value that comes back through `toJSON` is not censored twice. */
  #hidden(value: unknown, path: Segments): unknown {
    const place = JSON.stringify(path);
    if (this.#shown.get(place) === value) return value;
    const shown = this.#censor(value, path);
    this.#censored.push([value, shown]);
    this.#shown.set(place, shown);
    return shown;
  }

  /** Strikes out the texts that have been censored since `start`, such as the password in a URL. */
  #inText(json: unknown, start: number): unknown {
    const strike = (text: string, [value, shown = ""]: [unknown, unknown]): string =>
      typeof value === "string" && value ? text.split(value).join(String(shown)) : text;
    return typeof json === "string" ? this.#censored.slice(start).reduce(strike, json) : json;
  }
}

/** What `toJSON` makes of the copy, or else of the original, which has the private fields. Without it, the copy. */
function jsonOf(original: object, copy: object): unknown {
  const { toJSON } = original as { toJSON?: unknown };
  for (const owner of typeof toJSON === "function" ? new Set([copy, original]) : []) {
    try {
      return (toJSON as () => unknown).call(owner);
    } catch {
      // The formatter says what it has thrown.
    }
  }
  return copy;
}

/** @throws TypeError for a wrong option. */
export function redactorOf(option: NonNullable<PinoChildOptions["redact"]>): Redactor {
  const given = (Array.isArray(option) ? { paths: option } : option) as PinoRedaction;
  const { paths, censor = "[Redacted]", remove } = given;
  const all = Array.isArray(paths) ? paths.map((path) => (typeof path === "string" ? segmentsOf(path) : [])) : [[]];
  if (all.some((segments) => segments.length === 0)) refuse("redact", "a list of paths, or { paths, censor, remove }");
  const censored: Censor = (value, path) =>
    remove ? undefined : typeof censor === "function" ? censor(value, path) : censor;
  const reachesMessage = all.some(([key, inner]) => inner === undefined && (key === "msg" || key === "*"));
  return Object.assign((value: unknown) => new Redaction(censored).of(value, all, []), { reachesMessage });
}
