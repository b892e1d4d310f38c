// The text of a failed assertion, for either runner.
import { DEFAULTS, isSecret, type Path, renderApart, type Settings, snapshotSettingsOf } from "../../format/index.js";
import type { Types } from "../../types/call-types.js";
import type { Unchecked } from "../../types/type.js";
import { counted } from "../logs/buffer.js";
import type { MatcherContext, Tester } from "../logs/query.js";
import { passes } from "../snapshots/runner-values.js";
import { Alignment, type Comparison, type Pair, pathText } from "./alignment.js";
import { secretiveSettings } from "./secrecy.js";

/** The matchers whose failures are always in our notation. */
export const COMPARING = /^to(Be|Equal|StrictEqual|MatchObject)$/;

/** The runner's matchers that print the values they are given. Those for snapshots have a serializer. */
export const PRINTING = /^to(Be|Contain|Have(?!Logged)|(Strict)?Equal$|Match(Object)?$)/;

export interface Assertion {
  readonly matcher: string;
  readonly received: unknown;
  readonly args: readonly unknown[];
  readonly isNot: boolean;
  /** The static types of the received value and of the first argument. */
  readonly types: Types;
}

export interface Failure {
  /** Each side, cut if it is long. For a matcher that compares nothing, `expected` is its arguments. */
  readonly received: string;
  readonly expected: string;
  /** The texts to compare line by line, if they differ. */
  readonly diff?: { readonly received: string; readonly expected: string } | undefined;
  readonly notes: readonly string[];
}

const LINE = { layout: "line", stack: false, getters: "own", maxOutput: 400, maxString: 200, maxBytes: 16 } as const;
const MAX_DIFF = 1_000_000;
const MAX_SHOWN = 10_000;
const MAX_PATHS = 5;

/** Compares two results of `secret()` by their values. */
export function secretEquality(
  this: MatcherContext,
  left: unknown,
  right: unknown,
  testers: Tester[],
): boolean | undefined {
  if (isSecret(left) && isSecret(right)) return this.equals(left.reveal(), right.reveal(), testers);
  return undefined;
}

/** The runners do not give out the testers of `toStrictEqual`. */
const sameClass: Tester = (left: Unchecked, right: Unchecked) =>
  Object(left) === left && Object(right) === right && left.constructor?.name !== right.constructor?.name
    ? false
    : undefined;

function rulesOf(matcher: string, { equals, customTesters = [], utils }: MatcherContext): Omit<Comparison, "redact"> {
  const isStrict = matcher === "toBe" || matcher === "toStrictEqual";
  const isSubset = matcher === "toMatchObject";
  const testers = [
    ...customTesters,
    utils.iterableEquality,
    ...(isStrict ? [sameClass] : isSubset ? [utils.subsetEquality] : []),
  ];
  return { isStrict, isSubset, equals: (received, expected) => equals(received, expected, testers, isStrict) };
}

/** Whether `text` is that of a primitive with no name and no secret. The runner is as good at those. */
const isBare = (value: unknown, text: string | undefined, settings: Settings): boolean =>
  Object(value) !== value && text === renderApart(value, { ...settings, redact: undefined }).text;

function pathsText(paths: readonly Path[]): string {
  const texts = paths.slice(0, MAX_PATHS).map(pathText);
  return (
    texts.join(", ") + (paths.length > MAX_PATHS ? ` and ${counted(paths.length - MAX_PATHS, "other place")}` : "")
  );
}

function notesOf({ secretPaths, otherPaths, isPartial }: Alignment, areAlike: boolean): string[] {
  const secrets = secretPaths.length > 0 && pathsText(secretPaths);
  const others = areAlike && otherPaths.length > 0 && pathsText(otherPaths);
  return [
    others && `Both sides print alike, but differ at ${others}.`,
    secrets && areAlike && !others && `Both sides print alike: only a secret differs, at ${secrets}.`,
    secrets && (!areAlike || others) && `A secret differs too, at ${secrets}.`,
    isPartial && "Fields that were not compared are left out.",
  ].filter((note) => typeof note === "string");
}

