// node test/fuzz/command.mjs [seed] [runs]
//
// Fuzzes the command's input: log lines, documents and flags. Exits with 1 on a throw, a hang, a wrong result or
// superlinear time. A worker does the work, so that this thread can see a hang.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { damaged, documents, flagLists, GROWING, logLines } from "./command-inputs.mjs";

const HANG_MS = 60_000;
/** Four times the input takes about 4 times as long if the work is linear, and 16 times if it is quadratic. */
const GROWTH = 4;
const MAX_TIME_RATIO = 8;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these must never reach a terminal
const ACTS_ON_TERMINAL = /[\0-\x08\x0b-\x1a\x1c-\x1f\x7f-\x9f]|\x1b(?!\[[\d;:]*m)/;

const ENTRY = `
  export * from "./src/cli/document.js";
  export * from "./src/cli/failure.js";
  export * from "./src/cli/flags.js";
  export * from "./src/cli/format-options.js";
  export * from "./src/cli/logs/line-printer.js";
  export * from "./src/cli/logs/settings.js";
  export * from "./src/cli/logs/stream.js";`;

function supervise() {
  const [seed = 1, runs = 20_000] = process.argv.slice(2).map(Number);
  const folder = mkdtempSync(join(tmpdir(), "typeprint-fuzz-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const bundle = join(folder, "command.cjs");
  const stdin = { contents: ENTRY, resolveDir: join(import.meta.dirname, "../..") };
  buildSync({ stdin, bundle: true, platform: "node", outfile: bundle });
  let current = "start-up";
  const watchdog = setTimeout(() => {
    console.error(`hang in ${current} (seed ${seed})`);
    process.exit(1);
  }, HANG_MS).unref();
  new Worker(import.meta.filename, { workerData: { bundle, seed, runs }, resourceLimits: { stackSizeMb: 1 } })
    .on("message", ({ name, result }) => {
      if (result) console.log(result);
      current = name;
      watchdog.refresh();
    })
    .on("exit", (code) => {
      process.exitCode = code;
    });
}

const command = isMainThread ? undefined : createRequire(import.meta.url)(workerData.bundle);

function sourceOf(bytes, size) {
  const chunks = [];
  for (let start = 0; start < bytes.length; start += size) chunks.push(bytes.subarray(start, start + size));
  return { name: "input", chunks };
}

/** The output and the messages. Anything thrown but a `Failure` is a finding. */
async function print(kind, bytes, chunkSize = 65_536, args = []) {
  const result = { output: "", messages: [] };
  const warn = (message) => result.messages.push(message);
  const source = sourceOf(bytes, chunkSize);
  try {
    const { flags } = command.parseFlags(["--no-color", ...args]);
    const options = command.formatOptionsOf(flags);
    if (kind === "document") {
      result.output = command.documentText(await command.readDocument(source, warn), options, undefined, warn);
    } else {
      const printLine = command.linePrinter(flags.level, command.logSettingsOf(flags), options);
      for await (const text of command.logText(source, printLine, warn)) result.output += text;
    }
  } catch (error) {
    if (!(error instanceof command.Failure)) throw error;
    result.failure = error.message;
  }
  assert.doesNotMatch([result.output, result.failure, ...result.messages].join(" "), ACTS_ON_TERMINAL);
  return result;
}

const sameInAnyChunks = (kind) => async (bytes, size) =>
  assert.deepEqual(await print(kind, bytes, size), await print(kind, bytes));

async function sameInUtf16(lines) {
  const text = lines.toWellFormed();
  const saved = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  assert.deepEqual(await print("log", saved), await print("log", Buffer.from(`\ufeff${text}`)));
}

async function refusesAsTheEngineDoes(bytes) {
  const { failure } = await print(
    "document",
    Buffer.concat([Buffer.from("[10000000000000000,"), bytes, Buffer.from("]")]),
  );
  const parse = () => JSON.parse(`[1,${bytes}]`);
  if (failure === undefined) parse();
  else {
    assert.throws(parse);
    assert.match(failure, /^input:\d+:\d+: /);
  }
}

const size = fc.integer({ min: 1, max: 40 });
const PROPERTIES = {
  "log lines in any chunks": [damaged(logLines), size, sameInAnyChunks("log")],
  "log lines in UTF-16": [logLines, sameInUtf16],
  "log lines under any flags": [logLines, flagLists, (lines, args) => print("log", Buffer.from(lines), 999, args)],
  "documents in any chunks": [damaged(documents), size, sameInAnyChunks("document")],
  "documents against JSON.parse": [damaged(documents), refusesAsTheEngineDoes],
};

/** The least CPU time of a few runs, in milliseconds. */
async function timeOf(kind, text) {
  const bytes = Buffer.from(text, "latin1");
  let least = Infinity;
  for (let round = 0; round < 3; round++) {
    const before = process.cpuUsage();
    await print(kind, bytes);
    least = Math.min(least, process.cpuUsage(before).user / 1e3);
  }
  return least;
}

/** Outgrowing the engine's young heap raises the time once, so only two bad steps in a row count. */
async function checkGrowth(kind, make) {
  let badSteps = 0;
  for (let count = 1000, last = 0; badSteps > 0 || (count < 2e6 && last < 200); count *= GROWTH) {
    const time = await timeOf(kind, make(count));
    badSteps = last > 2 && time / last > MAX_TIME_RATIO ? badSteps + 1 : 0;
    assert.ok(badSteps < 2, `${GROWTH} times the input took ${(time / last).toFixed(0)} times as long`);
    last = time;
  }
}

async function check(name, work) {
  parentPort.postMessage({ name });
  try {
    await work();
    parentPort.postMessage({ name, result: `ok      ${name}` });
  } catch (error) {
    parentPort.postMessage({ name, result: `FAILED  ${name}\n${error.message}\n${error.cause?.stack ?? ""}` });
    process.exitCode = 1;
  }
}

async function fuzz({ seed, runs }) {
  for (const [name, parts] of Object.entries(PROPERTIES)) {
    const property = fc.asyncProperty(...parts.slice(0, -1), async (...values) => {
      parentPort.postMessage({ name });
      await parts.at(-1)(...values);
    });
    await check(name, () => fc.assert(property, { seed, numRuns: runs }));
  }
  for (const [name, make] of Object.entries(GROWING)) {
    for (const kind of ["log", "document"])
      await check(`linear time: ${name}, as a ${kind}`, () => checkGrowth(kind, make));
  }
}

if (isMainThread) supervise();
else await fuzz(workerData);
