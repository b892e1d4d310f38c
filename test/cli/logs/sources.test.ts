// Lines as other loggers and the tools around them write them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../../support/project.js";
import { jsonLines, printLogs } from "../in-process.js";

const print = async (input, ...args) => (await printLogs(input, ["-t", "HH:MM:ss.l", ...args])).output;
const ISO = "2031-01-01T02:00:00.5Z";
const SECONDS = 1924999200.5;
const AT = "[02:00:00.500]";

describe("the keys of", () => {
  test.each([
    [
      "zap",
      { level: "error", ts: SECONDS, logger: "db", caller: "a.go:1", msg: "no", stacktrace: "main.run\n\ta.go:1" },
      '[error](db): no caller="a.go:1"\n  main.run\n  \ta.go:1',
    ],
    ["logrus", { level: "panic", msg: "no", time: ISO }, "[emergency]: no"],
    ["slog", { time: ISO, level: "ERROR+4", msg: "no" }, '[error]: no level="ERROR+4"'],
    ["log15", { lvl: "eror", msg: "no", t: ISO }, "[error]: no"],
    ["hclog", { "@level": "error", "@message": "no", "@module": "db", "@timestamp": ISO }, "[error](db): no"],
    ["structlog", { n: 1, event: "no", level: "critical", timestamp: ISO }, "[critical]: no n=1"],
    [
      "python-json-logger",
      { asctime: "2031-01-01 02:00:00,500Z", levelname: "ERROR", name: "db", message: "no", exc_info: "Traceback\nE" },
      "[error](db): no\n  Traceback\n  E",
    ],
    [
      "loguru",
      { record: { level: { name: "ERROR" }, message: "no", line: 3, time: { timestamp: SECONDS } } },
      "[error]: no record={ line: 3 }",
    ],
    [
      "Logback",
      { "@timestamp": ISO, message: "no", logger_name: "a.B", level: "ERROR", stack_trace: "a.E: no\n\tat a.B\n" },
      "[error](a.B): no\n  a.E: no\n  \tat a.B",
    ],
    [
      "Log4j",
      { instant: { epochSecond: 1924999200, nanoOfSecond: 5e8 }, level: "FATAL", loggerName: "a.B", message: "no" },
      "[critical](a.B): no",
    ],
    ["java.util.logging", { timestamp: ISO, level: "SEVERE", message: "no" }, "[error]: no"],
    ["Monolog", { message: "no", level: 400, level_name: "ERROR", datetime: ISO }, "[error]: no level=400"],
    ["Serilog", { "@t": ISO, "@mt": "no", "@l": "Error" }, "[error]: no"],
    ["ECS, dotted", { "@timestamp": ISO, "log.level": "error", message: "no" }, "[error]: no"],
    [
      "ECS, nested",
      { "@timestamp": ISO, log: { level: "error", logger: "db" }, message: "no", error: { stack_trace: "a\nb" } },
      "[error](db): no\n  a\n  b",
    ],
    ["GELF", { version: "1.1", short_message: "no", timestamp: SECONDS, level: 3 }, '[error]: no version="1.1"'],
    ["journald", { PRIORITY: "2", MESSAGE: "no", __REALTIME_TIMESTAMP: `${SECONDS * 1e6}` }, "[critical]: no"],
    ["Google Cloud", { severity: "ALERT", message: "no", time: ISO }, "[alert]: no"],
    [
      "Google Cloud's export",
      { jsonPayload: { message: "no", n: 1 }, severity: "ERROR", timestamp: ISO },
      "[error]: no jsonPayload={ n: 1 }",
    ],
  ])("%s are found, and the record passes --level error", async (_, json, line) => {
    expect(await print(jsonLines(json), "--level", "error")).toBe(`${AT} ${line}\n`);
    expect(await print(jsonLines(json), "--level", "off")).toBe("");
  });

  test("other loggers are plain fields in pino's lines and ours", async () => {
    const fields = { event: "e", severity: "alert", logger: "l", ts: SECONDS };
    const text = 'event="e" severity="alert" logger="l" ts=1924999200.5';
    const input = jsonLines({ level: 30, time: ISO, ...fields }, { time: ISO, level: "info", message: "", ...fields });
    expect(await print(input)).toBe(`${AT} [info]: ${text}\n`.repeat(2));
  });

  test("other loggers are still redacted", async () => {
    const line = jsonLines({ level: "info", event: "secret", logger: "secret", exception: "secret\n" });
    expect(await print(line, "--redact", "event,logger,exception")).toBe(
      "[info]: <redacted> logger=<redacted> exception=<redacted>\n",
    );
  });
});

