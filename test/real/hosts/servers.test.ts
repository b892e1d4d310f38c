import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { project } from "../../support/project.js";
import { comparePino, User } from "./side-by-side.js";

const require = createRequire(import.meta.url);

/** Asks for each path in turn, and closes the server, which waits for the responses' records. */
async function visit(server, paths, headers) {
  for (const path of paths) await (await fetch(`http://127.0.0.1:${server.address().port}${path}`, { headers })).text();
  await once(server.close(), "close");
}

const WITH_SECRETS = { cookie: "id=secret", authorization: "Bearer secret" };
const HIDDEN = ["req.headers.cookie", "req.headers.authorization"];

const HTTP_OPTIONS = {
  none: {},
  redact: { redact: HIDDEN },
  remove: { redact: { paths: HIDDEN, remove: true } },
  "a serializer that removes headers": {
    serializers: {
      req(req) {
        req.headers = {};
        return req;
      },
      err: ({ message, type }) => ({ text: `${type}: ${message}` }),
    },
  },
  wrapSerializers: { wrapSerializers: false, serializers: { req: ({ url }) => url, res: () => "sent" } },
  customProps: { redact: HIDDEN, customProps: (_, { statusCode }) => ({ statusCode, by: new User() }) },
  "ids and keys": {
    genReqId: ({ url }) => `id${url}`,
    quietReqLogger: true,
    customAttributeKeys: { req: "request", res: "response", err: "problem", reqId: "id", responseTime: "took" },
  },
  quietResLogger: { quietResLogger: true },
  "messages and objects": {
    customReceivedMessage: ({ url }) => `got ${url}`,
    customReceivedObject: () => ({ phase: "in" }),
    customSuccessMessage: () => "100% fine",
    customSuccessObject: (_, __, object) => ({ ...object, phase: "out" }),
    customErrorMessage: (_, __, error) => `failed: ${error.message}`,
    customErrorObject: () => ({ phase: "error" }),
  },
  customLogLevel: { customLogLevel: (_, { statusCode }) => (statusCode < 500 ? "silent" : "fatal") },
  "a custom level": { customLevels: { http: 35 }, useLevel: "http", level: "http" },
  autoLogging: { autoLogging: { ignore: ({ url }) => url === "/ok" } },
  "formatters and msgPrefix": { formatters: { log: (object) => ({ ...object, app: 1 }) }, msgPrefix: "[http] " },
};

describe.each(["pino-http", "pino-http10"])("%s writes what it writes with pino, given", (name) => {
  const { pinoHttp } = require(name);
  // Each has its own pino, whose private symbols it uses.
  const pino = createRequire(require.resolve(name))("pino");

  test.each(Object.keys(HTTP_OPTIONS))("%s", async (key) => {
    const options = HTTP_OPTIONS[key];
    const work = async (logger) => {
      const middleware = pinoHttp({ logger, ...options });
      const server = createServer((req, res) => {
        middleware(req, res);
        req.headers["x-added-later"] = "secret";
        req.log.warn({ user: new User() }, "handling");
        res.writeHead(req.url === "/ok" ? 200 : 500).end();
      });
      await once(server.listen(0, "127.0.0.1"), "listening");
      await visit(server, ["/ok", "/broken"], options.redact || options.serializers ? WITH_SECRETS : {});
    };
    await comparePino({}, work, pino);
  });
});

describe.each([
  ["fastify", "loggerInstance"],
  ["fastify4", "logger"],
])("%s writes what it writes with pino, given", (name, option) => {
  const Fastify = require(name);
  const withHeaders = { req: ({ url, headers }) => ({ url, headers }) };

  test.each([
    ["no options", {}, {}],
    ["serializers and redact", { serializers: withHeaders, redact: HIDDEN, level: "warn" }, {}],
    ["ids", {}, { genReqId: () => "r-7", requestIdLogLabel: "id", disableRequestLogging: true }],
    [
      "childLoggerFactory",
      {},
      { childLoggerFactory: (log, bindings, options, { url }) => log.child({ ...bindings, url }, options) },
    ],
  ])("%s", (_, loggerOptions, options) =>
    comparePino(loggerOptions, async (logger) => {
      const app = Fastify({ [option]: logger, ...options });
      const route = { logLevel: "debug", logSerializers: { card: ({ last4 }) => last4 } };
      app.get("/ok", route, async ({ log }) => {
        log.debug({ user: new User(), card: { last4: "42", number: "secret" } }, "paid");
        return "ok";
      });
      app.get("/broken", async () => {
        throw Object.assign(new RangeError("quota"), { code: "E_QUOTA" });
      });
      for (const url of ["/ok", "/broken", "/missing"]) await app.inject({ url, headers: WITH_SECRETS });
      await app.close();
    }),
  );
});

