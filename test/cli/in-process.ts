import { parseFlags } from "../../src/cli/flags.js";
import { formatOptionsOf } from "../../src/cli/format-options.js";
import { linePrinter } from "../../src/cli/logs/line-printer.js";
import { logSettingsOf } from "../../src/cli/logs/settings.js";
import { logText } from "../../src/cli/logs/stream.js";

/** What the command prints for log input that arrives in these chunks, without starting a process. */
export async function printLogs(chunks, args = []) {
  const { flags } = parseFlags(["--no-color", ...args]);
  const source = { name: "app.log", chunks: [chunks].flat().map((chunk) => Buffer.from(chunk)) };
  const warnings = [];
  let output = "";
  const print = linePrinter(flags.level, logSettingsOf(flags), formatOptionsOf(flags));
  for await (const text of logText(source, print, (warning) => warnings.push(warning))) output += text;
  return { output, warnings };
}

export const jsonLines = (...values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");

export const inChunks = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
