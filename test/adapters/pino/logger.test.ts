import { IncomingMessage, ServerResponse } from "node:http";
import { Socket } from "node:net";
import Fastify from "fastify";
import pino from "pino";
import { describe, expect, test } from "vitest";
import { pinoLogger } from "../../../src/adapters/index.js";
import { shape, t } from "../../../src/index.js";
import { gather, Point } from "../lines.js";

describe("in Fastify", () => {
  const wide = { pretty: { width: 200 } };
  const steady = (lines) => lines.map((line) => line.replace(/responseTime: [\d.]+/, "responseTime: 0"));

  test("prints requests through Fastify's serializers, and live values", async () => {
    const { lines } = gather(wide);
    const app = Fastify({ loggerInstance: pinoLogger({ name: "http" }) });
    app.get("/cart", (request) => {
      request.log.info({ items: new Map([["a", new Point()]]), password: "x" }, "loaded");
      request.log.debug("hidden");
      return "ok";
    });
    await app.inject({ url: "/cart", headers: { authorization: "secret" } });
    expect(steady(lines)).toEqual([
      '[info](http): incoming request { req: { method: "GET", url: "/cart", version: undefined, host: "localhost:80",' +
        ' remoteAddress: "127.0.0.1", remotePort: undefined } } reqId="req-1"',
      '[info](http): loaded { items: Map(1) { "a" => Point { x: 1 } }, password: <redacted> } reqId="req-1"',
      '[info](http): request completed { res: { statusCode: 200 }, responseTime: 0 } reqId="req-1"',
    ]);
  });

  test("applies the levels and serializers of the logger, a plugin and a route", async () => {
    const { lines } = gather(wide);
    const app = Fastify({ loggerInstance: pinoLogger({ serializers: { req: ({ url }) => url, res: () => "done" } }) });
    const handler = (request) => {
      request.log.debug({ user: { id: 1, pin: 2 }, card: { last4: "42", number: 3 } }, "paid");
      return "ok";
    };
    const routes = async (plugin) => {
      plugin.get("/loud", { logLevel: "debug", logSerializers: { card: ({ last4 }) => last4 } }, handler);
      plugin.get("/quiet", { logLevel: "silent" }, handler);
    };
    app.register(routes, { logSerializers: { user: ({ id }) => id } });
    await app.inject("/loud");
    await app.inject("/quiet");
    expect(steady(lines)).toEqual([
      '[info]: incoming request { req: "/loud" } reqId="req-1"',
      '[debug]: paid { user: 1, card: "42" } reqId="req-1"',
      '[info]: request completed { res: "done", responseTime: 0 } reqId="req-1"',
    ]);
  });

  test("prints a thrown error as it is, with its secrets hidden", async () => {
    class Declined extends Error {
      static [shape] = t.struct("Declined", { token: t.secret });
      token = "secret";
    }
    const { lines } = gather({ ...wide, filter: "error" });
    const app = Fastify({ loggerInstance: pinoLogger({ serializers: { req: ({ url }) => url } }) });
    app.get("/", () => {
      throw new Declined("no", { cause: new Set([1]) });
    });
    await app.inject("/");
    expect(lines).toEqual([
      '[error]: no { req: "/", res: { statusCode: 500 }, err: Declined("no") { token: <redacted>, cause: Set(1) { 1 } } }' +
        ' reqId="req-1"',
    ]);
  });
});

test("takes each of pino's call shapes", () => {
  const { lines, json } = gather();
  const { info, warn, error, fatal, silent } = pinoLogger();
  info({ ms: 12 }, "took %d%%", 5);
  info("only %s", "text", "more");
  info({ ms: 12 }, "at %o", new Point());
  info(new Point(), "moved");
  info({ msg: "50%s", ms: 12 });
  info(undefined, "no object");
  warn({}, "empty");
  error(new TypeError("bad"));
  fatal({ err: new Error("why") }, "down");
  silent("never");
  expect(lines).toEqual([
    "[info]: took 5% { ms: 12 }",
    "[info]: only text more",
    "[info]: at Point { x: 1 } ms=12",
    "[info]: moved Point { x: 1 }",
    "[info]: 50%s { ms: 12 }",
    "[info]: no object",
    "[warning]: empty",
    '[error]: bad { err: TypeError("bad") }',
    '[critical]: down { err: Error("why") }',
  ]);
  expect(json[0]).toMatchObject({ message: "took 5%", ms: 12 });
});

