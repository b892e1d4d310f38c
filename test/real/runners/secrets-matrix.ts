// The rows and columns of the matrix that secrets.test.ts runs.

const INSTANCE = "Object.assign(new Account(), fields)";

/** The ways to declare that `token` is secret. `value` is made from `fields`, and `inner` leads back to them. */
export const DECLARATIONS = {
  "secret()": { value: "{ ...fields, token: secret(fields.token) }" },
  "key rule": { rules: '"token"', value: "fields" },
  "text rule": { rules: "{ text: /Bearer \\S+/ }", value: "fields" },
  "[shape]": {
    model: 'class Account { static [shape] = t.struct("Account", { token: t.secret }); note = ""; token = "" }',
    value: INSTANCE,
  },
  "typed()": { value: 'typed(fields, t.struct("Account", { token: t.secret }))', inner: ".value" },
  "@secret in an interface": {
    model: "interface Account {\n  note: string;\n  /** @secret */\n  token: string;\n}",
    value: "fields as Account",
  },
  "@secret in a class": { model: 'class Account {\n  note = "";\n  /** @secret */\n  token = "";\n}', value: INSTANCE },
};

/** Ways out of a program: statements that print `value`, or `FIELDS`, the object that has its fields. */
export const IN_A_PROGRAM = {
  "log.info": "log.info(value)",
  "a log call's field": 'log.info("paid", { account: value })',
  "a log call's template": `log.info\`paid \${value}\``,
  "a lazy log call": "log.info(() => value)",
  "log.with": 'log.with({ account: value }).info("paid")',
  withContext: 'withContext({ account: value }, () => log.info("paid"))',
  "a callback": "await Promise.resolve(value).then(log.info)",
  "a wrapper": "{ const say = (text: string, ...rest: unknown[]) => log.info(text, ...rest); say('paid', value) }",
  "a logger behind an interface":
    "{ const own: { info(text: string, data?: object): void } = log; own.info('paid', value) }",
  "a Map": "log.info(new Map([[1, value]]))",
  "a field by itself": "log.info(FIELDS.note, FIELDS.token)",
  "a spread copy": "log.info({ ...FIELDS })",
  "a string made first": "log.info(FIELDS.note + ' ' + FIELDS.token)",
  "a value typed unknown": "log.info(hide(value))",
  "a caught error": 'try { throw new Error("no", { cause: value }) } catch (error) { log.error(error) }',
  "a [format] hook": "log.info({ value, [format]: (f: FormatBuilder) => f.tuple('Box', value) })",
  "an inspect method's text": "log.info(new Inspected(value))",
  inspectable: "console.log(new (inspectable(class Box { value = value }))())",
  dump: "dump(value)",
  jsonFormat: "withSink(stdoutSink({ format: jsonFormat() })); log.info('paid', { account: value })",
  fileSink: "withSink(fileSink('app.log')); log.info(value); await flush()",
  breadcrumbs: "withSink(breadcrumbs(stdoutSink())); log.debug(value); log.error('failed')",
  otelSink: "withSink(otelSink({ provider })); log.info('paid', { account: value })",
  "a span that fails": "try { span('pay', () => { throw value }) } catch {}",
  captureConsole: "{ const undo = captureConsole(); console.log('%o', value); undo() }",
  "console.table": "{ const undo = captureConsole(); console.table([value]); undo() }",
  pinoLogger: "pinoLogger().info({ account: value }, 'paid')",
  "pinoLogger's child": "pinoLogger().child({ account: value }).info('paid')",
  pinoDestination: "pino({}, pinoDestination()).info({ account: value }, 'paid')",
  "pino's transport":
    "{ const to = pino.transport({ target: 'typeprint/pino-transport' }); const alive = setInterval(() => {}, 1000); pino(to).info({ account: value }); await once(to, 'ready'); to.end(); await once(to, 'close'); clearInterval(alive) }",
  winstonFormat:
    "winston.createLogger({ format: winstonFormat(), transports: [new winston.transports.Console()] }).info('paid', { account: value })",
  nestLogger: "nestLogger().log(value, 'Shop')",
  consolaReporter: "createConsola({ reporters: [consolaReporter()] }).info('paid', value)",
  logtapeSink: "getLogger('app').info('paid {account}', { account: value })",
  captureDebug: "debug('%o', value)",
  prettyFormat: "process.stdout.write(prettyFormat(value))",
  formatSnapshot: "process.stdout.write(formatSnapshot(value))",
  "Node's console.log": "console.log(value)",
  "JSON.stringify": "process.stdout.write(JSON.stringify(value))",
  "typeprint/console": "await import('typeprint/console'); console.log(value)",
  logCrashes: "logCrashes(); throw Object.assign(new Error('down'), { account: value })",
};

