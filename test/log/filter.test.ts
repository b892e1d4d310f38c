import { describe, expect, test } from "vitest";
import { configure, libraryLogger, log, logger, reset } from "../../src/index.js";
import { LEVELS } from "../../src/log/levels.js";
import { loggedLines, setVariables, stderrLines } from "./harness.js";

const lowestLevel = (scope) => LEVELS.find((level) => logger(scope).enabled(level)) ?? "off";

const levelsFor = (expected) => Object.fromEntries(Object.keys(expected).map((scope) => [scope, lowestLevel(scope)]));

const FILTERS = [
  ["warn", { "": "warning", db: "warning" }],
  ["db", { db: "trace", "db.pool": "trace", dbus: "off", "": "off" }],
  ["db=", { db: "trace", http: "off" }],
  ["db=debug", { db: "debug", "db.pool": "debug", "app.db": "off", DB: "off" }],
  ["warn,db=debug,db.pool=off", { "": "warning", "db.query": "debug", "db.pool.idle": "off", "db.pools": "debug" }],
  ["db.pool=off,db=debug,warn", { "": "warning", db: "debug", "db.pool": "off" }],
  ["*", { "": "trace", db: "trace" }],
  ["*=error,db", { http: "error", db: "trace" }],
  ["db.*", { db: "trace", "db.pool": "trace", dbus: "off" }],
  ["db=error,db=debug", { db: "debug" }],
  ["db=debug,db.*=error", { "db.pool": "error" }],
  ["debug,error", { "": "error" }],
  ["app::db=debug", { "app.db": "debug", "app:db:pool": "debug", "app::db": "debug", app: "off" }],
  ["app:*", { "app.db": "trace", apple: "off" }],
  ["a::b=error,a.b=debug", { "a:b": "debug" }],
  ["@shop/db=debug", { "@shop/db": "debug", "@shop/db.pool": "debug", "@shop/db/pool": "off" }],
  ["@shop", { "@shop/db": "off" }],
  ["errors=", { errors: "trace", "": "off" }],
  ["constructor,__proto__=error", { constructor: "trace", "__proto__.x": "error", toString: "off" }],
  [" WARN , db = Debug ", { "": "warning", db: "debug" }],
  ['"warn,db=debug"', { "": "warning", db: "debug" }],
  ["'warn', db='debug'", { "": "warning", db: "debug" }],
  [",,warn,,", { "": "warning" }],
  ['"db=debug"\r', { db: "debug" }],
  ["a=err,b=crit,c=fatal,d=emerg,e=verbose", { a: "error", b: "critical", c: "critical", d: "emergency", e: "debug" }],
  ["*,a=off,b=NONE,c=silent", { a: "off", b: "off", c: "off", d: "trace" }],
  ["off", { "": "off" }],
  ["", { "": "info" }],
  [" , ", { "": "info" }],
  ...LEVELS.map((level) => [level, { "": level }]),
];

const WRONG_PARTS = ["db=loud", "db=debug=x", "=debug", "db..pool", "d*b", "db debug", "warn;db", "db=3"];

describe("in code", () => {
  test.each(FILTERS)("%j", (filter, expected) => {
    loggedLines({ filter });
    expect(levelsFor(expected)).toEqual(expected);
  });

  test.each(WRONG_PARTS)("%j throws, is named, and changes nothing", (part) => {
    loggedLines({ filter: "error" });
    expect(() => configure({ filter: `warn,${part}` })).toThrow(`typeprint: wrong filter part "${part}": `);
    expect(lowestLevel("")).toBe("error");
  });

  test("a word that looks like a level is a scope", () => {
    loggedLines({ filter: "errors,404" });
    expect(["errors", "404"].map(lowestLevel)).toEqual(["trace", "trace"]);
  });
});

describe("in the environment", () => {
  function withVariable(value, options = {}) {
    setVariables({ LOG_LEVEL: value });
    const warnings = stderrLines();
    loggedLines({ env: "LOG_LEVEL", ...options });
    return warnings;
  }

  test.each(FILTERS)("%j", (filter, expected) => {
    expect(withVariable(filter)).toEqual([]);
    expect(levelsFor(expected)).toEqual(expected);
  });

  test.each([...WRONG_PARTS, "3", "-1", "degub", "DEGUB", "inf", "errors", "warnimg", "tarce"])(
    "%j gets one warning and is skipped",
    (part) => {
      const warnings = withVariable(`notice,${part},http=debug`);
      loggedLines({ env: "LOG_LEVEL" });
      expect(warnings).toEqual([expect.stringContaining(`typeprint: skipped in LOG_LEVEL: "${part}": `)]);
      expect(["", "http", part].map(lowestLevel)).toEqual(["notice", "debug", "notice"]);
    },
  );

  test("a typo's warning says what to write", () => {
    expect(withVariable("degub")).toEqual([
      'typeprint: skipped in LOG_LEVEL: "degub": write debug for the level, or degub= for a scope',
    ]);
  });

  test.each(["dgeub", "war", "of"])("%j is no near miss of a full name, so it is a scope", (word) => {
    expect(withVariable(word)).toEqual([]);
    expect(lowestLevel(word)).toBe("trace");
  });

  test.each(["db=\x1b[2J", "debug\x1b"])("the warning for %j cannot act on the terminal", (value) => {
    expect(withVariable(value)).toEqual([expect.not.stringContaining("\x1b")]);
  });

  test("a warning quotes only the start of a huge part", () => {
    const [warning] = withVariable(`db=${"x".repeat(100_000)}`);
    expect(warning).toMatch(/^.{0,600}$/);
    expect(warning).toContain('xx" <99803 more>');
  });

  test.each([
    ["debug", "debug"],
    ["", "error"],
    ['""', "error"],
    ["degub", "error"],
  ])("%j over the filter in code gives %s", (value, expected) => {
    withVariable(value, { filter: "error" });
    expect(lowestLevel("")).toBe(expected);
  });

  test.each([
    ["SHOP_LOG", "alert"],
    [false, "info"],
  ])("env: %j", (env, expected) => {
    setVariables({ SHOP_LOG: "alert" });
    withVariable("trace", { env });
    expect(lowestLevel("")).toBe(expected);
  });

  test("minLevel is a floor for the variable and the filter", () => {
    withVariable("*,db=error", { minLevel: "warn", filter: "trace" });
    expect(["", "db"].map(lowestLevel)).toEqual(["warning", "error"]);
  });
});

describe("a library's logger", () => {
  const library = libraryLogger("orm");

  test("is silent, with its children, until the application configures, and again after reset", () => {
    setVariables({ LOG_LEVEL: "" });
    reset();
    const isHeard = () => [library, library.child("sql"), library.with({})].map((each) => each.enabled("emergency"));
    expect(isHeard()).toEqual([false, false, false]);
    expect(log.enabled("info")).toBe(true);
    configure();
    expect(isHeard()).toEqual([true, true, true]);
    reset();
    expect(isHeard()).toEqual([false, false, false]);
  });

  test.each([
    ["orm=debug", true],
    ["debug", true],
    ["http", false],
    ["degub", false],
  ])("with the variable at %j is heard: %s", (value, expected) => {
    setVariables({ LOG_LEVEL: value });
    stderrLines();
    reset();
    expect(library.enabled("error")).toBe(expected);
    reset();
  });
});
