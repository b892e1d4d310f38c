import { describe, expect, test } from "vitest";
import { jsonLines, printLogs } from "../in-process.js";

const print = async (input, ...args) => (await printLogs(input, args)).output;
const time = Date.UTC(2031, 0, 1, 2);
const UTC = ["-t", "HH:MM"];

describe("a line that is no record", () => {
  test("passes through in order, whatever the filter", async () => {
    const others = '  text\n[1,2]\n42\n{"a":1}\n{ a: 1 }\n{"level":30,"msg":"cut off\n';
    const input = jsonLines({ level: 50, msg: "a" }) + others + jsonLines({ level: 50, msg: "b" });
    expect(await print(input, "--level", "error")).toBe(`[error]: a\n${others}[error]: b\n`);
  });

  test("keeps its colours and tabs, and has its other controls escaped", async () => {
    expect(await print("\x1b[32mok\x1b[39m\t\x1b[2J\x07\n")).toBe("\x1b[32mok\x1b[39m\t\\u001b[2J\\u0007\n");
  });

  test("is redacted if it is a JSON object", async () => {
    expect(await print(jsonLines({ pin: 1 }, { level: 30, user: { pin: 1 } }), "--redact", "pin")).toBe(
      "{ pin: <redacted> }\n[info]: user={ pin: <redacted> }\n",
    );
  });
});

test("integers beyond 2^53 keep every digit", async () => {
  const line = '{"level":30,"time":1924999200000000001,"msg":"paid","id":9007199254740993}';
  expect(await print(line, ...UTC)).toBe("[02:00] [info]: paid id=9007199254740993n\n");
});

test("a message cannot forge a record or act on the terminal", async () => {
  expect(await print(jsonLines({ level: 30, msg: "a\n[info]: b\x1b[1A" }))).toBe("[info]: a\n  [info]: b\\u001b[1A\n");
});

describe("levels", () => {
  const input = jsonLines(
    { level: 10, name: "db", msg: "a" },
    { level: 20, name: "db.pool", msg: "b" },
    { level: 30, msg: "c" },
    { level: 35, msg: "d" },
    { level: "warn", message: "e" },
    { level: 60, name: "db", msg: "f" },
  );

  test.each([
    [[], "abcdef"],
    [["--level", "warn,db=debug"], "bef"],
    [["--level", "db.pool"], "b"],
    [["--level", "warn", "--level", "db=off"], "e"],
    [["-L", "warn"], "ef"],
    [["--minimumLevel", "FATAL"], "f"],
    [["-L", "35"], "def"],
    [["-L", "audit", "-x", "audit:35"], "def"],
    [["-L", "silent"], ""],
    [["-L", "debug", "--level", "db"], "bf"],
  ])("%j shows %j", async (args, messages) => {
    expect((await print(input, ...args)).match(/(?<=: )\w/g)?.join("") ?? "").toBe(messages);
  });

  test("-x names pino's custom levels", async () => {
    expect(await print(jsonLines({ level: 35, msg: "d" }), "-x", "notice:35")).toBe("[notice]: d\n");
  });
});

describe("keys", () => {
  const input = jsonLines({
    level: 30,
    time,
    pid: 7,
    hostname: "h",
    name: "db",
    req: { id: 1, ip: 2 },
    "a.b": 3,
    msg: "hi",
  });

  test.each([
    [[], "[02:00] [info](db): hi req={ id: 1, ip: 2 } a.b=3"],
    [["-i", ""], '[02:00] [info](db): hi pid=7 hostname="h" req={ id: 1, ip: 2 } a.b=3'],
    [["-i", "pid,hostname,req.ip,a\\.b,no.such,name.x"], "[02:00] [info](db): hi req={ id: 1 }"],
    [["-i", "time,hostname", "-i", "req,req.id,name,msg"], "[info]: hi pid=7 a.b=3"],
    [["-I", "level,time"], "[02:00] [info]: hi"],
    [["-I", "time,req.id,pid.x"], "[02:00]: hi req={ id: 1 }"],
    [["-I", "name,pid,req.none", "-i", "pid"], "(db): hi pid=7"],
    [["-I", ""], "hi"],
  ])("%j", async (args, line) => {
    expect(await print(input, ...UTC, ...args)).toBe(`${line}\n`);
  });

  test("pid and hostname stay where they are the caller's data", async () => {
    expect(await print(jsonLines({ level: "info", message: "forked", pid: 7, hostname: "h" }))).toBe(
      '[info]: forked pid=7 hostname="h"\n',
    );
  });

  test("-m, -a and --levelKey name the message, the time and the level", async () => {
    const line = jsonLines({ "log.level": "warn", at: time, text: "hi", msg: "other" });
    const args = ["-m", "text", "-a", "at", "--levelKey", "log\\.level", ...UTC];
    expect(await print(line, ...args)).toBe('[02:00] [warning]: hi msg="other"\n');
    expect(await print(line, ...args, "-i", "at,msg")).toBe("[warning]: hi\n");
  });
});

test("-S puts an error on one line", async () => {
  const err = { type: "Error", message: "no", stack: "Error: no\n    at run (a.js:1:2)" };
  const input = jsonLines({ level: 50, msg: "failed", err });
  expect(await print(input)).toBe('[error]: failed {\n  err: Error("no") {\n    at run (a.js:1:2)\n  },\n}\n');
  expect(await print(input, "-S")).toBe('[error]: failed { err: Error("no") { at run (a.js:1:2) } }\n');
});

test("-c colours the line", async () => {
  expect(await print(jsonLines({ level: 30, time, msg: "hi", n: 1 }), "-c", ...UTC)).toBe(
    "\x1b[2m[02:00]\x1b[22m \x1b[32m[info]\x1b[39m: hi n=\x1b[33m1\x1b[39m\n",
  );
});

test.each([
  [["-l"], "[info] [02:00] (db): hi n=1"],
  [["-H"], "[02:00] [info](db): hi"],
  [["-o", "{lvl} {n}{if none} {none}{end}: {msg}", "-b", "lvl", "-i", "n"], "[02:00] [info](db): INFO 1: hi"],
  [["-o", "{n}", "--redact", "n"], "[02:00] [info](db): <redacted> n=<redacted>"],
  [["-c", "--no-colorizeObjects", "-X", "info:blue"], "\x1b[2m[02:00]\x1b[22m \x1b[34m[info]\x1b[39m(db): hi n=1"],
  [["-k", "err", "-e", "*", "-U", "false", "--sync", "--mkdir"], "[02:00] [info](db): hi n=1"],
])("%j gives its line", async (args, line) => {
  expect(await print(jsonLines({ level: 30, time, name: "db", msg: "hi", n: 1 }), ...UTC, ...args)).toBe(`${line}\n`);
});

test("-i and -H hold for an object that is no record, as in pino-pretty", async () => {
  const input = jsonLines({ a: 1, pin: 2 }, { a: 1 });
  expect(await print(input, "-i", "pin")).toBe('a=1\n{"a":1}\n');
  expect(await print(input, "-H")).toBe("");
});
