import { createConsola } from "consola";
import { expect, test } from "vitest";
import { consolaReporter } from "../../src/adapters/index.js";
import { gather, Point, TIME } from "./lines.js";

const consolaWith = (options = {}) => createConsola({ level: 5, reporters: [consolaReporter()], ...options });

test("maps types and tags, with live and redacted values", () => {
  const { lines } = gather();
  const consola = consolaWith();
  consola.fatal(new TypeError("bad"));
  consola.error("%d of %o", 2, new Point());
  consola.withTag("db").withTag("pool").warn("slow", { password: "x" });
  consola.log("plain");
  consola.success("built");
  consola.debug("one");
  consola.trace("two");
  expect(lines).toEqual([
    '[critical]: TypeError("bad")',
    "[error]: 2 of Point { x: 1 }",
    "[warning](db:pool): slow { password: <redacted> }",
    "[info]: plain",
    '[info]: built type="success"',
    "[debug]: one",
    "[trace]: two",
  ]);
});

test("keeps the keys of a log object", () => {
  const { lines, records } = gather();
  consolaWith().info({ message: "paid", date: new Date(TIME), password: "x", additional: "twice" });
  consolaWith().info({ message: "won", level: "easy", date: "today" });
  expect(lines).toEqual(["[info]: paid \n  twice password=<redacted>", '[info]: won level="easy" date="today"']);
  expect(records[0].time).toBe(TIME);
});

test("a logged level or type is a field, and does not lower the record's", () => {
  const { lines } = gather();
  for (const level of [80, 1n]) consolaWith().error({ message: "battery", level });
  consolaWith().error({ message: "declined", type: "info" });
  expect(lines).toEqual(["[error]: battery level=80", "[error]: battery level=1n", '[error]: declined type="info"']);
});

test("prints different Maps that consola's throttle takes for repeats", () => {
  const { lines } = gather();
  const consola = consolaWith();
  const counts = Array.from({ length: 20 }, (_, count) => count);
  for (const count of counts) consola.info(new Map([["count", count]]));
  expect(lines).toEqual(counts.map((count) => `[info]: Map(1) { "count" => ${count} }`));
});

test("leaves a throttle that was chosen", () => {
  const { lines } = gather();
  const consola = consolaWith({ throttle: 600_000, throttleMin: 1 });
  for (const text of ["a", "a", "a", "a", "a", "b"]) consola.info(text);
  expect(lines.slice(-2)).toEqual([expect.stringMatching(/^\[info\]: a \(repeated \d times\)$/), "[info]: b"]);
});
