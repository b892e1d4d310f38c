import { givenOptions, refuse } from "../../format/index.js";
import type { Sink } from "../sink.js";
import { Batch } from "./batch.js";
import { LogFile, type Rotation } from "./log-file.js";
import { type TextSinkOptions, textSink } from "./text.js";

export interface FileSinkOptions extends TextSinkOptions {
  /** Moves `app.log` to `app.log.1`, that to `app.log.2`, and so on. Default: never. */
  rotate?: Rotation | undefined;
  /** Default `false`, whatever `FORCE_COLOR` says. */
  color?: boolean | undefined;
  /**
   * Writes in batches: at 64 kB, after a second, at `error` and above, on `flush()` and at exit. A worker thread writes
   * at once all the same. Default `false`.
   */
  buffered?: boolean | undefined;
}

function checkRotation(rotate: Rotation): void {
  if (typeof rotate !== "object" || rotate === null)
    refuse("rotate", "an object such as { size: 10_000_000, keep: 5 }");
  givenOptions(rotate, ["size", "daily", "keep"]);
  const { size, daily = false, keep = 0 } = rotate;
  if (size !== undefined && !(Number.isInteger(size) && size > 0)) refuse("size", "a count of bytes from 1 up");
  if (typeof daily !== "boolean") refuse("daily", "true or false");
  if (keep !== Infinity && !(Number.isInteger(keep) && keep >= 0))
    refuse("keep", "a whole number from 0 up, or Infinity");
  if (size === undefined && !daily) refuse("rotate", "given a size, or daily: true, or both");
}

/**
 * Appends each record to a file, whose folders it creates, before the log call returns. It follows the path when
 * another program moves or deletes the file. Processes that share the file never mix their records.
 *
 * @example configure({ sinks: [stderrSink(), fileSink("logs/app.log", { rotate: { daily: true, keep: 7 } })] })
 * @throws Error with the path, if the file cannot be opened.
 */
export function fileSink(path: string | URL, options: FileSinkOptions = {}): Sink {
  givenOptions(options, ["format", "color", "rotate", "buffered"]);
  const { format, color, rotate, buffered = false } = options;
  if (rotate !== undefined) checkRotation(rotate);
  if (typeof buffered !== "boolean") refuse("buffered", "true or false");
  const sink = textSink(
    (line, { level, time }) => (batch ? batch.add(line, level, time) : file.write(line, time)),
    { format, color },
    () => false,
  );
  // Opened last, so that a wrong option leaves no file behind.
  const file = new LogFile(path, rotate);
  // A worker runs no code when the main thread exits or terminates it, so it could never write its last batch.
  const batch = buffered && process.getBuiltinModule("node:worker_threads").isMainThread ? new Batch(file) : undefined;
  return Object.assign(sink, { flush: () => batch?.flush(), close: () => (batch ?? file).close() });
}
