import { getHeapStatistics } from "node:v8";
import { BAD_INPUT, Failure } from "./failure.js";

const MEGABYTE = 2 ** 20;

/** The part of the heap's limit that is for young objects, and what the command itself takes. */
const RESERVED = 56 * MEGABYTE;

/** The bytes that the engine may take for the value behind each of these, apart from its text. */
const VALUE_BYTES = { "{": 80, "[": 200, ",": 32, ":": 48 };

/** Indentation makes the output longer than the input. */
const OUTPUT_GROWTH = 3;

function countOf(text: string, character: string): number {
  let count = 0;
  for (let index = text.indexOf(character); index >= 0; index = text.indexOf(character, index + 1)) count++;
  return count;
}

/** Estimates the memory that a document takes. The engine aborts when its heap is full, and nothing can catch that. */
export class HeapBudget {
  readonly #name: string;
  readonly #maxOutput: number;
  readonly #limit = getHeapStatistics().heap_size_limit;
  #characters = 0;
  #bytesPerCharacter = 1;
  #valueBytes = 0;

  constructor(name: string, maxOutput: number) {
    this.#name = name;
    this.#maxOutput = maxOutput;
  }

  /** @throws Failure as soon as the text so far would not fit. */
  add(piece: string): void {
    this.#characters += piece.length;
    if (/[\u0100-\uffff]|\\u/.test(piece)) this.#bytesPerCharacter = 2;
    for (const [character, bytes] of Object.entries(VALUE_BYTES)) this.#valueBytes += bytes * countOf(piece, character);
    // The input and the output are each held twice for a moment.
    const characters = 2 * (this.#characters + Math.min(this.#characters * OUTPUT_GROWTH, this.#maxOutput));
    if (characters * this.#bytesPerCharacter + this.#valueBytes + RESERVED <= this.#limit) return;
    const more = 2 ** Math.ceil(Math.log2((this.#limit / MEGABYTE) * 2));
    throw new Failure(
      BAD_INPUT,
      `${this.#name} may not fit in Node's memory; allow more, as with NODE_OPTIONS=--max-old-space-size=${more}`,
    );
  }
}
