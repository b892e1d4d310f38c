// `messageFormat` and `customPrettifiers`. Both make text of values, so they get a copy that is redacted already.
import { format, thrownText } from "../../format/index.js";
import { type Json, pathOf, valueAt, withoutColors } from "../data.js";
import type { Prettifier, PrettySettings } from "./options.js";

const EXTRAS = { colors: /* @__PURE__ */ new Proxy({}, { get: () => String }) };

/** A user's function that fails does not stop the log. */
function textFrom(call: () => unknown): string | undefined {
  try {
    const result = call();
    return result === undefined ? undefined : withoutColors(`${result}`);
  } catch (error) {
    return `<threw ${thrownText(error)}>`;
  }
}

/** pino-pretty shows nothing of an object here either. */
const valueText = (value: unknown): string => (value === undefined ? "" : (textFrom(() => value) as string));

function filledIn(template: string, log: Json, levelLabel: string, levelName: string): string {
  return (
    template
      // As in pino-pretty, a block shows only if it names its own key.
      .replace(/\{if (.*?)\}(.*?)\{end\}/gs, (_, key, body) =>
        valueAt(log, pathOf(key)) && body.includes(key) ? body : "",
      )
      .replace(/\{if .*?\}|\{end\}/g, "")
      .replace(/[^\S\r\n]+/g, " ")
      .replace(/\n ?\n/g, "\n")
      .trim()
      .replace(/\{([^{}]+)\}/g, (_, key) => (key === levelLabel ? levelName : valueText(valueAt(log, pathOf(key)))))
  );
}

export function formattedMessage(
  { messageFormat, levelLabel = "levelLabel" }: PrettySettings,
  log: Json,
  messageKey: string,
  levelName: string | number,
): string | undefined {
  return typeof messageFormat === "function"
    ? textFrom(() => messageFormat(log, messageKey, levelLabel, EXTRAS))
    : filledIn(messageFormat as string, log, levelLabel, `${levelName}`.toUpperCase());
}

/** What a function makes of `value`. `levelName` is for the function of the level. */
export function prettified(
  prettifier: Prettifier,
  value: unknown,
  key: string,
  log: Json,
  levelName: string | number = "",
): string | undefined {
  const label = `${levelName}`.toUpperCase();
  return textFrom(() => prettifier(value, key, log, { ...EXTRAS, label, labelColorized: label }));
}

/** Puts each function's text in the place of its key's value. One that gives nothing hides the key. */
export function prettify(json: Json, log: Json, prettifiers: readonly [string, Prettifier][], scopeKey = ""): void {
  for (const [key, prettifier] of prettifiers) {
    if (json[key] === undefined || !Object.hasOwn(json, key)) continue;
    const text = prettified(prettifier, log[key], key, log);
    json[key] = text === undefined || key === scopeKey ? text : { [format]: () => text };
  }
}
