import { createReadStream, fstatSync, type Stats, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { escapeControls } from "../../format/text/escape.js";
import { BAD_INPUT, Failure, reasonOf } from "../failure.js";
import type { Chunks } from "./decode.js";

export const STANDARD_INPUT = "-";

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

/** A file or standard input. A chunk is read only when the one before it has been dealt with. */
export function sourceOf(path: string): Source {
  const isStandard = path === STANDARD_INPUT;
  const name = isStandard ? "<stdin>" : escapeControls(path);
  const unreadable = (reason: string): Failure => new Failure(BAD_INPUT, `cannot read ${name}: ${reason}`);

  async function* read(): AsyncGenerator<Buffer> {
    try {
      yield* isStandard ? process.stdin : createReadStream(path);
    } catch (error) {
      throw unreadable(systemReason(error));
    }
  }

  let stats: Stats;
  try {
    stats = isStandard ? fstatSync(0) : statSync(path);
  } catch (error) {
    throw unreadable(systemReason(error));
  }
  if (stats.isDirectory()) throw unreadable("it is a directory");
  return {
    name,
    size: stats.isFile() ? stats.size : undefined,
    isPipe: stats.isFIFO() || stats.isSocket(),
    chunks: read(),
  };
}
