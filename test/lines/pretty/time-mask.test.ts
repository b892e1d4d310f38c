import { prettyFactory } from "pino-pretty";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { timeMask } from "../../../src/lines/pretty/time-mask.js";

const TIMES = [
  Date.UTC(2031, 0, 1, 2, 3, 4, 56),
  Date.UTC(2031, 0, 1, 2, 3, 4, 789),
  Date.UTC(2031, 6, 14, 12, 0, 59, 999),
  Date.UTC(2009, 11, 31, 0, 30),
  Date.UTC(2027, 0, 3, 12),
  Date.UTC(2031, 4, 22, 12),
];

const FORMS = [
  "SYS:standard",
  "sys:STANDARD",
  "SYS:HH:MM:ss",
  "SYS:dd/mm/yy h:M:s.L TT p",
  "SYS:dddd ddd d mmmm mmm m, hh H t tt T 'at' \"home\"",
  "UTC:yyyy-mm-dd HH:MM:ss.l o",
  "UTC:HH:MM:ss Z",
  "HH:MM:ss Z",
  "SYS:isoDateTime",
  "SYS:isoUtcDateTime",
  "SYS:isoDate",
  "SYS:isoTime",
  "SYS:dS N W WW DDD DDDD",
  "SYS:",
  ...["default", "shortDate", "paddedShortDate", "mediumDate", "longDate", "fullDate"].map((name) => `SYS:${name}`),
  ...["shortTime", "mediumTime"].map((name) => `SYS:${name}`),
];

afterEach(() => vi.unstubAllEnvs());

test.each(["UTC", "America/St_Johns", "Asia/Kolkata"])("each form gives pino-pretty's text in %s", (zone) => {
  vi.stubEnv("TZ", zone);
  for (const form of FORMS) {
    const theirs = prettyFactory({ colorize: false, translateTime: form });
    const ours = timeMask(form);
    for (const time of TIMES) expect(`[${ours(time)}]:\n`, form).toBe(theirs({ time }));
  }
});

test("DDDD names the days around today", () => {
  vi.useFakeTimers({ now: TIMES[0] });
  onTestFinished(() => void vi.useRealTimers());
  const days = [-2, -1, 0, 1].map((days) => timeMask("DDDD")(TIMES[0] + days * 86_400_000));
  expect(days).toEqual(["Monday", "Yesterday", "Today", "Tomorrow"]);
});

test("SYS: is the local zone, and the others are UTC", () => {
  vi.stubEnv("TZ", "Asia/Kolkata");
  const forms = ["SYS:standard", "UTC:standard", "standard", "SYS:HH:MM Z"];
  expect(forms.map((form) => timeMask(form)(TIMES[0]))).toEqual([
    "2031-01-01 07:33:04.056 +0530",
    "2031-01-01 02:03:04.056 +0000",
    "2031-01-01 02:03:04.056 +0000",
    "07:33 GMT+0530",
  ]);
});

test("a control character in a format is escaped", () => {
  expect(timeMask("\x1bHH\t")(TIMES[0])).toBe("\\u001b02\\t");
});
