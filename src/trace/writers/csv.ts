import { escapeControls } from "../../format/index.js";
import { writeDiagnostic } from "../../platform/streams.js";
import type { SpanWriter } from "../writer.js";
import { openOutput, type SpanOutput } from "./output.js";

/** What a spreadsheet would take for a formula, a number, a date, a truth value or an error. */
const NOT_TEXT =
  /^\s*([-=+@'#\uff0b\uff0d\uff1d\uff20]|[$€£¥(.,]*\d|(true|false)\s*$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/., ]*\d)/i;

/** A name as one cell that stays text. A comma is quoted too, since many spreadsheets also split there. */
function cellOf(name: string): string {
  const escaped = escapeControls(name);
  const text = NOT_TEXT.test(escaped) ? `'${escaped}` : escaped;
  return /[;,"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const toStderr = (row: string): void => writeDiagnostic(row.slice(0, -1));

/**
 * Writes the rows of trace.zig, `;tp;<nanoseconds>;<0 open|1 close>;<name>`, by default to stderr.
 *
 * @throws Error with the path, if the file cannot be opened.
 */
export function csvSpans(target: SpanOutput = toStderr): SpanWriter {
  const output = openOutput(target);
  return {
    start: ({ name, start }) => output.write(`;tp;${start};0;${cellOf(name)}\n`),
    end: ({ name }, { time }) => output.write(`;tp;${time};1;${cellOf(name)}\n`),
    close: output.close,
  };
}
