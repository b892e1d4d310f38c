// These hosts write text in a notation of their own, so what is compared is the marks (m1, m2, …) and the secrets in it.
import { Console } from "node:console";
import { Writable } from "node:stream";
import { format, inspect } from "node:util";
import * as logtape from "@logtape/logtape";
import { createConsola } from "consola/basic";
import createDebug from "debug";
import { expect, onTestFinished, test } from "vitest";
import { captureConsole, captureDebug, consolaReporter, logtapeSink } from "../../../src/adapters/index.js";
import { gather } from "../../adapters/lines.js";
import { project } from "../../support/project.js";
import { steady, User } from "./side-by-side.js";

const marksOf = (texts) => texts.map((text) => [...new Set(text.match(/\bm\d+\b|secret/g))].sort().join());

function expectSameMarks(ours, hosts) {
  expect(hosts.join()).toMatch(/m\d/);
  expect(marksOf(ours)).toEqual(marksOf(hosts));
}

const streamInto = (texts) => new Writable({ write: (chunk, _, done) => done(null, texts.push(`${chunk}`)) });

class Key {
  #private = "secret";
  raw = "secret";
  toString = () => "m1";
  [inspect.custom]() {
    return this.#private && "m2";
  }
}

/** Calls by console's rules. */
const CALLS = [
  ["m1 %s %d%% %o", "m2", 3, new Set(["m3"]), "m4"],
  ["m1", new Map([["m2", { m3: ["m4"] }]]), Symbol("m5")],
  ["%s and %O", new Key(), { key: new Key() }],
  ["%O", Object.defineProperty({ m1: 1 }, "pin", { value: "secret" })],
  ["m1 %j", { user: new User(), m2: "m3" }],
  ["m1 %s"],
  [new Error("m1", { cause: new Error("m2") })],
];

test("captureConsole shows what the console shows", () => {
  const work = (target) => {
    for (const call of CALLS) target.log(...call);
    for (const method of ["debug", "info", "warn", "error", "dir", "dirxml", "trace", "group"]) target[method]("m1");
    target.groupEnd();
    target.log("%cm1", "content: secret");
    target.assert(true, "secret");
    target.assert(false, "m1");
    target.count("m1");
    target.table([{ m1: "m2", pin: "secret" }, "m3"], ["m1"]);
    target.table({ m1: { m2: "m3", pin: "secret" } }, ["m2"]);
    target.table(new Map([["m1", { m2: 1 }]]), ["m3"]);
  };
  const written = [];
  work(new Console(streamInto(written)));
  const { lines } = gather();
  onTestFinished(captureConsole());
  work(console);
  expectSameMarks(lines, written);
});

test("captureDebug shows what debug shows", () => {
  const { log } = createDebug;
  const namespaces = createDebug.disable();
  onTestFinished(() => Object.assign(createDebug, { log }).enable(namespaces));
  createDebug.enable("m9*,-m9:off");
  const work = () => {
    const debug = Object.assign(createDebug("m9"), { useColors: false });
    // Of an error debug shows only the stack.
    for (const call of [...CALLS.slice(0, -1), [new Error("m1")]]) debug(...call);
    debug.extend("off")("secret");
    createDebug("other")("secret");
  };
  const written = [];
  createDebug.log = (...args) => written.push(format(...args));
  work();
  const { lines } = gather();
  onTestFinished(captureDebug(createDebug));
  work();
  expectSameMarks(lines, written);
});

test.each([{}, { level: 1 }, { level: 999, defaults: { tag: "m9" } }])(
  "consolaReporter shows what consola shows, with %j",
  (options) => {
    const work = (consola) => {
      for (const call of CALLS) consola.warn(...call);
      for (const type of Object.keys(consola.options.types)) consola[type](`m1 ${type}`);
      consola.withTag("m2").error({ message: "m3", additional: "m4" });
      consola.error.raw({ message: "m1", args: ["m2"] });
      consola.pauseLogs();
      consola.error("m5");
      consola.resumeLogs();
    };
    const written = [];
    const stream = streamInto(written);
    work(createConsola({ level: 3, ...options, stdout: stream, stderr: stream }));
    const { lines } = gather();
    work(createConsola({ level: 3, ...options, reporters: [consolaReporter()] }));
    expectSameMarks(lines, written);
  },
);

test("under consola's wrapAll each record is written once, whatever the level", () => {
  const app = project(
    {
      "main.js": `
        import { consola } from "consola";
        import { configure, lineFormat, stderrSink } from "typeprint";
        import { consolaReporter } from "typeprint/adapters";
        configure({ filter: "warn", sinks: [stderrSink({ format: lineFormat({ timestamp: false }) })] });
        consola.setReporters([consolaReporter()]).wrapAll();
        consola.error("a");
        console.warn(new Set(["b"]));`,
    },
    ["consola"],
  );
  expect(app.node("main.js").stderr).toBe('[error]: a\n[warning]: Set(1) { "b" }\n');
});

test("logtapeSink has the messages, levels and properties of LogTape's JSON lines", () => {
  const { json } = gather({ pretty: { redact: [] } });
  const written = [];
  const sinks = {
    own: (record) => written.push(JSON.parse(logtape.jsonLinesFormatter(record))),
    ours: logtapeSink({ allProperties: true }),
  };
  logtape.configureSync({
    sinks,
    filters: { public: ({ properties }) => !properties.private },
    loggers: [
      { category: "app", lowestLevel: "debug", filters: ["public"], sinks: ["own", "ours"] },
      { category: ["logtape", "meta"], lowestLevel: "warning", sinks: [] },
    ],
  });
  onTestFinished(logtape.resetSync);
  const log = logtape.getLogger(["app", "db"]);
  for (const level of ["trace", "debug", "info", "warn", "error", "fatal"])
    log[level]("{{at}} {name}", { name: level });
  log.with({ user: new User(), id: logtape.lazy(() => 7) }).info("took {ms}", () => ({ ms: 1, list: [new User()] }));
  log.info`moved ${"a"} to ${2}`;
  log.info("secret", { private: true });
  const LEVELS = { WARN: "warning", FATAL: "critical" };
  const expected = written.map(({ level, logger, message, properties }) => ({
    level: LEVELS[level] ?? level.toLowerCase(),
    scope: logger,
    message,
    ...properties,
  }));
  expect(expected).toHaveLength(7);
  expect(steady(json)).toEqual(expected);
});
