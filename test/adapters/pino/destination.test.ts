import pino from "pino";
import { expect, test } from "vitest";
import { pinoDestination } from "../../../src/adapters/index.js";
import { withContext } from "../../../src/index.js";
import { failure, gather, TIME } from "../lines.js";

test("prints names, bindings, context and errors", () => {
  const { lines } = gather({ pretty: { stack: true } });
  const log = pino({ name: "api" }, pinoDestination());
  withContext({ job: 1 }, () => log.child({ request: 7 }).info({ id: 2n ** 64n }, "got %s", "it"));
  log.child({ name: "db" }).fatal(failure(RangeError, "quota", ["run (a.js:1:1)"], { code: 7 }));
  expect(lines).toEqual([
    "[info](api): got it job=1 request=7 id=18446744073709551616n",
    '[critical](db): quota {\n  err: RangeError("quota") {\n    at run (a.js:1:1)\n    code: 7,\n  },\n}',
  ]);
});

test("hides what pino's redact and serializers hide, and what configure's redaction does", () => {
  const { lines, records } = gather({ pretty: { redact: ["password", "err.config.key"] } });
  const serializers = { user: ({ id }) => ({ id }) };
  const log = pino({ redact: ["card.number"], serializers }, pinoDestination());
  log.info({ card: { number: "secret" }, user: { id: 1, pin: "secret" } }, "paid");
  expect(JSON.stringify(records)).not.toContain("secret");
  log.child({ password: "secret" }).error({ err: failure(Error, "x", [], { config: { key: "secret" } }) }, "failed");
  expect(lines).toEqual([
    '[info]: paid card={ number: "[Redacted]" } user={ id: 1 }',
    '[error]: failed { err: Error("x") { config: { key: <redacted> } } } password=<redacted>',
  ]);
});

test("learns custom levels and messageKey from the logger", () => {
  const { lines } = gather();
  const log = pino({ customLevels: { notice: 35, audit: 45 }, messageKey: "text" }, pinoDestination());
  log.notice("one");
  log.audit({ msg: "data" }, "two");
  log.child({}, { customLevels: { alert: 70 } }).alert("three");
  expect(lines).toEqual(["[notice]: one", '[warning]: two level="audit" msg="data"', "[alert]: three"]);
});

test("knows the level, whatever formatters.level makes of it", () => {
  const { lines } = gather();
  pino({ formatters: { level: (label) => ({ level: label.toUpperCase() }) } }, pinoDestination()).warn("one");
  pino({ formatters: { level: (label) => ({ severity: label }) } }, pinoDestination()).error("two");
  expect(lines).toEqual(["[warning]: one", '[error]: two severity="error"']);
});

test("takes pino's time in each of its forms, or else the clock's", () => {
  const { records } = gather({ clock: () => TIME });
  const before = Date.now();
  for (const timestamp of Object.values(pino.stdTimeFunctions)) pino({ timestamp }, pinoDestination()).info("now");
  const times = Object.fromEntries(
    Object.keys(pino.stdTimeFunctions).map((name, index) => [name, records[index].time]),
  );
  const { nullTime, ...others } = times;
  expect(nullTime).toBe(TIME);
  expect(Object.keys(others)).toEqual(expect.arrayContaining(["epochTime", "isoTime", "unixTime"]));
  for (const time of Object.values(others)) expect(Math.abs(time - before)).toBeLessThan(600_000);
});

test("does not take logged keys for pino's own", () => {
  const { lines } = gather();
  pino({ name: "api" }, pinoDestination()).warn({ level: "easy", time: 12, name: "Ada" }, "won");
  pino(pinoDestination()).info({ name: "Ada" }, "joined");
  expect(lines).toEqual(['[warning](api): won name="Ada" _level="easy" _time=12', '[info]: joined name="Ada"']);
});

test("lets pino's level decide until a filter is set", () => {
  const log = pino({ name: "api", level: "debug" }, pinoDestination());
  const unfiltered = gather();
  log.trace("hidden");
  log.debug("shown");
  expect(unfiltered.lines).toEqual(["[debug](api): shown"]);
  const filtered = gather({ filter: "api=info" });
  log.debug("hidden");
  log.info("shown");
  expect(filtered.lines).toEqual(["[info](api): shown"]);
});

test("works in a multistream, and keeps what ignore does not name", () => {
  const { lines } = gather();
  const streams = pino.multistream([{ level: "warn", stream: pinoDestination({ ignore: ["hostname"] }) }]);
  const log = pino({ messageKey: "text" }, streams);
  log.info("hidden");
  log.warn("shown");
  streams.end();
  expect(lines).toEqual([`[warning]: shown pid=${process.pid}`]);
});

