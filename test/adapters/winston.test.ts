import { Writable } from "node:stream";
import { expect, test } from "vitest";
import winston from "winston";
import { winstonFormat } from "../../src/adapters/index.js";
import { format, jsonFormat, lineFormat, shape, t, withContext } from "../../src/index.js";
import { project } from "../support/project.js";
import { failure, gather, Point } from "./lines.js";

const { combine, errors, label, timestamp } = winston.format;
const ours = winstonFormat({ format: lineFormat({ timestamp: false }) });

function loggerWith(options = {}, pretty = {}) {
  gather({ pretty });
  const lines = [];
  const stream = new Writable({
    write(chunk, _, done) {
      lines.push(`${chunk}`.slice(0, -1));
      done();
    },
  });
  const transports = [new winston.transports.Stream({ stream, eol: "\n" })];
  return { lines, log: winston.createLogger({ format: ours, level: "silly", transports, ...options }) };
}

test("prints live and redacted values for each call shape", () => {
  const { lines, log } = loggerWith();
  log.info("at", new Point());
  log.warn("stock", new Map([["password", 1]]), [2], "more");
  log.verbose("user", { password: "x", at: new Point() });
  log.http("%s has %o", "cart", new Set([1]));
  log.silly("count", 5);
  log.info({ message: "object", password: "x" });
  log.info(new Map([["a", 1]]));
  log.log("info", { only: "fields" });
  log.info("list", ["a"]);
  log.info({ message: "lap", timestamp: 5 });
  expect(lines).toEqual([
    "[info]: at Point { x: 1 }",
    '[warning]: stock Map(1) { "password" => <redacted> } [2] more',
    "[debug]: user { password: <redacted>, at: Point { x: 1 } }",
    "[debug]: cart has Set(1) { 1 }",
    "[trace]: count 5",
    "[info]: object password=<redacted>",
    '[info]: Map(1) { "a" => 1 }',
    '[info]: only="fields"',
    '[info]: list ["a"]',
    "[info]: lap timestamp=5",
  ]);
});

test("prints the caller's error without what winston puts on it, each time", () => {
  const { lines, log } = loggerWith();
  const error = failure(RangeError, "quota", [], { code: 7, password: "x" });
  log.error(error);
  log.warn(error);
  log.error("failed", error);
  log.error("failed", { error });
  const text = 'RangeError("quota") { code: 7, password: <redacted> }';
  expect(lines).toEqual([
    `[error]: ${text}`,
    `[warning]: ${text}`,
    `[error]: failed ${text}`,
    `[error]: failed { error: ${text} }`,
  ]);
  expect(Object.keys(error)).toEqual(["code", "password", "level"]);
});

test("gives an error's hook the error itself", () => {
  class Declined extends Error {
    #reason = "limit";
    [format](f) {
      return f.tuple("Declined", this.#reason);
    }
  }
  const { lines, log } = loggerWith();
  log.error(new Declined("no"));
  expect(lines).toEqual(['[error]: Declined("limit")']);
});

test("rebuilds an error that a child or format.errors has flattened", () => {
  const { lines, log } = loggerWith({ format: combine(errors({ stack: true }), ours) }, { stack: true });
  log.error(failure(TypeError, "bad"));
  log.child({ request: 7 }).error(failure(TypeError, "bad"));
  log.child({ request: 7 }).error("failed", failure(TypeError, "bad"));
  const text = 'TypeError("bad") {\n  at run (a.js:1:1)\n}';
  expect(lines).toEqual([`[error]: ${text}`, `[error]: ${text} request=7`, `[error]: failed ${text} request=7`]);
});

test("takes the label as the scope, and defaults and the context as fields", () => {
  const chain = combine(label({ label: "db" }), timestamp(), ours);
  const { lines, log } = loggerWith({ format: chain, defaultMeta: { service: "shop" } });
  withContext({ job: 1 }, () => log.info("slow", { ms: 912 }));
  log.error(new Error("x"));
  expect(lines).toEqual([
    '[info](db): slow { ms: 912 } job=1 service="shop"',
    '[error](db): Error("x") { service: "shop" }',
  ]);
});

test("does not undo what an earlier format has masked", () => {
  class User {
    static [shape] = t.struct("User", { token: t.secret });
    token = "secret";
    pin = "secret";
  }
  const mask = winston.format((info) => Object.assign(info, { pin: "***" }));
  const { lines, log } = loggerWith({ format: combine(mask(), ours) });
  log.info("plain", { pin: "secret" });
  log.info("instance", new User());
  log.info("error", failure(TypeError, "bad", [], { pin: "secret" }));
  expect(lines).toEqual([
    '[info]: plain { pin: "***" }',
    '[info]: instance User { token: <redacted>, pin: "***" }',
    '[info]: error TypeError("bad") { pin: "***" }',
  ]);
});

test("maps syslog's levels, and keeps the name of a custom one", () => {
  const { lines, log } = loggerWith({ levels: { ...winston.config.syslog.levels, audit: 8 }, level: "audit" });
  for (const level of ["emerg", "crit", "notice", "audit"]) log[level]("m");
  expect(lines).toEqual(["[emergency]: m", "[critical]: m", "[notice]: m", '[info]: m level="audit"']);
});

test("takes another format, and colour", () => {
  const json = loggerWith({ format: winstonFormat({ format: jsonFormat() }) });
  json.log.warn("slow", { ms: 912, password: "x" });
  expect(JSON.parse(json.lines[0])).toMatchObject({ level: "warning", message: "slow", password: "<redacted>" });
  const colored = loggerWith({ format: winstonFormat({ color: true }) });
  colored.log.warn("slow");
  expect(colored.lines[0]).toContain("\x1b[33m[warning]");
  expect(() => winstonFormat({ format: "json" })).toThrow('option "format" must be a function');
});

test("prints an uncaught exception once", () => {
  const code = `
    import winston from "winston";
    import { winstonFormat } from "typeprint/adapters";
    const transports = [new winston.transports.Console({ handleExceptions: true })];
    winston.createLogger({ format: winstonFormat(), transports, exitOnError: false });
    setTimeout(() => { throw new RangeError("quota"); });`;
  const { stdout } = project({ "main.js": code }, ["winston"]).node("main.js");
  expect(stdout).toMatch(/^\[.*\] \[error\]: uncaughtException: RangeError\("quota"\) \{\n {2}at /);
  expect(stdout.match(/quota/g)).toHaveLength(1);
});
