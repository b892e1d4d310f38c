import { startScope } from "./capture.js";
import type { MatcherContext } from "./query.js";
import { closeTree, type Scope } from "./scopes.js";
import { TestCase } from "./test-case.js";

// What the two set-up files share.

interface Expect {
  anything(): unknown;
}

/** Outside a matcher, only an asymmetric matcher gives out the runner's rules of equality. */
export const contextOf = (expect: Expect): MatcherContext =>
  (expect.anything() as { getMatcherContext(): MatcherContext }).getMatcherContext();

/** Opens the capture of a test. One that runs alone also gets what is logged outside any test, as by a shared server. */
export function beginTest(expect: Expect, file: string | undefined, isConcurrent: boolean): Scope {
  return startScope({ outside: !isConcurrent }, undefined, new TestCase(file, contextOf(expect)));
}

/**
 * Closes the capture of a test. Given the text of its failure, it gives the text to add to that. For a test that has
 * passed, it gives the text to fail it with.
 */
export function endTest(scope: Scope, failure: string | undefined): string | undefined {
  closeTree(scope);
  const test = scope.test as TestCase;
  if (failure !== undefined) return test.report(failure);
  const verdict = test.verdict(scope.buffer.entries);
  const report = verdict && test.report(verdict);
  return report ? `${verdict}\n\n${report}` : verdict;
}

/** Adds text to a failure. Some reporters print its message, and others its stack. */
export function appendTo(error: { message: string; stack?: string | undefined }, text: string): void {
  error.stack &&= error.stack.replace(/(?=\n\s+at )|$/, () => `\n\n${text}`);
  error.message = `${error.message}\n\n${text}`;
}
