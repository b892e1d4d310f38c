import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { setImmediate as turn } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { configure, format, libraryLogger, log, logger, reset, t, typed, withContext } from "../../../src/index.js";
import { captureLogs, logs, stableIds } from "../../../src/testing/index.js";

const messages = (capture) => capture.records.map(({ message }) => message);
const lines = (text) => text.replaceAll("[1970-01-01 00:00:00] ", "");

test("takes every level and library loggers, whatever the filter, and keeps them from the sinks", () => {
  const sink = vi.fn();
  configure({ filter: "off", minLevel: "error", sinks: [sink] });
  const captured = captureLogs(() => {
    log.trace(() => "lazy");
    log.emergency("down");
    reset();
    libraryLogger("lib").debug("quiet", { n: 1 });
  });
  expect(captured.records).toMatchObject([
    { level: "trace", scope: "", message: "lazy" },
    { level: "emergency", message: "down" },
    { level: "debug", scope: "lib", message: "quiet", args: ["quiet", { n: 1 }] },
  ]);
  expect(sink).not.toHaveBeenCalled();
});

test("forward lets the sinks have what their filter wants", () => {
  const written = [];
  configure({ sinks: [({ args }) => written.push(...args)] });
  using captured = captureLogs({ forward: true });
  log.debug("a");
  log.info("b");
  expect([messages(captured), written]).toEqual([["a", "b"], ["b"]]);
});

describe("ends", () => {
  test("with its block, its callback, its promise or stop", async () => {
    const ended = [];
    {
      using captured = captureLogs();
      log.info("in");
      ended.push(captured);
    }
    log.info("out");
    ended.push(captureLogs(() => log.info("in")));
    log.info("out");
    ended.push(await captureLogs(() => turn().then(() => log.info("in"))));
    log.info("out");
    const byHand = captureLogs();
    log.info("in");
    byHand.stop();
    byHand.stop();
    log.info("out");
    expect([...ended, byHand].map(messages)).toEqual([["in"], ["in"], ["in"], ["in"]]);
    expect(logs()).toHaveLogged({ message: "out", count: 4 });
  });

  test("when the callback throws or rejects", async () => {
    const fail = () => JSON.parse("{");
    expect(() => captureLogs(fail)).toThrow(SyntaxError);
    await expect(captureLogs(async () => fail())).rejects.toThrow(SyntaxError);
    log.info("out");
    expect(logs()).toHaveLogged("out");
  });

  test("and restores the configuration, whose sinks stay open", () => {
    const [before, inside] = [0, 1].map(() => Object.assign(vi.fn(), { close: vi.fn() }));
    configure({ sinks: [before] });
    captureLogs(() => configure({ filter: "off", sinks: [inside] }));
    captureLogs(() => log.info("after"), { forward: true });
    const calls = [before, before.close, inside, inside.close].map(({ mock }) => mock.calls.length);
    expect(calls).toEqual([1, 0, 0, 1]);
  });
});

describe("keeps apart", () => {
  const chatter = async (name) => {
    for (let step = 0; step < 3; step++) {
      log.info(name);
      await turn();
    }
  };

  test("concurrent callbacks, and work that captures nothing", async () => {
    const [a, b] = await Promise.all([captureLogs(() => chatter("a")), captureLogs(() => chatter("b")), chatter("c")]);
    expect([a, b, logs()].map((each) => messages(each).join(""))).toEqual(["aaa", "bbb", "ccc"]);
  });

  test("concurrent using blocks", async () => {
    const run = async (name) => {
      using captured = captureLogs();
      await chatter(name);
      return captured;
    };
    const all = await Promise.all([chatter("c").then(logs), run("a"), run("b")]);
    expect(all.map((each) => messages(each).join(""))).toEqual(["ccc", "aaa", "bbb"]);
  });

  test("nested captures", () => {
    const outer = captureLogs(() => {
      log.info("a");
      expect(messages(captureLogs(() => log.info("b")))).toEqual(["b"]);
      log.info("c");
    });
    expect(messages(outer)).toEqual(["a", "c"]);
  });

  test.each([
    [{}, []],
    [{ outside: true }, ["job"]],
  ])("work that began earlier, with %o", async (options, expected) => {
    const queue = new EventEmitter();
    const worker = once(queue, "job").then(() => log.info("job"));
    const captured = await captureLogs(() => queue.emit("job") && worker, options);
    expect(messages(captured)).toEqual(expected);
  });
});

