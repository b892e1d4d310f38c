import { report } from "../failure.js";
import { decode } from "../input/decode.js";
import { type Line, LineSplitter } from "../input/lines.js";
import { PartJoiner } from "../input/parts.js";
import type { Source } from "../input/source.js";
import type { LinePrinter } from "./line-printer.js";

/** The output for log lines: one text for the lines that arrived together. */
export async function* logText({ name, chunks }: Source, print: LinePrinter, warn = report): AsyncGenerator<string> {
  const splitter = new LineSplitter();
  const joiner = new PartJoiner();
  let lineNumber = 0;
  const warnOfLine = (message: string): void => warn(`${name}:${lineNumber}: ${message}`);

  function textOf(line: Line | undefined): string {
    const text = line === undefined ? undefined : print(line, warnOfLine);
    return text === undefined ? "" : `${text}\n`;
  }

  function textOfAll(lines: readonly Line[]): string {
    let output = "";
    for (const line of lines) {
      lineNumber++;
      output += textOf(joiner.push(line));
    }
    return output;
  }

  function* rest(): Generator<string> {
    const output = textOfAll([splitter.finish()]) + joiner.finish().map(textOf).join("");
    if (output) yield output;
  }

  try {
    for await (const { text, warning } of decode(chunks, name)) {
      if (warning) warn(`${name}:${lineNumber + 1}: ${warning}`);
      const output = textOfAll(splitter.push(text));
      if (output) yield output;
    }
  } catch (error) {
    yield* rest();
    throw error;
  }
  yield* rest();
}
