import { Writable } from "node:stream";
import { build } from "esbuild";
import { expect, test } from "vitest";
import winston from "winston";
import { winstonFormat } from "../../../src/adapters/index.js";
import { jsonFormat, lineFormat, log as ownLog, shape, t } from "../../../src/index.js";
import { failure, gather } from "../../adapters/lines.js";
import { project } from "../../support/project.js";
import { cart, steady, User } from "./side-by-side.js";

const { format: formats } = winston;
const { combine } = formats;
const LEVELS = { warn: "warning", http: "debug", verbose: "debug", silly: "trace" };
const text = () => winstonFormat({ format: lineFormat({ timestamp: false }) });

function written(format, work, options = {}) {
  const lines = [];
  const stream = new Writable({ write: (chunk, _, done) => done(null, lines.push(`${chunk}`.trimEnd())) });
  work(winston.createLogger({ format, transports: [new winston.transports.Stream({ stream })], ...options }));
  return lines;
}

const mask = winston.format((info) => {
  const { pin, ...rest } = info;
  return { ...rest, ...(info.card && { card: { last4: info.card.last4 } }) };
});
const unlessPrivate = winston.format((info) => !info.private && info);

/** The logger's options, the formats before the last, and the calls. */
const CASES = {
  level: [{ level: "http" }, [], (log) => Object.keys(winston.config.npm.levels).map((level) => log[level](level))],
  "each call shape": [
    {},
    [],
    (log) => {
      log.info("a", { ms: 1 });
      log.info({ message: "b", ms: 2 });
      log.log({ level: "warn", message: "c", ms: 3 });
      log.log("error", "d", { ms: 4, list: [1] });
      log.info("100%% of %s");
    },
  ],
  "defaultMeta and children": [
    { defaultMeta: { service: "shop" } },
    [],
    (log) => log.child({ a: 1, b: 1 }).child({ b: 2 }).info("x", { c: 3 }),
  ],
  toJSON: [{}, [], (log) => log.child({ owner: new User() }).info("x", { users: [new User()], at: new Date(0) })],
  "symbol keys and getters": [{}, [], (log) => log.info("x", { cart })],
  "formats that mask and filter": [
    {},
    [unlessPrivate(), mask()],
    (log) => {
      log.info("a", { pin: "secret", card: { last4: "42", number: "secret" } });
      log.child({ pin: "secret" }).info({ message: "b", pin: "secret" });
      log.info("secret", { private: true });
      log.info("GET /%d0%b0", { pin: "secret", ms: 1 });
    },
  ],
  "format.splat()": [
    {},
    [formats.splat()],
    (log) => {
      log.info("%s has %d", "Ada", 5);
      log.info("%s signs in", "Ada", { ms: 1 });
      log.info("two", { a: 1 }, { b: 2 });
    },
  ],
  "format.label() and format.metadata()": [
    {},
    [formats.metadata(), formats.label({ label: "db" })],
    (log) => log.info("x", { ms: 1 }),
  ],
};

test.each(Object.keys(CASES))("writes what winston writes, with %s", (name) => {
  const [options, earlier, work] = CASES[name];
  gather();
  const through = (last) => written(combine(...earlier, last), work, options);
  const expected = through(formats.json())
    .map((line) => JSON.parse(line))
    .map(({ level, label, ...fields }) => ({ level: LEVELS[level] ?? level, scope: label, ...fields }));
  expect(expected.length).toBeGreaterThan(0);
  const ours = through(winstonFormat({ format: jsonFormat() })).map((line) => JSON.parse(line));
  expect(steady(ours)).toEqual(steady(expected));
  expect(through(text()).join("\n")).not.toContain("secret");
});