test("records and text are as they were when logged", () => {
  class Cart {
    #count = 1;
    add = () => this.#count++;
    [format](f) {
      return f.tuple("Cart", this.#count);
    }
  }
  const state = { items: ["a"] };
  const cart = new Cart();
  log.with({ state }).info("now", cart, state);
  state.items.push("b");
  cart.add();
  expect(logs().records).toMatchObject([{ message: "now Cart(1)", fields: { state: { items: ["a"] } } }]);
  expect(logs().records[0].args[2]).toEqual({ items: ["a"] });
  expect(lines(logs().text())).toBe('[info]: now Cart(1) { items: ["a"] } state={ items: ["a"] }');
});

test("no value makes a captured log call throw", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  log.with({ proxy }).info(proxy, { [format]: () => JSON.parse("{") }, Object.create(null));
  expect(logs().text()).toMatch(/: <revoked proxy> <threw SyntaxError.*> <null prototype> {} proxy=<revoked proxy>$/);
  expect(logs()).not.toHaveLogged({ fields: { other: 1 } });
});

describe("text", () => {
  test("has a fixed clock, sorted keys, types and redaction, and no colour, frames or call sites", () => {
    configure({ callSite: true, pretty: { redact: "token", color: true, width: 10 } });
    const db = logger("db").with({ z: 1, host: "a" });
    withContext({ requestId: "r-7" }, () => db.warn("slow", { token: "s3", ms: 912 }));
    log.info`now ${typed(1, t.enum("Status", { Shipped: 1 }))}`;
    log.with({ error: new Error("bound") }).notice(new RangeError("quota", { cause: new Error("db") }));
    log.debug();
    expect(logs().text()).toMatchInlineSnapshot(`
      "[1970-01-01 00:00:00] [warning](db): slow { ms: 912, token: <redacted> } host="a" requestId="r-7" z=1
      [1970-01-01 00:00:00] [info]: now Status.Shipped
      [1970-01-01 00:00:00] [notice]: RangeError("quota") { cause: Error("db") } error=Error("bound")
      [1970-01-01 00:00:00] [debug]:"
    `);
  });

  test("is the snapshot of the capture itself", () => {
    log.info("a");
    log.info("b");
    expect(logs()).toMatchInlineSnapshot(`
      [1970-01-01 00:00:00] [info]: a
      [1970-01-01 00:00:00] [info]: b
    `);
  });

  test("takes pins, and numbers ids across its lines", () => {
    const [first, second] = [randomUUID(), randomUUID()];
    log.with({ ms: 3 }).info(`made ${first}`, { ms: Math.random() });
    log.with({ id: first }).info`then ${second}`;
    expect(lines(logs().text({ pin: [stableIds(), { path: "ms", replace: 0 }] }))).toBe(
      '[info]: made <uuid 1> { ms: 0 } ms=0\n[info]: then "<uuid 2>" id="<uuid 1>"',
    );
  });

  test("is complete, or throws", () => {
    expect(captureLogs(() => log.info(["x".repeat(20_000)])).text()).toContain("x".repeat(20_000));
    let list = [];
    for (let depth = 0; depth < 1100; depth++) list = [list];
    expect(captureLogs(() => log.info(list)).text).toThrow("the snapshot would be cut by the nesting limit");
  });
});

describe("the buffer", () => {
  test("drops the oldest, errors last, and says so", () => {
    using captured = captureLogs({ limit: 3 });
    for (const [index, method] of ["error", "debug", "info", "debug", "warn", "info"].entries()) log[method](index);
    expect(captured.dropped).toBe(3);
    expect(lines(captured.text())).toBe("<3 records dropped: 2 debug, 1 info>\n[error]: 0\n[warning]: 4\n[info]: 5");
    for (const index of [6, 7, 8]) log.error(index);
    expect(messages(captured)).toEqual(["6", "7", "8"]);
  });

  test("is bounded by default", () => {
    for (let index = 0; index < 10_005; index++) log.trace(index);
    expect([logs().records.length, logs().dropped, logs().records[0].message]).toEqual([10_000, 5, "5"]);
  });
});

test.each([
  [[{ limit: 0 }], '"limit"'],
  [[() => {}, { outside: 1 }], '"outside"'],
  [[{ level: "info" }], 'unknown option "level"'],
  [[{}, () => {}], "its callback first"],
])("refuses %o", (args, cause) => {
  expect(() => captureLogs(...args)).toThrow(cause);
});
