import { DEFAULTS, type FormatOptions, renderApart, settingsOf } from "../format/index.js";
import { JsonError, parseJson } from "../lines/parse-json.js";
import type { Descriptor } from "../types/descriptor.js";
import { BAD_INPUT, Failure, report } from "./failure.js";
import { HeapBudget } from "./heap-budget.js";
import { decode } from "./input/decode.js";
import type { Source } from "./input/source.js";

const MAX_DOCUMENT_BYTES = 256 * 2 ** 20;

/** A document is printed whole, as far as its text fits in memory. */
const WHOLE = { maxDepth: Infinity, maxItems: Infinity, maxString: Infinity, maxOutput: 50_000_000 };

/** `line:column`, both from 1. A column is a code point. */
function positionOf(text: string, offset: number): string {
  let line = 1;
  let column = 1;
  for (let index = 0; index < offset; index++) {
    const code = text.codePointAt(index) as number;
    if (code > 0xffff) index++;
    if (code === 10 || (code === 13 && text[index + 1] !== "\n")) {
      line++;
      column = 1;
    } else column++;
  }
  return `${line}:${column}`;
}

/** Refuses a file before reading it, and a pipe as soon as it has given too much. */
async function* limited({ name, size = 0, chunks }: Source): AsyncGenerator<Buffer> {
  const check = (bytes: number): void => {
    if (bytes > MAX_DOCUMENT_BYTES) throw new Failure(BAD_INPUT, `${name} is over 256 MB, the limit for a document`);
  };
  check(size);
  let total = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    check(total);
    yield chunk;
  }
}

/**
 * `prepare` is given the text before it is parsed.
 *
 * @throws Failure for a document that is broken or too large.
 */
export async function readDocument(source: Source, warn = report, prepare = (text: string) => text): Promise<unknown> {
  const budget = new HeapBudget(source.name, WHOLE.maxOutput);
  let text = "";
  for await (const { text: piece, warning } of decode(limited(source), source.name)) {
    if (warning) warn(`${source.name}:${positionOf(text, text.length)}: ${warning}`);
    budget.add(piece);
    text += text === "" ? piece.replace(/^\ufeff+/, "") : piece;
  }
  try {
    return parseJson(prepare(text));
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const isLog = /^\s*\{.*\}[\r\n]+$/.test(text.slice(0, error.offset)) && text[error.offset] === "{";
    const hint = isLog ? "; to read log lines, use --lines" : "";
    throw new Failure(BAD_INPUT, `${source.name}:${positionOf(text, error.offset)}: ${error.message}${hint}`);
  }
}

/** The text of a document, with a line feed at its end. */
export function documentText(value: unknown, options: FormatOptions, type?: Descriptor, warn = report): string {
  const settings = settingsOf(options, { ...DEFAULTS, ...WHOLE });
  const { text, isCut } = renderApart(value, settings, type);
  if (isCut && options.maxOutput === undefined) {
    warn(`the output is cut at ${WHOLE.maxOutput} characters; --max-output raises that limit`);
  }
  return `${text}\n`;
}
