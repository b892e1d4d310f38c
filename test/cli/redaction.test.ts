import { expect, test } from "vitest";
import { jsonFormat } from "../../src/index.js";
import { project } from "../support/project.js";

const app = project();
const pipe = (input, rules = "pin") =>
  app.node(["node_modules/typeprint/dist/esm/cli/main.js", "--redact", rules, "--no-stack"], { input });

test("an error whose fields lost their classes in our JSON is printed once, redacted", () => {
  class Card {
    note = 'a "} b';
    pin = 8841;
  }
  const error = Object.assign(new Error("denied"), { card: new Card() });
  const line = jsonFormat()({ time: 0, level: "error", scope: "", args: ["failed", error, "twice"], fields: {} });
  expect(pipe(line).stdout).toBe(
    '[1970-01-01 00:00:00] [error]: failed Error("denied") { card: { note: "a \\"} b", pin: <redacted> } } twice\n',
  );
});

test("a line that is a JSON array is redacted", () => {
  expect(pipe('[{"pin":1}]\n[info] text [1]\n').stdout).toBe("[{ pin: <redacted> }]\n[info] text [1]\n");
});

test("a document that is read as lines gets a hint", () => {
  expect(pipe('{\r\n  "a": 1\r\n}\r\n').stderr).toContain("for a document, use --value");
});

const error = (message, more = {}) => ({ type: "Error", message, stack: `Error: ${message}\n    at a`, ...more });

test.each([
  ["message.user.pin", { level: "info", message: { user: { pin: 1 } } }, "{ user: { pin: <redacted> } }"],
  ["message", { level: "info", message: { user: 1 } }, "<redacted>"],
  ["name", { level: 30, msg: "a", name: "Ada" }, "a name=<redacted>"],
  ["label", { level: "info", message: "a", label: "Ada" }, "a label=<redacted>"],
  [
    "err.message,err.stack",
    { level: 30, err: error("a: Ada", { stack: "Error: a\n    at a\ncaused by: Error: Ada\n    at b" }) },
    "{ err: Error(<redacted>) { cause: <redacted> } }",
  ],
  [
    "err.message",
    { level: 30, err: error("a: Ada", { stack: "Error: a\n    at a\ncaused by: Error: Ada\n    at b" }) },
    "{ err: Error(<redacted>) { cause: <redacted> } }",
  ],
  [
    "err.aggregateErrors.*.pin",
    { level: 30, err: error("a", { aggregateErrors: [error("b", { pin: 1 })] }) },
    '{ err: Error("a") { errors: [Error("b") { pin: <redacted> }] } }',
  ],
])("the rule %s means the line's own keys", (rules, line, expected) => {
  expect(pipe(JSON.stringify(line), rules).stdout).toBe(`[info]: ${expected}\n`);
});

test("a logged duration is not taken for the line's time", () => {
  const line = { level: "info", message: "done", time: 123, timestamp: "2031-01-01T02:00:00Z" };
  expect(pipe(JSON.stringify(line)).stdout).toBe("[2031-01-01 02:00:00] [info]: done time=123\n");
});

test("the code in the heading of a stack is kept", () => {
  const line = { level: "error", message: "a", stack: "TypeError [ERR_ARG]: a\n    at b" };
  expect(pipe(JSON.stringify(line)).stdout).toBe('[error]: TypeError("a") { code: "ERR_ARG" }\n');
});

test("the error for a broken document does not quote a value", () => {
  const { stderr } = app.node(["node_modules/typeprint/dist/esm/cli/main.js", "--value"], { input: '{"pin":hunter2}' });
  expect(stderr).toContain('1:8: expected a value, found "h"\n');
});
