import { createRequire } from "node:module";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { nestLogger } from "../../../src/adapters/index.js";
import { failure, gather, Point } from "../../adapters/lines.js";
import { setVariables } from "../../log/harness.js";

const require = createRequire(import.meta.url);
const LEVELS = { verbose: "trace", debug: "debug", log: "info", warn: "warning", error: "error", fatal: "critical" };

/** The records that Nest's own logger writes for `calls`. */
function hostRecords({ ConsoleLogger, Logger }, calls, options = {}) {
  const records = [];
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, "write").mockImplementation((line) => records.push(JSON.parse(line))),
  );
  Logger.overrideLogger(new ConsoleLogger({ json: true, ...options }));
  try {
    calls(Logger);
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
  return records.map(({ level, context, message }) => ({ level: LEVELS[level], scope: context, message }));
}

function ourRecords({ Logger }, calls, options = {}, settings = {}) {
  const gathered = gather(settings);
  Logger.overrideLogger(nestLogger(options));
  calls(Logger);
  return { ...gathered, records: gathered.json.map(({ level, scope, message }) => ({ level, scope, message })) };
}

const everyLevel = (Logger) => {
  for (const level of Object.keys(LEVELS)) new Logger("Cart")[level](`at ${level}`);
};

describe.each(["@nestjs/common", "nest12"])("%s", (name) => {
  const nest = require(name);

  test.each([[undefined], [["warn"]], [["debug", "error"]], [[]]])("logs the levels that %j enables", (logLevels) => {
    expect(ourRecords(nest, everyLevel, { logLevels }).records).toEqual(hostRecords(nest, everyLevel, { logLevels }));
  });

  test("finds the message and the context where Nest does", () => {
    const calls = (Logger) => {
      Logger.log("no context");
      Logger.log("100%s", "Given");
      Logger.error("no stack", "Given");
      Logger.error("no stack", undefined, "Given");
      new Logger("Cart").error("no stack");
      new Logger().warn("no context");
    };
    const { records } = ourRecords(nest, calls);
    expect(records).toHaveLength(6);
    expect(records).toEqual(hostRecords(nest, calls));
  });

  test("prints live values, lazy messages, and a stack as its error", () => {
    const error = failure(TypeError, "bad");
    const calls = (Logger) => {
      const log = new Logger("Cart");
      log.log("\x1b[32mat\x1b[39m", new Point(), { password: "x" });
      log.debug(() => "lazy", Point);
      log.debug(() => JSON.parse("null").id);
      log.error(error.message, error.stack);
      log.fatal("down", error.stack);
      Logger.error("failed", error.stack);
      log.error(error);
      log.error("failed", "no stack");
    };
    const text = 'TypeError("bad") {\n  at run (a.js:1:1)\n}';
    expect(ourRecords(nest, calls, {}, { pretty: { stack: true } }).lines).toEqual([
      "[info](Cart): at Point { x: 1 } { password: <redacted> }",
      "[debug](Cart): lazy Point",
      expect.stringMatching(/^\[debug\]\(Cart\): <threw TypeError/),
      `[error](Cart): ${text}`,
      `[critical](Cart): down ${text}`,
      `[error]: failed ${text}`,
      `[error](Cart): ${text}`,
      "[error](Cart): failed no stack",
    ]);
  });
});

test.each(["warn", "debug, error", ">=warn", ">log", ">fatal"])("follows NEST_LOG_LEVEL=%s", (value) => {
  setVariables({ NEST_LOG_LEVEL: value });
  const nest = require("nest12");
  expect(ourRecords(nest, everyLevel).records).toEqual(hostRecords(nest, everyLevel));
});

test("takes an application's records, with the caller's line and later levels", async () => {
  const { Logger, Module } = require("@nestjs/common");
  const { NestFactory } = require("@nestjs/core");
  class AppModule {}
  Module({})(AppModule);
  const { lines } = gather({ callSite: true });
  const app = await NestFactory.createApplicationContext(AppModule, { logger: nestLogger() });
  onTestFinished(() => app.close());
  expect(lines[1]).toMatch(/^\[info\]\(InstanceLoader\): AppModule dependencies initialized/);
  app.useLogger(["warn"]);
  new Logger("Cart").log("hidden");
  new Logger("Cart").warn("shown");
  expect(lines.slice(2)).toEqual([expect.stringMatching(/^\[warning\]\(Cart\): shown <.*nest\.test\.ts:\d+>$/)]);
});

test("refuses a level that Nest lacks", () => {
  expect(() => nestLogger({ logLevels: ["info"] })).toThrow('option "logLevels" must be a list of verbose');
});
