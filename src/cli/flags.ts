import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { wrongUsage } from "./failure.js";

const SWITCH = { type: "boolean" } as const;
const TEXT = { type: "string" } as const;

/** The flags that mean something only for log lines. */
export const LOG_FLAGS = {
  level: TEXT,
  minimumLevel: { ...TEXT, short: "L" },
  customLevels: { ...TEXT, short: "x" },
  ignore: { ...TEXT, short: "i" },
  include: { ...TEXT, short: "I" },
  messageKey: { ...TEXT, short: "m" },
  timestampKey: { ...TEXT, short: "a" },
  translateTime: { ...TEXT, short: "t" },
  levelKey: TEXT,
} as const;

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
const LISTS = ["ignore", "include", "redact", "tags", "customLevels", "level"];

const UNSUPPORTED = [
  "--colorizeObjects",
  "--config",
  "--crlf (-f)",
  "--customColors (-X)",
  "--errorLikeObjectKeys (-k)",
  "--errorProps (-e)",
  "--hideObject (-H)",
  "--levelFirst (-l)",
  "--levelLabel (-b)",
  "--messageFormat (-o)",
  "--useOnlyCustomProps (-U)",
];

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
    const name =
      arg === "-c" ? "color" : arg === "-S" ? "singleLine" : /^--\w[\w-]*$/.test(arg) && nameOf(arg.slice(2));
    const isSwitch = name && typeOf(name) === "boolean" && !arg.startsWith("--no-");
    const isTime = name === "translateTime" || /^-[cS]*t$/.test(arg);
    if (isSwitch && /^(true|false)$/.test(next)) joined.push(`--${name}=${rest.shift()}`);
    else if (isTime && (next.startsWith("-") || existsSync(next))) joined.push(arg, "true");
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
    if (type === undefined || (isNegated && type === "string")) {
      const known = UNSUPPORTED.find((each) => each.split(" ")[0] === `--${name}` || each.endsWith(`(${written})`));
      refusals.add(known ? `pino-pretty's ${known} is not supported` : `unknown flag ${written}`);
    } else if (type === "boolean") {
      if (value !== undefined && value !== "true" && value !== "false") wrongUsage(`${written} takes no value`);
      flags[name] = (value === "false") === isNegated;
    } else {
      if (value === undefined || (!inlineValue && /^-\D/.test(value))) wrongUsage(`${written} needs a value`);
      // A short flag's value follows it directly, or after "=".
      const text = inlineValue && !written.startsWith("--") ? value.replace(/^=/, "") : value;
      flags[name] = LISTS.includes(name) && flags[name] ? `${flags[name]},${text}` : text;
    }
  }
  if (refusals.size > 0) wrongUsage([...refusals].join("; "));
  return { flags, files: positionals };
}

/** The items of a flag's comma-separated value. */
export const listOf = (text: string): string[] => text.split(",").flatMap((item) => item.trim() || []);
