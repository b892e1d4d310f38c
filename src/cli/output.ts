import { BAD_INPUT, Failure } from "./failure.js";
import { systemReason } from "./input/source.js";

/** The reader has gone, as `head` does. That is no fault. */
export class ClosedOutput extends Error {}

/** Resolves once standard output has taken `text`, so that a slow reader holds up the input. */
export function write(text: string): Promise<void> {
  const { stdout } = process;
  // An error reaches the callback too.
  if (stdout.listenerCount("error") === 0) stdout.on("error", () => {});
  return new Promise((resolve, reject) => {
    stdout.write(text, (error) => {
      if (!error) resolve();
      else if (/^(EPIPE|ECONNRESET|EOF)$/.test(`${(error as NodeJS.ErrnoException).code}`)) reject(new ClosedOutput());
      else reject(new Failure(BAD_INPUT, `cannot write the output: ${systemReason(error)}`));
    });
  });
}
