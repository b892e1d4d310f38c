import { describe, expect, test, vi } from "vitest";
import { format, log, logger, shape, t, typed, withContext } from "../../src/index.js";
import { callSlot } from "../../src/types/call-types.js";
import { toDescriptor } from "../../src/types/type.js";
import { loggedLines, logTo, memorySink, setVariables, TIME } from "./harness.js";

const METHODS = ["trace", "debug", "info", "notice", "warn", "error", "critical", "alert", "emergency"];

test("each of the nine methods has its level, and works when detached", () => {
  const lines = loggedLines({ filter: "*" });
  for (const method of METHODS.map((name) => log[name])) method("x");
  expect(lines).toEqual(METHODS.map((name) => `[${name === "warn" ? "warning" : name}]: x`));
});

test("the other methods work when detached too", async () => {
  const lines = loggedLines({ pretty: { stack: false } });
  const { child, with: bind, enabled, assert } = logger("db");
  child("pool").info("a");
  bind({ id: 1 }).info("b");
  assert(enabled("info"));
  await Promise.reject(new RangeError("quota")).catch(log.error);
  expect(lines).toEqual(["[info](db.pool): a", "[info](db): b id=1", '[error]: RangeError("quota")']);
});

test("a class gives its name as the scope", () => {
  const lines = loggedLines();
  class Cart {}
  logger(Cart).info("a");
  logger("shop").child(Cart).info("b");
  log.child("top").info("c");
  expect(lines).toEqual(["[info](Cart): a", "[info](shop.Cart): b", "[info](top): c"]);
  expect(() => logger(7)).toThrow("a scope must be a string or a class");
});

test("a sink gets the live values", () => {
  const records = [];
  logTo([(record) => records.push(record)], { pretty: { redact: ["pin"] } });
  const user = { pin: 1 };
  logger("db").with({ user }).warn("slow", user, 3);
  expect(records).toEqual([{ time: TIME, level: "warning", scope: "db", args: ["slow", user, 3], fields: { user } }]);
  expect(records[0].args[1]).toBe(user);
  expect(records[0].fields.user).toBe(user);
});

test("enabled refuses what is no level", () => {
  expect(() => log.enabled("loud")).toThrow("typeprint: loud is no level");
});

describe("with", () => {
  test("adds up, the later winning, passes to children, and leaves its logger alone", () => {
    const lines = loggedLines();
    const first = log.with({ a: 1, b: 1 });
    first.with({ b: 2, c: 3 }).child("kid").info("x");
    first.info("y");
    expect(lines).toEqual(["[info](kid): x a=1 b=2 c=3", "[info]: y a=1 b=1"]);
  });

  test("formats a value only when a sink writes it", () => {
    const lines = loggedLines();
    const cart = { count: 1, [format]: vi.fn(() => `cart of ${cart.count}`) };
    const bound = log.with({ cart });
    bound.debug("hidden");
    expect(cart[format]).not.toHaveBeenCalled();
    cart.count = 2;
    bound.info("shown");
    expect(lines).toEqual(["[info]: shown cart=cart of 2"]);
  });

  class Request {
    id = 7;
  }
  const UserType = t.struct("User", { pin: t.secret });
  class User {
    static [shape] = UserType;
    pin = 1234;
  }
  class Token {
    text = "hunter2";
    [format]() {
      return "a token";
    }
  }
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();

  test.each(
    [
      ["an ordinary instance", new Request(), " id=7"],
      ["a getter", Object.defineProperty({}, "next", { get: expect.unreachable, enumerable: true }), " next=<getter>"],
      ["__proto__", JSON.parse('{"__proto__":1}'), " __proto__=1"],
      ["nothing", undefined, ""],
      ["an instance with a shape", new User(), " fields=User { pin: <redacted> }"],
      ["a typed value", typed({ pin: 1234 }, UserType), " fields=User { pin: <redacted> }"],
      ["an instance with a hook", new Token(), " fields=a token"],
      ["a Map", new Map([["a", 1]]), ' fields=Map(1) { "a" => 1 }'],
      ["a string", "r-7", ' fields="r-7"'],
      ["an error", new Error("late"), ' error=Error("late")'],
      ["a revoked proxy", revoked, " fields=<revoked proxy>"],
    ].map(([name, fields, text]) => [name, () => fields, text]),
  )("takes %s, as withContext does", (_, fields, text) => {
    const lines = loggedLines({ pretty: { stack: false } });
    log.with(fields()).info("x");
    withContext(fields(), () => log.info("x"));
    expect(lines).toEqual([`[info]: x${text}`, `[info]: x${text}`]);
  });
});