function comparisonOf(
  { matcher, received, args, isNot, types }: Assertion,
  context: MatcherContext,
): Failure | undefined {
  const pair: Pair = [received, args[0]];
  const settings = secretiveSettings(snapshotSettingsOf({ version: 2, maxOutput: MAX_DIFF }), pair, types);
  const textsOf = (sides: Pair, options?: Partial<Settings>): { received: string; expected: string } => ({
    received: renderApart(sides[0], { ...settings, ...options }, types[0]).text,
    expected: renderApart(sides[1], { ...settings, ...options }, types[1] ?? types[0]).text,
  });
  const comparison = { ...rulesOf(matcher, context), redact: settings.redact };
  const aligned = (alignment: Alignment): Pair => {
    try {
      return alignment.align(pair, types[0]);
    } catch {
      // A getter, a proxy or a matcher has thrown, which the formatter can show.
      return pair;
    }
  };

  const asGiven = aligned(new Alignment(comparison, false));
  const whole = textsOf(asGiven);
  if (isBare(received, whole.received, settings) && isBare(args[0], whole.expected, settings)) return undefined;
  const lines = textsOf(asGiven, { ...LINE, sortKeys: false, strict: [] });
  if (isNot) return { ...lines, notes: [] };

  const alignment = new Alignment(comparison, true);
  const differing = (texts: typeof whole): typeof whole | undefined =>
    texts.received === texts.expected ? undefined : texts;
  const texts = textsOf(aligned(alignment));
  const diff = differing(texts) ?? (alignment.secretPaths.length > 0 ? undefined : differing(whole));
  return { ...lines, diff, notes: notesOf(alignment, !diff) };
}

/** A mock is judged by its calls or its results. */
function subjectOf({ matcher, received }: Assertion): unknown {
  if (!passes((value) => value._isMockFunction, received)) return received;
  const { calls, results, settledResults } = (received as Unchecked).mock;
  return /Call/.test(matcher)
    ? calls
    : /Resolve/.test(matcher)
      ? settledResults
      : /Return/.test(matcher)
        ? results
        : received;
}

/** The values of another matcher, if they have a secret that the runner's own message might show. */
export function withoutSecrets(assertion: Assertion): Failure | undefined {
  const { matcher, args, types } = assertion;
  const values = [subjectOf(assertion), ...args];
  const settings = secretiveSettings({ ...DEFAULTS, stack: false, getters: "own", maxItems: Infinity }, values, types);
  const printed = values.map((value, index) => renderApart(value, settings, types[index]));
  const mayHide = printed.some(
    ({ text, isCut }, index) => (isCut || text.includes("<redacted>")) && !isBare(values[index], text, settings),
  );
  if (!mayHide) return undefined;
  const [received = "", ...expected] = values.map(
    (value, index) => renderApart(value, { ...settings, maxOutput: MAX_SHOWN }, types[index]).text,
  );
  // A bare value may be what a secret is compared with.
  if (matcher.startsWith("toContain") && Object(args[0]) !== args[0]) expected[0] = "<redacted>";
  if (matcher === "toHaveProperty" && args.length > 1) {
    const path: Path = Array.isArray(args[0]) ? args[0] : `${args[0]}`.split(/[.[\]]+/);
    if (path.some((_, index) => settings.redact?.(path, index + 1))) expected[1] = "<redacted>";
  }
  return { received, expected: expected.join(", "), notes: [] };
}

/** Gives nothing where the runner's own message is as good. */
export const failureOf = (assertion: Assertion, context: MatcherContext): Failure | undefined =>
  COMPARING.test(assertion.matcher) ? comparisonOf(assertion, context) : withoutSecrets(assertion);

/** The runner's advice to use another matcher, from its message for `toBe`. */
export const adviceIn = (message: string): string[] => /If it should pass with deep equality.*"/.exec(message) ?? [];
