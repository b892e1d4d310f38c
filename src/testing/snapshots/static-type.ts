import { callSlot } from "../../types/call-types.js";
import type { Descriptor } from "../../types/descriptor.js";
import { ownValue } from "../../types/match.js";
import { isAsymmetricMatcher } from "./runner-values.js";

/** Property matchers are written by hand, so what they reach is never deeper than this. */
const MAX_COPY_DEPTH = 32;

/** Whether `value` is `original`, or the copy in which a runner has put the property matchers. */
export function standsFor(value: unknown, original: unknown, depth: number): boolean {
  if (Object.is(value, original) || (depth > 0 && isAsymmetricMatcher(value))) return true;
  if (depth > MAX_COPY_DEPTH || Object(value) !== value || Object(original) !== original) return false;
  const keys = Object.keys(original as object);
  const holds = (key: string): boolean =>
    Object.hasOwn(value as object, key) &&
    // The copy has the results of the original's getters.
    (!("value" in (Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor)) ||
      standsFor(ownValue(value as object, key), ownValue(original as object, key), depth + 1));
  return keys.length > 0 && keys.length === Object.keys(value as object).length && keys.every(holds);
}

/**
 * The type that the build step has announced for `x` in `expect(x).toMatchSnapshot()`. It stays in the slot, since a
 * runner may print one value twice.
 */
export function announcedType(value: unknown): Descriptor | undefined {
  const { call, last } = callSlot();
  try {
    return call && standsFor(value, last, 0) ? call.types()[0] : undefined;
  } catch {
    // A revoked proxy is no copy.
    return undefined;
  }
}
