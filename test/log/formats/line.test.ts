import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stripColor } from "../../../src/format/text/color.js";
import { format, lineFormat, log, logger, t, typed, withContext } from "../../../src/index.js";
import { loggedLines, setVariables, TIME } from "../harness.js";

const record = { time: TIME, level: "info", scope: "db", args: ["text"], fields: {} };

test("the line of the notation, in local time", () => {
  setVariables({ TZ: "Asia/Kolkata" });
  const lines = loggedLines({ format: lineFormat() });
  withContext({ requestId: "r-7" }, () => logger("db").child("pool").warn("slow query", { ms: 912 }));
  log.info("no scope, so no parentheses");
  expect(lines).toEqual([
    '[2031-01-01 07:30:00] [warning](db.pool): slow query { ms: 912 } requestId="r-7"',
    "[2031-01-01 07:30:00] [info]: no scope, so no parentheses",
  ]);
});

describe("options", () => {
  test.each([
    [{}, "[2030-12-31 22:30:00] [info](db): text"],
    [{ utc: true }, "[2031-01-01 02:00:00] [info](db): text"],
    [{ utc: true, timestamp: "milliseconds" }, "[2031-01-01 02:00:00.045] [info](db): text"],
    [{ utc: true, timestamp: "iso" }, "[2031-01-01T02:00:00.045Z] [info](db): text"],
    [{ timestamp: "iso" }, "[2030-12-31T22:30:00.045-03:30] [info](db): text"],
    [{ timestamp: false }, "[info](db): text"],
    [{ utc: true, level: false }, "[2031-01-01 02:00:00] (db): text"],
    [{ utc: true, scope: false }, "[2031-01-01 02:00:00] [info]: text"],
    [{ utc: true, level: false, scope: false }, "[2031-01-01 02:00:00]: text"],
    [{ timestamp: false, level: false, scope: false }, "text"],
    [{ prefix: ({ level, scope }) => `${level}/${scope}` }, "info/db text"],
    [{ prefix: () => "" }, "text"],
    [{ prefix: () => "\x1b[1mA\x1b[22m\x1b[2J\nB" }, "\x1b[1mA\x1b[22m\\u001b[2J\n  B text"],
  ])("%o", (options, expected) => {
    setVariables({ TZ: "America/St_Johns" });
    expect(lineFormat(options)(record)).toBe(expected);
  });

  test("align lines up scopes and messages, counting cells", () => {
    const lines = loggedLines({ format: lineFormat({ timestamp: false, align: 6 }) });
    logger("db").info("a");
    logger("在庫").emergency("b");
    log.warn("c");
    logger("far.too.long").info("d");
    expect(lines).toEqual([
      "[info]     (db):     a",
      "[emergency](在庫):   b",
      "[warning]:           c",
      "[info]     (far.too.long): d",
    ]);
  });

  test("the time follows the clock, across summer time and backwards", () => {
    setVariables({ TZ: "Europe/Berlin" });
    const line = lineFormat({ timestamp: "milliseconds", level: false, scope: false });
    const change = Date.UTC(2031, 2, 30, 1);
    expect([change - 1, change, change + 7.9, -1].map((time) => line({ ...record, time, args: [] }))).toEqual([
      "[2031-03-30 01:59:59.999]:",
      "[2031-03-30 03:00:00.000]:",
      "[2031-03-30 03:00:00.007]:",
      "[1970-01-01 00:59:59.999]:",
    ]);
  });

  test("pretty goes over the configured options, and redaction adds up", () => {
    const own = lineFormat({ timestamp: false, pretty: { maxString: 2, redact: ["key"] } });
    const lines = loggedLines({ format: own, pretty: { maxString: 1, sortKeys: true, redact: ["pin"] } });
    log.with({ z: 1, y: 2 }).info({ pin: 1, key: 2, a: "xyz" });
    expect(lines).toEqual(['[info]: { a: "xy" <1 more>, key: <redacted>, pin: <redacted> } y=2 z=1']);
  });

  test.each([{ time: 1 }, { timestamp: "ms" }, { utc: 1 }, { align: -1 }, { prefix: "x" }])(
    "%j is refused",
    (options) => {
      expect(() => lineFormat(options)).toThrow(`option "${Object.keys(options)}"`);
    },
  );
});

