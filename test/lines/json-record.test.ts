import { Writable } from "node:stream";
import bunyan from "bunyan";
import fc from "fast-check";
import pino from "pino";
import { describe, expect, test } from "vitest";
import winston from "winston";
import { jsonFormat, lineFormat } from "../../src/index.js";
import { headOf, isRecord } from "../../src/lines/head.js";
import { prettySettingsOf } from "../../src/lines/pretty/options.js";
import { entryReader } from "../../src/lines/pretty/reader.js";
import { failure, TIME } from "../adapters/lines.js";

function recordFromJson(json, options = {}) {
  const reader = entryReader(prettySettingsOf({ ignore: "", ...options }));
  const head = headOf(json, reader.hints);
  return isRecord(head) ? reader.read(json, head, {}).record : undefined;
}

const line = lineFormat({ timestamp: false });
const show = (json, options = {}) => line(recordFromJson(json, options));

/** The parsed lines that `write` sends to the stream it is given. */
function written(write) {
  const lines = [];
  write(
    new Writable({
      write(chunk, _, done) {
        lines.push(JSON.parse(chunk));
        done();
      },
    }),
  );
  return lines;
}

const quota = () =>
  failure(RangeError, "quota", ["charge (a.js:1:1)", "main (a.js:9:1)"], {
    code: 429,
    cause: failure(TypeError, "db: down", ["query (b.js:2:2)", "main (a.js:9:1)"]),
  });

describe("the lines of", () => {
  test("pino", () => {
    const lines = written((stream) => {
      const log = pino({ name: "api", base: {} }, stream);
      log.child({ request: 7 }).warn({ ms: 912, type: "read" }, "slow");
      log.fatal({ only: "fields" });
      log.error({ err: quota() }, "failed");
    });
    expect(lines.map((json) => show(json))).toEqual([
      '[warning](api): slow request=7 ms=912 type="read"',
      '[critical](api): only="fields"',
      `[error](api): failed {
  err: RangeError("quota") {
    at charge (a.js:1:1)
    at main (a.js:9:1)
    code: 429,
    cause: TypeError("db: down") {
      at query (b.js:2:2)
      <1 frame as above>
    },
  },
}`,
    ]);
  });

  test("bunyan", () => {
    const lines = written((stream) => {
      const log = bunyan.createLogger({ name: "api", hostname: "h", stream, serializers: bunyan.stdSerializers });
      log.error({ err: failure(TypeError, "bad", ["f (a.js:1:1)"]), pid: 1 }, "failed");
    });
    expect(show(lines[0])).toBe(
      '[error](api): failed {\n  err: TypeError("bad") {\n    at f (a.js:1:1)\n  },\n} hostname="h" pid=1',
    );
  });

  test("winston", () => {
    const { combine, errors, json, label, timestamp, colorize } = winston.format;
    const lines = written((stream) => {
      const format = combine(errors({ stack: true }), label({ label: "api" }), timestamp(), colorize(), json());
      const log = winston.createLogger({
        level: "silly",
        format,
        transports: new winston.transports.Stream({ stream }),
      });
      log.silly("hello", { name: "Ada" });
      log.http("got");
    });
    expect(lines.map((each) => show(each))).toEqual(['[trace](api): hello name="Ada"', "[debug](api): got"]);
    expect(show({ level: "error", message: "bad", stack: "TypeError: bad\n    at f (a.js:1:1)" })).toBe(
      '[error]: TypeError("bad") {\n  at f (a.js:1:1)\n}',
    );
  });

  test("typeprint, with an error back in its place", () => {
    const args = ["charge", quota(), "twice"];
    const record = { time: TIME, level: "alert", scope: "db", args, fields: { name: "Ada", msg: "hi", pid: 1 } };
    const read = recordFromJson(JSON.parse(jsonFormat()(record)));
    expect(read.time).toBe(TIME);
    expect(line(read)).toBe(line(record));
  });
});

