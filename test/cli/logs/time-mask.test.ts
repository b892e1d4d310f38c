import { prettyFactory } from "pino-pretty";
import { afterEach, expect, test, vi } from "vitest";
import { timeMask } from "../../../src/cli/logs/time-mask.js";

const TIMES = [
  Date.UTC(2031, 0, 1, 2, 3, 4, 56),
  Date.UTC(2031, 0, 1, 2, 3, 4, 789),
  Date.UTC(2031, 6, 14, 12, 0, 59, 999),
  Date.UTC(2009, 11, 31, 0, 30),
];

const FORMS = [
  "true",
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
];

afterEach(() => vi.unstubAllEnvs());

test.each(["UTC", "America/St_Johns", "Asia/Kolkata"])("each form gives pino-pretty's text in %s", (zone) => {
  vi.stubEnv("TZ", zone);
  for (const form of FORMS) {
    const theirs = prettyFactory({ colorize: false, translateTime: form === "true" || form });
    const ours = timeMask(form);
    for (const time of TIMES) expect(`[${ours(time)}]:\n`, form).toBe(theirs({ time }));
  }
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

test.each([
  ["SYS:dS", "does not support S in a format"],
  ["SYS:DDDD", "does not support DDD in a format"],
  ["SYS:longTime", 'does not support the format "longTime"'],
  ["SYS:", 'does not support the format ""'],
])("%s is refused", (form, message) => {
  expect(() => timeMask(form)).toThrow(message);
});

test("a control character in a format is escaped", () => {
  expect(timeMask("\x1bHH\t")(TIMES[0])).toBe("\\u001b02\\t");
});