test("a logged key does not replace the logger's level or time", async () => {
  const input = [
    '{"level":50,"time":1924999200500,"level":3,"time":12,"msg":"battery low"}',
    `{"time":"${ISO}","level":"ERROR","msg":"won","level":"easy","_level":1}`,
  ];
  expect(await print(input.join("\n"), "--level", "error")).toBe(
    `${AT} [error]: battery low _level=3 _time=12\n${AT} [error]: won _level=1 __level="easy"\n`,
  );
});

test.each([
  [{ level: "LOUD", msg: "a" }, '[info]: a level="LOUD"', 'the unknown level "LOUD"'],
  [{ level: 3, msg: "a" }, "[info]: a level=3", 'the unknown level "3"'],
  [{ severity: "DEFAULT", message: "a" }, '[info]: a severity="DEFAULT"', 'the unknown level "DEFAULT"'],
  [{ ts: SECONDS, msg: "a" }, `${AT}: a`, "no level"],
])("%j is never filtered out, and one warning says so", async (json, line, what) => {
  for (const flag of ["--level", "--minimum-level"]) {
    expect(await printLogs(`\n${jsonLines(json, json)}`, [flag, "error", "-t", "HH:MM:ss.l"])).toEqual({
      output: `${line}\n${line}\n`,
      warnings: [`app.log:2: ${flag} cannot be applied to a record with ${what}, so such records are shown`],
    });
  }
});

describe("a prefix", () => {
  const FLAGS = ["--redact", "pin", "--level", "error"];

  test.each([
    ["compose", "api-1  | "],
    ["compose in colour", "\x1b[36mapi-1  | \x1b[0m"],
    ["kubectl", `[pod/api-7d/app] ${ISO} `],
    ["containerd", `${ISO} stdout F `],
    ["turbo", "@shop/web:dev: "],
    ["concurrently", "[0] "],
    ["syslog", "Jan  1 02:00:00 host api[7]: "],
  ])("of %s stays before the record, which is filtered and redacted", async (_, prefix) => {
    const lines = ['{"level":50,"msg":"no\\nway","pin":1}', '{"level":30,"msg":"hidden"}', '{"pin":1}', "text"];
    expect(await printLogs(lines.map((line) => `${prefix}${line}\n`).join(""), FLAGS)).toEqual({
      output: ["[error]: no", "  way pin=<redacted>", "{ pin: <redacted> }", "text"]
        .map((line) => `${prefix}${line}\n`)
        .join(""),
      warnings: [],
    });
  });

  test("does not colour the record", async () => {
    expect(await print('\x1b[36mapi | {"level":30,"msg":"a"}\x1b[0m')).toBe("\x1b[36mapi | \x1b[0m[info]: a\n");
  });

  test("and text after the JSON do not keep it from being redacted", async () => {
    expect(await print('got {"pin":1} from a\n[0] [{"pin":1},{"pin":2}]', ...FLAGS)).toBe(
      "got { pin: <redacted> } from a\n[0] [{ pin: <redacted> }, { pin: <redacted> }]\n",
    );
  });

  test.each([
    ['{"level":30,"pin":1,"msg":"cut o', "--redact and --level"],
    ['{"pin":1} {"level":30,"msg":"a"}', "--redact and --level"],
    ['{ "level": 30, "msg": "a" } and text', "--level", '{ level: 30, msg: "a" } and text'],
    ["level=info msg=a pin=1", "--redact and --level"],
    ["INFO {'pin': 1}", "--redact"],
    ['  "pin": 1,', "--redact"],
  ])("or a fault that leaves %s as it is gets one warning", async (line, flags, shown = line) => {
    const problem = "cannot be applied to lines like this, which are not one whole JSON record";
    expect(await printLogs(`text\n${line}\n${line}\n`, FLAGS)).toEqual({
      output: `text\n${shown}\n${shown}\n`,
      warnings: [`app.log:2: ${flags} ${problem}; for a document, use --value`],
    });
    expect((await printLogs(line)).warnings).toEqual([]);
  });
});

