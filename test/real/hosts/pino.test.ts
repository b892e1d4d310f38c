import { IncomingMessage } from "node:http";
import { Socket } from "node:net";
import pino from "pino";
import { expect, test } from "vitest";
import { pinoDestination, pinoLogger } from "../../../src/adapters/index.js";
import { log as ownLog, secret, shape, t } from "../../../src/index.js";
import { gather } from "../../adapters/lines.js";
import { cart, comparePino, User } from "./side-by-side.js";

const everyLevel = (log) => {
  for (const level of ["trace", "debug", "info", "warn", "error", "fatal", "silent"]) log[level](level);
};

class Card {
  number = "secret";
  last4 = "4242";
}

class Wallet {
  #pin = "secret";
  get pin() {
    return this.#pin;
  }
  toJSON() {
    return { pin: this.#pin, cards: 1 };
  }
}

class Token {
  id = 1;
  #value = "secret";
  get value() {
    return this.#value;
  }
}

const CASES = {
  "the default level": [{}, everyLevel],
  level: [{ level: "trace", name: "api" }, everyLevel],
  "a child's level": [
    { level: "error" },
    (log) => {
      everyLevel(log.child({}, { level: "debug" }));
      everyLevel(log.child({}, { level: "silent" }));
      log.level = 40;
      everyLevel(log);
    },
  ],
  customLevels: [
    { customLevels: { http: 35 }, level: "http" },
    (log) => {
      everyLevel(log);
      log.http({ enabled: ["info", "http", "none"].map((name) => log.isLevelEnabled(name)) }, log.level);
      log.child({}, { customLevels: { audit: 55 }, level: "warn" }).audit("%d", log.levelVal);
    },
  ],
  "messages and bindings": [
    { msgPrefix: "[a] " },
    (log) => {
      const child = log.child({ shop: 7, till: { id: 1 } }, { msgPrefix: "[b] " });
      child.info({ shop: 8, ms: 12, none: undefined }, "%s paid %d%%", "Ada", 5);
      child.setBindings({ late: true });
      child.info("100% %s");
      log.info(null, "no object");
      log.info({ bindings: child.bindings() });
    },
  ],
  "an object's own message": [{}, (log) => [{ msg: "50%s", ms: 1 }, { err: new Error("x") }].map((o) => log.warn(o))],
  "an error": [{}, (log) => log.error(Object.assign(new RangeError("quota"), { code: 7 }))],
  "bindings that change later": [
    {},
    (log) => {
      const headers = { accept: "*" };
      const child = log.child({ req: { headers } });
      headers.key = "secret";
      child.info("sent");
    },
  ],
  toJSON: [{}, (log) => log.child({ owner: new User() }).info({ users: [new User()], at: new Date(0) }, "x")],
  "symbol keys and getters": [{}, (log) => log.info({ cart, token: new Token() }, "x")],
  serializers: [
    { serializers: { card: ({ last4 }) => last4, gone: () => undefined, msg: (text) => text.replace("secret", "*") } },
    (log) => {
      log.child({ card: new Card() }).info({ gone: "secret" }, "a secret");
      log.child({}, { serializers: { card: () => "none" } }).info({ card: new Card() }, "b");
    },
  ],
  "the standard serializers": [
    { serializers: pino.stdSerializers },
    (log) => {
      const req = { method: "GET", url: "/", headers: { accept: "*" }, body: "secret" };
      log.info({ req, nested: { again: pino.stdSerializers.req(req) } }, "x");
    },
  ],
  redact: [
    {
      redact: ["pin", "card.number", 'headers["x-key"]', "users[*].pin", "*.token", "list[1]", "wallet.pin", "err.key"],
    },
    (log) => {
      const data = {
        pin: "secret",
        Pin: 1,
        card: new Card(),
        headers: { "x-key": "secret", accept: "*" },
        users: [{ pin: "secret" }, { id: 2 }, null],
        any: { token: "secret", deeper: { token: 1 } },
        list: ["a", "secret"],
      };
      log.child({ pin: "secret" }).info(data, "x");
      log.error(Object.assign(new Error("x"), { key: "secret" }));
      log.info(data.card.number === "secret" ? "the caller's object is unchanged" : "changed");
    },
  ],
  "redact with a censor": [
    { redact: { paths: ["a", "b.*"], censor: (value, path) => `${path.join("/")} ${value.length}` } },
    (log) => log.info({ a: "secret", b: { c: "secret" } }, "x"),
  ],
  "redact with remove, and a child's own": [
    { redact: { paths: ["a", "b.c"], remove: true } },
    (log) => {
      log.info({ a: "secret", b: { c: "secret", d: 1 } }, "x");
      log.child({}, { redact: { paths: ["d"], censor: "**" } }).info({ a: 1, d: "secret" }, "x");
    },
  ],
  "a censor for the message": [
    { redact: { paths: ["msg"], censor: (text) => text.replace("secret", "*") } },
    (log) => {
      log.info("user %s", "secret");
      log.info("secret by %s, %d%%", "Ada", 5);
      log.info("%s as it is", "Ada");
      log.child({}, { msgPrefix: "secret: " }).info("x");
      log.info({ msg: "a secret" });
    },
  ],
  "a path to the message": [
    { redact: ["msg", "err.message", "err.stack"] },
    (log) => [{ text: "secret" }, 4242].map((message) => log.info({ a: 1 }, message)),
  ],
  "a serializer for an object with toJSON": [
    { serializers: { card: ({ last4 }) => last4 } },
    (log) => {
      const order = { card: new Card(), toJSON: () => ({ card: order.card }) };
      log.info(Object.defineProperty(order, "toJSON", { enumerable: false }), "x");
    },
  ],
  formatters: [
    { formatters: { log: ({ pin, ...rest }) => ({ ...rest, app: 1 }) } },
    (log) => {
      const bindings = ({ user }) => ({ user: user.id });
      log.child({ user: { id: 1, pin: "secret" } }, { formatters: { bindings } }).info({ pin: "secret" }, "x");
      log.info("no object");
    },
  ],
  events: [
    {},
    (log) => {
      log.once("level-change", (...change) => log.warn(change.slice(0, 4).join()));
      log.onChild = (child) => child.warn("made");
      log.level = "warn";
      log.child({ a: 1 }).child({ b: 2 });
    },
  ],
};

test.each(Object.keys(CASES))("writes what pino writes, with %s", (name) => comparePino(...CASES[name]));

test("pino's redaction and serializers also reach what pino itself would not show", () => {
  const { lines } = gather();
  const serializers = { card: ({ last4 }) => last4 };
  const log = pinoLogger({ redact: ["pin", "*.pin", "headers.cookie"], serializers });
  log.info({ map: new Map([["pin", 1]]), headers: new Headers({ cookie: "a" }) });
  log.info({ wallet: new Wallet() });
  log.info({ failure: Object.assign(new Error("a"), { toJSON: () => ({ pin: 1 }) }) });
  log.info("paid", { pin: 1, card: new Card() });
  log.info("with %o and %j", { pin: 1 }, new User());
  expect(lines).toEqual([
    '[info]: {\n  map: Map(1) { "pin" => "[Redacted]" },\n  headers: Headers(1) { "cookie" => "[Redacted]" },\n}',
    '[info]: { wallet: { pin: "[Redacted]", cards: 1 } }',
    '[info]: { failure: Error("a") { pin: "[Redacted]" } }',
    '[info]: paid { pin: "[Redacted]", card: "4242" }',
    expect.stringMatching(/^\[info\]: with \{ pin: "\[Redacted\]" \} and (User )?\{ name: "Ada" \}$/),
  ]);
});

const inList = () => new AggregateError([Object.assign(new Error("a"), { token: "secret" })], "b");
const circle = new Error("secret");
circle.cause = circle;
const form = new FormData();
form.append("pin", "secret");

test.each([
  [["err.*"], new Error("secret", { cause: new Error("secret") })],
  [["err.message", "err.stack"], new Error("a", { cause: new Error("secret", { cause: new Error("secret") }) })],
  [["err.aggregateErrors[*].token"], inList()],
  [["err.*.*.token"], inList()],
  [["err[*].pin"], new Set([{ pin: "secret" }])],
  [["err.pin"], form],
  [["err.pin"], Object.assign(new Map([[1, 2]]), { pin: "secret" })],
  [["err.pin"], Object.assign(new Set([1]), { pin: "secret" })],
  [["err.message", "err.stack"], circle],
  [["err.pin"], Object.assign(() => {}, { pin: "secret" })],
  [["err.Authorization"], new Headers({ authorization: "secret" })],
])("the paths %j hide what they hide in pino: case %#", (redact, err) => {
  const { lines, json } = gather({ pretty: { stack: true, maxDepth: 100 } });
  const written = [];
  pino({ redact }, { write: (line) => written.push(line) }).info({ err }, "x");
  pinoLogger({ redact }).info({ err }, "x");
  expect(written[0] + lines[0] + JSON.stringify(json)).not.toContain("secret");
  expect(lines[0]).toContain("[Redacted]");
});

test("a censor is applied once to what toJSON gives, and a toJSON that throws costs no other field", () => {
  const { lines } = gather({ pretty: { width: 200, redact: [] } });
  const log = pinoLogger({
    redact: { paths: ["*.password", "*.body", "list.*"], censor: (value) => `${value.length}` },
  });
  const toJSON = function () {
    return { password: this.password, body: "secret" };
  };
  log.info({ a: Object.assign(Object.create({ toJSON }), { password: "secret" }), list: new Set(["a", "b"]) });
  log.info({ db: new URL("postgres://a:secret@h/db"), site: new URL("http://h/") });
  const fail = () => {
    throw "no";
  };
  log.info({ id: 1, other: Object.assign(Object.create({ toJSON: fail }), { password: "secret" }) });
  pinoLogger({ redact: ["msg"] }).info(new Error("a"));
  expect(lines).toEqual([
    '[info]: { a: { password: "6", body: "6" }, list: ["1", "1"] }',
    '[info]: { db: "postgres://a:6@h/db", site: "http://h/" }',
    '[info]: { id: 1, other: <threw "no"> }',
    '[info]: [Redacted] { err: Error("a") }',
  ]);
});

test("a rule for the key name hides a name that would be the scope", () => {
  const { lines } = gather({ pretty: { redact: ["name"] } });
  pinoLogger({ name: "api" }).child({ name: "Ada" }).info("a");
  pino({ base: {} }, pinoDestination()).child({ name: "Ada" }).info("b");
  pino({ base: {}, name: "Ada" }, pinoDestination()).info({ name: "Bob" }, "c");
  expect(lines).toEqual(["[info](api): a name=<redacted>", "[info]: b name=<redacted>", "[info]: c name=<redacted>"]);
});

test("a name that a hook has masked stays so, and a logged time or v stays a field", () => {
  const { lines } = gather();
  const hooks = { streamWrite: (line) => line.replace("Ada", "*") };
  pino({ name: "Ada", base: {}, timestamp: false, hooks }, pinoDestination()).info({ time: 123 }, "a");
  pino({}, pinoDestination({ ignore: "pid,hostname" })).info({ v: 0 }, "b");
  expect(lines).toEqual(["[info](*): a time=123", "[info]: b v=0"]);
});

test("a censor or a formatter that throws shows nothing of the object", () => {
  const { lines } = gather();
  const fail = () => {
    throw "no";
  };
  pinoLogger({ redact: { paths: ["pin"], censor: fail } }).info({ pin: 1 }, "a");
  pinoLogger({ formatters: { log: fail } }).info({ pin: 1 }, "b");
  expect(lines).toEqual(['[info]: a <threw "no">', '[info]: b <threw "no">']);
});

test("a custom level keeps its name", () => {
  const { lines } = gather();
  const log = pinoLogger({ customLevels: { http: 35, notice: 36 } });
  log.http("a");
  log.notice("b");
  expect(lines).toEqual(['[info]: a level="http"', "[notice]: b"]);
});

test("a value's declared secrets stay hidden in bindings, and beside a serializer", () => {
  class Session {
    static [shape] = t.struct("Session", { token: t.secret });
    id = 7;
    token = "secret";
  }
  const { lines } = gather();
  ownLog.with(new Session()).info("a");
  pinoLogger().child(new Session()).info("a");
  const log = pinoLogger({ serializers: { id: (id) => `#${id}` } });
  log.info(new Session(), "b");
  log.child({ key: secret("secret") }).info(new Session(), "%o", [1]);
  expect(lines).toEqual([
    "[info]: a fields=Session { id: 7, token: <redacted> }",
    lines[0],
    '[info]: b Session { id: "#7", token: <redacted> }',
    '[info]: [1] key=<redacted> fields=Session { id: "#7", token: <redacted> }',
  ]);
});

test.each([
  [["*.headers.cookie"], "[Redacted]"],
  [{ paths: ["*.headers.cookie"], remove: true }, undefined],
])("the path %j reaches the headers of a request that no serializer has seen", (redact, cookie) => {
  const { json, lines } = gather();
  const headers = { cookie: "secret", accept: "*" };
  const node = Object.assign(new IncomingMessage(new Socket()), { method: "GET", url: "/", headers });
  pinoLogger({ redact }).info({ node, web: new Request("http://shop.test/", { headers }) });
  const shown = { method: "GET", headers: { accept: "*", ...(cookie && { cookie }) } };
  expect(json[0]).toMatchObject({ node: { ...shown, url: "/" }, web: { ...shown, url: "http://shop.test/" } });
  expect(lines[0]).not.toContain("secret");
});

test("an option that only pino has is refused at set-up, with the way out", () => {
  expect(() => pinoLogger({ mixin: () => ({}) })).toThrow(/"mixin".*pinoDestination\(\)/);
});