test("prints a line that is no JSON as text", () => {
  const { lines } = gather();
  pino({ hooks: { streamWrite: () => "broken {\n" } }, pinoDestination()).info("x");
  expect(lines).toEqual(["[info]: broken {"]);
});

test("flushes the sinks", async () => {
  const events = [];
  gather({ sinks: [Object.assign(() => {}, { flush: async () => events.push(await "flushed") })] });
  await new Promise((done) => pino(pinoDestination()).flush(done));
  expect(events).toEqual(["flushed"]);
});

test("refuses wrong options", () => {
  expect(() => pinoDestination({ ignore: 1 })).toThrow('option "ignore" must be a list of keys');
  expect(() => pinoDestination({ colourize: true })).toThrow('unknown option "colourize"');
});

test("applies a path rule inside pino's nestedKey, and nowhere else", () => {
  const { lines } = gather({ pretty: { redact: ["user.pin", "data.key"] } });
  pino({ nestedKey: "data" }, pinoDestination()).info({ user: { pin: 1, id: 2 }, key: 3 }, "in");
  pino(pinoDestination()).info({ order: { user: { pin: 1 } } }, "out");
  expect(lines).toEqual([
    "[info]: in data={ user: { pin: <redacted>, id: 2 }, key: <redacted> }",
    "[info]: out order={ user: { pin: 1 } }",
  ]);
});

test("places a custom level by its number, and keeps its name", () => {
  const { lines } = gather({ filter: "info" });
  const customLevels = { http: 35, verbose: 45, success: 25 };
  for (const formatters of [{}, { level: (level) => ({ level }) }]) {
    const log = pino({ level: "trace", customLevels, formatters }, pinoDestination());
    for (const name of Object.keys(customLevels)) log[name]("\x1b[32mok\x1b[39m");
    expect(lines.splice(0)).toEqual(['[info]: ok level="http"', '[warning]: ok level="verbose"']);
  }
});

test("redacts what messageFormat and customPrettifiers make text of, and outlives their faults", () => {
  const { lines } = gather();
  const data = { user: { password: "secret", id: 1 } };
  const failing = () => {
    throw new Error("no");
  };
  for (const options of [
    { messageFormat: "{user.password}", hideObject: true },
    { messageFormat: (log) => JSON.stringify(log.user), hideObject: true },
    { customPrettifiers: { user: (user) => Object.values(user).join("\x07") } },
    { messageFormat: failing, customPrettifiers: { user: failing } },
  ]) {
    pino(pinoDestination(options)).info(data);
  }
  expect(lines).toEqual([
    "[info]: <redacted>",
    '[info]: {"password":"<redacted>","id":1}',
    "[info]: user=<redacted>\\u00071",
    '[info]: <threw Error("no")> user=<threw Error("no")>',
  ]);
});

test("writes to a destination in place of the sinks, under the filter, redaction and context", () => {
  const { lines } = gather({ filter: "warn" });
  const written = [];
  const destination = { write: (line) => written.push(line) };
  const log = pino({ timestamp: () => `,"time":${TIME}` }, pinoDestination({ destination, translateTime: "HH:MM" }));
  log.info("hidden");
  withContext({ job: 1 }, () => log.warn({ password: 1 }, "shown"));
  expect([lines, written]).toEqual([[], ["[02:00] [warning]: shown job=1 password=<redacted>\n"]]);
});

test("applies rules for text before a function can change that text", () => {
  gather({ pretty: { redact: [{ text: /tok_\w+/ }] } });
  const written = [];
  const stream = pinoDestination({
    destination: { write: (line) => written.push(line) },
    messageFormat: (log) => log.url.toUpperCase(),
    customPrettifiers: { level: (_level, _key, log) => log.url },
    include: "level",
  });
  pino(stream).info({ url: "/?tok_1" });
  expect(written).toEqual(["/?<redacted>: /?<REDACTED>\n"]);
});

test("takes the time and the level from customPrettifiers", () => {
  const written = [];
  const customPrettifiers = {
    time: (time) => `at ${time}\x07`,
    level: (level, key, log, { label, colors }) => `${key}:${level}:${colors.red(label)}:${log.id}`,
  };
  const destination = { write: (line) => written.push(line) };
  const stream = pinoDestination({ destination, translateTime: "HH:MM", customPrettifiers });
  pino({ timestamp: () => `,"time":${TIME}` }, stream).warn({ id: 7 }, "low");
  expect(written).toEqual(["at 02:00\\u0007 level:40:WARN:7: low id=7\n"]);
});

test("shows of a line that is itself an error the fields that errorProps names", () => {
  const { lines } = gather();
  const error = { type: "Error", stack: "Error: no\n    at f (a.js:1:1)", code: 7, pin: 1 };
  pino(pinoDestination({ errorProps: "code" })).error(error, "no");
  expect(lines).toEqual(['[error]: Error("no") type="Error" code=7']);
});
