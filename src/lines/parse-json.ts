import { format, quote } from "../format/index.js";

export class JsonError extends SyntaxError {
  /** The position of the fault in the text. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

type Container = unknown[] | Record<string, unknown>;

const SPACE = /[ \t\n\r]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const NON_FINITE = /NaN|-?Infinity/y;
const KEYWORD = /true|false|null/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a string may not hold these as they are
const STRING_RUN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/**
 * Matches wherever an integer beyond 2^53 stands, and seldom elsewhere. With the digits spelled out the engine skips
 * ahead, which is four times as fast as with a count.
 */
const LONG_INTEGER = new RegExp(`(?<![".\\d])${"\\d".repeat(16)}`);
/** Converting to and from a bigint takes more than linear time, so a longer integer stays text. */
const MAX_BIGINT_DIGITS = 1000;

function numberOf(literal: string): unknown {
  const number = Number(literal);
  // Some writers put `.0` after every number.
  const digits = Number.isSafeInteger(number) ? undefined : /^(-?\d+)(?:\.0+)?$/.exec(literal)?.[1];
  if (digits === undefined) return number;
  return digits.length > MAX_BIGINT_DIGITS ? { [format]: () => `${digits}n` } : BigInt(digits);
}

/** Reads what `JSON.parse` reads. It keeps its own stack, so that no nesting is too deep. */
class Parser {
  readonly #text: string;
  readonly #takesNonFinite: boolean;
  #offset = 0;

  constructor(text: string, takesNonFinite: boolean) {
    this.#text = text;
    this.#takesNonFinite = takesNonFinite;
  }

  document(): unknown {
    const open: { container: Container; key: string }[] = [];
    for (;;) {
      const container = this.#skip("[") ? [] : this.#skip("{") ? {} : undefined;
      if (container && !this.#skip(Array.isArray(container) ? "]" : "}")) {
        open.push({ container, key: Array.isArray(container) ? "" : this.#key() });
        continue;
      }
      let value: unknown = container ?? this.#leaf();
      // Puts the value in its place, and so each container that ends after it.
      for (;;) {
        const parent = open.at(-1);
        if (!parent) return this.#next() === undefined ? value : this.#expected("the end of the document");
        const { container, key } = parent;
        const isList = Array.isArray(container);
        if (isList) container.push(value);
        else if (key !== "__proto__") container[key] = value;
        else Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true });
        if (this.#skip(",")) {
          if (!isList) parent.key = this.#key();
          break;
        }
        if (!this.#skip(isList ? "]" : "}")) this.#expected(isList ? '"," or "]"' : '"," or "}"');
        open.pop();
        value = container;
      }
    }
  }

  #key(): string {
    const key = this.#next() === '"' ? this.#string() : this.#expected("a key in double quotes");
    return this.#skip(":") ? key : this.#expected('":"');
  }

  #leaf(): unknown {
    if (this.#next() === '"') return this.#string();
    const number = this.#take(NUMBER) || (this.#takesNonFinite && this.#take(NON_FINITE));
    return number ? numberOf(number) : JSON.parse(this.#take(KEYWORD) || this.#expected("a value"));
  }

  #string(): string {
    const start = this.#offset++;
    do this.#take(STRING_RUN);
    while (this.#take(ESCAPE));
    const end = this.#text[this.#offset];
    if (end === "\\") throw new JsonError("unknown escape; a backslash itself is written \\\\", this.#offset);
    if (end !== '"') this.#expected("the string's closing quote");
    const literal = this.#text.slice(start, ++this.#offset);
    return literal.includes("\\") ? JSON.parse(literal) : literal.slice(1, -1);
  }

  /** Moves past what `pattern` matches here, and gives that. */
  #take(pattern: RegExp): string {
    const start = this.#offset;
    pattern.lastIndex = start;
    if (pattern.test(this.#text)) this.#offset = pattern.lastIndex;
    return this.#text.slice(start, this.#offset);
  }

  /** Moves to the next character that is not white space, and gives it. */
  #next(): string | undefined {
    if (this.#text.charCodeAt(this.#offset) <= 32) this.#take(SPACE);
    return this.#text[this.#offset];
  }

  #skip(character: string): boolean {
    if (this.#next() !== character) return false;
    this.#offset++;
    return true;
  }

  #expected(what: string): never {
    // Any other word may be a secret without its quotes.
    const [found] =
      /^(?:\/[/*]|(?:NaN|Infinity|undefined|None|True|False)\b|.)/su.exec(
        this.#text.slice(this.#offset, this.#offset + 20),
      ) ?? [];
    throw new JsonError(`expected ${what}, found ${describe(found)}`, this.#offset);
  }
}

function describe(found: string | undefined): string {
  if (found === undefined) return "the end of the input";
  if (found === "//" || found === "/*") return "a comment, which JSON does not allow";
  if (found <= "\x7f") return quote(found);
  // It may look like a space or a quote.
  return `${quote(found)} (U+${found.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")})`;
}

/**
 * `JSON.parse`, but an integer beyond 2^53 is a bigint. `takesNonFinite` admits the `NaN` and `Infinity` that Python
 * writes.
 *
 * @throws JsonError
 */
export function parseJson(text: string, takesNonFinite = false): unknown {
  if (!LONG_INTEGER.test(text)) {
    try {
      return JSON.parse(text);
    } catch {
      // The engine's message does not always say where.
    }
  }
  return new Parser(text, takesNonFinite).document();
}
