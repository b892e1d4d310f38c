import { report } from "../failure.js";
import { decode } from "../input/decode.js";
import { type Line, LineSplitter } from "../input/lines.js";
import type { Source } from "../input/source.js";
import type { LinePrinter } from "./line-printer.js";

/** The output for log lines: one text for the lines that arrived together. */
export async function* logText({ name, chunks }: Source, print: LinePrinter, warn = report): AsyncGenerator<string> {
  const splitter = new LineSplitter();
  let isFirst = true;

  function* textOf(lines: readonly Line[]): Generator<string> {
    let output = "";
    for (const line of lines) {
      if (isFirst && (line === "{" || line === "[")) warn(`${name} is read as log lines; for a document, use --value`);
      isFirst = false;
      const text = print(line);
      if (text !== undefined) output += `${text}\n`;
    }
    if (output) yield output;
  }

  for await (const { text, warning } of decode(chunks, name)) {
    if (warning) warn(`${name}:${splitter.lineNumber}: ${warning}`);
    yield* textOf(splitter.push(text));
  }
  yield* textOf([splitter.finish()]);
}
