import { getEnvironmentData } from "node:worker_threads";
import { expect, test, vi } from "vitest";
import { configure, filtered, flush, lineFormat, log, logger, reset } from "../../src/index.js";
import { holdConfiguration, REDACT_RULES_KEY } from "../../src/log/configure.js";
import { project } from "../support/project.js";
import { loggedLines, logTo, stderrLines } from "./harness.js";

test("it reaches loggers that exist, and what it leaves out goes back to its default", () => {
  const db = logger("db").with({ pin: 1 });
  const first = loggedLines({ filter: "debug", pretty: { redact: ["pin"] } });
  db.debug("a");
  const second = loggedLines();
  db.debug("b");
  db.info("c");
  expect([first, second]).toEqual([["[debug](db): a pin=<redacted>"], ["[info](db): c pin=1"]]);
});

test.each([
  [{ level: "info" }, 'unknown option "level"'],
  [{ filter: 3 }, "a filter must be a string"],
  [{ env: "" }, 'option "env"'],
  [{ minLevel: "loud" }, 'option "minLevel"'],
  [{ sinks: () => {} }, 'option "sinks"'],
  [{ sinks: [() => {}, {}] }, "sinks[1] must be a sink"],
  [{ pretty: { depth: 1 } }, 'unknown option "depth"'],
  [{ clock: 0 }, 'option "clock"'],
  [{ callSite: 1 }, 'option "callSite"'],
  ["debug", "options must be an object"],
])("%j is refused", (options, message) => {
  expect(() => configure(options)).toThrow(message);
});

test("a sink is flushed and closed once when it is dropped, and not while a filter still holds it", () => {
  const calls = [];
  const sink = Object.assign(() => {}, { flush: () => void calls.push("flush"), close: () => calls.push("close") });
  logTo([sink]);
  logTo([filtered("db", sink), filtered("http", sink)]);
  expect(calls).toEqual([]);
  reset();
  expect(calls).toEqual(["flush", "close"]);
});

test("a held configuration comes back with its sinks still open", () => {
  const [outer, inner] = [1, 2].map(() => Object.assign(vi.fn(), { close: vi.fn() }));
  logTo([outer]);
  const restore = holdConfiguration();
  logTo([inner]);
  restore();
  log.info("x");
  expect([outer, outer.close, inner, inner.close].map(({ mock }) => mock.calls.length)).toEqual([1, 0, 0, 1]);
});

test("an asynchronous sink is closed after its last write, and flush waits for both", async () => {
  const calls = [];
  const later = (call) => new Promise(setImmediate).then(() => calls.push(call));
  const sink = Object.assign(() => later("write").then(() => later("written")), { close: () => later("close") });
  logTo([sink]);
  log.info("x");
  reset();
  await flush();
  expect(calls).toEqual(["write", "written", "close"]);
});

test("flush reaches every sink at once, and reports one that fails", async () => {
  const warnings = stderrLines();
  const healthy = Object.assign(() => {}, { flush: vi.fn() });
  logTo([Object.assign(() => {}, { flush: () => Promise.reject(new Error("gone")) }), filtered("*", healthy)]);
  const flushed = flush();
  expect(healthy.flush).toHaveBeenCalledOnce();
  await flushed;
  expect(warnings).toEqual(['typeprint: a log sink failed: Error("gone")']);
});

test.each([
  ["throws", () => JSON.parse("{")],
  ["gives no number", () => "noon"],
])("a clock that %s costs no record", (_, clock) => {
  const warnings = stderrLines();
  const lines = loggedLines({ clock, format: lineFormat() });
  log.info("a");
  log.info("b");
  expect(lines).toEqual([expect.stringMatching(/^\[20\d\d-.*: a$/), expect.stringMatching(/: b$/)]);
  expect(warnings).toEqual(["typeprint: the clock gave no time, so the system's is used"]);
});

test("new threads get the redaction rules", () => {
  logTo([], { pretty: { redact: ["pin", /key/, () => false] } });
  expect(getEnvironmentData(REDACT_RULES_KEY)).toEqual(["pin", /key/, null]);
  reset();
  expect(getEnvironmentData(REDACT_RULES_KEY)).toBeUndefined();
});

test("the ES module and the CommonJS copy share configuration, context, sinks and spans", () => {
  const { stdout, stderr } = project({
    "main.js": `
      import { createRequire } from "node:module";
      import * as esm from "typeprint";
      import { configureTracing, logSpans, span } from "typeprint/trace";
      const require = createRequire(import.meta.url);
      const cjs = require("typeprint");
      const library = cjs.libraryLogger("orm");
      library.error("unheard");
      const sink = cjs.stdoutSink({ format: cjs.lineFormat({ timestamp: false }) });
      esm.configure({ sinks: [esm.breadcrumbs(cjs.filtered("info", sink))], pretty: { redact: ["pin"] } });
      library.debug("crumb");
      esm.log.info("distinct", esm.log !== cjs.log);
      esm.withContext({ a: 1 }, () => cjs.withContext({ b: 2 }, () => library.error({ pin: 1 })));
      configureTracing({ writer: logSpans(), clock: () => 0 });
      span("outer", () => require("typeprint/trace").span("inner").close());
      cjs.reset();
      esm.libraryLogger("orm").error("unheard");`,
  }).node("main.js");
  expect(stderr).toBe("");
  expect(stdout.split("\n")).toEqual([
    "[info]: distinct true",
    "[debug](orm): crumb",
    "[error](orm): { pin: <redacted> } a=1 b=2",
    "[info](span): inner { ms: 0, span: 2, parent: 1 }",
    "[info](span): outer { ms: 0, span: 1 }",
    "",
  ]);
});
