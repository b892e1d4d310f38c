import { configureSync, getLogger, resetSync } from "@logtape/logtape";
import { expect, onTestFinished, test } from "vitest";
import { logtapeSink } from "../../src/adapters/index.js";
import { shape, t } from "../../src/index.js";
import { gather, Point } from "./lines.js";

function loggerWith(options = {}) {
  configureSync({
    sinks: { main: logtapeSink(options) },
    loggers: [
      { category: "app", lowestLevel: "trace", sinks: ["main"] },
      { category: ["logtape", "meta"], lowestLevel: "warning", sinks: ["main"] },
    ],
  });
  onTestFinished(resetSync);
  return getLogger(["app", "db"]);
}

test("tells text from values in each kind of message", () => {
  const { lines } = gather();
  const log = loggerWith();
  log.info`moved ${"a"} to ${new Point()}.`;
  log.with({ request: 7 }).warn("{{{user}}} took {ms}ms", { user: "Ada", ms: 912, table: "orders" });
  log.trace("100%s plain");
  log.debug((l) => l`lazy ${new Set([1])}`);
  log.info({ at: new Point() });
  log.info("all {*}", { a: 1 });
  log.fatal(new TypeError("bad"));
  log.error("failed", new Error("db"));
  expect(lines).toEqual([
    '[info](app.db): moved "a" to Point { x: 1 }.',
    '[warning](app.db): {"Ada"} took 912ms request=7 table="orders"',
    "[trace](app.db): 100%s plain",
    "[debug](app.db): lazy Set(1) { 1 }",
    "[info](app.db): { at: Point { x: 1 } }",
    "[info](app.db): all { a: 1 }",
    '[critical](app.db): bad { error: TypeError("bad") }',
    '[error](app.db): failed { error: Error("db") }',
  ]);
});

test("redacts a value that a placeholder takes from under its key", () => {
  const { lines, json } = gather({ pretty: { redact: ["password", "user.pin", /^apiKey$/] } });
  const log = loggerWith();
  const user = { id: 1, pin: "secret", apiKey: "secret" };
  log.info("{{x}} { password } {id}", { password: "secret", id: 1 });
  log.info("{user}", { user });
  log.info('{user.pin} {user?.apiKey} {user["pin"]} {user.id}', { user });
  log.info`${{ password: "secret" }}`;
  const text = "{ id: 1, pin: <redacted>, apiKey: <redacted> }";
  expect(lines).toEqual([
    "[info](app.db): {x} <redacted> 1",
    `[info](app.db): ${text}`,
    `[info](app.db): <redacted> <redacted> <redacted> 1 user=${text}`,
    "[info](app.db): { password: <redacted> }",
  ]);
  expect(JSON.stringify(json)).not.toContain("secret");
});

test("redacts behind a key that changes its length in small letters, or has an escape", () => {
  const { lines } = gather();
  loggerWith().info(String.raw`{İ.password} {a["x\"y"].password} {İ["p\u0061ssword"]}`, {
    İ: { password: 1 },
    a: { 'x"y': { password: 1 } },
  });
  expect(lines[0]).toMatch(/: <redacted> <redacted> <redacted> /);
});

test("hides a value that a placeholder takes from a class that declares it secret", () => {
  class Session {
    static [shape] = t.struct("Session", { card: t.secret });
    id = 7;
    card = { number: "secret" };
  }
  const { lines } = gather();
  loggerWith().info("{session.id} {session.card.number}", { session: new Session() });
  expect(lines).toEqual(["[info](app.db): 7 <redacted> session=Session { id: 7, card: <redacted> }"]);
});

test("makes fields of all properties when asked", () => {
  const { json } = gather();
  loggerWith({ allProperties: true }).info("took {ms}", { ms: 912 });
  expect(json[0]).toMatchObject({ scope: "app.db", message: "took 912", ms: 912 });
  expect(() => logtapeSink({ allProperties: 1 })).toThrow('option "allProperties" must be true or false');
});

test("follows the filter", () => {
  const { lines } = gather({ filter: "app.db=warn" });
  const log = loggerWith();
  log.info("hidden");
  log.warn("shown");
  expect(lines).toEqual(["[warning](app.db): shown"]);
});
