import { render, type Settings, settingsOf } from "../format/index.js";
import { type LogRecord, NO_FIELDS } from "../log/record.js";
import { isObject, type Json, setField, withoutColors } from "./data.js";
import type { Head } from "./head.js";
import { errorFromStack, withErrors } from "./json-error.js";

export { readTime } from "./time.js";

let inMessage: Settings | undefined;

/** The end of the braces that open at `start`, or `start` if none do. */
function endOfBraces(text: string, start: number): number {
  if (!text.startsWith(" {", start)) return start;
  let depth = 0;
  let isInString = false;
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (character === '"') isInString = !isInString;
    else if (isInString) index += character === "\\" ? 1 : 0;
    else if (character === "{") depth++;
    else if (character === "}" && --depth === 0) return index + 1;
  }
  return start;
}

/** Our JSON has an error both as text in the message and as a field. This puts it back in the text's place. */
function argumentsAround(message: string, error: Error): unknown[] | undefined {
  // Only the heading is looked for: the fields have lost their types in the JSON, and print differently now.
  inMessage ??= settingsOf({ layout: "line", stack: false, maxItems: 0 });
  const [heading = "", hasFields] = render(error, inMessage, undefined).split(/( \{ <\d+ more> \})$/);
  const start = message.indexOf(heading);
  if (start < 0) return undefined;
  const end = hasFields ? endOfBraces(message, start + heading.length) : start + heading.length;
  const before = message.slice(0, start).replace(/ $/, "");
  const after = message.slice(end).replace(/^ /, "");
  return [before, error, after].filter((part) => part !== "");
}

/**
 * The record for a line whose head has been read. The keys that are left in `json` become fields, and it takes over the
 * objects in them. Those that hold errors form a last argument instead, where a stack gets its lines.
 */
export function recordOf(json: Json, head: Head, scope: string, given: unknown): LogRecord {
  const message = typeof given === "string" ? withoutColors(given) : given;
  let args: unknown[] = message === undefined || message === "" ? [] : [message];
  if (isObject(message)) args = [withErrors(message) ?? message];
  let fields: Json | undefined;
  let errors: Json | undefined;
  for (const key in json) {
    const value = json[key];
    if (value === undefined) continue;
    // winston and pino 6 spread an error over the line.
    if (key === "stack" && typeof value === "string" && (head.writer === "winston" || json.type === "Error")) {
      const error = errorFromStack(value);
      if (error) {
        args = error.message === message ? [error] : [...args, error];
        continue;
      }
    }
    const revived = isObject(value) && withErrors(value);
    const mayBeInMessage = head.writer === "typeprint" && key === "error" && typeof message === "string";
    const whole = mayBeInMessage && revived instanceof Error && argumentsAround(message, revived);
    if (whole) args = whole;
    else if (revived) {
      errors ??= {};
      setField(errors, key, revived);
    } else {
      fields ??= {};
      setField(fields, key, value);
    }
  }
  if (errors) args.push(errors);
  const level = head.level?.level ?? "info";
  return { time: head.time ?? Number.NaN, level, scope: withoutColors(scope), args, fields: fields ?? NO_FIELDS };
}
