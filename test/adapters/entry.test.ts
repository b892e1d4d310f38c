import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";

/** For each host: its packages, and the set-up as a user writes it. */
const HOSTS = {
  console: [[], "const undo: () => void = adapters.captureConsole(); undo();"],
  pino: [
    ["pino", "@types/node"],
    `import pino from "pino";
    import type { PinoTransportOptions } from "typeprint/pino-transport";
    pino({ name: "api" }, adapters.pinoDestination()).info("hi");
    pino(pino.multistream([{ stream: adapters.pinoDestination() }]));
    pino.transport<PinoTransportOptions>({ target: "typeprint/pino-transport", options: { ignore: [] } });
    export const base: Omit<pino.BaseLogger, "msgPrefix"> = adapters.pinoLogger({ serializers: pino.stdSerializers });`,
  ],
  fastify: [
    ["fastify", "@types/node"],
    `import Fastify, { type FastifyInstance } from "fastify";
    const app = Fastify({ loggerInstance: adapters.pinoLogger() });
    const routes = async (plugin: FastifyInstance) => void plugin.get("/", (request) => request.log.info({}, "hi"));
    app.register(routes);
    routes(app);`,
  ],
  winston: [
    ["winston", "@types/node"],
    `import winston from "winston";
    winston.createLogger({ format: winston.format.combine(winston.format.timestamp(), adapters.winstonFormat({ winston })) });`,
  ],
  consola: [
    ["consola", "@types/node"],
    'import { consola } from "consola"; consola.setReporters([adapters.consolaReporter()]);',
  ],
  logtape: [
    ["@logtape/logtape"],
    'import { configure } from "@logtape/logtape"; configure({ sinks: { main: adapters.logtapeSink() }, loggers: [] });',
  ],
  // debug has no types of its own.
  debug: [
    [],
    `interface Formatters { [letter: string]: (value: unknown) => string }
    declare const createDebug: { (namespace: string): (text: unknown) => void; formatters: Formatters };
    adapters.captureDebug(createDebug);`,
  ],
  otel: [
    ["@opentelemetry/api", "@opentelemetry/api-logs"],
    `import { trace } from "@opentelemetry/api";
    import { logs } from "@opentelemetry/api-logs";
    import { configure } from "typeprint";
    import { otelSink, otelSpans } from "typeprint/otel";
    import { configureTracing } from "typeprint/trace";
    configure({ sinks: [otelSink({ provider: logs.getLoggerProvider() })] });
    configureTracing({ writer: otelSpans({ provider: trace.getTracerProvider() }) });`,
  ],
};

describe("the declarations compile, and fit the host's types, with only", () => {
  test.each(Object.keys(HOSTS))("%s", (host) => {
    const [packages, code] = HOSTS[host];
    const types = packages.includes("@types/node") ? ["node"] : [];
    const compilerOptions = { strict: true, module: "nodenext", target: "esnext", noEmit: true, types };
    const app = project(
      {
        "tsconfig.json": JSON.stringify({ compilerOptions }),
        "main.ts": `import * as adapters from "typeprint/adapters";\n${code}
          // @ts-expect-error: the types are not any
          adapters.pinoLogger({ level: 1 });`,
      },
      ["typescript", ...packages],
    );
    const { status, stdout } = app.node(app.path("node_modules/typescript/bin/tsc"));
    expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  });
});

test("loads with no host installed, as a module and as CommonJS, which share the configuration", () => {
  const { stdout, stderr } = project({
    "main.js": `
      import { createRequire } from "node:module";
      import { configure, lineFormat, stdoutSink } from "typeprint";
      import * as imported from "typeprint/adapters";
      const required = createRequire(import.meta.url)("typeprint/adapters");
      configure({ sinks: [stdoutSink({ format: lineFormat({ timestamp: false }) })], pretty: { redact: "pin" } });
      console.log(Object.keys(imported).join());
      required.pinoLogger().info({ pin: 1 }, "paid");`,
  }).node("main.js");
  expect({ stdout, stderr }).toEqual({
    stdout:
      "captureConsole,captureDebug,consolaReporter,logtapeSink,nestLogger,pinoDestination,pinoLogger,winstonFormat\n" +
      "[info]: paid { pin: <redacted> }\n",
    stderr: "",
  });
});
