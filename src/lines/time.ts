import { isObject } from "./data.js";

/** Milliseconds, from ISO text or from a count of seconds, milliseconds, microseconds or nanoseconds. */
export function readTime(given: unknown): number | undefined {
  if (isObject(given)) {
    // Google Cloud's and Log4j's forms.
    const { seconds, nanos = 0, epochSecond = seconds, nanoOfSecond = nanos } = given;
    const isCounts = typeof epochSecond === "number" && typeof nanoOfSecond === "number";
    return isCounts ? readTime(epochSecond * 1e3 + Math.floor(nanoOfSecond / 1e6)) : undefined;
  }
  if (typeof given === "string" && !/^\d+(\.\d+)?$/.test(given)) {
    // `Date.parse` alone finds a date in nearly any text. Python puts a comma before the fraction.
    const time = /^\d{4}-\d\d-\d\d/.test(given) ? Date.parse(given.replace(",", ".")) : Number.NaN;
    return Number.isNaN(time) ? undefined : time;
  }
  if (typeof given !== "number" && typeof given !== "bigint" && typeof given !== "string") return undefined;
  const count = Number(given);
  // Each unit is right for the years 1973 to 5138. A smaller count is a duration, or a test's fake clock.
  if (count >= 1e11) return count < 1e14 ? count : count < 1e17 ? count / 1e3 : count < 1e20 ? count / 1e6 : undefined;
  return count >= 1e8 ? Math.round(count * 1e3) : count >= 0 ? count : undefined;
}
