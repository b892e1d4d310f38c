import { once } from "node:events";
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { BIN, commandProject, failure, success } from "./command.js";
import { jsonLines } from "./in-process.js";

const app = commandProject({}, ["pino", "bunyan", "winston"]);
const withoutTimes = (output) => output.replace(/^\[\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\]/gm, "[time]");
const LINE = jsonLines({ level: 30, msg: "x".repeat(100) });

/** Starts a process in a group of its own, as a shell does for a pipeline. */
function start(command = process.execPath, args = [BIN]) {
  const child = app.start(command, args, { detached: true });
  const interrupt = (signal = "SIGINT") => child.exitCode ?? child.signalCode ?? process.kill(-child.pid, signal);
  onTestFinished(() => void interrupt("SIGKILL"));
  return { child, interrupt, closed: once(child, "close") };
}

function linesOf(child) {
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return async () => (await lines.next()).value;
}

test("the lines of typeprint, pino, bunyan and winston become ours", () => {
  app.write(
    "app.js",
    `import bunyan from "bunyan";
    import pino from "pino";
    import { configure, jsonFormat, logger, stdoutSink } from "typeprint";
    import winston from "winston";

    configure({ sinks: [stdoutSink({ format: jsonFormat() })] });
    logger("db").notice("ours", { ms: 1 });
    console.log("between");
    pino({ name: "api" }, pino.destination({ sync: true })).warn({ id: 2n ** 64n }, "from pino");
    bunyan.createLogger({ name: "job" }).fatal({ user: { id: 3 } }, "from bunyan");
    const { combine, json, timestamp } = winston.format;
    for (const format of [json(), combine(timestamp(), json())]) {
      winston.createLogger({ format, transports: new winston.transports.Console() }).error("from winston", { n: 4 });
    }`,
  );
  const result = app.shell("node app.js | typeprint");
  expect({ ...result, stdout: withoutTimes(result.stdout) }).toEqual(
    success(
      [
        "[time] [notice](db): ours ms=1",
        "between",
        "[time] [warning](api): from pino id=18446744073709551616n",
        "[time] [critical](job): from bunyan user={ id: 3 }",
        "[error]: from winston n=4",
        "[time] [error]: from winston n=4\n",
      ].join("\n"),
    ),
  );
});

test("files are read as log lines in turn, in local time", () => {
  app.write("a.log", LINE.repeat(2000));
  app.write("b.json", jsonLines({ level: 30, time: Date.UTC(2031, 0, 1), msg: "b" }));
  expect(app.typeprint(["--lines", "a.log", "b.json"], "", { TZ: "Asia/Tokyo" })).toEqual(
    success(`${`[info]: ${"x".repeat(100)}\n`.repeat(2000)}[2031-01-01 09:00:00] [info]: b\n`),
  );
});

test.each([
  ["", [BIN]],
  [", also from a non-blocking descriptor", ["--import", "data:text/javascript,process.stdin", BIN]],
])("each line is printed as it arrives%s", async (_, args) => {
  const { child, closed } = start(process.execPath, args);
  const nextLine = linesOf(child);
  for (const msg of ["one", "two", "three"]) {
    child.stdin.write(jsonLines({ level: 30, msg }));
    expect(await nextLine()).toBe(`[info]: ${msg}`);
  }
  child.stdin.end();
  expect(await closed).toEqual([0, null]);
});

test("a slow reader holds up the input, and loses nothing", async () => {
  const { child, closed } = start();
  const block = LINE.repeat(500);
  const BLOCKS = 400;
  let taken = 0;
  const feeding = (async () => {
    for (let count = 0; count < BLOCKS; count++) {
      await new Promise((resolve) => child.stdin.write(block, resolve));
      taken += 500;
    }
    child.stdin.end();
  })();
  let printed = 0;
  let furthestAhead = 0;
  for await (const chunk of child.stdout) {
    // A reader that is slower than the command; the result does not depend on how much slower.
    await new Promise((resolve) => setTimeout(resolve, 5));
    printed += chunk.length / "[info]: \n".padEnd(109).length;
    furthestAhead = Math.max(furthestAhead, taken - printed);
  }
  await feeding;
  expect(await closed).toEqual([0, null]);
  expect(Math.round(printed)).toBe(BLOCKS * 500);
  expect(furthestAhead).toBeLessThan(20_000);
});

describe("a closed pipe", () => {
  test("ends endless log lines quietly", () => {
    expect(app.shell(`typeprint < <(yes '{"level":30,"msg":"y"}' 2>&-) | head -n 1`)).toEqual(success("[info]: y\n"));
  });

  test("ends a document quietly", () => {
    app.write("long.json", JSON.stringify(Array(50_000).fill("some text")));
    expect(app.shell("typeprint long.json | head -n 1")).toEqual(success("[\n"));
  });

  test.runIf(existsSync("/dev/full"))("is not confused with a full disk", () => {
    expect(app.shell("echo text | typeprint > /dev/full")).toEqual(
      failure("cannot write the output: no space left on device"),
    );
  });
});

describe("Ctrl-C", () => {
  test("leaves the lines that the program writes while shutting down", async () => {
    app.write(
      "server.js",
      `const timer = setInterval(() => {}, 1000);
      process.on("SIGINT", () => {
        console.log('{"level":30,"msg":"closing"}');
        process.stdin.on("end", () => console.log('{"level":30,"msg":"closed"}')).resume();
        clearInterval(timer);
      });
      console.log('{"level":30,"msg":"listening"}');`,
    );
    const { child, interrupt, closed } = start("bash", ["-c", `trap : INT; node server.js | node ${BIN}`]);
    const nextLine = linesOf(child);
    const errors = text(child.stderr);
    expect(await nextLine()).toBe("[info]: listening");
    interrupt();
    expect(await nextLine()).toBe("[info]: closing");
    child.stdin.end();
    expect(await nextLine()).toBe("[info]: closed");
    expect([await closed, await errors]).toEqual([[0, null], ""]);
  });

  test("pressed again ends the command, though the program goes on", async () => {
    const { child, interrupt, closed } = start();
    child.stdin.write("ready\n");
    await linesOf(child)();
    const pressing = setInterval(interrupt, 100);
    expect(await closed.finally(() => clearInterval(pressing))).toEqual([null, "SIGINT"]);
  });
});
