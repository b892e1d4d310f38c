import { expect, test } from "vitest";
import { filtered, flush, format, lineFormat, log, reset, writerSink } from "../../src/index.js";
import { loggedLines, logTo, memorySink, stderrLines } from "./harness.js";

const LOOP = "typeprint: a sink or a hook keeps logging while its own records are written; such records are dropped";

function failOnBad({ args }) {
  if (args[0] === "bad") throw new Error("down");
}

test.each([
  ["throws", failOnBad],
  ["rejects", async (record) => failOnBad(record)],
  ["throws behind a predicate", filtered(({ args }) => args[0] !== "skipped", failOnBad)],
])("a sink that %s is reported once, others go on, and recovery gives the count", async (name, failing) => {
  const warnings = stderrLines();
  const healthy = memorySink();
  logTo([failing, healthy]);
  for (const text of ["bad", name.includes("predicate") ? "skipped" : "bad", "bad", "bad"]) log.info(text);
  await flush();
  expect(warnings).toEqual(['typeprint: a log sink failed: Error("down")']);
  log.info("good");
  log.info("good");
  await flush();
  const count = name.includes("predicate") ? 3 : 4;
  expect(warnings.slice(1)).toEqual([`typeprint: a log sink works again; it dropped ${count} records`]);
  expect(healthy.lines).toHaveLength(6);
});

test("a sink that is removed while it fails gives its count", () => {
  const warnings = stderrLines();
  logTo([failOnBad]);
  log.info("bad");
  reset();
  expect(warnings.at(-1)).toBe("typeprint: a log sink was removed; it dropped 1 record");
});

test("a format that gives no string is named as the cause", () => {
  const warnings = stderrLines();
  logTo([writerSink(() => {}, { format: () => lineFormat() })]);
  log.info("x");
  expect(warnings).toEqual([expect.stringContaining("a format must return a string, not function")]);
});

test("a hook may log", () => {
  const warnings = stderrLines();
  const lines = loggedLines();
  log.info({ [format]: () => log.info("inside", { a: 1 }) ?? "outside" });
  expect([lines, warnings]).toEqual([["[info]: inside { a: 1 }", "[info]: outside"], []]);
});

test("a hook that logs its own object ends", () => {
  const warnings = stderrLines();
  const lines = loggedLines();
  const value = { [format]: () => log.info("again", value) ?? "value" };
  log.info(value);
  log.info("next");
  expect([lines, warnings]).toEqual([["[info]: again value", "[info]: value", "[info]: next"], [LOOP]]);
});

test("a clock that logs ends", () => {
  const warnings = stderrLines();
  const lines = loggedLines({ clock: () => log.info("tick") ?? 0 });
  log.info("x");
  expect([lines, warnings]).toEqual([["[info]: tick", "[info]: x"], []]);
});

test.each([
  ["at once", () => log.info("echo")],
  [
    "after an await",
    async () => {
      await new Promise(setImmediate);
      log.info("echo");
    },
  ],
  ["in a promise", () => new Promise(setImmediate).then(() => log.info("echo"))],
])("a sink that logs %s ends", async (_, echo) => {
  const warnings = stderrLines();
  const sink = memorySink();
  logTo([sink, echo]);
  log.info("first");
  for (let round = 0; round < 8; round++) await flush();
  expect(sink.lines.slice(0, 2)).toEqual(["[info]: first", "[info]: echo"]);
  expect(sink.lines.length).toBeLessThan(4);
  expect(warnings).toEqual([LOOP]);
});

test("a sink may reconfigure while it writes", () => {
  const [before, after] = [memorySink(), memorySink()];
  logTo([() => logTo([after]), before]);
  log.info("a");
  log.info("b");
  expect([before.lines, after.lines]).toEqual([["[info]: a"], ["[info]: b"]]);
});
