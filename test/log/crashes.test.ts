import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { PRELUDE } from "./harness.js";

/** Runs `code` with and without `logCrashes`, checks that the process ends the same, and gives the log. */
function crashLog(code, { flags = [], sink = "breadcrumbs(file)" } = {}) {
  const app = project({
    "main.js": `${PRELUDE}
      const file = fileSink(process.argv[2], { ...bare, buffered: true });
      configure({ filter: "db=info", sinks: [${sink}], pretty: { stack: false } });
      const stop = process.argv[2] === "with.log" ? logCrashes() && logCrashes() : () => {};
      log.debug("crumb");
      ${code}`,
  });
  const [logged, plain] = ["with.log", "without.log"].map((file) => {
    const { status, signal, stdout, stderr } = app.node([...flags, "main.js", file]);
    return { status, signal, stdout, isReported: stderr !== "" };
  });
  expect(logged).toEqual(plain);
  return [logged.status, ...app.read("with.log").split("\n").slice(0, -1)];
}

const CRUMB = "[debug]: crumb";
const EXCEPTION = '[critical]: Uncaught exception: Error("boom")';
const REJECTION = '[critical]: Unhandled rejection: Error("boom")';
const THROW = 'setImmediate(() => { throw new Error("boom"); });';
const REJECT = 'Promise.reject(new Error("boom"));';

test.each([
  ["an exception", THROW, [1, CRUMB, EXCEPTION]],
  ["an exception at the top of a module", 'throw new Error("boom");', [1, CRUMB, EXCEPTION]],
  ["an exception in a context", `withContext({ id: 7 }, () => { ${THROW} });`, [1, CRUMB, `${EXCEPTION} id=7`]],
  ["a thrown null", "setImmediate(() => { throw null; });", [1, CRUMB, "[critical]: Uncaught exception: null"]],
  ["a rejection", REJECT, [1, CRUMB, REJECTION]],
  [
    "a rejection with no error",
    "Promise.reject({ code: 7 });",
    [1, CRUMB, "[critical]: Unhandled rejection: { code: 7 }"],
  ],
  [
    "an exception that the program survives",
    `process.on("uncaughtException", () => {}); ${THROW}`,
    [0, CRUMB, EXCEPTION],
  ],
  [
    "a rejection with the program's own exit",
    `process.on("unhandledRejection", () => process.exit(9)); ${REJECT}`,
    [9, CRUMB, REJECTION],
  ],
  [
    "a handler that kills",
    `process.on("uncaughtException", () => process.kill(process.pid, 9)); ${THROW}`,
    [null, CRUMB, EXCEPTION],
  ],
  ["an exception after an exit code was set", `process.exitCode = 5; ${THROW}`, [1, CRUMB, EXCEPTION]],
  [
    "an exception before other monitors and exit listeners, which still run",
    `process.on("uncaughtExceptionMonitor", () => console.log("seen"));
     process.on("exit", (code) => { console.log(code); process.exitCode = 4; }); ${THROW}`,
    [4, CRUMB, EXCEPTION],
  ],
  [
    "an exception before an exit listener that throws",
    `process.on("exit", () => null.a); ${THROW}`,
    [1, CRUMB, EXCEPTION],
  ],
  [
    "an exception in an exit listener",
    'process.exitCode = 5; process.on("exit", () => { throw new Error("boom"); });',
    [5, CRUMB, EXCEPTION],
  ],
  [
    "an exception that is captured",
    `process.setUncaughtExceptionCaptureCallback(() => {}); ${THROW}`,
    [0, CRUMB, EXCEPTION],
  ],
  ["nothing without a crash", "", [0]],
  ["nothing once it is stopped", `stop(); ${REJECT}`, [1]],
])("it logs %s", (_, code, expected) => {
  expect(crashLog(code)).toEqual(expected);
});

test("it logs a rejection that only warns", () => {
  expect(crashLog(REJECT, { flags: ["--unhandled-rejections=warn"] })).toEqual([0, CRUMB, REJECTION]);
});

test("it passes the global filter, but not a sink's own", () => {
  expect(crashLog(THROW, { sink: "file" })).toEqual([1, EXCEPTION]);
  expect(crashLog(THROW, { sink: 'filtered("db", file)' })).toEqual([1]);
});

test("it writes the breadcrumbs of a sink whose filter has other scopes", () => {
  expect(crashLog(THROW, { sink: 'filtered("db", breadcrumbs(file))' })).toEqual([1, CRUMB, EXCEPTION]);
});

test.each([
  ["the default sink", "undefined", "stderr"],
  ["a sink for stdout", "[stdoutSink()]", "stdout"],
  ["a file alone", '[fileSink("a.log")]', "stderr"],
  ["a sink that filters it out", '[filtered("db", stdoutSink())]', "stderr"],
])("with %s there is one report, redacted", (_, sinks, stream) => {
  const app = project({
    "main.js": `${PRELUDE}
      configure({ sinks: ${sinks}, pretty: { redact: ["pin"] } });
      logCrashes();
      const error = Object.assign(new Error("boom"), { pin: "pin-8841" });
      if (process.argv[2] === "throws") throw error;
      Promise.reject(error);`,
  });
  for (const way of ["throws", "rejects"]) {
    const run = app.node(["main.js", way]);
    expect([run.status, (run.stdout + run.stderr).match(/boom|pin-8841/g)]).toEqual([1, ["boom"]]);
    expect(run[stream]).toMatch(/\[critical\]: Un.*Error\("boom"\) {\s+at .*main.js[^}]*pin: <redacted>/);
  }
});

test("a worker's crash still reaches the thread that started it", () => {
  const app = project({
    "worker.js": `${PRELUDE} configure({ sinks: [] }); logCrashes(); ${THROW}`,
    "main.js": `import { Worker } from "node:worker_threads";
      new Worker("./worker.js").on("error", (error) => console.log(error.message));`,
  });
  expect(app.node("main.js")).toMatchObject({ status: 0, stdout: "boom\n", stderr: "" });
});

test("a rule with a function inside does not keep workers from starting", () => {
  const app = project({
    "main.js": `${PRELUDE} import { Worker } from "node:worker_threads";
      configure({ pretty: { redact: [{ key: [() => false], keep: 2 }, { text: /a/ }] } });
      new Worker("console.log(1)", { eval: true, execArgv: [] });`,
  });
  expect(app.node("main.js")).toMatchObject({ status: 0, stderr: "" });
});

test("the place of a syntax error is not lost", () => {
  const app = project({ "main.js": `${PRELUDE} logCrashes(); await import("./bad.js");`, "bad.js": "\nlet let;" });
  expect(app.node("main.js")).toMatchObject({ status: 1, stderr: expect.stringContaining("bad.js:2") });
});
