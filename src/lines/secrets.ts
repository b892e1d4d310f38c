// Redaction where the formatter's would come too late, or see another path.
import { type PathTest, secret } from "../format/index.js";
import { isObject, type Json, setField } from "./data.js";
import { CAUSED_BY } from "./json-error.js";

/** The formatter shows nothing deeper. */
const MAX_DEPTH = 1000;

function copy(value: unknown, hides: PathTest, path: PropertyKey[]): unknown {
  if (path.length > MAX_DEPTH || (path.length > 0 && hides(path, path.length))) return secret(undefined);
  if (typeof value === "string") return hides.inText?.(value) ?? value;
  // A number that is too long to convert has a hook, and no keys.
  if (!isObject(value) || Object.keys(value).length === 0) return value;
  const isList = Array.isArray(value);
  const result = isList ? [] : {};
  for (const [key, inner] of Object.entries(value)) {
    path.push(isList ? Number(key) : key);
    setField(result, key, copy(inner, hides, path));
    path.pop();
  }
  return result;
}

/** A copy of parsed JSON that prints `<redacted>` for all that `hides` names, in a template too. */
export const redactedCopy = (json: Json, hides: PathTest | undefined): Json =>
  copy(json, hides ?? (() => false), []) as Json;

/** pino's `nestedKey` moves all that was logged under `key`, where a rule such as `user.pin` would miss it. */
export function redactNested(json: Json, key: string, hides: PathTest): void {
  const nested = json[key];
  if (!isObject(nested)) return;
  const isMissed: PathTest = (path, length) => hides(path, length) && !hides([key, ...path], length + 1);
  json[key] = redactedCopy(nested, isMissed);
}

function cutCauses(error: Json, stack: string): void {
  const [own, cause] = stack.split(CAUSED_BY, 2);
  if (cause !== undefined) Object.assign(error, { stack: own, cause: error.cause ?? secret(undefined) });
}

/**
 * Follows paths of the line into what has another path in its record: a message that is data, pino's list of an error's
 * errors, and the causes in a stack. `message` is the message's path, joined by dots.
 */
export function redactMoving(
  owner: Json,
  hides: PathTest,
  message: string | undefined,
  path: PropertyKey[] = [],
): void {
  const isMissed: PathTest = (inner, length) => hides(inner, length) && !hides([inner[length - 1] as string], 1);
  for (const key in owner) {
    const value = owner[key];
    if (key !== "stack" && !isObject(value)) continue;
    path.push(Array.isArray(owner) ? Number(key) : key);
    if (typeof value === "string") {
      const hidesMessage = path.length > 1 && isMissed(path.with(-1, "message"), path.length);
      if (hidesMessage || hides(path, path.length)) cutCauses(owner, value);
    } else if (key === "aggregateErrors" || (path.length < 3 && path.join(".") === message)) {
      owner[key] = hides(path, path.length) ? secret(undefined) : copy(value, isMissed, path);
    }
    const inner = owner[key];
    if (isObject(inner) && path.length < MAX_DEPTH) redactMoving(inner, hides, message, path);
    path.pop();
  }
}

export const hidesPlace = (hides: PathTest | undefined, place: readonly string[]): boolean =>
  hides !== undefined && place.some((_, index) => hides(place, index + 1));
