// A call that the host survives alone, it survives with us, and the record is written.
import { Console } from "node:console";
import { Writable } from "node:stream";
import { ConsoleLogger } from "@nestjs/common";
import { createConsola } from "consola/basic";
import pino from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import winston from "winston";
import { captureConsole, consolaReporter, nestLogger, pinoLogger, winstonFormat } from "../../../src/adapters/index.js";
import { gather } from "../../adapters/lines.js";

const fail = () => {
  throw new Error("no");
};

/** Made anew for each call, since winston writes into them. */
const VALUES = {
  undefined: () => undefined,
  null: () => null,
  "a symbol": () => Symbol("s"),
  "a bigint": () => 1n,
  "a function": () => fail,
  "a buffer": () => Buffer.from("hi"),
  "a list": () => [1, { message: 2 }],
  "no prototype": () => Object.assign(Object.create(null), { message: Object.create(null) }),
  "a frozen object": () => Object.freeze({ pin: 1, card: 2 }),
  "a cycle": () => ((cycle) => Object.assign(cycle, { cycle, pin: cycle, err: cycle }))({}),
  "a getter that throws": () => Object.defineProperty({}, "pin", { get: fail, enumerable: true }),
  "a toJSON that throws": () => ({ toJSON: fail }),
  "a proxy that throws": () => new Proxy({}, { ownKeys: fail, getPrototypeOf: fail }),
  "a revoked proxy": () => (({ proxy, revoke }) => revoke() ?? proxy)(Proxy.revocable({}, {})),
  "the host's keys": () => ({
    name: 1,
    msg: {},
    err: 1,
    stack: 1,
    label: {},
    timestamp: "x",
    tag: {},
    args: 1,
    date: 1,
  }),
  "an odd error": () => Object.assign(new Error(), { message: Symbol("m"), stack: null, name: 1 }),
  __proto__key: () => JSON.parse('{ "__proto__": { "pin": 1 } }'),
};

const CALLS = {
  alone: (log, value) => log.error(value),
  first: (log, value) => log.error(value, "x"),
  last: (log, value) => log.error("x", value),
  "in a field": (log, value) => log.error({ message: "x", err: value, card: value, pin: value, other: value }),
  "in placeholders": (log, value) => log.error("%s %o %j", value, value, value),
  bound: (log, value) => (log.child?.(value) ?? log).error("x"),
};

const streamInto = (lines) => new Writable({ write: (chunk, _, done) => done(null, lines.push(`${chunk}`)) });

const PINO_OPTIONS = { redact: ["pin", "*.pin"], serializers: { card: (card) => card } };

const winstonWith = (format, lines) =>
  winston.createLogger({ format, transports: [new winston.transports.Stream({ stream: streamInto(lines) })] });

/** Each gives the host's logger and ours. */
const HOSTS = {
  pino: () => [pino(PINO_OPTIONS, streamInto([])), pinoLogger(PINO_OPTIONS)],
  winston: (lines) => [winstonWith(winston.format.json(), []), winstonWith(winstonFormat(), lines)],
  consola: () => [
    createConsola({ stderr: streamInto([]), throttle: 0 }),
    createConsola({ reporters: [consolaReporter()], throttle: 0 }),
  ],
  console() {
    onTestFinished(captureConsole());
    return [new Console(streamInto([])), console];
  },
  Nest() {
    const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    onTestFinished(() => write.mockRestore());
    return [new ConsoleLogger(), nestLogger()];
  },
};

test.each(Object.keys(HOSTS))("%s", (name) => {
  const { lines } = gather();
  const faults = [];
  let compared = 0;
  for (const [kind, make] of Object.entries(VALUES)) {
    for (const [place, call] of Object.entries(CALLS)) {
      const [own, ours] = HOSTS[name](lines);
      try {
        call(own, make());
      } catch {
        continue;
      }
      compared++;
      lines.length = 0;
      try {
        call(ours, make());
        if (lines.length !== 1) faults.push(`${kind}, ${place}: ${lines.length} records`);
      } catch (error) {
        faults.push(`${kind}, ${place}: ${error}`);
      }
    }
  }
  expect(compared).toBeGreaterThan(60);
  expect(faults).toEqual([]);
});