test.each([
  [["LIKE '%fred%'", { ms: 3 }], "LIKE '%fred%' { ms: 3 }"],
  [["LIKE '%smith%' or '%order%'", { ms: 3 }], "LIKE '%smith%' or '%order%' { ms: 3 }"],
  [["LIKE '%smith%'", "slow"], "LIKE '%smith%' slow"],
  [["GET /%d0%b0%c3%a9", { ms: 3 }], "GET /%d0%b0%c3%a9 { ms: 3 }"],
  [["100%% done", { ms: 3 }], "100%% done { ms: 3 }"],
  [["failed", new TypeError("no %s here")], 'failed TypeError("no %s here")'],
  [["%s signs in", "Ada"], "Ada signs in"],
  [["left in shard 10:", 0], "left in shard 10: 0"],
  [["took %dms, %sms or 5%%", 3, "4.5", { ok: true }], "took 3ms, 4.5ms or 5% { ok: true }"],
])("without format.splat(), %j is filled in only if it is a pattern", (call, expected) => {
  gather();
  expect(written(text(), (log) => log.info(...call))).toEqual([`[info]: ${expected}`]);
});

class Session {
  static [shape] = t.struct("Session", { token: t.secret });
  id = 7;
  token = "secret";
}

const SESSION = "fields=Session { id: 7, token: <redacted> }";

test("bound metadata prints as through log.with", () => {
  const { lines } = gather();
  ownLog.with(new Session()).with({ a: 1 }).info("x");
  expect(lines).toEqual([`[info]: x ${SESSION} a=1`]);
  expect(written(text(), (log) => log.child(new Session()).child({ a: 1 }).info("x"))).toEqual(lines);
  expect(written(text(), (log) => log.child({ a: 1 }).info("x"), { defaultMeta: new Session() })).toEqual(lines);
});

test("the values that format.splat() fills in or merges keep their secrets", () => {
  gather();
  const struck = winston.format((info) => ({ ...info, message: info.message.replace("4242", "****") }));
  const work = (log) => {
    log.info("%o as %j", new Session(), { password: "secret" });
    log.info("%s", "x", new Session());
    log.info("x", { a: 1 }, new Session());
    log.info("card %s", "4242");
  };
  expect(written(combine(formats.splat(), struck(), text()), work)).toEqual([
    "[info]: Session { id: 7, token: <redacted> } as { password: <redacted> }",
    `[info]: x ${SESSION}`,
    `[info]: x a=1 ${SESSION}`,
    "[info]: card ****",
  ]);
});

test("a % that format.splat() takes for a placeholder shows no secret", () => {
  gather();
  const work = (log) => log.info("LIKE '%smith%'", new Session());
  expect(written(combine(formats.splat(), text()), work)).toEqual([
    "[info]: LIKE '%smith%' Session { id: 7, token: <redacted> }",
  ]);
});

test("a getter that throws after a % lets no other field pass the formats", () => {
  gather();
  const meta = {
    get a() {
      throw "no";
    },
    pin: "secret",
  };
  expect(written(combine(mask(), text()), (log) => log.info("GET /%df", meta))).toEqual([
    '[info]: GET /%df { a: <threw "no"> }',
  ]);
});

test("an error's cause stays out once a format has removed it", () => {
  gather();
  const bare = winston.format(({ cause, ...rest }) => rest);
  const work = (log) => log.error("x", new Error("m", { cause: "secret" }));
  expect(written(combine(bare(), text()), work)).toEqual(['[error]: x Error("m")']);
});

test("format.errors() is not taken for a format that makes the text", () => {
  const app = project(
    {
      "main.js": `import winston from "winston"; import { winstonFormat } from "typeprint/adapters";
        const format = winston.format.combine(winston.format.errors({ stack: true }), winstonFormat());
        winston.createLogger({ format, transports: [new winston.transports.Console()] }).error(new Error("m"), { id: 1 });`,
    },
    ["winston"],
  );
  expect(app.node("main.js")).toMatchObject({ stdout: expect.stringContaining('Error("m")'), stderr: "" });
});

test("the fields that format.metadata() gathers keep their secrets", () => {
  gather();
  const work = (log) => [log.info("x", new Session()), log.child(new Session()).info("x")];
  const lines = written(combine(formats.metadata(), text()), work);
  expect(lines).toEqual(Array(2).fill(expect.stringContaining("metadata={ id: 7, token: <redacted> }")));
});

