import { isUtf8 } from "node:buffer";
import { BAD_INPUT, Failure } from "../failure.js";

type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE";

/** A chunk's memory may be used again for the next. */
export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** A run of an input's text. A byte-order mark is still in it. */
export interface Piece {
  readonly text: string;
  /** Set once for an input: on the piece that starts at the first bytes that are no character. */
  readonly warning?: string;
}

/** Gives nothing while more bytes are needed to tell. */
function encodingOf(start: Buffer, name: string, isWhole: boolean): Encoding | undefined {
  const mark = start.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") {
    throw new Failure(BAD_INPUT, `${name} is UTF-32; save it as UTF-8 or UTF-16`);
  }
  if (!isWhole && (start.length < 2 || "fffe0000".startsWith(mark) || "0000feff".startsWith(mark))) return undefined;
  // With no mark, UTF-16 shows by the zero half of its first character, which in JSON is ASCII.
  if (/^(fffe|(?!00)[0-7].00)/.test(mark)) return "UTF-16LE";
  return /^(feff|00(?!00)[0-7].)/.test(mark) ? "UTF-16BE" : "UTF-8";
}

/** How many of the last bytes belong to a character that the next chunk may complete. */
function unfinishedLength(bytes: Buffer, encoding: Encoding): number {
  if (encoding !== "UTF-8") return bytes.length % 2;
  for (let length = 1; length <= 3; length++) {
    const byte = bytes[bytes.length - length] ?? 0;
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return length < Math.clz32(~byte << 24) ? length : 0;
  }
  return 0;
}

function textOf(bytes: Buffer, encoding: Encoding): string {
  if (encoding === "UTF-8") return bytes.toString();
  if (bytes.length % 2 === 1) return `${textOf(bytes.subarray(0, -1), encoding)}\ufffd`;
  return (encoding === "UTF-16BE" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
}

/** Where in `text` the first bytes that are no character were replaced, or -1. */
function firstReplacement(bytes: Buffer, text: string, encoding: Encoding): number {
  if (encoding !== "UTF-8") return bytes.length % 2 === 1 ? text.length - 1 : -1;
  if (isUtf8(bytes)) return -1;
  const same = Buffer.from(text).findIndex((byte, index) => byte !== bytes[index]);
  return bytes.toString("utf8", 0, same - unfinishedLength(bytes.subarray(0, same), encoding)).length;
}

/** The text of UTF-8 or UTF-16 bytes, as soon as they arrive. Where the chunks end makes no difference to it. */
export async function* decode(chunks: Chunks, name: string): AsyncGenerator<Piece> {
  let encoding: Encoding | undefined;
  let held: Buffer = Buffer.alloc(0);
  let hasWarned = false;

  function* take(isLast: boolean): Generator<Piece> {
    encoding ??= encodingOf(held, name, isLast);
    if (!encoding) return;
    const bytes = held.subarray(0, held.length - (isLast ? 0 : unfinishedLength(held, encoding)));
    held = held.subarray(bytes.length);
    const text = textOf(bytes, encoding);
    const replaced = hasWarned ? -1 : firstReplacement(bytes, text, encoding);
    yield { text: replaced < 0 ? text : text.slice(0, replaced) };
    if (replaced < 0) return;
    hasWarned = true;
    const warning = `bytes that are not ${encoding} are shown as \ufffd, here and from here on`;
    yield { text: text.slice(replaced), warning };
  }

  for await (const chunk of chunks) {
    held = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    yield* take(false);
    held = Buffer.from(held);
  }
  yield* take(true);
}
