import { AsyncLocalStorage } from "node:async_hooks";
import { expect, test, vi } from "vitest";
import { configureTracing, span } from "../../src/trace/index.js";
import { stderrLines } from "../log/harness.js";
import { traceTo } from "./harness.js";

test.each([
  ["a bigint", () => 7n, 7],
  ["a fraction", () => 7.4, 7],
  ["nothing", () => {}, expect.toSatisfy((time) => time > 0)],
])("the clock may give %s", (name, clock, time) => {
  const warnings = stderrLines();
  const end = vi.fn();
  configureTracing({ writer: { end }, clock });
  span("a").close();
  configureTracing();
  expect(end.mock.calls).toEqual([[{ id: expect.any(Number), name: "a", start: time }, { time }]]);
  expect(warnings).toHaveLength(name === "nothing" ? 1 : 0);
});

test("a dropped writer is closed and hears no more; a new one hears of no span that it did not see start", () => {
  const [dropped, kept, added] = [1, 2, 3].map(() => ({ end: vi.fn(), close: vi.fn() }));
  traceTo([dropped, kept]);
  const open = span("a");
  traceTo([kept, added]);
  open.close();
  const counts = [dropped, kept, added].map(({ end, close }) => [end.mock.calls.length, close.mock.calls.length]);
  expect(counts).toEqual([
    [0, 1],
    [1, 0],
    [0, 0],
  ]);
});

test("a writer that fails is reported once, and the work and the other writers go on", () => {
  const warnings = stderrLines();
  const end = vi.fn();
  traceTo([{ end: ({ name }) => name === "good" || JSON.parse(name) }, { end }]);
  expect(["bad", "bad", "good"].map((name) => span(name, () => name))).toEqual(["bad", "bad", "good"]);
  expect(end).toHaveBeenCalledTimes(3);
  expect(warnings).toEqual([
    expect.stringContaining("typeprint: a span writer failed: SyntaxError("),
    "typeprint: a span writer works again; it dropped 2 records",
  ]);
});

test("a writer that calls traced code starts no spans", () => {
  const names = [];
  traceTo({ end: ({ name }) => span("write", () => names.push(name)) });
  span("a").close();
  expect(names).toEqual(["a"]);
});

test("a writer can run the work in its own context", async () => {
  const storage = new AsyncLocalStorage();
  traceTo({ end() {}, around: ({ name }, work) => storage.run(name, work) });
  expect(await span("a", () => Promise.resolve().then(() => storage.getStore()))).toBe("a");
});

test.each([
  [{ writers: [] }, 'unknown option "writers"'],
  [{ writer: () => {} }, 'option "writer"'],
  [{ clock: 1 }, 'option "clock"'],
])("%j is refused", (options, message) => {
  expect(() => configureTracing(options)).toThrow(message);
});