describe("Docker's wrapper", () => {
  const wrapped = (log, stream = "stdout", more = {}) => ({ log, stream, ...more, time: ISO });

  test("gives way to the line inside, and lends it its time", async () => {
    const input = jsonLines(
      wrapped(jsonLines({ level: 50, msg: "no", pin: 1 })),
      wrapped(jsonLines({ level: 30, msg: "hidden" })),
      wrapped("text\r\n", "stderr", { attrs: { pin: "1" } }),
      wrapped("no line feed"),
    );
    expect(await print(input, "--redact", "pin", "--level", "error")).toBe(
      `${AT} [error]: no pin=<redacted>\ntext attrs={ pin: <redacted> }\nno line feed\n`,
    );
  });

  test.each([
    ["Docker", "", (text, stream, isLast) => jsonLines(wrapped(isLast ? `${text}\n` : text, stream))],
    ["containerd", `${ISO} stdout F `, (text, stream, isLast) => `${ISO} ${stream} ${isLast ? "F" : "P"} ${text}\n`],
  ])("is joined where %s has cut a long line", async (_, prefix, part) => {
    const line = JSON.stringify({ level: 50, time: ISO, pin: "x".repeat(40_000), msg: "long" });
    const [first, second, last] = line.match(/.{1,16384}/g);
    const input = part(first, "stdout") + part("other", "stderr", true) + part(second, "stdout");
    const lines = (await print(input + part(last, "stdout", true), "--redact", "pin")).split("\n");
    expect(lines).toEqual([expect.stringMatching(/other$/), `${prefix}${AT} [error]: long pin=<redacted>`, ""]);
    expect(await print(input)).toContain(first + second);
  });
});

test.each([
  ["journald", "MESSAGE", { PRIORITY: "6", __REALTIME_TIMESTAMP: `${SECONDS * 1e6}` }, ' PRIORITY="6"'],
  ["CloudWatch", "message", { timestamp: SECONDS * 1e3, eventId: "7" }, ' eventId="7"'],
  ["Google Cloud", "textPayload", { timestamp: ISO }, ""],
  ["Fluent Bit", "log", { time: ISO }, ""],
])("a record in the wrapper of %s is filtered by its own level, and redacted", async (_, key, wrapper, rest) => {
  const lines = [50, 30].map((level) => ({ ...wrapper, [key]: JSON.stringify({ level, msg: "no", pin: 1 }) }));
  expect(await print(jsonLines(...lines), "--level", "error", "--redact", "pin")).toBe(
    `${AT} [error]: no pin=<redacted>${rest}\n`,
  );
});

test("JSON in a logger's own message stays its text", async () => {
  const input = jsonLines({ level: 50, msg: '{"level":30}' }, { severity: "ERROR", message: '{"id":1}' });
  expect(await print(input, "--level", "error")).toBe('[error]: {"level":30}\n[error]: {"id":1}\n');
});

test("time and level name these parts of a line under any key", async () => {
  const input = jsonLines({ severity: "ERROR", timestamp: ISO, message: "no", id: 1 });
  expect(await print(input, "-i", "time,level")).toBe("no id=1\n");
  expect(await print(input, "-I", "time,level")).toBe(`${AT} [error]: no\n`);
});

test("Python's NaN and Infinity do not keep a record from being read", async () => {
  const line = '{"pin": 1, "loss": [NaN, Infinity, -Infinity], "event": "step", "level": "info"}';
  expect(await print(line, "--redact", "pin")).toBe("[info]: step pin=<redacted> loss=[NaN, Infinity, -Infinity]\n");
});

test("colour codes in a message are dropped", async () => {
  expect(await print(jsonLines({ level: 30, msg: "\x1b[32mok\x1b[39m \x1b[38;5;2mgo\x1b[0m" }))).toBe(
    "[info]: ok go\n",
  );
});

test("our released JSON lines open with every key", async () => {
  const lines = readFileSync(join(root, "snapshots/json-lines.jsonl"), "utf8").trimEnd().split("\n");
  for (const line of lines) {
    const { time: _, level, scope, message, error, ...fields } = JSON.parse(line);
    const text = await print(line);
    expect(text.startsWith(`[02:00:00.045] [${level}]${scope ? `(${scope})` : ""}:`), text).toBe(true);
    expect(text).toContain(error ? error.message : message.split("\n")[0]);
    for (const key of Object.keys(fields)) expect(text).toContain(` ${key}=`);
  }
});
