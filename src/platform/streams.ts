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
    const stream = host.getBuiltinModule("node:fs").fstatSync(descriptor);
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
  fs ??= process.getBuiltinModule("node:fs");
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

/** Writes a line to stderr, or to a browser's console. It never throws: there is nowhere left to report that. */
export function writeDiagnostic(line: string): void {
  try {
    if (hostProcess()) writeFully(STDERR, `${line}\n`);
    else console.warn("%s", line);
  } catch {}
}
