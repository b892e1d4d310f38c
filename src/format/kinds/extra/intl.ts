import type { Unchecked } from "../../../types/type.js";
import type { Shape } from "../../builder.js";
import { asText, struct } from "../forms.js";
import type { Kind, KindSettings } from "../kind.js";

/** The locale, and the options that differ from its defaults. The others vary between engines. */
function describeFormat(format: Unchecked, name: string, { isSnapshot }: KindSettings): Shape {
  const { locale, timeZone, ...options } = format.resolvedOptions();
  let usual: Unchecked = {};
  try {
    usual = new (Intl as Unchecked)[name.slice("Intl.".length)](locale).resolvedOptions();
  } catch {
    // DisplayNames cannot be made without options.
  }
  const chosen = Object.entries(options).filter(([key, option]) => `${option}` !== `${usual[key]}`);
  // Nothing tells a time zone that was given from the machine's own.
  if (timeZone && !isSnapshot) chosen.push(["timeZone", timeZone]);
  return struct(name, { locale, ...Object.fromEntries(chosen) }, !!timeZone && isSnapshot);
}

// The standard gives each class such a tag, so polyfills have it too.
export const INTL: readonly Kind[] = [
  { tag: "Intl.Locale", show: asText },
  { tag: "Intl.", show: describeFormat },
];
