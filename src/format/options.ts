import type { Descriptor } from "../types/descriptor.js";
import { type Type, toDescriptor, type Unchecked } from "../types/type.js";
import { forVersion1 } from "../types/version1.js";
import type { FormatBuilder } from "./builder.js";
import { ALL_EXTRAS } from "./kinds/extra/all.js";
import type { Extras } from "./kinds/kind.js";
import { compileRules, type Path, type PathTest, type RedactRule } from "./redact.js";

/**
 * A `[format]` hook for a type you do not own: a class with its hook, or a function that is asked about every object
 * and returns `undefined` for those that are not its own.
 */
export type Formatter =
  | readonly [abstract new (...args: never[]) => unknown, (value: Unchecked, f: FormatBuilder) => unknown]
  | ((value: object, f: FormatBuilder) => unknown);

/** The defaults named here are `prettyFormat`'s. */
export interface FormatOptions {
  /** Default `"typescript"`. */
  notation?: "typescript" | "zig" | undefined;
  /** `"fit"` (default) breaks what is wider than `width`, `"expanded"` everything, `"line"` nothing. */
  layout?: "fit" | "expanded" | "line" | undefined;
  /** In terminal cells. Default 80. */
  width?: number | undefined;
  /** A count of spaces, or a tab. Default 2. */
  indent?: number | "\t" | undefined;
  /** Default `false`. */
  color?: boolean | undefined;
  /** A descriptor or schema for the value. */
  type?: Type | undefined;
  /** The keys that make a plain object a variant, tried in order. Default `["_tag", "kind", "type", "tag"]`. */
  tags?: readonly string[] | undefined;
  /** Shows the other members of an enum or union in a comment. Default `false`. */
  alternatives?: boolean | undefined;
  /** Default `false`. */
  sortKeys?: boolean | undefined;
  /** Which getters run: none (default), the object's own, or also its class's. */
  getters?: "none" | "own" | "all" | undefined;
  /** Shows the stack frames of errors. Default `true`. */
  stack?: boolean | undefined;
  /** Prints what `toJSON` gives. Default: in JSON, and in a snapshot of an instance with no fields. */
  toJSON?: boolean | undefined;
  /** Of a snapshot's text. Default 1 there, which keeps stored snapshots matching. All else is at 2. */
  version?: 1 | 2 | undefined;
  redact?: RedactRule | readonly RedactRule[] | undefined;
  formatters?: Iterable<Formatter> | undefined;
  /** Default 32. Nesting stops at 1,000 whatever this says. */
  maxDepth?: number | undefined;
  /** Entries of one container. Default 500. */
  maxItems?: number | undefined;
  /** UTF-16 code units of one string. Default 10,000. */
  maxString?: number | undefined;
  /** Bytes of one buffer. Default 256. */
  maxBytes?: number | undefined;
  /** The count of characters at which the walk stops. Default 200,000. */
  maxOutput?: number | undefined;
}

export type SnapshotOptions = Omit<FormatOptions, "notation"> & { notation?: "typescript" | undefined };

type PlainOption = Exclude<keyof FormatOptions, "type" | "toJSON" | "redact" | "formatters">;

/** Options after checking, with nothing left out. */
export type Settings = { readonly [Name in PlainOption]-?: NonNullable<FormatOptions[Name]> } & {
  readonly type: Descriptor | undefined;
  readonly toJSON: boolean | undefined;
  readonly redact: PathTest | undefined;
  readonly formatters: readonly Formatter[] | undefined;
  readonly isSnapshot: boolean;
  /** The value was given to a logger that writes JSON, so nothing shows that `JSON.stringify` would have hidden. */
  readonly isHosted: boolean;
  /** Gives a type as version 1 knew it. Only snapshots have it, so that other bundles do without. */
  readonly view: ((type: Descriptor) => Descriptor) | undefined;
  /** The kinds that a browser bundle leaves out of other text. Only snapshots have them here. */
  readonly extras: Extras | undefined;
  /** The limits that fail the call instead of printing a marker. */
  readonly strict: readonly Limit[];
  /** Gives the value to print in each value's place. Snapshots pin volatile data with it. */
  readonly rewrite: ((value: unknown, path: Path, length: number, isMapKey: boolean) => unknown) | undefined;
};

export type Limit = "maxOutput" | "nesting";

export const MAX_NESTING = 1000;

export const DEFAULTS: Settings = {
  notation: "typescript",
  layout: "fit",
  width: 80,
  indent: 2,
  color: false,
  type: undefined,
  tags: ["_tag", "kind", "type", "tag"],
  alternatives: false,
  sortKeys: false,
  getters: "none",
  stack: true,
  toJSON: undefined,
  version: 2,
  redact: undefined,
  formatters: undefined,
  maxDepth: 32,
  maxItems: 500,
  maxString: 10_000,
  maxBytes: 256,
  maxOutput: 200_000,
  isSnapshot: false,
  isHosted: false,
  view: undefined,
  extras: undefined,
  strict: [],
  rewrite: undefined,
};

export function refuse(name: string, expected: string): never {
  throw new TypeError(`typeprint: option "${name}" must be ${expected}`);
}

function checkObject(options: unknown): asserts options is object {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError("typeprint: options must be an object");
  }
}

function refuseUnknown(name: string, known: readonly string[]): never {
  const hint = known.includes("pretty") && name in DEFAULTS ? `it belongs inside "pretty", and ` : "";
  throw new TypeError(`typeprint: unknown option "${name}"; ${hint}the options are ${known.join(", ")}`);
}