test.each(["nestjs-pino", "nestjs-pino5"])("%s writes what it writes with pino", async (name) => {
  const { Controller, Get, Inject, Logger, Module } = require("@nestjs/common");
  const { NestFactory } = require("@nestjs/core");
  const host = require(name);
  const lines = await comparePino({}, async (logger) => {
    // It keeps its first logger for good.
    require(require.resolve(name).replace("index.js", "PinoLogger.js")).__resetOutOfContextForTests();
    class Shop {
      constructor(log) {
        this.log = log;
      }
      pay() {
        this.log.assign({ user: new User() });
        this.log.info({ total: 5 }, "paying");
        new Logger("Shop").warn({ msg: "slow", ms: 912 });
        throw new RangeError("quota");
      }
    }
    Inject(host.PinoLogger)(Shop, undefined, 0);
    Get("pay")(Shop.prototype, "pay", Object.getOwnPropertyDescriptor(Shop.prototype, "pay"));
    Controller()(Shop);
    class App {}
    const pinoHttp = { logger, redact: HIDDEN, customProps: () => ({ app: "shop" }) };
    Module({ imports: [host.LoggerModule.forRoot({ pinoHttp, assignResponse: true })], controllers: [Shop] })(App);
    const app = await NestFactory.create(App, { bufferLogs: true });
    app.useLogger(app.get(host.Logger));
    app.useGlobalInterceptors(new host.LoggerErrorInterceptor());
    await visit(await app.listen(0, "127.0.0.1"), ["/pay"], WITH_SECRETS);
  });
  expect(lines.at(-1)).toMatch(/^\[info\]: request errored .*RangeError\("quota"\)/s);
});

test.each(["typescript", "typescript=typescript5"])(
  "the loggers type-check where they are asked for, with %s",
  (tsc) => {
    const compilerOptions = { strict: true, module: "nodenext", target: "esnext", noEmit: true, skipLibCheck: true };
    const app = project(
      {
        "tsconfig.json": JSON.stringify({ compilerOptions }),
        "main.ts": `
        import type { LoggerService } from "@nestjs/common";
        import Fastify, { type FastifyInstance } from "fastify";
        import { LoggerModule } from "nestjs-pino";
        import type { Logger } from "pino";
        import { pinoHttp } from "pino-http";
        import { nestLogger, pinoLogger } from "typeprint/adapters";
        pinoHttp({ logger: pinoLogger({ redact: ["a"] }), customProps: ({ url }) => ({ url }) }).logger.info("hi");
        pinoHttp({ logger: pinoLogger(), useLevel: "debug" });
        pinoHttp({ logger: pinoLogger(), customLogLevel: (_, { statusCode }) => (statusCode < 500 ? "info" : "error") });
        LoggerModule.forRoot({ pinoHttp: { logger: pinoLogger(), useLevel: "debug" } });
        LoggerModule.forRoot({ pinoHttp: { logger: pinoLogger() } });
        LoggerModule.forRootAsync({ useFactory: () => ({ pinoHttp: { logger: pinoLogger() } }) });
        const logger: Logger<"http"> = pinoLogger({ customLevels: { http: 35 } });
        pinoHttp({ logger, useLevel: "http" });
        const own = pinoLogger();
        export const apps: FastifyInstance[] = [Fastify({ loggerInstance: own }), Fastify({ loggerInstance: pinoLogger() })];
        export const service: LoggerService = nestLogger();
        // @ts-expect-error: it is a logger, whatever is expected
        export const text: string = pinoLogger();`,
      },
      [tsc, "@types/node", "@nestjs/common", "fastify", "nestjs-pino", "pino", "pino-http"],
      "hosts",
    );
    expect(app.node(app.path("node_modules/typescript/bin/tsc"))).toMatchObject({ status: 0, stdout: "" });
  },
);
