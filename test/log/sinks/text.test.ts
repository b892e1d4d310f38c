import { once } from "node:events";
import { existsSync } from "node:fs";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { log, reset, stderrSink, writerSink } from "../../../src/index.js";
import { project } from "../../support/project.js";
import { bare, logTo, PRELUDE, setVariables, stderrLines } from "../harness.js";

const script = (code) => project({ "main.js": PRELUDE + code });
const node = `"${process.execPath}"`;

test("with no set-up, info and above reach stderr before the call returns", () => {
  const result = script('log.debug("a"); logger("db").info("b"); process.kill(process.pid, "SIGKILL");').node(
    "main.js",
  );
  expect(result).toMatchObject({ stdout: "", signal: "SIGKILL" });
  expect(result.stderr).toMatch(/^\[\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\] \[info\]\(db\): b\n$/);
});

test("a record of several lines is one write", () => {
  setVariables({ LOG_LEVEL: "", NO_COLOR: "1" });
  const writes = stderrLines();
  reset();
  log.info("a\nb", [1]);
  reset();
  expect(writes).toEqual([expect.stringMatching(/: a\n {2}b \[1\]$/)]);
});

test("writerSink passes each line alone, with its line feed", () => {
  const calls = [];
  logTo([writerSink((...args) => calls.push(args), bare())]);
  log.info("a");
  expect(calls).toEqual([["[info]: a\n"]]);
});

test("wrong arguments are refused", () => {
  expect(() => writerSink(process.stdout)).toThrow("writerSink needs a function");
  expect(() => stderrSink({ colour: true })).toThrow('unknown option "colour"');
  expect(() => stderrSink({ format: "json" })).toThrow('option "format"');
  expect(() => stderrSink({ color: "always" })).toThrow('option "color"');
});

describe("colour", () => {
  test.each([
    [undefined, {}, false],
    [undefined, { CI: "1" }, false],
    [undefined, { FORCE_COLOR: "1" }, true],
    [undefined, { FORCE_COLOR: "0" }, false],
    [undefined, { FORCE_COLOR: "1", NO_COLOR: "1" }, false],
    [true, { NO_COLOR: "1" }, true],
    [false, { FORCE_COLOR: "1" }, false],
  ])("with the option %s and %j is %s", (color, variables, expected) => {
    setVariables({ NO_COLOR: "", FORCE_COLOR: "", ...variables });
    const lines = [];
    logTo([writerSink((line) => lines.push(line), { color })]);
    log.info("x");
    expect(lines[0].includes("\x1b[")).toBe(expected);
  });

  // util-linux's `script` gives its command a terminal.
  test.skipIf(process.platform !== "linux").each([
    [{}, "\x1b[32m[info]\x1b[39m: x"],
    [{ NO_COLOR: "1" }, "[info]: x"],
    [{ FORCE_COLOR: "0" }, "[info]: x"],
  ])("is decided for each stream, with %j", (variables, expected) => {
    const app = script('configure({ sinks: [stderrSink(bare), stdoutSink(bare)] }); log.info("x");');
    const env = { TERM: "xterm", ...variables };
    const { stdout } = app.run("script", ["-qec", `${node} main.js > out.txt`, "/dev/null"], { env });
    expect(stdout.trim()).toBe(expected);
    expect(app.read("out.txt")).toBe("[info]: x\n");
  });
});

describe("a replaced write", () => {
  test("takes the records, dumps and warnings for as long as it is there", () => {
    const app = script(`
      import { dump } from "typeprint";
      configure({ sinks: [stdoutSink(bare), stderrSink(bare), () => { throw "down"; }] });
      const taken = [];
      process.stdout.write = process.stderr.write = (text) => taken.push(text);
      log.info("a");
      dump(1);
      delete process.stdout.write;
      log.info("b");
      console.log(taken.join("").replace(/:\\d+/, ""));`);
    expect(app.node("main.js")).toMatchObject({
      stdout: '[info]: b\n[info]: a\n[info]: a\ntypeprint: a log sink failed: "down"\nmain.js 1\n[info]: b\n\n',
      stderr: "",
    });
  });

  test("that logs what it is given does not loop, and is then passed by", () => {
    const app = script(`
      configure({ sinks: [stderrSink(bare)] });
      process.stderr.write = (text) => log.warn(text.trim());
      log.info("a");
      log.info("b");
      process.stderr.write("c");`);
    expect(app.node("main.js").stderr).toBe("[warning]: [info]: a\n[info]: b\n[warning]: c\n");
  });

  test("into head -n 1 ends quietly", () => {
    const app = script(`
      configure({ sinks: [stdoutSink(bare)] });
      process.stdout.write = process.stdout.write.bind(process.stdout);
      for (let index = 0; index < 50_000; index++) log.info(index);`);
    const result = app.run("bash", ["-c", `set -o pipefail; ${node} main.js | head -n 1`]);
    expect(result).toMatchObject({ status: 0, stdout: "[info]: 0\n", stderr: "" });
  });
});

