import { bytesWrittenBefore } from "../../platform/streams.js";
import { reportFailure, settleFailure } from "../faults.js";
import { ERROR, type Level, rankOf } from "../levels.js";
import type { LogFile } from "./log-file.js";

const MAX_LENGTH = 64 * 1024;
const DELAY_MS = 1000;

/** The batches that hold lines. One listener serves them all, and keeps none alive that is empty. */
let waiting: Set<Batch> | undefined;
let isExiting = false;

function flushAtExit(): void {
  isExiting = true;
  for (const batch of waiting ?? []) batch.flush();
}

/** Gathers whole lines for one write. It reports its own failures, since one may cost many records. */
export class Batch {
  readonly #file: LogFile;
  #lines: string[] = [];
  #length = 0;
  #bytes = 0;
  #latest = -Infinity;
  #timer: NodeJS.Timeout | undefined;

  constructor(file: LogFile) {
    this.#file = file;
    if (!waiting) process.on("exit", flushAtExit);
    waiting ??= new Set();
  }

  add(line: string, level: Level, time: number): void {
    const bytes = this.#file.sizeOf(line);
    // A batch never spans a rotation.
    if (!this.#file.takes(this.#bytes + bytes, time)) this.flush();
    this.#lines.push(line);
    this.#length += line.length;
    this.#bytes += bytes;
    this.#latest = Math.max(this.#latest, time);
    if (this.#length >= MAX_LENGTH || rankOf(level) >= ERROR || isExiting) this.flush();
    else if (!this.#timer) {
      waiting?.add(this);
      this.#timer = setTimeout(() => this.flush(), DELAY_MS);
      this.#timer.unref?.();
    }
  }

  flush(): void {
    const lines = this.#lines;
    const time = this.#latest;
    if (lines.length === 0) return;
    clearTimeout(this.#timer);
    waiting?.delete(this);
    this.#timer = undefined;
    this.#lines = [];
    this.#length = this.#bytes = 0;
    this.#latest = -Infinity;
    try {
      this.#file.write(lines.join(""), time);
      settleFailure(this, "works again");
    } catch (error) {
      let end = 0;
      const lost = lines.filter((line) => {
        end += Buffer.byteLength(line);
        return end > bytesWrittenBefore(error);
      });
      reportFailure(this, error, lost.length);
    }
  }

  close(): void {
    this.flush();
    settleFailure(this, "was removed");
    this.#file.close();
  }
}
