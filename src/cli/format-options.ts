import { DEFAULTS, type FormatOptions, settingsOf } from "../format/index.js";
import { listOf } from "../lines/data.js";
import { STDOUT, wantsColor } from "../platform/streams.js";
import { reasonOf, wrongUsage } from "./failure.js";
import { type Flags, FORMAT_FLAGS, flagText } from "./flags.js";

function optionOf(name: keyof typeof FORMAT_FLAGS, given: string | boolean): unknown {
  if (typeof given === "boolean") return given;
  if (name === "tags" || name === "redact") return listOf(given);
  if (name === "indent" && /^(tab|\\t)$/.test(given)) return "\t";
  return typeof DEFAULTS[name] === "number" && /^(\d+|Infinity)$/.test(given) ? Number(given) : given;
}

/** @throws Failure naming the first flag whose value the formatter refuses. */
export function formatOptionsOf(flags: Flags): FormatOptions {
  const options: FormatOptions = { color: wantsColor(STDOUT), layout: flags.singleLine ? "line" : undefined };
  for (const name of Object.keys(FORMAT_FLAGS) as (keyof typeof FORMAT_FLAGS)[]) {
    const given = flags[name];
    if (given === undefined) continue;
    try {
      settingsOf(Object.assign(options, { [name]: optionOf(name, given) }));
    } catch (error) {
      wrongUsage(reasonOf(error).replace(`option "${name}"`, flagText(name)));
    }
  }
  return options;
}
