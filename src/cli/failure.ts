import { escapeControls } from "../format/index.js";
import { writeDiagnostic } from "../platform/streams.js";

export const BAD_INPUT = 1;
export const WRONG_USAGE = 2;

/** A fault of the input or the command line. It is reported by its message alone. */
export class Failure extends Error {
  readonly exitCode: number;

  constructor(exitCode: number, message: string) {
    // It may quote an argument or a file's name.
    super(escapeControls(message, "\n"));
    this.exitCode = exitCode;
  }
}

export function wrongUsage(message: string): never {
  throw new Failure(WRONG_USAGE, message);
}

export const report = (message: string): void => writeDiagnostic(`typeprint: ${message}`);

/** The message of an error, without the library's name in front. */
export const reasonOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(/^typeprint: /, "");
