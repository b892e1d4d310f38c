// Redaction where the formatter's would come too late, or see another path.
import { type PathTest, secret } from "../format/index.js";
import { isObject, type Json, setField } from "./data.js";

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

export const hidesPlace = (hides: PathTest | undefined, place: readonly string[]): boolean =>
  hides !== undefined && place.some((_, index) => hides(place, index + 1));
