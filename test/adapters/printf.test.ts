import { format } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { recordWith, untyped } from "../../src/adapters/arguments.js";
import { printfArguments } from "../../src/adapters/printf.js";
import { lineFormat } from "../../src/index.js";
import { Point } from "./lines.js";

const line = lineFormat({ prefix: () => "", pretty: { redact: "token", stack: false } });
const show = (...args) =>
  line(recordWith({ time: 0, level: "info", scope: "", fields: {} }, printfArguments(args.map(untyped))));

test("gives what Node gives for primitives", () => {
  const pattern = fc
    .array(fc.constantFrom("%s", "%d", "%i", "%f", "%%", "%", "%x", "s", " "))
    .map((all) => all.join(""));
  const value = fc.oneof(
    fc.constantFrom("text", "", "%s", "0x1f", "12.5px", -0, Number.NaN, 1e21, null, undefined, true, 10n),
    fc.double(),
  );
  fc.assert(
    fc.property(pattern, fc.array(value, { maxLength: 4 }), (text, values) => {
      expect(show(text, ...values)).toBe(format(text, ...values));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("prints objects through the formatter, in their places", () => {
  expect(show("(%o) %O %j, %s!", new Point(), "a", { token: 1 }, new Set([1]), "and", [2])).toBe(
    '(Point { x: 1 }) "a" { token: <redacted> }, Set(1) { 1 }! and [2]',
  );
});

test("%s takes an object's own text, unless redaction can reach inside it", () => {
  const url = new URL("https://shop.test/?token=1");
  expect(show("%s %s %s %s", { toString: () => "own" }, Buffer.from("hi"), url, new Error("x"))).toBe(
    'own hi URL("https://shop.test/?token=<redacted>") Error("x")',
  );
});

test("prints a value that cannot be converted", () => {
  expect(show("%d %s %d", Object.create(null), Symbol("a"), Symbol("b"))).toBe("<null prototype> {} Symbol(a) NaN");
});

test("drops styles and colour codes, but no data", () => {
  expect(show("%cred %s", "color: red", "\x1b[1mbold\x1b[22m", "\x1b[2Aup")).toBe("red bold \\u001b[2Aup");
  expect(show("GET /caf%c3%a9", { ms: 12 })).toBe("GET /caf%c3%a9 { ms: 12 }");
});
