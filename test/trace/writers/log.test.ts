import { expect, test } from "vitest";
import { withContext } from "../../../src/index.js";
import { logSpans, span } from "../../../src/trace/index.js";
import { loggedLines } from "../../log/harness.js";
import { traceTo } from "../harness.js";

test("each span is a record with its duration, in its context", async () => {
  const lines = loggedLines();
  traceTo(logSpans(), 1_250_400);
  const outer = span("request");
  await withContext({ user: 7 }, () => span("query", () => Promise.reject(new Error()))).catch(() => {});
  outer.close();
  expect(lines).toEqual([
    `[info](span): query { ms: 1.25, span: ${outer.id + 1}, parent: ${outer.id}, failed: true } user=7`,
    `[info](span): request { ms: 3.751, span: ${outer.id} }`,
  ]);
});

test("the level and the scope can be chosen", () => {
  const lines = loggedLines();
  traceTo([logSpans({ level: "debug" }), logSpans({ level: "warn", scope: "time" })]);
  span("a").close();
  expect(lines).toEqual([expect.stringMatching(/^\[warning\]\(time\): a /)]);
  expect(() => logSpans({ level: "off" })).toThrow('option "level"');
});
