import { compileRules, givenOptions, type KeyRule, type PathTest, refuse } from "../../format/index.js";
import { hostProcess } from "../../platform/host.js";
import type { Unchecked } from "../../types/type.js";

/** Where a pin applies, written as for `redact`: a key, a path, a pattern for keys or a predicate. `"$"` is the root. */
export type PinPath = KeyRule | readonly KeyRule[];

/** Holds volatile data still in a snapshot. The value itself is never changed. */
export type Pin =
  /** Prints another value, or a function's result, in place of any value but `null` and `undefined`. */
  | { path: PinPath; replace: string | number | boolean | bigint | null | ((value: Unchecked) => unknown) }
  /** Replaces every match in the strings and keys at or inside `path`. */
  | { pattern: RegExp; replace: string | ((match: string, ...groups: Unchecked[]) => string); path?: PinPath }
  /** Rounds the numbers at or inside `path` to this many decimals. */
  | { round: number; path?: PinPath }
  /** Sorts an array, Set or Map: numbers by size, and anything else by its snapshot. */
  | { path: PinPath; sort: true | ((left: Unchecked, right: Unchecked) => number) }
  /** Prints this folder as `<root>`. `true` is the working directory. */
  | { root: string | true; path?: PinPath }
  /** What `stableIds` gives. */
  | { ids: { readonly [label: string]: RegExp }; path?: PinPath };

/** Counts the distinct texts of each label, within one snapshot. */
export type Numbering = (label: string, text: string) => number;

/** A pin after checking. It has one of the four actions. */
export interface Rule {
  /** Without it the rule applies everywhere. */
  readonly at: PathTest | undefined;
  readonly value?: (value: unknown) => unknown;
  readonly order?: true | ((left: unknown, right: unknown) => number);
  readonly number?: (value: number) => number;
  readonly text?: (text: string, numbering: Numbering) => string;
}

export const isPattern = (value: unknown): value is RegExp =>
  Object.prototype.toString.call(value) === "[object RegExp]";

const everyMatch = ({ source, flags }: RegExp): RegExp => new RegExp(source, `${flags.replace(/[gy]/g, "")}g`);

function compilePath(path: PinPath, option: string): PathTest {
  const rules = [path].flat();
  const inner = compileRules({ key: rules.filter((rule) => rule !== "$") }, option);
  const hasRoot = rules.includes("$");
  return (keys, length) => (length === 0 ? hasRoot : !!inner?.(keys, length));
}

/** Finds the folder as it is written in paths and in file URLs, and gives the rest of each path forward slashes. */
function shortenRoot(text: string, root: string): string {
  const folder = root.replace(/[\\/]+$/, "");
  if (!folder) return text;
  const forward = folder.replaceAll("\\", "/");
  const inUrl = encodeURI(forward.startsWith("/") ? forward : `/${forward}`);
  const forms = [inUrl, folder, forward].map((form) => form.replace(/\W/g, "\\$&"));
  const pattern = new RegExp(`(?<![\\w.-])(?:${forms.join("|")})(?![\\w-]|\\.\\w)((?:\\\\[^\\s"'<>|:*?]*)?)`, "g");
  return text.replace(pattern, (_, rest: string) => `<root>${rest.replaceAll("\\", "/")}`);
}

function numberIds(ids: object, option: string): NonNullable<Rule["text"]> {
  const patterns = Object.entries(Object(ids)).map(([label, pattern]) => {
    return [label, everyMatch(isPattern(pattern) ? pattern : refuse(`${option}.${label}`, "a pattern"))] as const;
  });
  return (text, numbering) =>
    patterns.reduce(
      (done, [label, pattern]) =>
        done.replace(
          pattern,
          (id) => id && `<${label} ${numbering(label, pattern.ignoreCase ? id.toLowerCase() : id)}>`,
        ),
      text,
    );
}

function compilePin(pin: Unchecked, option: string): Rule {
  if (typeof pin !== "object" || pin === null) refuse(option, "an object, such as { path, replace } or stableIds()");
  const given = givenOptions(pin, ["path", "pattern", "replace", "round", "sort", "root", "ids"]);
  const { path, pattern, replace, round, sort, root, ids } = pin;
  const at = path === undefined ? undefined : compilePath(path, `${option}.path`);
  const actions = given.map(([name]) => name).filter((name) => name !== "path");
  switch (actions.sort().join()) {
    case "replace":
      if (!at) refuse(option, "given a path or a pattern to replace");
      return { at, value: typeof replace === "function" ? replace : () => replace };
    case "pattern,replace": {
      const matches = everyMatch(isPattern(pattern) ? pattern : refuse(`${option}.pattern`, "a pattern"));
      if (!/^(string|function)$/.test(typeof replace)) refuse(`${option}.replace`, "a string or a function");
      return { at, text: (text) => text.replace(matches, replace) };
    }
    case "round":
      if (!Number.isInteger(round) || round < 0 || round > 20) refuse(`${option}.round`, "0 to 20 decimals");
      // Adding zero takes the sign off a tiny negative number.
      return { at, number: (value) => Number(value.toFixed(round)) + 0 };
    case "sort":
      if (!at) refuse(option, "given the path of the list to sort");
      if (sort !== true && typeof sort !== "function") refuse(`${option}.sort`, "true or a function");
      return { at, order: sort };
    case "root":
      if (root !== true && (typeof root !== "string" || root === "")) refuse(`${option}.root`, "a folder, or true");
      return { at, text: (text) => shortenRoot(text, root === true ? (hostProcess()?.cwd() ?? "") : root) };
    case "ids":
      return { at, text: numberIds(ids, `${option}.ids`) };
    default:
      return refuse(option, "given one of replace, pattern with replace, round, sort and root");
  }
}

/** @throws TypeError for a wrong pin. */
export function compilePins(pins: readonly Pin[] = []): Rule[] {
  if (!Array.isArray(pins)) refuse("pin", "a list");
  return pins.map((pin, index) => compilePin(pin, `pin[${index}]`));
}

/**
 * A pin that numbers UUIDs and ISO timestamps, those of dates included, in order of appearance. Equal ones get the same
 * number, and each snapshot starts at 1. `more` gives patterns for other ids, by label.
 *
 * @example createSerializer({ pin: [stableIds({ order: /ord_\w+/ })] }) // "<uuid 1>", Date("<time 1>"), "<order 1>"
 */
export function stableIds(more: { readonly [label: string]: RegExp } = {}): Pin {
  if (typeof more !== "object" || more === null || isPattern(more)) {
    throw new TypeError("typeprint: stableIds takes patterns by label, such as { order: /ord_\\w+/ }");
  }
  const standard = {
    uuid: /(?<![\da-f])[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?![\da-f])/i,
    time: /(?<!\d)\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?/,
  };
  // The caller's patterns come first, since one of them may contain a UUID.
  return { ids: { ...more, ...standard, ...more } };
}
