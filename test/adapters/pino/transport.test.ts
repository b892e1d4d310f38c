import { expect, test } from "vitest";
import { project } from "../../support/project.js";

const IMPORTS =
  'import pino from "pino"; import { configure } from "typeprint"; const target = "typeprint/pino-transport";';

function run(code, files = {}, env = {}) {
  const { status, stdout, stderr } = project({ "main.js": IMPORTS + code, ...files }, ["pino"]).node("main.js", {
    env,
  });
  return { status, stdout, stderr: stderr.replace(/^\[\d{4}-.*?\] /gm, "") };
}

test("prints the logger's levels and keys, redacted as pino, configure and its options say", () => {
  const result = run(`
    configure({ pretty: { redact: ["password", /^api/] } });
    const log = pino({
      name: "api", level: "debug", messageKey: "text", customLevels: { audit: 45 }, redact: ["card"],
      timestamp: pino.stdTimeFunctions.isoTime,
      transport: { target, options: { pretty: { redact: "pin", stack: false } } },
    });
    log.child({ request: 7 }).debug({ password: 1, apiKey: 2, pin: 3, card: 4 }, "paid");
    log.audit({ err: new TypeError("bad", { cause: new Error("db") }) }, "failed");`);
  expect(result).toEqual({
    status: 0,
    stdout: "",
    stderr:
      '[debug](api): paid request=7 password=<redacted> apiKey=<redacted> pin=<redacted> card="[Redacted]"\n' +
      '[warning](api): failed { err: TypeError("bad") { cause: Error("db") } } level="audit"\n',
  });
});

test("takes pino-pretty's options", () => {
  const result = run(`
    const options = { colorize: true, levelFirst: true, translateTime: "yyyy", ignore: "pid,hostname", destination: 1 };
    pino({ timestamp: () => ',"time":0', transport: { target, options } }).info("a");
    const ignore = ["time", "pid", "hostname", "req.headers"];
    pino({ transport: { target, options: { ignore } } }).info({ req: { headers: 1, url: 2 } }, "b");`);
  expect(result).toEqual({
    status: 0,
    stdout: "\x1b[32m[info]\x1b[39m \x1b[2m[1970]\x1b[22m: a\n",
    stderr: "[info]: b req={ url: 2 }\n",
  });
});

test("finds the level under any key, and keeps one that it does not know from the filter", () => {
  const { stderr } = run(
    `const transport = pino.transport({ target });
    for (const level of [(severity) => ({ severity }), (_, priority) => ({ priority }), () => ({ level: "loud" })]) {
      const log = pino({ formatters: { level } }, transport);
      log.info("a");
      log.error("b");
    }`,
    {},
    { LOG_LEVEL: "warn" },
  );
  expect(stderr).toBe('[error]: b\n[error]: b\n[info]: a level="loud"\n[info]: b level="loud"\n');
});

test("gets rules for paths inside nestedKey, and for text", () => {
  const { stderr } = run(`
    configure({ pretty: { redact: ["user.pin", { text: /tok_\\w+/ }] } });
    pino({ nestedKey: "data", transport: { target } }).info({ user: { pin: 1 }, url: "?tok_1" }, "got tok_2");`);
  expect(stderr).toBe('[info]: got <redacted> data={ user: { pin: <redacted> }, url: "?<redacted>" }\n');
});

test("says so when the sinks of a set-up module leave an option without effect", () => {
  const setup = 'import { configure, stdoutSink } from "typeprint"; configure({ sinks: [stdoutSink()] });';
  const code = 'pino({ transport: { target, options: { setup: "setup.js", levelFirst: true } } }).info("a");';
  expect(run(code, { "setup.js": setup })).toMatchObject({
    stdout: expect.stringMatching(/\] \[info\]: a\n$/),
    stderr: "typeprint: the sinks of configure have their own format, so these options do nothing: levelFirst\n",
  });
});

test("loses no line to process.exit, however the chunks fall", () => {
  const { stderr } = run(`
    const log = pino({ transport: { target } });
    for (let count = 0; count < 600; count++) log.info(count + "é".repeat(4000));
    process.exit(0);`);
  const expected = Array.from({ length: 600 }, (_, count) => `[info]: ${count}${"é".repeat(4000)}\n`).join("");
  expect(stderr === expected).toBe(true);
});

test("runs a set-up module in its thread, as one of several targets", () => {
  const setup = `
    import { configure, lineFormat, stdoutSink } from "typeprint";
    configure({ sinks: [stdoutSink({ format: lineFormat({ timestamp: false }) })], pretty: { redact: (key) => key === "pin" } });`;
  const result = run(
    `await import("./setup.js");
    const targets = [{ target, options: { setup: "./setup.js" } }, { target: "pino/file", options: { destination: "raw.log" } }];
    pino({ customLevels: { notice: 35 }, transport: { targets } }).notice({ pin: 1 }, "paid");`,
    { "setup.js": setup },
  );
  expect(result).toEqual({ status: 0, stdout: "[notice]: paid pin=<redacted>\n", stderr: "" });
});

test("has written the lines when flush calls back", () => {
  const { stderr } = run(`
    const transport = pino.transport({ target });
    const log = pino(transport);
    log.info("first");
    transport.ref();
    log.flush(() => { console.error("flushed"); transport.end(); });`);
  expect(stderr).toBe("[info]: first\nflushed\n");
});

test.each([
  ["configure({ pretty: { redact: () => true } });", "{}", 'a "redact" function cannot reach the thread'],
  ["", "{ colourize: true }", 'unknown option "colourize"; the options are ignore, '],
])("stops with the cause for %s %s", (before, options, cause) => {
  const { status, stderr } = run(`${before}
    pino({ transport: { target, options: ${options} } }).info({ pin: "secret" });`);
  expect(status).not.toBe(0);
  expect(stderr).toContain(cause);
  expect(stderr).not.toContain("secret");
});
