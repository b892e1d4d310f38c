import { ERROR, LEVELS, parseRank, type Rank, rankOf } from "../../log/levels.js";
import { environment } from "../../platform/host.js";
import { counted, DEFAULT_LIMIT, LogBuffer, listing } from "./buffer.js";
import type { Entry } from "./entry.js";
import { checkedQuery, type LogQuery, type MatcherContext, matches } from "./query.js";
import { currentScope, testAround } from "./scopes.js";

const FAIL_LEVEL = "TYPEPRINT_FAIL_LEVEL";

function failRank(): Rank {
  const given = environment(FAIL_LEVEL);
  const rank = given === undefined ? ERROR : parseRank(given);
  if (rank !== undefined) return rank;
  throw new TypeError(`typeprint: ${FAIL_LEVEL} must be off or a level (${LEVELS.join(", ")}), not "${given}"`);
}

/** What one run of one test has logged and allowed. */
export class TestCase {
  readonly file: string | undefined;
  /** Missing without a set-up file, where no record fails a test. */
  readonly #context: MatcherContext | undefined;
  readonly #failRank: Rank;
  /** All that a failure shows: also the records of `testLog` and of captures inside the test. */
  readonly #shown = new LogBuffer(DEFAULT_LIMIT);
  readonly #allowed: LogQuery[] = [];
  /** Unexpected records that the buffer has dropped. */
  #lost = 0;

  constructor(file: string | undefined, context: MatcherContext | undefined) {
    this.file = file;
    this.#context = context;
    this.#failRank = context ? failRank() : LEVELS.length;
  }

  show(entry: Entry): void {
    this.#shown.add(entry);
  }

  allow(query: LogQuery): void {
    this.#allowed.push(query);
  }

  /** Judges an entry before it is dropped. */
  lose(entry: Entry): void {
    try {
      if (this.#isUnexpected(entry)) this.#lost++;
    } catch {
      // This runs inside a log call, which never throws. The failure of a matcher allows nothing.
      this.#lost++;
    }
  }

  #isUnexpected({ record, isExpected }: Entry): boolean {
    if (isExpected || rankOf(record.level) < this.#failRank) return false;
    return !this.#allowed.some((query) => matches(record, query, this.#context as MatcherContext));
  }

  /** Why the test fails for what it logged, if it does. */
  verdict(entries: readonly Entry[]): string | undefined {
    const unexpected = entries.filter((entry) => this.#isUnexpected(entry));
    const count = unexpected.length + this.#lost;
    if (count === 0) return undefined;
    const lost = this.#lost > 0 ? [`<${counted(this.#lost, "record")} dropped unexpected>`] : [];
    return [
      `The test logged ${counted(count, "unexpected record")} at ${LEVELS[this.#failRank]} or above:`,
      listing(unexpected, lost),
      "Expect such a record with expect(logs()).toHaveLogged(...) or allowLogs(...).",
    ].join("\n");
  }

  /** The logs that a failure prints, unless there are none or the text of the failure lists them already. */
  report(failure = ""): string | undefined {
    const lines = listing(this.#shown.entries, this.#shown.droppedLines());
    return lines === "" || `${failure}\n`.includes(`:\n${lines}\n`) ? undefined : `Logs of this test:\n${lines}`;
  }
}

/**
 * Lets the running test log matching errors, before or after this call, without requiring them. With no argument it
 * allows all. In `beforeEach` it covers a group of tests.
 *
 * @example allowLogs({ scope: "db", message: /timeout/ })
 * @throws Error outside a test.
 */
export function allowLogs(...queries: (LogQuery | string | RegExp)[]): void {
  const checked = (queries.length > 0 ? queries : [{}]).map((query) => checkedQuery(query, "allowLogs"));
  const test = testAround(currentScope());
  if (!test) {
    throw new Error(
      "typeprint: allowLogs() works in a test or in beforeEach, with the set-up file typeprint/vitest or typeprint/jest",
    );
  }
  for (const query of checked) test.allow(query);
}
