import { comparedTypes } from "../../types/call-types.js";
import type { Unchecked } from "../../types/type.js";
import type { MatcherContext } from "../logs/query.js";
import { noteReceived, SNAPSHOT_MATCHERS } from "../snapshots/property-matchers.js";
import { type Assertion, adviceIn, type Failure, failureOf, PRINTING } from "./failure.js";

/** The parts of Chai, on which Vitest's matchers are built, that are used here. */
export interface Chai {
  readonly Assertion: { readonly prototype: Unchecked };
  readonly util: { flag(assertion: object, key: string, value?: unknown): Unchecked };
}

/** Vitest runs a set-up file again for each test file, also where they share one Chai. */
const WRAPPED: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.matcher");

/** Unlike Jest's, these print the fields of an error. */
const THROWING = /^toThrow(Error)?$/;

const VERBS: { readonly [matcher: string]: string } = { toEqual: "deeply equal", toStrictEqual: "strictly equal" };

/** `toHaveLength` is "have length". */
const verbOf = (matcher: string): string =>
  VERBS[matcher] ??
  matcher
    .slice("to".length)
    .replace(/(?!^)[A-Z]/g, " $&")
    .toLowerCase();

function rewrite(error: Unchecked, { matcher, isNot }: Assertion, failure: Failure, label: string | undefined): void {
  const { received, expected, diff, notes } = failure;
  const sentence = `expected ${received} to ${isNot ? "not " : ""}${verbOf(matcher)} ${expected}`.trimEnd();
  error.message = [label ? `${label}: ${sentence}` : sentence, ...notes, ...adviceIn(error.message)].join("\n");
  error.showDiff = !!diff;
  // Vitest would put quotes around two texts of one line.
  const ending = diff && !`${diff.received}${diff.expected}`.includes("\n") ? "\n" : "";
  error.actual = diff ? diff.received + ending : received;
  error.expected = diff ? diff.expected + ending : expected;
}

/** Puts our text into the errors of Vitest's matchers. They still decide what passes. */
export function explainFailures({ Assertion: { prototype }, util }: Chai, context: () => MatcherContext): void {
  for (const matcher of Object.getOwnPropertyNames(prototype)) {
    if (!PRINTING.test(matcher) && !THROWING.test(matcher)) continue;
    const original = Object.getOwnPropertyDescriptor(prototype, matcher)?.value;
    if (typeof original !== "function" || Object.hasOwn(original, WRAPPED)) continue;
    const explained = function (this: Unchecked, ...args: unknown[]): unknown {
      const received: unknown = util.flag(this, "object");
      const types = comparedTypes(received, args[0]);
      // A soft assertion would record its error before this function saw it.
      const isSoft = util.flag(this, "soft");
      if (isSoft) util.flag(this, "soft", false);
      try {
        const result: Unchecked = original.apply(this, args);
        // A matcher of the project's own may be asynchronous.
        return isSoft && result && "then" in result
          ? result.then(undefined, (error: unknown) => failSoftly(this, error))
          : result;
      } catch (error) {
        if ((error as Error | undefined)?.name === "AssertionError") {
          const subject = THROWING.test(matcher) ? (error as Unchecked).actual : received;
          const isNot = !!util.flag(this, "negate");
          const assertion = { matcher, received: subject, args, isNot, types: types?.() ?? [] };
          const failure = failureOf(assertion, context());
          if (failure) rewrite(error, assertion, failure, util.flag(this, "message"));
          restack(error as Error, explained);
        }
        if (!isSoft) throw error;
        util.flag(this, "soft", true);
        return failSoftly(this, error);
      } finally {
        if (isSoft) util.flag(this, "soft", true);
      }
    };
    prototype[matcher] = Object.assign(explained, { [WRAPPED]: true });
  }
}

/** Uses getters, since Vitest counts stack frames to find the place of an inline snapshot. */
export function watchSnapshots({ Assertion: { prototype }, util }: Chai): void {
  for (const name of SNAPSHOT_MATCHERS) {
    let matcher: unknown = Object.getOwnPropertyDescriptor(prototype, name)?.value;
    if (!matcher) continue;
    Object.defineProperty(prototype, name, {
      get() {
        noteReceived(() => util.flag(this, "object"));
        return matcher;
      },
      set(replacement) {
        matcher = replacement;
      },
    });
  }
}

/** A soft assertion records whatever one of its matchers throws. */
const failSoftly = (assertion: Unchecked, error: unknown): unknown =>
  assertion.toSatisfy(() => {
    throw error;
  });

/** The stack starts with the message, and its first frame is what Vitest shows as the place of the failure. */
function restack(error: Error, above: (...args: never[]) => unknown): void {
  if (Error.captureStackTrace) Error.captureStackTrace(error, above);
  else error.stack = new Error(error.message).stack as string;
}
