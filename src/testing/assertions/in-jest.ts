import { comparedTypes } from "../../types/call-types.js";
import type { Unchecked } from "../../types/type.js";
import type { MatcherContext } from "../logs/query.js";
import { noteReceived, SNAPSHOT_MATCHERS } from "../snapshots/property-matchers.js";
import { type Assertion, adviceIn, type Failure, failureOf, PRINTING, withoutSecrets } from "./failure.js";

interface JestContext extends MatcherContext {
  readonly expand?: boolean;
  readonly utils: MatcherContext["utils"] & {
    diff(expected: string, received: string, options: object): string;
    EXPECTED_COLOR(text: string): string;
    RECEIVED_COLOR(text: string): string;
  };
}

type Result = { readonly pass: boolean; readonly message: () => string };
type Matcher = (this: JestContext, received: unknown, ...args: unknown[]) => Result;

/** Marks Jest's own matchers. `expect.extend` would also make an asymmetric matcher of each replacement. */
const INTERNAL: unique symbol = /* @__PURE__ */ Symbol.for("$$jest-internal-matcher");

/** `heading` is the part of Jest's message that has no values. */
function messageOf(heading: readonly string[], failure: Failure, { utils, isNot, expand }: JestContext): string {
  const { diff, notes } = failure;
  const { received, expected } = diff ?? failure;
  const lines = [
    ...(expected ? [`Expected: ${isNot ? "not " : ""}${utils.EXPECTED_COLOR(expected)}`] : []),
    `Received: ${utils.RECEIVED_COLOR(received)}`,
  ];
  const isDiffed = diff && `${received}${expected}`.includes("\n");
  const sides = isDiffed
    ? utils.diff(expected, received, { expand: !!expand, includeChangeCounts: true })
    : lines.join("\n");
  return [...heading, sides, ...notes].join("\n\n");
}

const explained = (matcher: string, original: Matcher): Matcher =>
  function (received, ...args) {
    const types = comparedTypes(received, args[0]);
    const assertion = (): Assertion => ({ matcher, received, args, isNot: !!this.isNot, types: types?.() ?? [] });
    let result: Result;
    try {
      result = original.call(this, received, ...args);
    } catch (error) {
      // Jest prints a value of the wrong kind after its hint and its complaint.
      const parts = `${(error as Error | undefined)?.message}`.split("\n\n");
      const failure = parts[1]?.includes("Matcher error") && withoutSecrets(assertion());
      throw failure ? new Error(messageOf(parts.slice(0, 2), failure, this)) : error;
    }
    const failure = result.pass === !!this.isNot && failureOf(assertion(), this);
    if (!failure) return result;
    const own = result.message();
    const message = messageOf([own.split("\n", 1)[0] as string, ...adviceIn(own)], failure, this);
    // Reporters and `--json` get the result too.
    const { received: actual, expected } = failure.diff ?? failure;
    return { ...result, actual, expected, message: () => message };
  };

const noting = (original: Matcher): Matcher =>
  function (received, ...args) {
    noteReceived(() => received);
    return original.call(this, received, ...args);
  };

/** Puts our text into the results of Jest's matchers. They still decide what passes. */
export function explainFailures(): void {
  const { matchers } = Reflect.get(globalThis, Symbol.for("$$jest-matchers-object"));
  for (const [name, matcher] of Object.entries<Unchecked>(matchers)) {
    if (PRINTING.test(name) && matcher[INTERNAL]) {
      matchers[name] = Object.assign(explained(name, matcher), { [INTERNAL]: true });
    } else if (SNAPSHOT_MATCHERS.includes(name)) matchers[name] = Object.assign(noting(matcher), matcher);
  }
}
