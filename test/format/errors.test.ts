import { expect, test } from "vitest";
import { prettyFormat } from "../../src/index.js";

const withStack = (error, ...frames) =>
  Object.defineProperty(error, "stack", { value: [`${error}`, ...frames].join("\n    at ") });

test("frames that a cause shares are counted", () => {
  const shared = ["charge (src/billing.ts:12:9)", "main (src/main.ts:4:3)"];
  const cause = withStack(new Error("db"), "query (src/db.ts:30:11)", ...shared);
  const error = Object.assign(withStack(new RangeError("quota", { cause }), ...shared), { code: 429 });
  expect(prettyFormat(error)).toBe(`RangeError("quota") {
  at charge (src/billing.ts:12:9)
  at main (src/main.ts:4:3)
  code: 429,
  cause: Error("db") {
    at query (src/db.ts:30:11)
    <2 frames as above>
  },
}`);
});

test("errors side by side share no frames", () => {
  const error = withStack(new Error("a"), "f (f.js:1:1)");
  expect(prettyFormat([error, error], { layout: "line" })).toBe(
    '[Error("a") { at f (f.js:1:1) }, Error("a") { at f (f.js:1:1) }]',
  );
});

test("a message that looks like a frame is not repeated as one", () => {
  const error = withStack(new Error("failed\n    at child (child.js:1:1)"), "main (main.js:2:2)");
  expect(prettyFormat(error)).toBe('Error("failed\\n    at child (child.js:1:1)") {\n  at main (main.js:2:2)\n}');
});

test("a real stack starts where the error was made", () => {
  const make = function charge() {
    return new Error("x");
  };
  expect(prettyFormat({ nested: [make()] }).split("\n")[3]).toMatch(/^ {6}at charge \(.*errors\.test\.ts:\d+:\d+\)$/);
});

test("the frames of Firefox and Safari read like those of V8", () => {
  const error = Object.defineProperty(new Error("x"), "stack", { value: "run@https://a.test/a.js:1:2\n@b.js:3:4\n" });
  expect(prettyFormat(error)).toBe('Error("x") {\n  at run (https://a.test/a.js:1:2)\n  at b.js:3:4\n}');
});

test("control characters in a frame are escaped", () => {
  expect(prettyFormat(withStack(new Error("x"), "\x1b[2J (a.js:1:1)"))).toBe(
    'Error("x") {\n  at \\u001b[2J (a.js:1:1)\n}',
  );
});

test("a message or cause of any type is shown", () => {
  const error = Object.assign(new Error("x", { cause: undefined }), { message: { code: 1 } });
  expect(prettyFormat(error, { stack: false })).toBe("Error({ code: 1 }) { cause: undefined }");
});
