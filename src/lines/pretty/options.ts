import { givenOptions, quote, refuse } from "../../format/index.js";
import type { Unchecked } from "../../types/type.js";
import { isObject, type Json, listOf } from "../data.js";
import type { LevelNumbers } from "../host-levels.js";

/** Its `colors` give their text back as it is, since a message has no colours. */
type Extras = { readonly colors: Unchecked };

export type MessageFormat = (log: Json, messageKey: string, levelLabel: string, extras: Extras) => unknown;

/** The level's name in capitals, which is empty for any other key. */
type Labels = { readonly label: string; readonly labelColorized: string };

export type Prettifier = (value: Unchecked, key: string, log: Json, extras: Extras & Labels) => unknown;

/** Keys or paths, in a list or separated by commas. */
type Keys = string | readonly string[];

/** pino-pretty's options. Only `pinoDestination` and a configuration file can take those that are functions. */
export interface PinoPrettyOptions {
  /** Leaves these out. Default `"pid,hostname"`. */
  ignore?: Keys | undefined;
  /** Shows only these, and the message. It wins over `ignore`. */
  include?: Keys | undefined;
  /** Leaves out all fields. */
  hideObject?: boolean | undefined;
  /** A level's name, or its number on pino's scale. */
  minimumLevel?: string | number | undefined;
  /** As `"notice:35,audit:55"`. Default: the logger's own, where pino tells them. */
  customLevels?: string | object | undefined;
  /** Default: the logger's own, where pino tells it. */
  messageKey?: string | undefined;
  levelKey?: string | undefined;
  timestampKey?: string | undefined;
  /** Takes the message's place, as in `"{req.method} {if req.id}{req.id} {end}{msg}"`. */
  messageFormat?: string | false | MessageFormat | undefined;
  /** The name for the level in `messageFormat`. Default `"levelLabel"`. */
  levelLabel?: string | undefined;
  /** For each key, a function that gives the text of its value. */
  customPrettifiers?: { readonly [key: string]: Prettifier } | undefined;
  /** The fields to show of a line that is itself an error, or `"*"`. */
  errorProps?: Keys | undefined;
  /** Default: whether the output is a terminal. */
  colorize?: boolean | undefined;
  /** `false` colours only the time and the level. */
  colorizeObjects?: boolean | undefined;
  /** The colours of levels, as in `"error:magenta,audit:blue"`. */
  customColors?: string | object | undefined;
  /** A format such as `"SYS:HH:MM:ss"`, or `true` for the local time of day. */
  translateTime?: string | boolean | undefined;
  levelFirst?: boolean | undefined;
  singleLine?: boolean | undefined;
  crlf?: boolean | undefined;
  /** A file's path, a descriptor or a stream. */
  destination?: string | number | { write(text: string): unknown } | undefined;
  /** `false` empties the file first. */
  append?: boolean | undefined;
  /** Changes nothing: folders are always made. */
  mkdir?: boolean | undefined;
  /** Changes nothing: no line is held back. */
  sync?: boolean | undefined;
  /** Changes nothing: errors are found under any key. */
  errorLikeObjectKeys?: Keys | undefined;
  /** Changes nothing: custom levels and colours add to the standard ones. */
  useOnlyCustomProps?: boolean | undefined;
}

/** As loose as pino-pretty, whose switches are often given a variable of the environment. */
const flag = (value: unknown): boolean => value !== "false" && Boolean(value);

const text = (value: unknown, name: string): string | undefined =>
  typeof value === "string" ? value || undefined : refuse(name, "a string");

function keys(value: unknown, name: string): readonly string[] {
  if (typeof value === "string" || value === false) return listOf(value || "");
  const isList = Array.isArray(value) && value.every((key) => typeof key === "string");
  return isList ? value : refuse(name, "a list of keys, or keys separated by commas");
}

/** Reads `a:1,b:2`, or an object. */
function pairs(value: unknown, name: string, form: string, pattern: RegExp): [string, string][] {
  const items = isObject(value) ? Object.entries(value).map((pair) => pair.join(":")) : keys(value, name);
  return items.map((item) => {
    const [key = "", given = ""] = item.split(/:(?=[^:]*$)/).map((part) => part.trim());
    return key && pattern.test(given) ? [key, given] : refuse(name, `pairs of ${form}, not ${quote(item)}`);
  });
}

const READERS = {
  ignore: keys,
  include: keys,
  hideObject: flag,
  minimumLevel: (value, name) => (typeof value === "number" ? `${value}` : text(value, name)),
  customLevels: (value, name): LevelNumbers =>
    Object.fromEntries(
      pairs(value, name, "name:number", /^(-?\d+(\.\d+)?|Infinity)$/).map(([key, number]) => [key, Number(number)]),
    ),
  messageKey: text,
  levelKey: text,
  timestampKey: text,
  messageFormat: (value, name) => (typeof value === "function" ? (value as MessageFormat) : text(value || "", name)),
  levelLabel: text,
  customPrettifiers: (value, name): [string, Prettifier][] =>
    isObject(value) && Object.values(value).every((each) => typeof each === "function")
      ? Object.entries(value as Record<string, Prettifier>)
      : refuse(name, "an object of functions"),
  errorProps: keys,
  colorize: flag,
  colorizeObjects: flag,
  customColors: (value, name) =>
    new Map(pairs(value, name, "level:colour", /./).map(([key, color]) => [key.toLowerCase(), color])),
  translateTime: (value, name) =>
    value === true || value === "true" ? "SYS:HH:MM:ss.l" : flag(value) ? text(value, name) : undefined,
  levelFirst: flag,
  singleLine: flag,
  crlf: flag,
  destination: (value, name) =>
    typeof value === "string" || Number.isInteger(value) || typeof Object(value).write === "function"
      ? (value as PinoPrettyOptions["destination"]) || 1
      : refuse(name, "a path, a file descriptor or a stream"),
  append: flag,
  mkdir: flag,
  sync: flag,
  errorLikeObjectKeys: keys,
  useOnlyCustomProps: flag,
} satisfies { [Name in keyof PinoPrettyOptions]-?: (value: unknown, name: string) => unknown };

type Name = keyof typeof READERS;

/** The options after checking, each in one form. */
export type PrettySettings = { readonly [Option in Name]?: ReturnType<(typeof READERS)[Option]> };

/**
 * `others` are the caller's own options, which are left out.
 *
 * @throws TypeError for an unknown option or a wrong value.
 */
export function prettySettingsOf(options: unknown, others: readonly string[] = []): PrettySettings {
  const given = givenOptions(options, [...Object.keys(READERS), ...others]);
  return Object.fromEntries(
    given
      .filter(([name, value]) => value !== null && !others.includes(name))
      .map(([name, value]) => [name, READERS[name as Name](value, name)]),
  );
}
