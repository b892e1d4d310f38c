import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { wrongUsage } from "./failure.js";

const SWITCH = { type: "boolean" } as const;
const TEXT = { type: "string" } as const;

/** The flags that are named after an option of pino-pretty. Its `colorize` and `singleLine` are the formatter's here. */
export const PRETTY_FLAGS = {
  ignore: { ...TEXT, short: "i" },
  include: { ...TEXT, short: "I" },
  hideObject: { ...SWITCH, short: "H" },
  minimumLevel: { ...TEXT, short: "L" },
  customLevels: { ...TEXT, short: "x" },
  messageKey: { ...TEXT, short: "m" },
  levelKey: TEXT,
  timestampKey: { ...TEXT, short: "a" },
  messageFormat: { ...TEXT, short: "o" },
  levelLabel: { ...TEXT, short: "b" },
  errorProps: { ...TEXT, short: "e" },
  colorizeObjects: SWITCH,
  customColors: { ...TEXT, short: "X" },
  translateTime: { ...TEXT, short: "t" },
  levelFirst: { ...SWITCH, short: "l" },
  crlf: { ...SWITCH, short: "f" },
  destination: TEXT,
  append: SWITCH,
  mkdir: SWITCH,
  sync: SWITCH,
  errorLikeObjectKeys: { ...TEXT, short: "k" },
  useOnlyCustomProps: { ...SWITCH, short: "U" },
} as const;

/** The flags that mean something only for log lines. */
export const LOG_FLAGS = { level: TEXT, config: { ...TEXT, short: "C" }, ...PRETTY_FLAGS } as const;

/** The flags that are named after an option of the formatter. */
export const FORMAT_FLAGS = {
  notation: TEXT,
  layout: TEXT,
  width: TEXT,
  indent: TEXT,
  color: { ...SWITCH, short: "c" },
  tags: TEXT,
  alternatives: SWITCH,
  sortKeys: SWITCH,
  getters: TEXT,
  stack: SWITCH,
  redact: TEXT,
  maxDepth: TEXT,
  maxItems: TEXT,
  maxString: TEXT,
  maxBytes: TEXT,
  maxOutput: TEXT,
} as const;

const FLAGS = {
  ...LOG_FLAGS,
  ...FORMAT_FLAGS,
  singleLine: { ...SWITCH, short: "S" },
  value: SWITCH,
  lines: SWITCH,
  type: TEXT,
  help: { ...SWITCH, short: "h" },
  version: { ...SWITCH, short: "v" },
} as const;

type Name = keyof typeof FLAGS;

export type Flags = { [Flag in Name]?: (typeof FLAGS)[Flag]["type"] extends "boolean" ? boolean : string };

/** Given again, these add to their list. For the others the last one wins. */
const LISTS = ["ignore", "include", "redact", "tags", "customLevels", "customColors", "errorProps", "level"];

/** With `--no-` in front, these are empty. */
const NEGATED_TEXTS = ["config", "translateTime"];

/** How a flag is written in messages: `maxDepth` is `--max-depth`. */
export const flagText = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** pino-pretty writes `--singleLine` and `--colorize`. Both spellings of each flag are taken. */
const nameOf = (written: string): string =>
  written
    .replace(/^no-/, "")
    .replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase())
    .replace(/^colorize$/, "color");

const typeOf = (name: string): "boolean" | "string" | undefined =>
  Object.hasOwn(FLAGS, name) ? FLAGS[name as Name].type : undefined;

const nameOfLetter = (letter: string): string =>
  Object.entries(FLAGS).find(([, flag]) => "short" in flag && flag.short === letter)?.[0] ?? "";

/** The last flag of a group such as `-cSt`, if those before it are switches. */
function lastOfGroup(arg: string): string | undefined {
  const names = /^-[a-z]+$/i.test(arg) ? [...arg.slice(1)].map(nameOfLetter) : [];
  const last = names.pop();
  return names.every((name) => typeOf(name) === "boolean") ? last : undefined;
}

/**
 * Two of pino-pretty's forms that `parseArgs` lacks: a switch followed by `true` or `false`, and `-t` with no format,
 * which takes neither the next flag nor a file for one.
 */
function withValuesJoined(args: readonly string[]): string[] {
  const rest = [...args];
  const joined: string[] = [];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    if (arg === "--") return [...joined, arg, ...rest];
    const next = rest[0] ?? "-";
    const name = /^--(?!no-)\w[\w-]*$/.test(arg) ? nameOf(arg.slice(2)) : lastOfGroup(arg);
    const isSwitch = name && typeOf(name) === "boolean";
    if (isSwitch && /^(true|false)$/.test(next)) joined.push(arg, `--${name}=${rest.shift()}`);
    else if (name === "translateTime" && (next.startsWith("-") || existsSync(next))) joined.push(arg, "true");
    else joined.push(arg);
  }
  return joined;
}

/** @throws Failure naming every flag that is unknown, or the first that has a wrong form. */
export function parseFlags(args: readonly string[]): { flags: Flags; files: string[] } {
  const dashed = Object.entries(FLAGS).map(([name, { type }]) => [flagText(name).slice(2), { type }]);
  const options = { ...Object.fromEntries(dashed), ...FLAGS };
  const { tokens, positionals } = parseArgs({ args: withValuesJoined(args), options, strict: false, tokens: true });
  const flags: Record<string, string | boolean> = {};
  const refusals = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { value, inlineValue, rawName: written } = token;
    const name = nameOf(token.name);
    const isNegated = written.startsWith("--no-");
    const type = typeOf(name);
    if (isNegated && NEGATED_TEXTS.includes(name)) flags[name] = "";
    else if (type === undefined || (isNegated && type === "string")) refusals.add(`unknown flag ${written}`);
    else if (type === "boolean") {
      if (value !== undefined && value !== "true" && value !== "false") wrongUsage(`${written} takes no value`);
      flags[name] = (value === "false") === isNegated;
    } else {
      if (value === undefined || (!inlineValue && /^-[^\d\s]/.test(value))) wrongUsage(`${written} needs a value`);
      // A short flag's value follows it directly, or after "=".
      const text = inlineValue && !written.startsWith("--") ? value.replace(/^=/, "") : value;
      flags[name] = LISTS.includes(name) && flags[name] ? `${flags[name]},${text}` : text;
    }
  }
  if (refusals.size > 0) wrongUsage([...refusals].join("; "));
  return { flags, files: positionals };
}
