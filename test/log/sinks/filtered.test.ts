import { expect, test } from "vitest";
import { filtered, log, logger } from "../../../src/index.js";
import { logTo, memorySink, setVariables, TIME } from "../harness.js";

function logSome() {
  logger("db").debug("query");
  log.info("ready");
  logger("http").warn("slow");
  logger("db").error("down");
}

const messages = ({ lines }) => lines.map((line) => line.split(": ")[1]);

test("each sink's filter stands in place of the global one, even when that comes from the environment", () => {
  setVariables({ LOG_LEVEL: "warn" });
  const [terminal, file, alerts] = [memorySink(), memorySink(), memorySink()];
  logTo([terminal, filtered("db=debug", file), filtered("error", alerts)], { env: "LOG_LEVEL" });
  logSome();
  expect([terminal, file, alerts].map(messages)).toEqual([["slow", "down"], ["query", "down"], ["down"]]);
  expect(["db", "http"].map((scope) => logger(scope).enabled("debug"))).toEqual([true, false]);
});

test.each([
  ["a predicate", (sink) => filtered(({ scope }) => scope === "db", sink), {}, ["query", "down"]],
  [
    "a predicate in a filter",
    (sink) =>
      filtered(
        "info",
        filtered(({ scope }) => scope, sink),
      ),
    {},
    ["slow", "down"],
  ],
  ["two filters", (sink) => filtered("db", filtered("warn", sink)), {}, ["down"]],
  ["a filter under minLevel", (sink) => filtered("*", sink), { minLevel: "warning" }, ["slow", "down"]],
  ["a predicate under minLevel", (sink) => filtered(() => true, sink), { minLevel: "error" }, ["down"]],
])("%s", (_, wrap, options, expected) => {
  const sink = memorySink();
  logTo([wrap(sink)], options);
  logSome();
  expect(messages(sink)).toEqual(expected);
});

test("it filters when it is called as a function too", () => {
  const sink = memorySink();
  const outer = filtered("error", sink);
  for (const level of ["info", "alert"]) outer({ time: TIME, level, scope: "", args: [level], fields: {} });
  expect(messages(sink)).toEqual(["alert"]);
});

test("wrong arguments are refused", () => {
  expect(() => filtered("db=loud", memorySink())).toThrow('wrong filter part "db=loud"');
  expect(() => filtered("", memorySink())).toThrow("not an empty one");
  expect(() => filtered("db")).toThrow("the second argument of filtered must be a sink");
});
