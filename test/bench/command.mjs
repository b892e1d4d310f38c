// The typeprint command against pino-pretty: lines a second on one file, and peak memory as the input grows.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, createReadStream, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import pino from "pino";
import { median, ratio, table } from "./measure.mjs";

const ROUNDS = 3;
const BLOCK_LINES = 5000;
const MEGABYTE = 2 ** 20;

const TYPEPRINT = join(import.meta.dirname, "../../dist/esm/cli/main.js");
const PINO_PRETTY = createRequire(import.meta.url).resolve("pino-pretty/bin.js");

/** A web server's log as pino writes it: requests, responses, messages, queries and a few errors. */
function serverLog(count) {
  const lines = [];
  const timestamp = () => `,"time":${Date.UTC(2031, 0, 1) + 3 * lines.length}`;
  const log = pino({ level: "debug", timestamp }, { write: (line) => lines.push(line) });
  const db = log.child({ name: "db" });
  for (let id = 0; lines.length < count; id++) {
    const request = log.child({ reqId: `req-${id.toString(36)}` });
    const req = {
      method: "GET",
      url: `/orders/${id}?page=${id % 7}`,
      host: "shop.test",
      remotePort: 40_000 + (id % 999),
    };
    request.info({ req }, "incoming request");
    db.debug({ table: "orders", rows: id % 50, ms: id % 13 }, "query");
    log.info(id % 10 === 0 ? `order ${id} shipped to Zoë` : `cache refreshed for order ${id}`);
    if (id % 25 === 0) request.error({ err: new RangeError(`quota ${id}`) }, "charge failed");
    request.info({ res: { statusCode: 200 }, responseTime: Math.sqrt(id) }, "request completed");
  }
  return lines.slice(0, count).join("");
}

const folder = mkdtempSync(join(tmpdir(), "typeprint-bench-"));
const input = join(folder, "server.log");
const reporter = join(folder, "usage.cjs");

/** Pipes the file through a command, and gives its seconds, CPU seconds and peak memory in MB. */
async function run(command, flags) {
  const start = performance.now();
  const child = spawn(process.execPath, ["--require", reporter, command, ...flags], {
    stdio: ["pipe", "pipe", "inherit", "pipe"],
  });
  createReadStream(input).pipe(child.stdin);
  child.stdout.resume();
  const [usage, [status]] = await Promise.all([text(child.stdio[3]), once(child, "close")]);
  if (status !== 0) throw new Error(`${command} ended with ${status}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  return { wall: (performance.now() - start) / 1e3, cpu: (userCPUTime + systemCPUTime) / 1e6, peak: maxRSS / 1024 };
}

/** Fills the file, and gives its count of lines. */
function writeInput(megabytes) {
  const block = serverLog(BLOCK_LINES);
  const file = openSync(input, "w");
  let copies = 0;
  // Request ids never repeat, as in a real log. The engine keeps such short strings longer than other garbage.
  for (let size = 0; size < megabytes * MEGABYTE; copies++) {
    size += writeSync(file, block.replaceAll('"req-', `"${copies}-`));
  }
  closeSync(file);
  return copies * BLOCK_LINES;
}

async function speedRow(megabytes, flags) {
  const lines = writeInput(megabytes);
  const runs = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const turn of round % 2 === 0 ? [0, 1] : [1, 0])
      runs[turn].push(await run([TYPEPRINT, PINO_PRETTY][turn], flags));
  }
  const [wall, cpu] = ["wall", "cpu"].map((key) => runs.map((each) => median(each.map((result) => result[key]))));
  const speeds = wall.map((seconds) => Math.round(lines / seconds).toLocaleString("en"));
  return [`${megabytes} MB`, flags.join(" "), ...speeds, ratio(wall[1] / wall[0]), ratio(cpu[1] / cpu[0])];
}

async function memoryRow(name, megabytes) {
  writeInput(megabytes);
  return [name, `${Math.round((await run(TYPEPRINT, [])).peak)} MB`];
}

try {
  writeFileSync(
    reporter,
    'process.on("exit", () => require("fs").writeSync(3, JSON.stringify(process.resourceUsage())));',
  );
  const speeds = [
    await speedRow(10, ["--no-colorize"]),
    await speedRow(100, ["--no-colorize"]),
    await speedRow(100, ["-c", "-S", "-i", "pid,hostname", "-t", "SYS:standard"]),
  ];
  const heading = ["input", "flags", "typeprint", "pino-pretty", "ratio", "by CPU time"];
  table("Lines a second through a pipe, start-up included", heading, speeds);
  const peaks = [await memoryRow("100 MB", 100), await memoryRow("1 GB", 1024)];
  table("Peak memory of the command", ["input", "resident"], peaks);
} finally {
  rmSync(folder, { recursive: true });
}
