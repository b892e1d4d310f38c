import { expect, onTestFinished, test } from "vitest";
import { captureConsole } from "../../src/adapters/index.js";
import { withContext } from "../../src/index.js";
import { project } from "../support/project.js";
import { gather, Point } from "./lines.js";

function capture(options = {}, consoleOptions = {}) {
  const gathered = gather(options);
  onTestFinished(captureConsole(consoleOptions));
  return gathered;
}

test("routes each method to its level, with live and redacted values", () => {
  const { lines } = capture();
  console.log("at", new Point(), { password: "x" });
  console.info("%s has %d items: %o", "cart", "2", new Set([1, 2]));
  console.warn(new Map([["password", "x"]]));
  console.error("failed", new TypeError("bad"));
  console.debug("100%");
  console.dir({ password: "x" }, { depth: 0 });
  console.dir("text");
  console.table([{ password: "x" }]);
  console.assert(true, "unseen");
  console.assert(false, "%d left", 3);
  console.assert(0, new Point());
  console.assert(null);
  console.log();
  expect(lines).toEqual([
    "[info]: at Point { x: 1 } { password: <redacted> }",
    "[info]: cart has 2 items: Set(2) { 1, 2 }",
    '[warning]: Map(1) { "password" => <redacted> }',
    '[error]: failed TypeError("bad")',
    "[debug]: 100%",
    "[info]: { password: <redacted> }",
    '[info]: "text"',
    "[info]: [{ password: <redacted> }]",
    "[error]: Assertion failed: 3 left",
    "[error]: Assertion failed: Point { x: 1 }",
    "[error]: Assertion failed",
    "[info]:",
  ]);
});

test("trace shows the stack from its caller on", () => {
  const { lines } = capture();
  (function caller() {
    console.trace("step %d", 1);
  })();
  expect(lines[0]).toMatch(/^\[trace\]: Trace: step 1\n {2}at caller \(.*console\.test\.ts/);
});

test("keeps groups, timers and counters", () => {
  const { lines } = capture();
  console.group("outer");
  console.time("load");
  console.groupCollapsed();
  console.warn(new Point());
  console.groupEnd();
  console.timeLog("load", new Point());
  console.time("load");
  console.groupEnd();
  console.groupEnd();
  console.timeEnd("load");
  console.count();
  console.count();
  console.countReset();
  console.count();
  expect(lines.map((line) => line.replace(/\d+\.\d{3}m?s/, "T"))).toEqual([
    "[info]: outer",
    "[warning]:     Point { x: 1 }",
    "[info]:   load: T Point { x: 1 }",
    '[warning]:   the timer "load" runs already',
    "[info]: load: T",
    "[info]: default: 1",
    "[info]: default: 2",
    "[info]: default: 1",
  ]);
});

test("follows the filter, the context and callSite", () => {
  const { lines } = capture({ filter: "console=warn", callSite: true }, { scope: "console" });
  console.log("hidden");
  withContext({ id: 7 }, () => console.warn("shown"));
  expect(lines).toEqual([expect.stringMatching(/^\[warning\]\(console\): shown id=7 <.*console\.test\.ts:\d+>$/)]);
});

test("does not call a logged function", () => {
  const { lines } = capture();
  console.log(function save() {});
  expect(lines).toEqual(["[info]: function save"]);
});

test("refuses wrong options", () => {
  expect(() => captureConsole({ scope: 1 })).toThrow('option "scope" must be a string');
  expect(() => captureConsole({ level: 1 })).toThrow('unknown option "level"');
});

test("does not loop through sinks that use the console, and can be undone in any order", () => {
  const { stdout, stderr } = project({
    "main.js": `
      import { configure, log } from "typeprint";
      import { captureConsole } from "typeprint/adapters";
      const original = console.log;
      const undoFirst = captureConsole();
      const undoSecond = captureConsole();
      const kept = console.log;
      configure({ sinks: [(record) => console.log("now", record.args[0])] });
      console.log("a");
      log.info("b");
      await new Promise((resolve) => {
        configure({ sinks: [(record) => void setTimeout(() => resolve(console.log("later", record.args[0])))] });
        console.log("c");
      });
      configure({ sinks: [(record) => console.log("now", record.args[0])] });
      undoFirst();
      console.log("d");
      undoSecond();
      console.log("e");
      kept("f");
      console.log = original;
      captureConsole()();
      console.log(console.log === original);`,
  }).node("main.js");
  expect({ stdout, stderr }).toEqual({ stdout: "now a\nnow b\nlater c\nnow d\ne\nf\ntrue\n", stderr: "" });
});
