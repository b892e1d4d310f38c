// The program keeps its calls to the host, and the build step's types reach typeprint through the adapter.
import { beforeAll, expect, test } from "vitest";
import { project } from "../../support/project.js";

const ORDER = "Order { status: Status.Shipped, token: <redacted> }";
const FIELDS = "status=Status.Shipped token=<redacted>";

/** For each host: its set-up, and each call with the line that it gives. */
const HOSTS = {
  captureConsole: [
    "const undo = adapters.captureConsole();",
    ["console.log(order)", ORDER],
    ['console.info("%s with %s:", order.status, order.token, order)', `Status.Shipped with <redacted>: ${ORDER}`],
    ["console.log(order.status, 1)", "Status.Shipped 1"],
    ["console.log(order.token)", "<redacted>"],
    ['console.table([order], ["token"])', /^\[(Order )?\{ token: <redacted> \}\]$/],
    ["undo()"],
  ],
  pinoLogger: [
    `import Fastify from "fastify";
    const app = Fastify({ loggerInstance: adapters.pinoLogger(), disableRequestLogging: true });
    const log = adapters.pinoLogger({ redact: ["pin"], serializers: { id: (id) => \`#\${id}\` } });`,
    [
      'await app.get("/", async (request) => request.log.info({ order }, "paid")).inject("/")',
      `paid { order: ${ORDER} } reqId="req-1"`,
    ],
    ['log.info(order, "is %s", order.status)', `is Status.Shipped ${FIELDS}`],
    ["log.info({ order, id: 7, pin: 1 })", `{ order: ${ORDER}, id: "#7", pin: "[Redacted]" }`],
    ["log.info({ msg: order.token, status: order.status })", "<redacted> status=Status.Shipped"],
    ['log.child(order).child({ id: 7 }).info("x")', `x ${FIELDS} id="#7"`],
    ['log.child({ order }, { level: "info" }).info("x")', `x order=${ORDER}`],
    ["log.info(order.token)", "<redacted>"],
  ],
  "pino-http": [
    `import { pinoHttp } from "pino-http";
    const { logger } = pinoHttp({ logger: adapters.pinoLogger() });`,
    ['logger.info({ order }, "paid")', `paid { order: ${ORDER} }`],
  ],
  winstonFormat: [
    `import winston from "winston";
    const { combine, errors, metadata, splat, timestamp } = winston.format;
    const loggerWith = (...formats: winston.Logform.Format[]) => winston.createLogger({
      format: combine(...formats, adapters.winstonFormat({ format })),
      transports: [new winston.transports.Console()],
    });
    const log = loggerWith(timestamp(), errors());`,
    ['log.info("paid", order)', `paid ${ORDER}`],
    ['log.log("info", "paid", { order })', `paid { order: ${ORDER} }`],
    ['log.info({ message: "paid", order, token: order.token })', `paid order=${ORDER} token=<redacted>`],
    ["log.info({ ...order })", /^(Order )?\{ status: Status.Shipped, token: <redacted> \}$/],
    ["log.info(order)", ORDER],
    ['log.info("%s with %s", order.status, order.token)', "Status.Shipped with <redacted>"],
    ['log.log("info", "%s with %s", order.status, order.token)', "Status.Shipped with <redacted>"],
    ["log.info(order.token)", "<redacted>"],
    ['log.child(order).child({ id: 7 }).info("x", { order })', `x { order: ${ORDER} } ${FIELDS} id=7`],
    ['loggerWith(metadata()).info("paid", { order })', `paid metadata={ order: ${ORDER} }`],
    ['loggerWith(metadata()).info("paid", order)', "paid metadata={ status: 1, token: <redacted> }"],
    ['loggerWith(splat()).info("paid", order)', `paid ${ORDER}`],
    ['loggerWith(splat()).info("%o with %s", order, order.token)', `${ORDER} with <redacted>`],
  ],
  nestLogger: [
    `import { Logger } from "@nestjs/common";
    Logger.overrideLogger(adapters.nestLogger());
    const log = new Logger("Shop");`,
    ['log.log("paid", order, order.status)', `paid ${ORDER} Status.Shipped`],
    ['log.error("failed", { order })', `failed { order: ${ORDER} }`],
    ["log.warn(order.token)", "<redacted>"],
    ['Logger.log(order, "Shop")', ORDER],
    ['Logger.log("with", order.token)', "with <redacted>"],
    ["log.log(order.status)", "Status.Shipped"],
    ["log.error(order.status)", "Status.Shipped"],
    ["log.log(1)", "1"],
    [
      'Logger.attachBuffer(); log.log("held", { ...order }); Logger.flush()',
      "held { status: Status.Shipped, token: <redacted> }",
    ],
    ['Logger.attachBuffer(); log.log("held", { order }); Logger.flush()', `held { order: ${ORDER} }`],
  ],
  consolaReporter: [
    `import { createConsola } from "consola";
    const consola = createConsola({ level: 3, reporters: [adapters.consolaReporter()] });`,
    ['consola.info("paid", order, order.status)', `paid ${ORDER} Status.Shipped`],
    ['consola.info({ message: "paid", ...order })', `paid ${FIELDS}`],
    ["consola.success(order)", `${ORDER} type="success"`],
  ],
  logtapeSink: [
    `import { configureSync, getLogger } from "@logtape/logtape";
    configureSync({
      sinks: { main: adapters.logtapeSink() },
      loggers: [{ category: "app", sinks: ["main"] }, { category: ["logtape", "meta"], lowestLevel: "fatal" }],
    });
    const log = getLogger("app");`,
    ['log.info("paid {order}", { order })', `paid ${ORDER}`],
    ['log.info("is {status}", { ...order })', "is Status.Shipped token=<redacted>"],
    ['log.info("with {order.token}", { order })', `with <redacted> order=${ORDER}`],
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the program's template
    ["log.info`paid ${order} with ${order.token}`", `paid ${ORDER} with <redacted>`],
  ],
  captureDebug: [
    `import { createRequire } from "node:module";
    const createDebug = createRequire(import.meta.url)("debug");
    adapters.captureDebug(createDebug);
    createDebug.enable("app");
    const debug: (...args: unknown[]) => void = createDebug("app");`,
    ['debug("paid %o, %s", order, order.status)', `paid ${ORDER}, Status.Shipped`],
  ],
};

