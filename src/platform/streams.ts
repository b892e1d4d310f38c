import { fileSystem } from "./files.js";
import { environment, hostProcess } from "./host.js";

export const STDOUT = 1;
export const STDERR = 2;

/** Whether to colour a stream for which the caller made no choice. Without a descriptor it is no terminal. */
export function wantsColor(descriptor?: number): boolean {
  if (environment("NO_COLOR")) return false;
  const forced = environment("FORCE_COLOR");
  if (forced) return forced !== "0" && forced !== "false";
  const host = hostProcess();
  if (descriptor === undefined || !host || environment("TERM") === "dumb") return false;
  try {
    // Loading node:tty takes milliseconds, so it is asked only about what may be a terminal.
    // After a pipe's stats without `bigint`, Node's loader stops following links, and misses pnpm's packages.
    const stream = host.getBuiltinModule("node:fs").fstatSync(descriptor, { bigint: true });
    if (stream.isFile() || stream.isFIFO() || stream.isSocket()) return false;
  } catch {}
  return host.getBuiltinModule("node:tty").isatty(descriptor);
}

let fs: typeof import("node:fs") | undefined;

/**
 * Writes all of `text` before it returns: in one write when the descriptor takes it, and waiting for a slow reader
 * when it does not. Other errors are thrown. Needs `hostProcess()`.
 */
export function writeFully(descriptor: number, text: string): void {
  fs ??= fileSystem();
  let written = 0;
  try {
    written = fs.writeSync(descriptor, text);
    if (written === Buffer.byteLength(text)) return;
  } catch (error) {
    throwUnlessBusy(error, 0);
  }
  const bytes = Buffer.from(text);
  while (written < bytes.length) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      throwUnlessBusy(error, written);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function throwUnlessBusy(error: unknown, bytesWritten: number): void {
  const { code } = error as NodeJS.ErrnoException;
  if (code !== "EAGAIN" && code !== "EINTR") throw Object.assign(error as Error, { bytesWritten });
}

/** How much of its text `writeFully` had written when it threw `error`. */
export const bytesWrittenBefore = (error: unknown): number => (error as { bytesWritten?: number }).bytesWritten ?? 0;

/** Whether a write failed because nobody reads the other end any more. */
export const isClosedPipe = (error: unknown): boolean =>
  /^(EPIPE|ECONNRESET|EOF)$/.test(`${(error as NodeJS.ErrnoException).code}`);

/** By descriptor, on Windows: the stream for a console, or `null` for anything else. */
const consoles: (NodeJS.WriteStream | null | undefined)[] = [];

/** Windows takes a plain write to its console for the local code page, and garbles what is not ASCII. */
function windowsConsole(host: NodeJS.Process, descriptor: number, own: NodeJS.WriteStream): NodeJS.WriteStream | null {
  if (consoles[descriptor] === undefined) {
    const tty = host.getBuiltinModule("node:tty");
    // A worker's own stream passes through the main thread, which may be waiting for the worker.
    consoles[descriptor] = own.isTTY ? own : tty.isatty(descriptor) ? new tty.WriteStream(descriptor) : null;
  }
  return consoles[descriptor];
}

type Write = NodeJS.WriteStream["write"];

/** Replacements of `write` that have logged what they were given. Text that went through them would come back. */
const echoing = new WeakSet<Write>();
let runningWrite: Write | undefined;

function replacedWrite(stream: NodeJS.WriteStream & { __write?: Write }): Write | undefined {
  // consola's `wrapStd` logs what is written, and keeps the earlier `write` here for its reporters.
  const write = stream.__write ?? stream.write;
  // Bun's own `write` is a field of the stream too.
  const isOwn = write === Object.getPrototypeOf(stream).write || write.name === "writeFast";
  return isOwn || echoing.has(write) ? undefined : write;
}

/**
 * Writes to stdout or stderr as `writeFully` does. Where a program has replaced the stream's `write` to collect its
 * output, as pm2 does, the text goes through that.
 */
export function writeStandard(descriptor: number, text: string): void {
  const host = hostProcess() as NodeJS.Process;
  const own = descriptor === STDOUT ? host.stdout : host.stderr;
  if (runningWrite) echoing.add(runningWrite);
  const write = replacedWrite(own);
  const terminal = !write && host.platform === "win32" && windowsConsole(host, descriptor, own);
  if (write) writeThrough(own, write, text);
  else if (terminal) Object.getPrototypeOf(terminal).write.call(terminal, text);
  else writeFully(descriptor, text);
}

function writeThrough(stream: NodeJS.WriteStream, write: Write, text: string): void {
  const outer = runningWrite;
  runningWrite = write;
  try {
    write.call(stream, text);
  } finally {
    runningWrite = outer;
  }
  const { errored } = stream;
  if (!errored) return;
  // The caller hears of it now. As an event that nobody expects, it would end the process.
  if (stream.listenerCount("error") === 0) stream.once("error", () => {});
  throw errored;
}

/** Writes a line to stderr, or to a browser's console. It never throws: there is nowhere left to report that. */
export function writeDiagnostic(line: string): void {
  try {
    if (hostProcess()) writeStandard(STDERR, `${line}\n`);
    else console.warn("%s", line);
  } catch {}
}
