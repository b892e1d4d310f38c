import { isatty } from "node:tty";
import type { Descriptor } from "../types/descriptor.js";
import { documentText, readDocument } from "./document.js";
import { BAD_INPUT, Failure, reasonOf, wrongUsage } from "./failure.js";
import { type Flags, flagText, LOG_FLAGS } from "./flags.js";
import { formatOptionsOf } from "./format-options.js";
import { STANDARD_INPUT, sourceOf } from "./input/source.js";
import { linePrinter } from "./logs/line-printer.js";
import { logSettingsOf, readConfig } from "./logs/settings.js";
import { logText } from "./logs/stream.js";
import { outputOf, write } from "./output.js";

/** npm and npx pass on the signal that the terminal has already sent, so one Ctrl-C may arrive twice. */
const SAME_INTERRUPT_MS = 500;

/** Ctrl-C reaches the program before the pipe too. Its last lines are still printed, unless a second one follows. */
function outliveInterrupt(): void {
  const onInterrupt = (): unknown => setTimeout(() => process.off("SIGINT", onInterrupt), SAME_INTERRUPT_MS).unref();
  process.on("SIGINT", onInterrupt);
}

/** Refuses flags that would have no effect on any of the inputs. */
function checkUse(flags: Flags, hasDocuments: boolean, hasLogs: boolean): void {
  if (flags.value && flags.lines) wrongUsage("--value and --lines exclude each other");
  if (flags.type !== undefined && !hasDocuments) wrongUsage("--type is for a document: a .json file, or add --value");
  const logFlag = Object.keys(LOG_FLAGS).find((name) => name in flags);
  if (logFlag && !hasLogs) wrongUsage(`${flagText(logFlag)} is for log lines; add --lines to read the input as those`);
}

/** Reads `src/model.ts#State`. The compiler is loaded only here, so that a pipe starts quickly. */
async function typeAt(place: string): Promise<Descriptor> {
  const [, file, name] = /^(.+)#([^#]+)$/.exec(place) ?? [];
  if (!file || !name) wrongUsage("--type takes a file and a type's name, as in src/model.ts#State");
  const { loadType } = await import("../plugin/load-type.js");
  return loadType(file, name).catch((error) => {
    throw new Failure(BAD_INPUT, reasonOf(error));
  });
}

/** Prints each file in turn, or standard input. */
export async function print(flags: Flags, files: readonly string[]): Promise<void> {
  const paths = files.length > 0 ? files : [STANDARD_INPUT];
  const isDocument = (path: string): boolean => flags.value || (!flags.lines && /\.json(\.gz)?$/i.test(path));
  const hasLogs = !paths.every(isDocument);
  checkUse(flags, paths.some(isDocument), hasLogs);
  const options = formatOptionsOf(flags);
  const settings = logSettingsOf(flags, hasLogs ? await readConfig(flags.config) : undefined);
  const printLine = linePrinter(flags.level, settings, options);
  if (files.length === 0 && !flags.value && isatty(0)) wrongUsage("give a file, or pipe a program into typeprint");
  const type = flags.type === undefined ? undefined : await typeAt(flags.type);
  const output = outputOf(settings);

  for (const path of paths) {
    const source = sourceOf(path);
    if (isDocument(path)) await write(documentText(await readDocument(source), options, type), output);
    else {
      if (source.isPipe) outliveInterrupt();
      for await (const text of logText(source, printLine)) await write(text, output);
    }
  }
}
