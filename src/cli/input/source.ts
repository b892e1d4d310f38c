import { type BigIntStats, closeSync, fstatSync, openSync, read, statSync } from "node:fs";
import { getSystemErrorMap, promisify } from "node:util";
import { escapeControls } from "../../format/index.js";
import { BAD_INPUT, Failure, reasonOf } from "../failure.js";
import type { Chunks } from "./decode.js";
import { unpacked } from "./unpack.js";

export const STANDARD_INPUT = "-";

const CHUNK_BYTES = 65_536;

export interface Source {
  /** For messages. */
  readonly name: string;
  /** In bytes. Only a regular file has one. */
  readonly size: number | undefined;
  /** Another program writes it. */
  readonly isPipe: boolean;
  readonly chunks: Chunks;
}

/** Says what the system says, without the call and the path that Node adds. */
export const systemReason = (error: unknown): string =>
  getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? reasonOf(error);

/** One buffer serves for all. A stream's buffers are freed so seldom that memory would grow with the input. */
async function* chunksOf(descriptor: number): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const readInto = promisify(read);
  for (;;) {
    const { bytesRead } = await readInto(descriptor, buffer, 0, buffer.length, null);
    if (bytesRead === 0) return;
    yield buffer.subarray(0, bytesRead);
  }
}

async function* fileChunks(path: string): AsyncGenerator<Buffer> {
  const descriptor = openSync(path, "r");
  try {
    yield* chunksOf(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

async function* standardChunks(): AsyncGenerator<Buffer> {
  try {
    yield* chunksOf(0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    // Another process has made the descriptor non-blocking, and only a stream can wait for such a one.
    yield* process.stdin;
  }
}

/** A file or standard input. A chunk is read only when the one before it has been dealt with. */
export function sourceOf(path: string): Source {
  const isStandard = path === STANDARD_INPUT;
  const name = isStandard ? "<stdin>" : escapeControls(path);
  const unreadable = (reason: string): Failure => new Failure(BAD_INPUT, `cannot read ${name}: ${reason}`);

  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield* unpacked(isStandard ? standardChunks() : fileChunks(path));
    } catch (error) {
      throw unreadable(systemReason(error));
    }
  }

  let stats: BigIntStats;
  try {
    // `bigint` for the reason in `wantsColor`.
    stats = isStandard ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  } catch (error) {
    throw unreadable(systemReason(error));
  }
  if (stats.isDirectory()) throw unreadable("it is a directory");
  return {
    name,
    size: stats.isFile() ? Number(stats.size) : undefined,
    isPipe: stats.isFIFO() || stats.isSocket(),
    chunks: chunks(),
  };
}