/** Ways out of a test, with the set-up file. `other` is declared as `value` is, and has the same secret. */
export const IN_A_TEST = {
  toEqual: "expect(value).toEqual(other)",
  toStrictEqual: "expect(value).toStrictEqual(other)",
  toBe: "expect(value).toBe(other)",
  toMatchObject: "expect(value).toMatchObject({ note: 'other', token: FIELDS.token })",
  "another matcher": "expect([value]).toContainEqual(other)",
  "a mock's calls": "const save = mocks.fn(); save(value); expect(save).toHaveBeenCalledWith(other)",
  "a failed test's logs": "log.info(value); throw new Error('no')",
  "a capture's text()": "log.info(value); expect(logs().text()).toMatchSnapshot()",
  toMatchSnapshot: "expect(value).toMatchSnapshot()",
  "a snapshot's property matchers":
    "expect({ id: 1, value: Object.assign(value, { id: 2 }) }).toMatchSnapshot({ value: { id: expect.any(Number) } })",
};

export const PROGRAM_START = `
import { once } from "node:events";
import { inspect } from "node:util";
import { configure as configureLogtape, getLogger } from "@logtape/logtape";
import { LoggerProvider } from "@opentelemetry/sdk-logs";
import { NodeTracerProvider } from "@opentelemetry/sdk-trace-node";
import { createConsola } from "consola";
import createDebug from "debug";
import pino from "pino";
import { breadcrumbs, dump, flush, format, type FormatBuilder, formatSnapshot, inspectable, jsonFormat, prettyFormat, type Sink, stdoutSink, withContext } from "typeprint";
import { captureConsole, captureDebug, consolaReporter, logtapeSink, nestLogger, pinoDestination, pinoLogger, winstonFormat } from "typeprint/adapters";
import { fileSink, logCrashes } from "typeprint/node";
import { otelSink, otelSpans } from "typeprint/otel";
import { configureTracing, span } from "typeprint/trace";
import winston from "winston";

const hide = (value: unknown): unknown => [value].pop();
const withSink = (sink: Sink) => configure({ pretty, sinks: [sink] });
class Inspected<Value> {
  value: Value;
  constructor(value: Value) { this.value = value }
  [inspect.custom]() { return "Inspected " + inspect(this.value) }
}
const onEmit = (record: any) => process.stdout.write(JSON.stringify([record.body, record.attributes]));
const onEnd = (ended: any) => process.stdout.write(JSON.stringify([ended.status, ended.events, ended.attributes]));
const processor = { onEmit, onStart() {}, onEnd, forceFlush: async () => {}, shutdown: async () => {} };
const provider = new LoggerProvider({ processors: [processor] });
configureTracing({ writer: otelSpans({ provider: new NodeTracerProvider({ spanProcessors: [processor] }) }) });
await configureLogtape({ sinks: { main: logtapeSink() }, loggers: [{ category: "app", sinks: ["main"] }] });
captureDebug(createDebug);
createDebug.enable("app");
const debug = createDebug("app");
`;
