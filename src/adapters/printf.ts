import { classOf, isNative, primitiveText } from "../format/index.js";
import { withoutColors } from "../lines/data.js";
import { templateArguments } from "./records.js";

/** Whether `%s` asks the object itself. Errors, URLs and the like go to the formatter, where redaction reaches them. */
function hasOwnText(value: object): boolean {
  const { describe, error } = classOf(Object.getPrototypeOf(value), value);
  if (error || (describe && !ArrayBuffer.isView(value))) return false;
  const method: unknown = Reflect.get(value, Symbol.toPrimitive) ?? value.toString;
  return typeof method === "function" && !isNative(method);
}

/** The text for a placeholder, or nothing if the formatter is to print the value. */
function textFor(letter: string, value: unknown): string | undefined {
  try {
    if (letter === "c") return "";
    if (letter === "s") {
      if (typeof value === "string") return withoutColors(value);
      if (typeof value === "number" || typeof value === "bigint") return primitiveText(value);
      return Object(value) !== value || hasOwnText(value as object) ? String(value) : undefined;
    }
    if (!"dif".includes(letter)) return undefined;
    if (typeof value === "symbol") return "NaN";
    if (typeof value === "bigint" && letter !== "f") return primitiveText(value);
    if (letter === "d") return primitiveText(Number(value));
    return primitiveText(letter === "f" ? Number.parseFloat(`${value}`) : parseInteger(`${value}`));
  } catch {
    return undefined;
  }
}

const parseInteger = (text: string): number => Number.parseInt(text, /^\s*[+-]?0x/i.test(text) ? 16 : 10);

const uncolored = (value: unknown): unknown => (typeof value === "string" ? withoutColors(value) : value);

function withSuffix(args: unknown[], suffix: string): unknown[] {
  if (suffix) args.push(typeof args.at(-1) === "string" ? args.pop() + suffix : suffix);
  return args;
}

/**
 * A record's arguments for a call that follows console's rules for `%s`, `%d`, `%i`, `%f`, `%o`, `%O`, `%j`, `%c` and
 * `%%`. Objects stay live: a message with one inside it becomes a template. `prefix` and `suffix` are text around it.
 */
export function printfArguments(args: readonly unknown[], prefix = "", suffix = ""): unknown[] {
  const [first] = args;
  if (typeof first !== "string") {
    // Arguments are joined by a space, which stands for the prefix's last.
    return withSuffix([...(prefix ? [prefix.replace(/ $/, "")] : []), ...args.map(uncolored)], suffix);
  }
  const pattern = withoutColors(first);
  if (args.length === 1) return [prefix + pattern + suffix];

  const texts: string[] = [];
  const values: unknown[] = [];
  let text = prefix;
  let next = 1;
  const addValue = (value: unknown): void => {
    texts.push(text);
    values.push(value);
    text = "";
  };
  for (const [index, part] of pattern.split(/%([sdifoOjc%])/).entries()) {
    if (index % 2 === 0 || part === "%") text += part;
    // A style is a string. Before any other value `%c` is part of something else, such as a URL.
    else if (next === args.length || (part === "c" && typeof args[next] !== "string")) text += `%${part}`;
    else {
      const value = args[next++];
      const shown = textFor(part, value);
      if (shown === undefined) addValue(value);
      else text += shown;
    }
  }
  const rest = args.slice(next).map(uncolored);
  if (values.length === 0) return withSuffix([text, ...rest], suffix);
  for (const value of rest) {
    text += " ";
    if (typeof value === "string") text += value;
    else addValue(value);
  }
  return templateArguments([...texts, text + suffix], values);
}