test("cuts a bare request or response down", () => {
  const { lines } = gather();
  const request = Object.assign(new IncomingMessage(new Socket()), { method: "GET", url: "/" });
  pinoLogger().info(request, "in");
  pinoLogger().info(new ServerResponse(request), "out");
  expect(lines).toEqual([
    '[info]: in { req: { method: "GET", url: "/" } }',
    "[info]: out { res: { statusCode: 200 } }",
  ]);
});

test("has a level that children follow until they get their own", () => {
  const { lines } = gather();
  const root = pinoLogger();
  const [child, own] = [root.child({}), root.child({}, { level: "error" })];
  expect([root.level, own.level]).toEqual(["info", "error"]);
  root.level = "trace";
  child.trace("shown");
  own.warn("hidden");
  root.level = "silent";
  child.fatal("hidden");
  expect([child.level, own.isLevelEnabled("error"), own.isLevelEnabled("warn")]).toEqual(["silent", true, false]);
  expect(lines).toEqual(["[trace]: shown"]);
});

test("follows the filter", () => {
  const { lines } = gather({ filter: "warn,db=debug" });
  const root = pinoLogger();
  root.info("hidden");
  root.child({}, { level: "info" }).info("hidden");
  root.child({ name: "db" }).debug("shown");
  expect(root.level).toBe("warn");
  expect(lines).toEqual(["[debug](db): shown"]);
});

test("serializes bindings, and adds up prefixes", () => {
  const { lines } = gather();
  const root = pinoLogger({ name: "api", msgPrefix: "[a] " });
  const child = root.child({ user: { id: 1, pin: 2 } }, { serializers: { user: ({ id }) => id }, msgPrefix: "[b] " });
  child.setBindings({ password: "x" });
  child.info("hi");
  expect(lines).toEqual(["[info](api): [a] [b] hi user=1 password=<redacted>"]);
  expect([root.bindings(), child.bindings()]).toEqual([{ name: "api" }, { name: "api", user: 1, password: "x" }]);
});

test("prints what a custom error serializer leaves, as an error", () => {
  const { lines } = gather();
  const err = pino.stdSerializers.wrapErrorSerializer((json) => Object.assign(json, { config: "gone" }));
  pinoLogger({ serializers: { err } }).error(Object.assign(new TypeError("bad"), { config: "secret" }));
  expect(lines).toEqual(['[error]: bad { err: TypeError("bad") { config: "gone" } }']);
});

test("does not throw or reveal a value when something fails", () => {
  const { lines } = gather();
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const log = pinoLogger({ serializers: { user: () => JSON.parse("null").id } });
  log.info({ user: "secret" }, "one");
  log.info(proxy, "two");
  expect(lines[0]).toMatch(/^\[info\]: one \{\s+user: <threw TypeError\("Cannot read/);
  expect(lines[1]).toBe("[info]: two <revoked proxy>");
});

test("refuses what it cannot honour", () => {
  expect(() => pinoLogger({ level: "loud" })).toThrow('option "level" must be trace, debug');
  expect(() => pinoLogger({ transport: {} })).toThrow('unknown option "transport"');
  expect(() => pinoLogger().child({}, { redact: [""] })).toThrow('option "redact" must be a list of paths');
  expect(() => pinoLogger({ customLevels: { http: "35" } })).toThrow('option "customLevels" must be');
  expect(() => pinoLogger({ formatters: { log: true } })).toThrow('option "formatters" must be');
  expect(() => pinoLogger({ serializers: { req: 1 } })).toThrow('the serializer "req" must be a function');
  expect(() => pinoLogger().child()).toThrow("bindings must be an object");
});
