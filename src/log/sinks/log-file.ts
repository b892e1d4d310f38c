import type { BigIntStats } from "node:fs";
import { thrownText } from "../../format/index.js";
import { systemTime } from "../../platform/clock.js";
import { absolutePath, fileSystem, openFile } from "../../platform/files.js";
import { bytesWrittenBefore, isClosedPipe, writeFully } from "../../platform/streams.js";
import { warnOnce } from "../faults.js";
import { rotateFile } from "./rotate.js";

export interface Rotation {
  /** Rotates before a record would take the file past this many bytes. */
  size?: number | undefined;
  /** Rotates before the first record of a new day, in local time. */
  daily?: boolean | undefined;
  /** How many old files stay. Default 5. */
  keep?: number | undefined;
}

const endOfDay = (time: number): number => new Date(time).setHours(24, 0, 0, 0);

function endsMidLine(path: string, size: number): boolean {
  if (size === 0) return false;
  const fs = fileSystem();
  const last = Buffer.from("\n");
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, "r");
    fs.readSync(descriptor, last, 0, 1, size - 1);
  } catch {
    // A log may be open to writing alone.
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
  return `${last}` !== "\n";
}

/** The file at a path. Each `write` is one appending system call, which is what keeps processes apart. */
export class LogFile {
  readonly #path: string;
  readonly #maxSize: number;
  readonly #isDaily: boolean;
  readonly #keep: number;
  #descriptor: number | undefined;
  /** In bigints, since a file's id on Windows has more digits than a number holds. */
  #opened!: BigIntStats;
  /** The system's time when the path was last compared with the open file. */
  #checkedAt = 0;
  #size = 0;
  /** When the day of the file's records ends. An empty file has no day yet. */
  #dayEnd: number | undefined;
  /** A write, of this run or an earlier one, stopped in the middle of a line. */
  #isTorn = false;
  #hasLostReader = false;

  constructor(path: string | URL, { size = Infinity, daily = false, keep = 5 }: Rotation = {}) {
    this.#path = absolutePath(path);
    this.#maxSize = size;
    this.#isDaily = daily;
    this.#keep = keep;
    this.#open();
    this.#isTorn = this.#opened.isFile() && endsMidLine(this.#path, this.#size);
  }

  /** The bytes in `text`, as far as rotation cares. */
  sizeOf(text: string): number {
    return this.#maxSize === Infinity ? text.length : Buffer.byteLength(text);
  }

  /** Whether this much text, logged at `time`, may follow what the file holds. */
  takes(bytes: number, time: number): boolean {
    this.#dayEnd ??= this.#isDaily ? endOfDay(time) : Infinity;
    return this.#size + bytes <= this.#maxSize && time < this.#dayEnd;
  }

  /** Opens the file again if it is closed. */
  write(text: string, time: number): void {
    if (this.#hasLostReader) return;
    const bytes = this.sizeOf(text);
    // Looking costs more than writing, so a burst of records looks once a millisecond.
    if (this.#descriptor === undefined || systemTime() !== this.#checkedAt) this.#follow();
    if (!this.takes(bytes, time)) this.#rotate(bytes, time);
    try {
      if (this.#isTorn) writeFully(this.#descriptor as number, "\n");
      this.#isTorn = false;
      writeFully(this.#descriptor as number, text);
      this.#size += bytes;
    } catch (error) {
      this.#isTorn ||= bytesWrittenBefore(error) > 0;
      this.#hasLostReader = isClosedPipe(error);
      if (!this.#hasLostReader) throw error;
    }
  }

  close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) fileSystem().closeSync(descriptor);
  }

  #open(): void {
    const descriptor = openFile(this.#path, "a");
    this.close();
    this.#descriptor = descriptor;
    this.#opened = fileSystem().fstatSync(descriptor, { bigint: true });
    this.#size = Number(this.#opened.size);
    this.#isTorn &&= this.#size > 0;
    this.#dayEnd = this.#isDaily && this.#size > 0 ? endOfDay(Number(this.#opened.mtimeMs)) : undefined;
  }

  /** Catches up with what other programs have done to the file. */
  #follow(): void {
    this.#checkedAt = systemTime();
    try {
      const found = fileSystem().statSync(this.#path, { bigint: true, throwIfNoEntry: false });
      if (this.#descriptor === undefined || found?.ino !== this.#opened.ino || found.dev !== this.#opened.dev)
        this.#open();
      else {
        this.#size = Number(found.size);
        this.#isTorn &&= found.size > 0;
      }
    } catch (error) {
      if (this.#descriptor === undefined) throw error;
      // As after dropping privileges: the path is out of reach, but the open file still takes records.
      warnOnce(`cannot reopen ${this.#path}, so records go to the file that is open: ${thrownText(error)}`);
    }
  }

  #rotate(bytes: number, time: number): void {
    const isDue = (): boolean => {
      this.#follow();
      return !this.takes(bytes, time) && this.#size > 0;
    };
    try {
      // Never a device or a pipe.
      if (this.#opened.isFile() && this.#size > 0) rotateFile(this.#path, this.#keep, isDue);
      this.#follow();
    } catch (error) {
      warnOnce(`cannot rotate ${this.#path}, so it keeps growing: ${(error as NodeJS.ErrnoException).code}`);
    }
    if (this.#isDaily && this.#size === 0) this.#dayEnd = endOfDay(time);
  }
}