const fileOf = (host) => `${host}.ts`;

const sourceOf = ([setUp, ...calls]) => `
  import * as adapters from "typeprint/adapters";
  import { format, order } from "./model.js";
  ${setUp}
  ${calls.map(([call]) => `${call};`).join("\n")}`;

const app = project(
  {
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, module: "nodenext", target: "es2022" } }),
    "model.ts": `
      import { configure, lineFormat, stdoutSink } from "typeprint";
      export enum Status { Open, Shipped }
      export interface Order {
        status: Status;
        /** @secret */
        token: string;
      }
      export const order: Order = { status: Status.Shipped, token: "tok_1" };
      export const format = lineFormat({ prefix: () => "", pretty: { layout: "line" } });
      configure({ sinks: [stdoutSink({ format })] });`,
    ...Object.fromEntries(Object.entries(HOSTS).map(([host, parts]) => [fileOf(host), sourceOf(parts)])),
    "main.ts": Object.keys(HOSTS)
      .map((host) => `console.log("=="); await import("./${host}.js");`)
      .join("\n"),
    "unchanged.ts": `
      import type { Order } from "./model.js";
      const order: Order = { status: 1, token: "tok_1" };
      console.log("paid", order);
      console.error("%s with %s", order.status, order.token);
      console.table([order]);`,
  },
  [
    ...["typescript", "@types/node", "fastify", "pino", "pino-http", "winston"],
    ...["@nestjs/common", "consola", "@logtape/logtape", "debug"],
  ],
  "hosts",
);

let outputs = [];

beforeAll(() => {
  const { stdout, stderr, status } = app.node(["--no-warnings", "--import", "typeprint/register", "main.ts"]);
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  outputs = stdout.split("==\n").slice(1);
});

test.each(Object.keys(HOSTS))("names and secrets arrive through %s", (host) => {
  const expected = HOSTS[host]
    .slice(1)
    .flatMap(([, line]) => (line instanceof RegExp ? expect.stringMatching(line) : (line ?? [])));
  expect(outputs[Object.keys(HOSTS).indexOf(host)].trimEnd().split("\n")).toEqual(expected);
});

test("two flags give an unchanged program typed output", () => {
  expect(app.node(["--import", "typeprint/register", "--import", "typeprint/console", "unchanged.ts"])).toMatchObject({
    stdout: `paid ${ORDER}\n[${ORDER}]\n`,
    stderr: "Status.Shipped with <redacted>\n",
  });
});
