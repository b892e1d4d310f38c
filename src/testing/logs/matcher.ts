import { DEFAULTS, eitherOf, type PathTest, renderApart } from "../../format/index.js";
import { secretiveSettings } from "../assertions/secrecy.js";
import { counted, listing } from "./buffer.js";
import { bufferOf } from "./capture.js";
import { checkedQuery, type LogExpectation, type MatcherContext, matches, partMatches } from "./query.js";

/** What the set-up files add to `expect`. */
export interface LogMatchers<Result> {
  /**
   * Passes if `logs()`, or another capture, has a matching record. The records that match count as expected.
   *
   * @example expect(logs()).toHaveLogged({ level: "warning", message: /slow/, fields: { ms: 912 }, count: 1 })
   */
  toHaveLogged(expected?: LogExpectation | string | RegExp): Result;
}

export function toHaveLogged(
  this: MatcherContext,
  received: unknown,
  expected: unknown = {},
): { pass: boolean; message: () => string } {
  const buffer = bufferOf(received);
  if (!buffer) throw new TypeError("typeprint: toHaveLogged needs expect(logs()), or the result of captureLogs");
  const { count, ...query } = checkedQuery(expected, "toHaveLogged");
  const found = buffer.entries.filter(({ record }) => matches(record, query, this));
  const pass = count === undefined ? found.length > 0 : found.length === count;
  const isPassing = pass !== !!this.isNot;

  const mayHaveDropped = [...buffer.dropped.keys()].some((level) => partMatches(level, query.level ?? level, this));
  if (isPassing && mayHaveDropped && found.length <= (count ?? 0)) {
    throw new RangeError(
      `typeprint: toHaveLogged cannot tell, since the capture overflowed: ${buffer.droppedLines()}. ` +
        "Name a level that is complete, or use captureLogs with a higher limit",
    );
  }
  if (isPassing && !this.isNot) for (const entry of found) entry.isExpected = true;

  const message = (): string => {
    const amount = count === undefined ? (this.isNot ? "no record" : "a record") : counted(count, "record");
    const wanted = this.isNot && count !== undefined ? `other than ${amount}` : amount;
    // The query's fields stand where a record's do, for a rule with a path.
    const settings = secretiveSettings({ ...DEFAULTS, tags: [], stack: false }, [query, ...buffer.records]);
    const { redact } = settings;
    const atFields: PathTest = (path, length) =>
      length > 1 && path[0] === "fields" && !!redact?.(path.slice(1), length - 1);
    const queryText = renderApart(query, { ...settings, redact: eitherOf(redact, atFields) }).text;
    const heading = `Expected ${wanted} matching ${queryText}, but found ${found.length}.`;
    if (buffer.entries.length === 0) return `${heading} Nothing was logged.`;
    return this.isNot && found.length > 0
      ? `${heading} Matching:\n${listing(found)}`
      : `${heading} Logged:\n${listing(buffer.entries, buffer.droppedLines())}`;
  };
  return { pass, message };
}