test("an error keeps its class through a child, format.errors and a transport's format", () => {
  class Declined extends Error {
    static [shape] = t.struct("Declined", { token: t.secret });
    token = "secret";
  }
  gather();
  const line = '[error]: Declined("no") { token: <redacted> }';
  const error = () => failure(Declined, "no");
  expect(written(text(), (log) => log.child({ a: 1 }).error(error()))).toEqual([`${line} a=1`]);
  expect(written(combine(formats.errors({ stack: true }), text()), (log) => log.error(error()))).toEqual([line]);
  const inTransport = (log) => {
    log.transports[0].format = text();
    log.error(error());
  };
  expect(written(formats.json(), inTransport)).toEqual([line]);
});

test("secrets stay hidden when a slow transport makes winston format long after the call", async () => {
  gather();
  const lines = [];
  const slow = new winston.Transport({
    log: (info, done) => setImmediate(done, null, lines.push(info[Symbol.for("message")])),
  });
  const log = winston.createLogger({ format: text(), transports: [slow] });
  const child = log.child(new Session());
  for (let count = 0; count < 100; count++) child.info("x");
  await expect.poll(() => lines, { timeout: 60_000 }).toEqual(Array(100).fill(`[info]: x ${SESSION}`));
});

test("a logger with another format writes what it wrote before", () => {
  text();
  expect(written(formats.json(), (log) => log.child(new Session()).info("x"))).toEqual([
    '{"id":7,"level":"info","message":"x","token":"secret"}',
  ]);
});

test("a bundled winston is reached through the option", async () => {
  const app = project(
    {
      "main.js": `
        import { lineFormat, shape, t } from "typeprint";
        import { winstonFormat } from "typeprint/adapters";
        import winston from "winston";
        class Session { static [shape] = t.struct("Session", { token: t.secret }); id = 7; token = "secret"; }
        const format = winstonFormat({ winston, format: lineFormat({ timestamp: false }) });
        winston.createLogger({ format, transports: [new winston.transports.Console()] }).child(new Session()).info("x");`,
    },
    ["winston"],
  );
  await build({ entryPoints: [app.path("main.js")], outfile: app.path("out.cjs"), bundle: true, platform: "node" });
  expect(app.node("out.cjs")).toMatchObject({ stdout: `[info]: x ${SESSION}\n`, stderr: "" });
  expect(() => winstonFormat({ winston: true })).toThrow('option "winston" must be the package winston');
});

test("without the option, a bundled winston gets one warning that names it", async () => {
  const app = project(
    {
      "main.js": `
        import { winstonFormat } from "typeprint/adapters";
        import winston from "winston";
        const log = winston.createLogger({ format: winstonFormat(), transports: [new winston.transports.Console()] });
        log.info("one").info("two");`,
    },
    ["winston"],
  );
  expect(app.node("main.js").stderr).toBe("");
  await build({ entryPoints: [app.path("main.js")], outfile: app.path("out.cjs"), bundle: true, platform: "node" });
  expect(app.node("out.cjs").stderr).toMatch(/^typeprint: winston is bundled .* winstonFormat\(\{ winston \}\)\n$/);
});

test("a format whose text is replaced gets one warning, but not the logger's when ours is a transport's", () => {
  const script = (options) => `
    import { winstonFormat } from "typeprint/adapters";
    import winston from "winston";
    const { format, transports } = winston;
    const again = { level: "info", message: "one" };
    winston.createLogger(${options}).log(again).log(again);`;
  const app = project(
    {
      "after.js": script(
        "{ format: format.combine(format.json(), winstonFormat()), transports: new transports.Console() }",
      ),
      "alone.js": script("{ format: winstonFormat(), transports: new transports.Console() }"),
      "transport.js": script("{ transports: new transports.Console({ format: winstonFormat() }) }"),
    },
    ["winston"],
  );
  expect(app.node("after.js").stderr).toMatch(/^typeprint: winstonFormat\(\) replaces the text .*\n$/);
  for (const file of ["alone.js", "transport.js"]) expect(app.node(file)).toMatchObject({ status: 0, stderr: "" });
});
