import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { flush, log, reset } from "../../../src/index.js";
import { fileSink } from "../../../src/node.js";
import { logTo, scratchFolder, setVariables, stderrLines } from "../harness.js";

const format = ({ args }) => args.join();

function logToFile(options = {}, configuration = {}, folder = scratchFolder()) {
  logTo([fileSink(folder.path("app.log"), { format, ...options })], configuration);
  return folder;
}

function useFakeTimers() {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
}

test("it creates its folders, appends, and opens again when it is configured again", () => {
  setVariables({ FORCE_COLOR: "" });
  const { path, read } = scratchFolder();
  const first = fileSink(path("a/b/app.log"));
  for (const sink of [first, fileSink(pathToFileURL(path("a/b/app.log"))), first]) {
    logTo([sink]);
    log.info(1);
  }
  expect(read("a/b/app.log")).toMatch(/^(\[20[\d: -]+\] \[info\]: 1\n){3}$/);
});

test("it has colour when that is forced", () => {
  const { read } = logToFile({ format: undefined, color: true });
  log.info(1);
  expect(read("app.log")).toContain("\x1b[33m1\x1b[39m");
});

test("it has none for FORCE_COLOR", () => {
  setVariables({ FORCE_COLOR: "1", NO_COLOR: "" });
  const { read } = logToFile({ format: undefined });
  log.info(1);
  expect(read("app.log")).toMatch(/\[info\]: 1\n$/);
});

test("it takes a file: URL as a string", () => {
  const { path, contents } = scratchFolder();
  logTo([fileSink(pathToFileURL(path("my app.log")).href, { format })]);
  log.info("a");
  expect(contents()).toEqual({ "my app.log": "a\n" });
});

test.each([
  ["torn", {}, { "app.log": "torn\na\nb\n" }],
  ["torn", { buffered: true }, { "app.log": "torn\na\nb\n" }],
  ["torn", { rotate: { size: 4 } }, { "app.log": "a\nb\n", "app.log.1": "torn" }],
  ["whole\n", {}, { "app.log": "whole\na\nb\n" }],
])("after an earlier run's %j, with %j, the first record starts a line", (earlier, options, expected) => {
  const folder = scratchFolder();
  fs.writeFileSync(folder.path("app.log"), earlier);
  logToFile(options, {}, folder);
  log.info("a");
  log.info("b");
  reset();
  expect(folder.contents()).toEqual(expected);
});

test("it tells files apart whose ids, as on Windows, are equal as numbers", () => {
  useFakeTimers();
  const ids = [];
  for (const name of ["statSync", "fstatSync"]) {
    const real = fs[name];
    const spy = vi.spyOn(fs, name).mockImplementation((target, options) => {
      const stats = real(target, options);
      if (!ids.includes(`${stats.ino}`)) ids.push(`${stats.ino}`);
      const ino = 2n ** 60n + BigInt(ids.indexOf(`${stats.ino}`));
      return Object.assign(stats, { ino: options?.bigint ? ino : Number(ino) });
    });
    onTestFinished(() => spy.mockRestore());
  }
  const { path, contents } = logToFile();
  log.info("a");
  fs.renameSync(path("app.log"), path("old.log"));
  fs.writeFileSync(path("app.log"), "");
  vi.advanceTimersByTime(1);
  log.info("b");
  expect(contents()).toEqual({ "old.log": "a\n", "app.log": "b\n" });
});

test("a path that cannot be opened throws at set-up, with the path", () => {
  const { path } = scratchFolder();
  fs.writeFileSync(path("file"), "");
  for (const wrong of [path("file/app.log"), path("file/a/app.log"), path(".")]) {
    expect(() => fileSink(wrong)).toThrow(`typeprint: cannot open ${wrong}: `);
  }
  expect(() => fileSink("")).toThrow("a file needs a path");
});

test.each([
  [{ maxSize: 1 }, "maxSize"],
  [{ format: "json" }, "format"],
  [{ buffered: 1 }, "buffered"],
  [{ rotate: true }, "rotate"],
  [{ rotate: { keep: 3 } }, "rotate"],
  [{ rotate: { size: "1M" } }, "size"],
  [{ rotate: { daily: 1 } }, "daily"],
  [{ rotate: { daily: true, keep: -1 } }, "keep"],
])("%j is refused, and leaves no file", (options, name) => {
  const { path, contents } = scratchFolder();
  expect(() => fileSink(path("app.log"), options)).toThrow(`option "${name}"`);
  expect(contents()).toEqual({});
});