// util-linux's `script` gives the terminal, and the program says that it is on Windows.
test.skipIf(process.platform !== "linux").each([
  ["the main thread", ""],
  ["a worker", "worker"],
])("on Windows, %s writes to a console through a stream, and to a file directly", (_, where) => {
  const app = script(`
    import { isMainThread, Worker } from "node:worker_threads";
    import files from "node:fs";
    if (isMainThread && process.argv[2]) new Worker(import.meta.filename);
    else {
      Object.defineProperty(process, "platform", { value: "win32" });
      const { writeSync } = files;
      files.writeSync = (descriptor, text) => writeSync(descriptor, text.replace("é", "direct"));
      configure({ sinks: [stderrSink(bare), stdoutSink(bare)] });
      log.info("é");
      process.kill(process.pid, "SIGKILL");
    }`);
  const command = `exec ${node} main.js ${where} > out.txt`;
  const { stdout } = app.run("script", ["-qec", command, "/dev/null"], { env: { NO_COLOR: "1" } });
  expect([stdout.trim(), app.read("out.txt")]).toEqual(["[info]: é", "[info]: direct\n"]);
});

describe("pipes", () => {
  const big = `
    configure({ sinks: [stdoutSink(bare)], pretty: { maxOutput: Infinity } });
    // This makes the descriptor non-blocking, as a parent process may have done.
    new (await import("node:net")).Socket({ fd: 1, readable: false }).unref();
    log.info("é".repeat(2_000_000));
    log.info("last");
    process.exit(2);`;
  const expected = `[info]: ${"é".repeat(2_000_000)}\n[info]: last\n`;

  test("a 4 MB record and one more arrive whole through a slow pipe, despite process.exit", () => {
    const app = script(big);
    app.write(
      "slow.js",
      `for await (const chunk of process.stdin) {
        process.stdout.write(chunk);
        await new Promise((resume) => setTimeout(resume, 3));
      }`,
    );
    const { status, stdout, stderr } = app.run("bash", ["-c", `set -o pipefail; ${node} main.js | ${node} slow.js`]);
    expect({ status, stderr, isWhole: stdout === expected }).toEqual({ status: 2, stderr: "", isWhole: true });
  });

  test("and through a socket", async () => {
    const child = script(big).start(process.execPath, ["main.js"]);
    const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, "exit")]);
    expect({ status, isWhole: stdout === expected }).toEqual({ status: 2, isWhole: true });
  });

  test.each(["stdoutSink(bare)", 'fileSink("/dev/stdout", bare)'])("%s into head -n 1 ends quietly", (sink) => {
    const app = script(`
      let count = 0;
      configure({ sinks: [${sink}, () => count++] });
      for (let index = 0; index < 50_000; index++) log.info(index);
      console.error(count);`);
    const result = app.run("bash", ["-c", `set -o pipefail; ${node} main.js | head -n 1`]);
    expect(result).toMatchObject({ status: 0, stdout: "[info]: 0\n", stderr: "50000\n" });
  });

  test.skipIf(!existsSync("/dev/full"))("a full stdout is reported once, and a full stderr stops nothing", () => {
    const app = script('configure({ sinks: [stdoutSink(bare), stderrSink(bare)] }); log.info("a"); log.info("b");');
    expect(app.run("bash", ["-c", `${node} main.js > /dev/full`]).stderr).toBe(
      'typeprint: a log sink failed: Error("ENOSPC: no space left on device, write")\n[info]: a\n[info]: b\n',
    );
    const result = app.run("bash", ["-c", `${node} main.js 2> /dev/full`]);
    expect(result).toMatchObject({ status: 0, stdout: "[info]: a\n[info]: b\n" });
  });
});
