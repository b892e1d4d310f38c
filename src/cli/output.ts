import { createWriteStream } from "node:fs";
import type { Writable } from "node:stream";
import type { PrettySettings } from "../lines/pretty/options.js";
import { openFile } from "../platform/files.js";
import { STDERR, STDOUT } from "../platform/streams.js";
import { BAD_INPUT, Failure, reasonOf, WRONG_USAGE } from "./failure.js";
import { systemReason } from "./input/source.js";

/** The reader has gone, as `head` does. That is no fault. */
export class ClosedOutput extends Error {}

/** @throws Failure if pino-pretty's `destination` cannot be opened. */
export function outputOf({ destination = STDOUT, append = true }: PrettySettings): Writable {
  if (destination === STDOUT) return process.stdout;
  if (destination === STDERR) return process.stderr;
  if (typeof destination === "object") throw new Failure(WRONG_USAGE, "the command's destination cannot be a stream");
  try {
    const fd = typeof destination === "number" ? destination : openFile(destination, append ? "a" : "w");
    return createWriteStream("", { fd });
  } catch (error) {
    throw new Failure(BAD_INPUT, reasonOf(error));
  }
}

/** Resolves once the output has taken `text`, so that a slow reader holds up the input. */
export function write(text: string, output: Writable = process.stdout): Promise<void> {
  // An error reaches the callback too.
  if (output.listenerCount("error") === 0) output.on("error", () => {});
  return new Promise((resolve, reject) => {
    output.write(text, (error) => {
      if (!error) resolve();
      else if (/^(EPIPE|ECONNRESET|EOF)$/.test(`${(error as NodeJS.ErrnoException).code}`)) reject(new ClosedOutput());
      else reject(new Failure(BAD_INPUT, `cannot write the output: ${systemReason(error)}`));
    });
  });
}