/** The options that are set, after refusing those not among `known`. */
export function givenOptions(options: unknown, known: readonly string[]): [string, unknown][] {
  checkObject(options);
  return Object.entries(options).filter(([name, value]) =>
    known.includes(name) ? value !== undefined : refuseUnknown(name, known),
  );
}

const isCount = (value: unknown): boolean => typeof value === "number" && value >= 0 && Math.floor(value) === value;

const isFormatter = (entry: Unchecked): boolean =>
  typeof entry === "function" || (typeof entry?.[0] === "function" && typeof entry[1] === "function");

const count = (name: string, value: Unchecked): number =>
  isCount(value) ? value : refuse(name, "a whole number from 0 up, or Infinity");

const flag = (name: string, value: unknown): boolean =>
  typeof value === "boolean" ? value : refuse(name, "true or false");

const choice = <Choice extends string>(name: string, value: Unchecked, ...choices: Choice[]): Choice =>
  choices.includes(value) ? value : refuse(name, `"${choices.join('" or "')}"`);

const indentOf = (value: Unchecked): Settings["indent"] =>
  value === "\t" || (isCount(value) && value <= 16) ? value : refuse("indent", '0 to 16, or "\\t"');

const tagsOf = (value: unknown): string[] =>
  Array.isArray(value) && value.every((tag) => typeof tag === "string") ? [...value] : refuse("tags", "a list of keys");

function formattersOf(value: Unchecked): Formatter[] {
  const formatters = value?.[Symbol.iterator] && [...value];
  return formatters?.every?.(isFormatter)
    ? formatters
    : refuse("formatters", "a list of [Class, hook] pairs and functions");
}

let optionNames: Set<string> | undefined;
let snapshotDefaults: Settings | undefined;

/**
 * Settings that are used often come from here, not from a spread: objects of one shape keep the walk fast.
 *
 * @throws TypeError for an unknown option or a wrong value.
 */
export function settingsOf(options: FormatOptions | undefined, base: Settings = DEFAULTS): Settings {
  if (options === undefined) return base;
  checkObject(options);
  optionNames ??= new Set(Object.keys(DEFAULTS).filter((name) => !/^(is|view|extras|strict|rewrite)/.test(name)));
  for (const name in options) if (!optionNames.has(name)) refuseUnknown(name, [...optionNames]);
  // Spelled out, because a loop over the names takes longer than printing a small value does.
  const { notation, layout, width, indent, color, type, tags, alternatives, sortKeys, getters, stack } = options;
  const { toJSON, version, redact, formatters, maxDepth, maxItems, maxString, maxBytes, maxOutput } = options;
  return {
    notation: notation === undefined ? base.notation : choice("notation", notation, "typescript", "zig"),
    layout: layout === undefined ? base.layout : choice("layout", layout, "fit", "expanded", "line"),
    width: width === undefined ? base.width : count("width", width),
    indent: indent === undefined ? base.indent : indentOf(indent),
    color: color === undefined ? base.color : flag("color", color),
    type: type === undefined ? base.type : toDescriptor(type, 'option "type"'),
    tags: tags === undefined ? base.tags : tagsOf(tags),
    alternatives: alternatives === undefined ? base.alternatives : flag("alternatives", alternatives),
    sortKeys: sortKeys === undefined ? base.sortKeys : flag("sortKeys", sortKeys),
    getters: getters === undefined ? base.getters : choice("getters", getters, "none", "own", "all"),
    stack: stack === undefined ? base.stack : flag("stack", stack),
    toJSON: toJSON === undefined ? base.toJSON : flag("toJSON", toJSON),
    version:
      version === undefined ? base.version : version === 1 || version === 2 ? version : refuse("version", "1 or 2"),
    redact: redact === undefined ? base.redact : compileRules(redact, "redact"),
    formatters: formatters === undefined ? base.formatters : formattersOf(formatters),
    maxDepth: maxDepth === undefined ? base.maxDepth : count("maxDepth", maxDepth),
    maxItems: maxItems === undefined ? base.maxItems : count("maxItems", maxItems),
    maxString: maxString === undefined ? base.maxString : count("maxString", maxString),
    maxBytes: maxBytes === undefined ? base.maxBytes : count("maxBytes", maxBytes),
    maxOutput: maxOutput === undefined ? base.maxOutput : count("maxOutput", maxOutput),
    isSnapshot: base.isSnapshot,
    isHosted: base.isHosted,
    view: base.view,
    extras: base.extras,
    strict: base.strict,
    rewrite: base.rewrite,
  };
}

export function snapshotSettingsOf(options: SnapshotOptions | undefined): Settings {
  snapshotDefaults ??= settingsOf(
    {
      layout: "expanded",
      sortKeys: true,
      getters: "own",
      stack: false,
      version: 1,
      maxDepth: Infinity,
      maxItems: Infinity,
      maxString: Infinity,
      maxBytes: Infinity,
      maxOutput: 16_000_000,
    },
    { ...DEFAULTS, isSnapshot: true, view: forVersion1, extras: ALL_EXTRAS, strict: ["nesting", "maxOutput"] },
  );
  const settings = settingsOf(options, snapshotDefaults);
  if (settings.notation !== "typescript") refuse("notation", '"typescript" in a snapshot');
  return options?.maxOutput === undefined ? settings : { ...settings, strict: ["nesting"] };
}
