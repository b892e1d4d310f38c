import { startScope } from "./capture.js";
import type { MatcherContext } from "./query.js";
import { closeTree, type Scope } from "./scopes.js";
import { TestCase } from "./test-case.js";

// What the two set-up files share.

interface Expect {
  anything(): unknown;
}

/** Opens the capture of a test. One that runs alone also gets what is logged outside any test, as by a shared server. */
export function beginTest(expect: Expect, file: string | undefined, isConcurrent: boolean): Scope {
  // Outside a matcher, only an asymmetric matcher gives out the runner's rules of equality.
  const context = (expect.anything() as { getMatcherContext(): MatcherContext }).getMatcherContext();
  return startScope({ outside: !isConcurrent }, undefined, new TestCase(file, context));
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
