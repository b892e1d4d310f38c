import fc from "fast-check";
import { expect, test } from "vitest";
import { format, jsonFormat, log, logger, shape, t, typed, withContext } from "../../../src/index.js";
import { loggedLines, TIME } from "../harness.js";

function withStack(error) {
  error.stack = `${error.name}: ${error.message}\n    at charge (src/billing.ts:12:9)`;
  return error;
}

function logEveryKind() {
  const Status = t.enum("Status", { Open: 0, Shipped: 1 });
  const Access = t.flags("Access", { Read: 1, Write: 2 });
  const Payment = t.union("Payment", "kind", { card: { token: t.secret }, cash: {} });
  class Order {
    static [shape] = t.struct("Order", { status: Status, access: Access, payment: Payment });
    status = 1;
    access = 3;
    payment = { kind: "card", last4: "4242", token: "tok" };
  }
  const cycle = { name: "loop" };
  cycle.self = cycle;
  const quota = withStack(Object.assign(new RangeError("quota", { cause: withStack(new Error("db")) }), { code: 429 }));

  withContext({ requestId: "r-7" }, () => logger("db").child("pool").warn("slow query", { ms: 912 }));
  log.info("no scope");
  log.info();
  log.info({ only: "fields" });
  log.info("other arguments", 1, { a: 1 }, ["b"], new Order());
  log.info`moved ${"a"} to ${{ b: 1 }}`;
  withContext({ a: "context", b: "context", c: "context" }, () =>
    log.with({ b: "bound", c: "bound" }).info("the later wins", { c: "argument" }),
  );
  log.info("fixed keys", { time: 1, level: 2, scope: 3, message: 4, _message: 5 });
  log.info('text "quoted"\nsecond line\x1b[1A\u2028é');
  log.info("types", { order: new Order(), status: typed(7, Status), shape: { kind: "circle", radius: 2 } });
  log.info("a variant's keys", { kind: "circle", radius: 2 });
  log.info("hooks", { price: { [format]: (f) => f.struct("Money", { cents: 5 }) }, id: { [format]: () => "#7" } });
  log.info("strings", { big: 10n, nan: Number.NaN, low: -Infinity, date: new Date(TIME), pattern: /a+/g });
  log.info("more strings", { url: new URL("https://shop.test/"), symbol: Symbol("id"), save() {} });
  log.info("collections", { set: new Set([1]), typed: Uint16Array.of(1, 2), bytes: Buffer.from("hi") });
  log.info("maps", { byName: new Map([["a", 1]]), byNumber: new Map([[1, "a"]]) });
  log.info("undefined", { gone: undefined, list: [undefined], nothing: null });
  log.with({ pin: 1 }).info("markers", { cycle, user: { PIN: 2 } });
  log.error("charge failed", quota, { error: "mine" });
  log.error(withStack(new AggregateError([withStack(new TypeError("first"))], "all failed")));
}

test("the golden lines", async () => {
  const lines = loggedLines({ format: jsonFormat(), color: true, pretty: { redact: ["pin"] } });
  logEveryKind();
  expect(lines[0]).toBe(
    '{"time":"2031-01-01T02:00:00.045Z","level":"warning","scope":"db.pool","message":"slow query","ms":912,"requestId":"r-7"}',
  );
  for (const line of lines) JSON.parse(line);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("../../../snapshots/json-lines.jsonl");
});

test("limits show as markers", () => {
  const lines = loggedLines({ format: jsonFormat({ pretty: { maxItems: 2, maxString: 3 } }) });
  log.info("x", { list: [1, 2, 3], text: "abcdef", third: 1 });
  expect(JSON.parse(lines[0])).toMatchObject({ list: [1, 2, "<1 more>"], text: "abc <3 more>", "<more>": "<1 more>" });
});

test("a final object that its type hides gives no fields", () => {
  const lines = loggedLines({ format: jsonFormat() });
  log.info("x", typed({ pin: 1234 }, t.secret));
  expect(lines).toEqual(['{"time":"2031-01-01T02:00:00.045Z","level":"info","message":"x <redacted>"}']);
});

test("a typed value behind a proxy that throws costs no record", () => {
  const lines = loggedLines({ format: jsonFormat() });
  const get = () => {
    throw null;
  };
  log.info("x", new Proxy(typed(1, t.secret), { get }));
  expect(JSON.parse(lines[0]).message).toBe("x <threw null>");
});

test("any record at any limit is one line of valid JSON with its fixed keys intact", () => {
  const key = fc.oneof(fc.constantFrom("time", "_time", "level", "message", "scope", "__proto__"), fc.string());
  const kinds = { withBigInt: true, withDate: true, withMap: true, withSet: true, withTypedArray: true };
  const value = fc.anything({ key, ...kinds, withBoxedValues: true, withSparseArray: true, stringUnit: "binary" });
  const limit = fc.option(fc.nat(12), { nil: undefined });
  const pretty = fc.record({ maxDepth: limit, maxItems: limit, maxString: limit, maxOutput: fc.nat(300) });
  fc.assert(
    fc.property(fc.array(value), fc.dictionary(key, value), pretty, (args, fields, limits) => {
      const line = jsonFormat({ pretty: limits })({ time: TIME, level: "info", scope: "db", args, fields });
      expect(line).not.toMatch(/\p{Cc}/u);
      expect(JSON.parse(line)).toMatchObject({
        time: "2031-01-01T02:00:00.045Z",
        level: "info",
        scope: "db",
        message: expect.any(String),
      });
    }),
    { seed: 5, numRuns: 300 },
  );
});