describe.each([false, true])("rotation with buffered: %s", (buffered) => {
  function logAll(...texts) {
    for (const text of texts) log.info(text);
    reset();
  }

  test.each([
    [2, { "app.log": "g\n", "app.log.1": "e\nf\n", "app.log.2": "c\nd\n" }],
    [Infinity, { "app.log": "g\n", "app.log.1": "e\nf\n", "app.log.2": "c\nd\n", "app.log.3": "a\nb\n" }],
    [0, { "app.log": "g\n" }],
  ])("by size keeps %d", (keep, expected) => {
    const { contents } = logToFile({ buffered, rotate: { size: 4, keep } });
    logAll(..."abcdefg");
    expect(contents()).toEqual(expected);
  });

  test("by size counts bytes, those of an earlier run too, and never splits a record", () => {
    const folder = scratchFolder();
    fs.writeFileSync(folder.path("app.log"), "a\n");
    logToFile({ buffered, rotate: { size: 4 } }, {}, folder);
    logAll("é", "too long", "b");
    expect(folder.contents()).toEqual({
      "app.log.3": "a\n",
      "app.log.2": "é\n",
      "app.log.1": "too long\n",
      "app.log": "b\n",
    });
  });

  test("by day follows local midnight, and never goes back", () => {
    setVariables({ TZ: "Asia/Tokyo" });
    const times = ["01T00:00:00", "01T23:59:59.999", "02T00:00:00", "01T23:00:00", "02T12:00:00", "05T12:00:00"];
    const clock = () => Date.parse(`2031-01-${times.shift()}+09:00`);
    const { contents } = logToFile({ buffered, rotate: { daily: true } }, { clock });
    logAll(..."abcdef");
    expect(contents()).toEqual({ "app.log.2": "a\nb\n", "app.log.1": "c\nd\ne\n", "app.log": "f\n" });
  });

  test.each([
    ["2030-12-30T02:00:00Z", { "app.log.1": "old\n", "app.log": "new\n" }],
    ["2031-01-01T02:00:00Z", { "app.log": "old\nnew\n" }],
  ])("by day dates an earlier run's file from its last write, at %s", (time, expected) => {
    const folder = scratchFolder();
    fs.writeFileSync(folder.path("app.log"), "old\n");
    fs.utimesSync(folder.path("app.log"), new Date(time), new Date(time));
    logToFile({ buffered, rotate: { daily: true } }, {}, folder);
    logAll("new");
    expect(folder.contents()).toEqual(expected);
  });
});

test("rotation waits for another process's lock, but not for a dead one's", () => {
  const { path, contents } = logToFile({ rotate: { size: 2 } });
  fs.writeFileSync(path("app.log.lock"), "");
  log.info("a");
  log.info("b");
  fs.utimesSync(path("app.log.lock"), 0, 0);
  log.info("c");
  expect(contents()).toEqual({ "app.log.1": "a\nb\n", "app.log": "c\n" });
});

test("rotation moves a link's target", () => {
  const folder = scratchFolder();
  fs.symlinkSync("real.log", folder.path("app.log"));
  logToFile({ rotate: { size: 2 } }, {}, folder);
  log.info("a");
  log.info("b");
  expect(folder.contents()).toEqual({ "app.log": "b\n", "real.log": "b\n", "real.log.1": "a\n" });
});

test("a rotation that fails is reported once and loses nothing", () => {
  const warnings = stderrLines();
  const { path, read } = logToFile({ rotate: { size: 2, keep: 1 } });
  fs.mkdirSync(path("app.log.1"));
  for (const text of "abc") log.info(text);
  expect(read("app.log")).toBe("a\nb\nc\n");
  expect(warnings).toEqual([`typeprint: cannot rotate ${path("app.log")}, so it keeps growing: EISDIR`]);
});

test.each([
  ["moves it", (file) => fs.renameSync(file, `${file}.old`), { "app.log.old": "a\n" }],
  ["replaces it", (file) => fs.renameSync(file, `${file}.old`) ?? fs.writeFileSync(file, ""), { "app.log.old": "a\n" }],
  ["deletes it", (file) => fs.rmSync(file), {}],
  ["truncates it", (file) => fs.truncateSync(file), {}],
])("it follows the path when another program %s", (_, change, others) => {
  useFakeTimers();
  const { path, contents } = logToFile();
  log.info("a");
  change(path("app.log"));
  vi.advanceTimersByTime(1);
  log.info("b");
  expect(contents()).toEqual({ "app.log": "b\n", ...others });
});

test("a path that is out of reach is reported once, and the open file takes the records", () => {
  useFakeTimers();
  const warnings = stderrLines();
  const { path, read } = logToFile();
  fs.renameSync(path("app.log"), path("old.log"));
  fs.mkdirSync(path("app.log"));
  for (const text of "ab") {
    vi.advanceTimersByTime(1);
    log.info(text);
  }
  expect([read("old.log"), warnings]).toEqual(["a\nb\n", [expect.stringContaining("typeprint: cannot reopen")]]);
});

describe("buffered", () => {
  test.each([
    ["an error", () => log.error("b"), "1\nb\n"],
    ["flush", flush, "1\n"],
    ["its timer", () => vi.advanceTimersByTime(1000), "1\n"],
    ["reset", reset, "1\n"],
  ])("renders a record at once, and writes it on %s", (_, trigger, expected) => {
    useFakeTimers();
    const { read } = logToFile({ buffered: true });
    const list = [1];
    log.warn(list);
    list.push(2);
    expect(read("app.log")).toBe("");
    trigger();
    expect(read("app.log")).toBe(expected);
  });

  test("holds no more than 64 kB", () => {
    const { read } = logToFile({ buffered: true });
    for (let count = 0; count < 200; count++) log.info("x".repeat(1023));
    expect(read("app.log")).toHaveLength(192 * 1024);
  });
});