test.each([
  [TIME],
  [TIME / 1000],
  [TIME * 1000],
  [BigInt(TIME) * 1_000_000n],
  [`${TIME}`],
  ["2031-01-01T02:00:00.000Z"],
  ["2031-01-01 02:00:00,000+00:00"],
  [{ seconds: TIME / 1000, nanos: 0 }],
  ["2031-01-01T03:00:00.000000000+01:00"],
])("reads the time %s", (time) => {
  expect(recordFromJson({ level: 30, time })).toMatchObject({ time: TIME, fields: {} });
});

test("keeps a time that it cannot read as a field", () => {
  const record = recordFromJson({ level: 30, time: "lap 1" });
  expect(record).toMatchObject({ time: Number.NaN, fields: { time: "lap 1" } });
});

test("keeps the name of a level that we lack", () => {
  const customLevels = { audit: 45, notice: 35 };
  const levels = [45, "audit", 35, 36, 99, "WARN", "odd"];
  expect(levels.map((level) => show({ level, msg: "m" }, { customLevels }))).toEqual([
    '[warning]: m level="audit"',
    '[warning]: m level="audit"',
    "[notice]: m",
    "[info]: m level=36",
    "[critical]: m level=99",
    "[warning]: m",
    '[info]: m level="odd"',
  ]);
});

test("takes other keys, and ignores some", () => {
  const options = { levelKey: "severity", messageKey: "text", timestampKey: "at", ignore: ["pid"] };
  const json = { severity: "info", text: "hi", at: TIME, name: "db", pid: 1, msg: "other", id: 2n ** 64n };
  expect(show(json, options)).toBe('[info](db): hi msg="other" id=18446744073709551616n');
});

test.each([[{}], [{ msg: "hi" }], [{ level: 3, lives: 2 }], [{ level: {}, msg: "hi" }]])(
  "gives nothing for %j",
  (json) => expect(recordFromJson(json)).toBeUndefined(),
);

test("finds errors at any depth, and leaves what only resembles one", () => {
  const err = pino.stdSerializers.err(
    Object.assign(new AggregateError([Object.assign(new Error("one"), { stack: "" })], "all"), { stack: "" }),
  );
  const json = JSON.parse(
    JSON.stringify({ level: 50, job: { err }, a: { message: "m", stack: "MEAN" }, b: { type: "Chat", message: "m" } }),
  );
  expect(show(json)).toBe(
    '[error]: { job: { err: AggregateError("all") { errors: [Error("one")] } } }' +
      ' a={ message: "m", stack: "MEAN" } b=type.Chat { message: "m" }',
  );
});

test("copies only so many shared frames, and still counts the others", () => {
  const error = (lines, more = {}) => ({ type: "Error", message: "m", stack: `Error: m${lines}`, ...more });
  const marker = "\n    <2000 frames as above>";
  const errors = [error(marker.repeat(2000)), ...Array.from({ length: 2000 }, () => error(marker))];
  const json = { level: 50, err: error("\n    at f (a.js:1:2)".repeat(2000), { errors }) };
  const { length } = JSON.stringify(json);
  const stacks = recordFromJson(json).args[0].err.errors.map(({ stack }) => stack);
  expect(stacks.join("").length).toBeLessThan(2 * length);
  expect(stacks.at(-1)).toBe("Error: m\n    at <2000 frames as above>");
});

test("takes __proto__ as a key like any other", () => {
  expect(show(JSON.parse('{"level":30,"__proto__":{"a":1}}'))).toBe("[info]: __proto__={ a: 1 }");
});

test("gives a printable record or nothing, whatever the keys hold", () => {
  const key = fc.constantFrom("level", "time", "msg", "message", "name", "stack", "type", "error", "toString");
  const { object } = fc.letrec((tie) => ({
    object: fc.dictionary(key, tie("value"), { noNullPrototype: true }),
    value: fc.oneof({ maxDepth: 2 }, fc.constantFrom(30, "info", "Error", "Error: x"), fc.jsonValue(), tie("object")),
  }));
  fc.assert(
    fc.property(object, fc.boolean(), (json, isOurs) => {
      const record = recordFromJson(isOurs ? { time: TIME, ...json, level: "info" } : json);
      if (record) expect(line(record)).toMatch(/^\[[a-z]+\]/);
    }),
    { seed: 1, numRuns: 500 },
  );
});