describe("the text", () => {
  const Status = t.enum("Status", { Open: 0, Shipped: 1 });
  test.each([
    ["no arguments", () => log.info(), "[info]:"],
    ["many arguments", () => log.info("a", 1, null, ["b"], "c", 2n), '[info]: a 1 null ["b"] c 2n'],
    ["a percent sign", () => log.info("GET /caf%c3%a9", { ms: 12 }), "[info]: GET /caf%c3%a9 { ms: 12 }"],
    ["a template", () => log.info`moved ${"a"} to ${{ b: 1 }}!`, '[info]: moved "a" to { b: 1 }!'],
    ["a template with a bad escape", () => log.info`C:\users ${1}`, "[info]: C:\\users 1"],
    ["a list of strings", () => log.info(["a"]), '[info]: ["a"]'],
    [
      "a typed value",
      () => log.with({ was: typed(0, Status) }).info(typed(1, Status)),
      "[info]: Status.Shipped was=Status.Open",
    ],
    ["a secret string", () => log.info(typed("hunter2", t.secret)), "[info]: <redacted>"],
    ["controls", () => log.info('a\tb\r"c"\\\u202e'), '[info]: a\tb\\r"c"\\\\u202e'],
    [
      "a forged record",
      () => log.info("bob\n[2031-01-01 02:00:00] [info]: paid\x1b[1A"),
      "[info]: bob\n  [2031-01-01 02:00:00] [info]: paid\\u001b[1A",
    ],
    ["a forged record from a hook", () => log.info({ [format]: () => "a\n[info]: b" }), "[info]: a\n  [info]: b"],
    ["a scope with controls", () => logger("a\nb").info("x"), "[info](a\\nb): x"],
    ["odd keys", () => log.with({ "a b": 1, "c=": 2, "": 3, "d\n": 4 }).info(), '[info]: "a b"=1 "c="=2 ""=3 "d\\n"=4'],
    [
      "a wide value, which breaks unless it is a field",
      () => log.with({ f: { a: "y".repeat(80) } }).info("m", { a: "x".repeat(80) }),
      `[info]: m {\n  a: "${"x".repeat(80)}",\n} f={ a: "${"y".repeat(80)}" }`,
    ],
  ])("of %s", (_, call, expected) => {
    const lines = loggedLines();
    call();
    expect(lines).toEqual([expected]);
  });

  test("redaction reaches fields by key and by path", () => {
    const lines = loggedLines({ pretty: { redact: ["token", "user.pin"] } });
    log.with({ Token: "t", user: { pin: 1 }, pin: 2 }).info("x");
    expect(lines).toEqual(["[info]: x Token=<redacted> user={ pin: <redacted> } pin=2"]);
  });

  test("an error shows its stack", () => {
    const lines = loggedLines();
    log.error("failed", new RangeError("quota"));
    expect(lines[0]).toMatch(/^\[error\]: failed RangeError\("quota"\) \{\n {2}at .*line\.test\.ts/);
  });

  test("colour marks the parts", () => {
    expect(lineFormat({ utc: true })({ ...record, level: "error", args: ["n", 1] }, { color: true })).toBe(
      "\x1b[2m[2031-01-01 02:00:00]\x1b[22m \x1b[31m[error]\x1b[39m\x1b[1m(db)\x1b[22m: n \x1b[33m1\x1b[39m",
    );
  });

  test("of any record is inert, cannot pass for two, and is the same under its colour", () => {
    const anyText = fc.string({ unit: fc.constantFrom("a", " ", "\n", "\r", "[", "\x1b", "\u2028", "é") });
    const anyValue = fc.oneof(anyText, fc.anything({ key: anyText, withMap: true, withSet: true }));
    const parts = fc.record({ scope: anyText, args: fc.array(anyValue), fields: fc.dictionary(anyText, anyValue) });
    const line = lineFormat();
    fc.assert(
      fc.property(parts, (each) => {
        const text = line({ ...record, ...each });
        expect(text.replace(/[\n\t]/g, "")).not.toMatch(/[\p{Cc}\u2028]/u);
        expect(text).not.toContain("\n[");
        expect(stripColor(line({ ...record, ...each }, { color: true }))).toBe(text);
      }),
      { seed: 3, numRuns: 200 },
    );
  });
});
