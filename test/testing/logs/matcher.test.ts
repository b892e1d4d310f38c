import { describe, expect, test } from "vitest";
import { configure, log, logger, t, typed, withContext } from "../../../src/index.js";
import { allowLogs, captureLogs, logs } from "../../../src/testing/index.js";

class User {
  id = 7;
}

const Status = t.enum("Status", { Shipped: 1 });

const sample = () =>
  captureLogs(() => {
    const db = logger("db.pool").with({ host: "a", ms: 1 });
    withContext({ requestId: "r-7" }, () => db.warn("slow query", { ms: 912, user: new User(), tags: new Set(["x"]) }));
    log.error("failed", new RangeError("quota"));
    log.info`moved ${"a"}`;
    log.info("now", { status: typed(1, Status), history: [typed(1, Status)] });
  });

function failureOf(assertion) {
  try {
    assertion();
  } catch (error) {
    return error.message;
  }
}

test.each([
  undefined,
  "slow query",
  /SLOW/gi,
  { level: "warn", scope: "db.pool", message: "slow query" },
  { level: /^warn/, scope: /^db\b/, message: expect.stringContaining("query") },
  { scope: "", message: 'moved "a"' },
  { message: 'failed RangeError("quota")', fields: { error: expect.any(RangeError) } },
  { fields: { requestId: /^r-/, host: "a", ms: 912 } },
  { fields: { user: { id: 7 }, tags: new Set(["x"]) } },
  { fields: { status: 1, history: [1] } },
  { fields: expect.objectContaining({ status: 1 }) },
  { level: "info", count: 2 },
  { level: "alert", count: 0 },
])("matches %o", (query) => {
  expect(sample()).toHaveLogged(query);
  expect(() => expect(sample()).not.toHaveLogged(query)).toThrow("Expected");
});

test.each([
  "slow",
  { scope: "db" },
  { level: "error", message: "slow query" },
  { fields: { ms: 1 } },
  { fields: { user: {} } },
  { fields: { tags: new Set(["y"]) } },
  { fields: { toString: expect.anything() } },
  { level: "info", count: 1 },
])("does not match %o", (query) => {
  expect(sample()).not.toHaveLogged(query);
  expect(() => expect(sample()).toHaveLogged(query)).toThrow("Expected");
});

describe("a failure", () => {
  test("lists what was logged instead, redacted", () => {
    configure({ pretty: { redact: "token" } });
    logger("db").warn("slow", { token: "s3" });
    log.info("done");
    const query = { message: expect.stringContaining("fast"), fields: { ms: expect.any(Number) } };
    expect(failureOf(() => expect(logs()).toHaveLogged(query))).toMatchInlineSnapshot(`
      "Expected a record matching { message: StringContaining("fast"), fields: { ms: Any<Number> } }, but found 0. Logged:
      | [warning](db): slow { token: <redacted> }
      | [info]: done"
    `);
  });

  test("of .not lists the matches", () => {
    log.info("a");
    log.info("b");
    expect(failureOf(() => expect(logs()).not.toHaveLogged("b"))).toBe(
      'Expected no record matching { message: "b" }, but found 1. Matching:\n| [info]: b',
    );
  });

  test("says when nothing was logged", () => {
    expect(failureOf(() => expect(logs()).toHaveLogged({ count: 2 }))).toBe(
      "Expected 2 records matching {}, but found 0. Nothing was logged.",
    );
  });

  test("counts what it does not list", () => {
    for (let index = 0; index < 203; index++) log.info(index);
    expect(failureOf(() => expect(logs()).toHaveLogged("x"))).toContain(
      "Logged:\n| <3 earlier records>\n| [info]: 3\n",
    );
  });
});

test("never passes on the strength of dropped records", () => {
  using captured = captureLogs({ limit: 1 });
  log.debug("a");
  log.debug("b");
  expect(captured).toHaveLogged("b");
  expect(captured).not.toHaveLogged({ level: "error" });
  expect(() => expect(captured).not.toHaveLogged("a")).toThrow("overflowed: <1 record dropped: 1 debug>");
  expect(() => expect(captured).toHaveLogged({ level: "debug", count: 1 })).toThrow("overflowed");
});

test("works with expect.poll", async () => {
  setImmediate(() => log.info("later"));
  await expect.poll(logs, { interval: 1, timeout: 60_000 }).toHaveLogged("later");
});

test.each([
  [{ mesage: "a" }, 'not "mesage"'],
  [{ level: "eror" }, '"level" must be trace or'],
  [{ level: "off" }, '"level" must be trace or'],
  [{ scope: 1 }, '"scope"'],
  [{ fields: [] }, '"fields"'],
  [{ count: -1 }, '"count"'],
  [null, "takes a message or"],
])("refuses %o, also under .not", (query, cause) => {
  expect(() => expect(logs()).not.toHaveLogged(query)).toThrow(cause);
  expect(() => allowLogs(query)).toThrow(TypeError);
});

test("refuses what is no capture", () => {
  expect(() => expect(logs).not.toHaveLogged()).toThrow("needs expect(logs())");
});
