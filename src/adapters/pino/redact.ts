// pino's option `redact`. It differs from our rules: letter case counts, and a function may give the text.
import { refuse } from "../../format/index.js";
import { changedCopy } from "../records.js";
import type { PinoChildOptions, PinoRedaction } from "./logger-types.js";

/** Gives the value itself if no path leads into it, and else a copy. */
export type Redactor = (value: unknown) => unknown;

type Segments = readonly string[];

interface Keyed {
  keys(): Iterable<unknown>;
  get(key: string): unknown;
  set(key: string, value: unknown): void;
  delete(key: string): void;
}

const SEGMENT = /\[\s*(["'`])(.*?)\1\s*\]|[^.[\]]+/g;

const segmentsOf = (path: string): Segments => Array.from(path.matchAll(SEGMENT), (match) => match[2] ?? match[0]);

/** pino writes these as `{}`. We show their entries, so a path has to reach them. */
const isKeyed = (value: object): value is Keyed =>
  /^\[object (Map|Headers|URLSearchParams)\]$/.test(Object.prototype.toString.call(value));

function changedEntries(original: Keyed, changes: ReadonlyMap<string, unknown>): Keyed {
  const Class = original instanceof Map ? Map : original.constructor;
  const copy: Keyed = Reflect.construct(Class, [original]);
  for (const [key, value] of changes) value === undefined ? copy.delete(key) : copy.set(key, value);
  return copy;
}

/** @throws TypeError for a wrong option. */
export function redactorOf(option: NonNullable<PinoChildOptions["redact"]>): Redactor {
  const given = (Array.isArray(option) ? { paths: option } : option) as PinoRedaction;
  const { paths, censor = "[Redacted]", remove } = given;
  const all = Array.isArray(paths) ? paths.map((path) => (typeof path === "string" ? segmentsOf(path) : [])) : [[]];
  if (all.some((segments) => segments.length === 0)) refuse("redact", "a list of paths, or { paths, censor, remove }");

  const censored = (value: unknown, path: Segments): unknown =>
    remove ? undefined : typeof censor === "function" ? censor(value, path) : censor;

  function inFields(owner: object, rules: readonly Segments[], path: Segments): object {
    const depth = path.length;
    const keyed = isKeyed(owner) ? owner : undefined;
    const named = rules.map((rule) => rule[depth] as string);
    // We also show an error's message, which is not enumerable, and a request's headers, which are a getter.
    const keys = keyed ? [...keyed.keys()] : [...Object.keys(owner), ...named.filter((key) => key in owner)];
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
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
    const result = inFields(value, rules, path);
    const { toJSON } = value as { toJSON?: unknown };
    if (typeof toJSON !== "function" || value instanceof Error) return result;
    let json: unknown;
    try {
      json = toJSON.call(result);
      // Its fields are censored already, and a function would censor them twice.
      if (result !== value && typeof censor === "function") return json;
    } catch {
      // A copy has no private fields.
      json = toJSON.call(value);
    }
    const redactedJson = typeof json === "object" && json !== null ? inFields(json, rules, path) : json;
    return result === value && redactedJson === json ? value : redactedJson;
  }

  return (value) => redacted(value, all, []);
}
