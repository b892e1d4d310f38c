import { classOf, isNative, primitiveText } from "../format/index.js";
import { withoutColors } from "../lines/data.js";
import { type Argument, isHidden, templateArguments, textOf, untyped } from "./arguments.js";

/** Whether `%s` asks the object itself. Errors, URLs and the like go to the formatter, where redaction reaches them. */
function hasOwnText(value: object): boolean {
  const { describe, error } = classOf(Object.getPrototypeOf(value), value);
  if (error || (describe && !ArrayBuffer.isView(value))) return false;
  const method: unknown = Reflect.get(value, Symbol.toPrimitive) ?? value.toString;
  return typeof method === "function" && !isNative(method);
}

/** The text for a placeholder, or nothing if the formatter is to print the value. */
function textFor(letter: string, argument: Argument): string | undefined {
  const { value, type } = argument;
  try {
    if (letter === "c") return "";
    if (isHidden(argument)) return undefined;
    if (letter === "s") {
      if (typeof value === "string") return value;
      if (typeof value === "number" || typeof value === "bigint") return type ? undefined : primitiveText(value);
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

/** A message in which each value stands between two texts. */
export interface Filled {
  readonly texts: string[];
  readonly values: Argument[];
  /** The arguments that no placeholder has taken. */
  readonly rest: readonly Argument[];
}

/** Fills in a call by console's rules for `%s`, `%d`, `%i`, `%f`, `%o`, `%O`, `%j`, `%c` and `%%`. */
export function fill(pattern: string, args: readonly Argument[]): Filled {
  if (args.length === 0) return { texts: [pattern], values: [], rest: args };
  const texts: string[] = [];
  const values: Argument[] = [];
  let text = "";
  let next = 0;
  for (const [index, part] of pattern.split(/%([sdifoOjc%])/).entries()) {
    const argument = args[next];
    if (index % 2 === 0 || part === "%") text += part;
    // A style is a string. Before any other value `%c` is part of something else, such as a URL.
    else if (!argument || (part === "c" && typeof argument.value !== "string")) text += `%${part}`;
    else {
      next++;
      const shown = textFor(part, argument);
      if (shown === undefined) {
        texts.push(text);
        values.push(part === "j" ? { ...argument, isJson: true } : argument);
      }
      text = shown === undefined ? "" : text + shown;
    }
  }
  return { texts: [...texts, text], values, rest: args.slice(next) };
}

/** A call as the console would join it, given the text for each value and for each stretch of the program's own text. */
export function filledText(
  args: readonly Argument[],
  valueText: (argument: Argument) => string,
  literal: (text: string) => string,
): string {
  const partText = (argument: Argument): string => {
    const text = textOf(argument);
    return text === undefined ? valueText(argument) : literal(text);
  };
  const pattern = textOf(args[0]);
  if (pattern === undefined) return args.map(partText).join(" ");
  const { texts, values, rest } = fill(pattern, args.slice(1));
  const filled = texts.map((text, index) => literal(text) + (values[index] ? valueText(values[index]) : ""));
  return [filled.join(""), ...rest.map(partText)].join(" ");
}

/** Text that was coloured for a terminal would show its codes as escapes in a line. */
export const uncolored = (argument: Argument): Argument =>
  typeof argument.value === "string" ? { ...argument, value: withoutColors(argument.value) } : argument;

function withSuffix(args: Argument[], suffix: string): Argument[] {
  const last = textOf(args.at(-1));
  if (!suffix) return args;
  return last === undefined ? [...args, untyped(suffix)] : [...args.slice(0, -1), untyped(last + suffix)];
}

/**
 * A record's arguments for a call that follows console's rules. Objects stay live: a message with one inside it
 * becomes a template. `prefix` and `suffix` are text around it.
 */
export function printfArguments(given: readonly Argument[], prefix = "", suffix = ""): Argument[] {
  const args = given.map(uncolored);
  const pattern = textOf(args[0]);
  // Arguments are joined by a space, which stands for the prefix's last.
  if (pattern === undefined) return withSuffix(prefix ? [untyped(prefix.replace(/ $/, "")), ...args] : args, suffix);

  const { texts, values, rest } = fill(pattern, args.slice(1));
  texts[0] = prefix + texts[0];
  if (values.length === 0) return withSuffix([untyped(texts[0]), ...rest], suffix);
  let last = texts.pop() as string;
  for (const argument of rest) {
    const text = textOf(argument);
    if (text === undefined) {
      texts.push(`${last} `);
      values.push(argument);
    }
    last = text === undefined ? "" : `${last} ${text}`;
  }
  return templateArguments([...texts, last + suffix], values);
}
