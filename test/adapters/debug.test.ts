import createDebug from "debug";
import { expect, onTestFinished, test } from "vitest";
import { captureDebug } from "../../src/adapters/index.js";
import { gather, Point } from "./lines.js";

function enable(namespaces) {
  const before = createDebug.disable();
  createDebug.enable(namespaces);
  onTestFinished(() => createDebug.enable(before));
}

function capture(options = {}) {
  enable("app:*");
  onTestFinished(captureDebug(createDebug));
  return gather(options);
}

test("prints live and redacted values, also for a debugger that exists already", () => {
  const debug = createDebug("app:db");
  const { lines } = capture();
  debug("%s at %o and %O", "cart", new Point(), { password: "x" });
  debug(Object.assign(new TypeError("bad"), { password: "x" }));
  debug(new Map([["a", 1]]), "more");
  debug("%j, 100%%", { password: "x" }, 7);
  debug.extend("pool")("open", new Point());
  createDebug("other")("hidden");
  expect(lines).toEqual([
    "[debug](app:db): cart at Point { x: 1 } and { password: <redacted> }",
    '[debug](app:db): TypeError("bad") { password: <redacted> }',
    '[debug](app:db): Map(1) { "a" => 1 } more',
    "[debug](app:db): { password: <redacted> }, 100% 7",
    "[debug](app:db:pool): open Point { x: 1 }",
  ]);
});

test("keeps custom formatters", () => {
  const { lines } = capture();
  createDebug.formatters.h = (bytes) => bytes.toString("hex");
  onTestFinished(() => delete createDebug.formatters.h);
  createDebug("app:db")("%o %h %d", new Point(), Buffer.from("hi"), 3);
  expect(lines).toEqual(["[debug](app:db): Point { x: 1 } 6869 3"]);
});

test("follows the filter", () => {
  const { lines } = capture({ filter: "info,app.db=debug" });
  createDebug("app:db")("shown");
  createDebug("app:http")("hidden");
  expect(lines).toEqual(["[debug](app:db): shown"]);
});

test("leaves its prefix to a debugger with a log of its own", () => {
  const { lines } = capture();
  const own = [];
  Object.assign(createDebug("app:own"), { useColors: false, log: (text) => own.push(text) })("hello");
  expect({ lines, own }).toEqual({ lines: [], own: [expect.stringMatching(/app:own hello$/)] });
});

test("can be undone", () => {
  const partsOf = ({ log, coerce, formatArgs, formatters }) => ({ log, coerce, formatArgs, ...formatters });
  const before = partsOf(createDebug);
  const undo = captureDebug(createDebug);
  expect(partsOf(createDebug)).not.toEqual(before);
  undo();
  expect(partsOf(createDebug)).toEqual(before);
});

test("refuses anything but the module", () => {
  expect(() => captureDebug(createDebug("app"))).toThrow('needs the default export of "debug"');
});
