import { withoutColors } from "../../lines/data.js";
import { hostProcess } from "../../platform/host.js";
import { type Argument, isHidden, textOf } from "../arguments.js";
import { fieldKeys, isObject } from "./info.js";

const PLACEHOLDERS = /%([scdjifoO%])(?=([a-zA-Z\d])?)/g;

/** With one in the message, winston copies nothing from the values to the info object. */
export const hasPlaceholder = (message: string): boolean => message.search(PLACEHOLDERS) >= 0;

const isNumeric = (value: unknown): boolean =>
  typeof value === "number" || typeof value === "bigint" || (typeof value === "string" && /^[-+.]?\d/.test(value));

/**
 * Whether the message is meant to be filled in. winston does that only with `format.splat()`, so a `%` may as well
 * belong to a URL or to `LIKE '%fred%'`. Each placeholder has to suit its value, and only a number runs into a word.
 */
export function isPattern(message: string, values: readonly Argument[]): boolean {
  const placeholders = [...message.matchAll(PLACEHOLDERS)].filter(([, letter]) => letter !== "%");
  const suits = ([, letter, next]: RegExpMatchArray, index: number): boolean => {
    const value = values[index]?.value;
    if (index >= values.length) return true;
    if (letter === "c") return typeof value === "string" && value.includes(":");
    return next || "dif".includes(letter as string) ? isNumeric(value) : true;
  };
  return placeholders.length > 0 && placeholders.every(suits);
}

/**
 * A guess, for a logger that is not watched, at whether `format.splat()` has put the values in the message. Of an
 * object it has copied no field then.
 */
export const isFilledIn = (message: string, values: readonly Argument[], rest: ReadonlyMap<string, unknown>): boolean =>
  values.every((argument) => {
    const { value } = argument;
    if (!isObject(value)) return !isHidden(argument) && message.includes(String(value));
    const keys = fieldKeys(value);
    return keys.length > 0 && !keys.some((key) => rest.has(key)) && /[[{]/.test(message);
  });

/** Whether `message` is just what `format.splat()` makes of the call, which can then be filled in again, redacted. */
export function isMadeFrom(message: string, pattern: Argument, values: readonly Argument[]): boolean {
  const text = textOf(pattern);
  if (text === undefined || text === message || !hasPlaceholder(text)) return false;
  try {
    const filled = hostProcess()
      ?.getBuiltinModule("node:util")
      .format(text, ...values.map(({ value }) => value));
    return withoutColors(filled ?? "") === message;
  } catch {
    return false;
  }
}