test.each([
  ["a struct", t.struct("Card", { pin: t.secret }), 'kind="card" pin=<redacted>'],
  ["a union", t.union("Payment", "kind", { card: { pin: t.secret } }), 'kind="card" pin=<redacted>'],
  ["a secret", t.secret, "kind=<redacted> pin=<redacted>"],
])("bound fields keep their secrets when the build step announces %s", (_, type, text) => {
  const lines = loggedLines();
  const fields = { kind: "card", pin: 1234 };
  Object.assign(callSlot(), { call: { types: () => [toDescriptor(type, "test")] }, count: 1, last: fields });
  log.with(fields).with({ id: 7 }).info();
  expect(lines).toEqual([`[info]: ${text} id=7`]);
});

describe("a lazy call", () => {
  test("runs once for all sinks, and not at all if none wants it", () => {
    const sinks = [memorySink(), memorySink()];
    logTo(sinks);
    const compute = vi.fn(() => ({ rows: 3 }));
    log.debug(compute);
    expect(compute).not.toHaveBeenCalled();
    log.info(compute);
    expect(compute).toHaveBeenCalledOnce();
    expect(sinks.map(({ lines }) => lines)).toEqual([["[info]: { rows: 3 }"], ["[info]: { rows: 3 }"]]);
  });

  test("that rejects is logged, and leaves no unhandled rejection", async () => {
    const lines = loggedLines({ pretty: { stack: false } });
    log.info(async () => {
      throw new Error("down");
    });
    await new Promise((resolve) => setImmediate(resolve));
    expect(lines).toEqual([
      "[info]: Promise <opaque>",
      '[error]: a function given to the logger rejected: Error("down")',
    ]);
  });

  test("is only a sole function with no parameters, and may throw", () => {
    const lines = loggedLines();
    function save() {
      throw new TypeError("closed");
    }
    log.info(function load(_id) {});
    log.info("calling", save);
    log.info(class Cart {});
    log.info(save);
    expect(lines.map((line) => line.slice("[info]: ".length))).toEqual([
      "function load",
      "calling function save",
      "class Cart",
      '<threw TypeError("closed")>',
    ]);
  });
});

describe("assert", () => {
  test("logs and throws only when the condition fails, with secrets hidden in both", () => {
    const lines = loggedLines({ pretty: { redact: ["pin"] } });
    log.assert(1, expect.unreachable);
    expect(() => log.assert(0, "bad", { pin: 1 })).toThrow(new Error("Assertion failed: bad { pin: <redacted> }"));
    expect(() => log.assert(null)).toThrow(new Error("Assertion failed"));
    expect(() => log.assert("", () => "lazy")).toThrow(new Error("Assertion failed: lazy"));
    expect(lines).toEqual([
      "[error]: Assertion failed: bad { pin: <redacted> }",
      "[error]: Assertion failed",
      "[error]: Assertion failed: lazy",
    ]);
  });

  test("throws when logging is off too", () => {
    const lines = loggedLines({ filter: "off" });
    expect(() => log.assert(false)).toThrow("Assertion failed");
    expect(lines).toEqual([]);
  });
});

describe("dev", () => {
  test("is the logger outside production", () => {
    const lines = loggedLines();
    logger("db").with({ a: 1 }).dev.info("secret");
    expect(lines).toEqual(["[info](db): secret a=1"]);
    expect(() => log.dev.assert(false)).toThrow("Assertion failed");
  });

  test("does nothing in production", () => {
    setVariables({ NODE_ENV: "production" });
    const lines = loggedLines({ filter: "*" });
    const compute = vi.fn();
    for (const dev of [log.dev, log.dev.child("a"), log.dev.with({}), log.dev.dev]) {
      for (const method of METHODS) dev[method](compute);
      dev.assert(false);
      expect(dev.enabled("emergency")).toBe(false);
    }
    expect(compute).not.toHaveBeenCalled();
    expect(lines).toEqual([]);
  });
});

describe("withContext", () => {
  test("nests, follows async work, yields to bound fields, and ends with its function", async () => {
    const lines = loggedLines();
    const result = await withContext({ request: 1, user: "ada" }, async () => {
      await withContext({ user: "bob" }, () => new Promise(setImmediate).then(() => log.info("inner")));
      log.with({ request: 2 }).info("outer");
      return 42;
    });
    expect(() => withContext({ lost: 1 }, () => JSON.parse("{"))).toThrow(SyntaxError);
    log.info("after", result);
    expect(lines).toEqual([
      '[info]: inner request=1 user="bob"',
      '[info]: outer request=2 user="ada"',
      "[info]: after 42",
    ]);
  });

  test("never leaks between concurrent requests", async () => {
    const lines = loggedLines();
    const ids = Array.from({ length: 50 }, (_, id) => id);
    async function handle(id) {
      for (let step = 0; step < 3; step++) {
        await new Promise((id + step) % 2 ? setImmediate : queueMicrotask);
        log.info(id);
      }
    }
    await Promise.all(ids.map((id) => withContext({ id }, () => handle(id))));
    const expected = ids.flatMap((id) => Array(3).fill(`[info]: ${id} id=${id}`));
    expect(lines).not.toEqual(expected);
    expect(lines.toSorted()).toEqual(expected.toSorted());
  });
});
