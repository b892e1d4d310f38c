import { expect, test } from "vitest";
import { jsonFormat } from "../../src/index.js";
import { project } from "../support/project.js";

const app = project();
const pipe = (input) =>
  app.node(["node_modules/typeprint/dist/esm/cli/main.js", "--redact", "pin", "--no-stack"], { input });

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
