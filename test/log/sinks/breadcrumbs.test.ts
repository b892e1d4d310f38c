import { expect, test } from "vitest";
import { breadcrumbs, filtered, log } from "../../../src/index.js";
import { logTo, memorySink, stderrLines } from "../harness.js";

test("the last records below the filter come before an error, once, and to that sink alone", () => {
  const [sink, other] = [memorySink(), memorySink()];
  logTo([breadcrumbs(sink, { size: 2 }), other]);
  for (const step of [1, 2, 3]) log.debug(step);
  log.warn("passes");
  expect(sink.lines).toEqual(["[warning]: passes"]);
  log.error("first");
  log.trace(4);
  log.alert("second");
  expect(sink.lines.slice(1)).toEqual(["[debug]: 2", "[debug]: 3", "[error]: first", "[trace]: 4", "[alert]: second"]);
  expect(other.lines).toHaveLength(3);
});

test("they are as they were when logged, for a text sink and for a custom one", () => {
  const text = memorySink();
  const custom = [];
  logTo([breadcrumbs(text), breadcrumbs(({ args, fields }) => custom.push([...args, fields]))]);
  const cart = { items: [] };
  log.with({ cart }).debug(cart);
  cart.items.push("late");
  log.error("x");
  expect(text.lines[0]).toBe("[debug]: { items: [] } cart={ items: [] }");
  expect(custom[0]).toEqual([{ items: [] }, { cart: { items: [] } }]);
});

test.each([
  ["inside", (sink) => breadcrumbs(filtered("error", sink))],
  ["around", (sink) => filtered("error", breadcrumbs(sink))],
])("a filter %s it decides what is held back, and minLevel what is not even kept", (_, wrap) => {
  const sink = memorySink();
  logTo([wrap(sink)], { minLevel: "debug" });
  log.trace("a");
  log.warn("b");
  expect(sink.lines).toEqual([]);
  log.error("c");
  expect(sink.lines).toEqual(["[warning]: b", "[error]: c"]);
});

test("a breadcrumb that cannot be written is counted, and costs no other record", () => {
  const warnings = stderrLines();
  const written = [];
  logTo([breadcrumbs(({ args }) => written.push(args[0].toUpperCase()))]);
  log.debug(1);
  log.debug("b");
  log.error("c");
  expect(written).toEqual(["B", "C"]);
  expect(warnings).toEqual([expect.stringContaining("failed"), expect.stringMatching(/dropped 1 record$/)]);
});

test("wrong arguments are refused", () => {
  expect(() => breadcrumbs({})).toThrow("must be a sink");
  expect(() => breadcrumbs(memorySink(), { size: 0 })).toThrow('option "size"');
});
