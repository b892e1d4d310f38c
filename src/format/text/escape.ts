// With the `u` flag the surrogate range matches only lone surrogates.
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to escape
const UNSAFE = /[\0-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff\ud800-\udfff]/gu;
// The same without the slow `u` flag or surrogates, and with the two characters that a string literal adds.
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to escape
const UNSAFE_IN_LITERAL = /[\0-\x1f"\\\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/;
const NOT_PLAIN = /[^ !#-[\]-~]/;
export const ASCII_IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

let identifier: RegExp | undefined;

/** Printable ASCII without quotes and backslashes: it needs no escape, and is as wide as it is long. */
export const isPlain = (text: string): boolean => !NOT_PLAIN.test(text);

/** For a cache's key: a slice would keep the whole of its source alive. */
export const detached = (text: string): string => [...text].join("");

const escapeCharacter = (character: string): string =>
  character < " "
    ? JSON.stringify(character).slice(1, -1)
    : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Escapes what could act on a terminal or hide from a reader, except the characters in `keep`. */
export const escapeControls = (text: string, keep = ""): string =>
  text.replace(UNSAFE, (character) => (keep.includes(character) ? character : escapeCharacter(character)));

export const needsEscapes = (text: string): boolean => UNSAFE_IN_LITERAL.test(text) || !text.isWellFormed();

/** A string literal that is also valid JSON. */
export function quote(text: string): string {
  return isPlain(text) || !needsEscapes(text) ? `"${text}"` : escapeControls(JSON.stringify(text));
}

/** The name of a class, type or function: escaped as a string is, with no quotes around it. */
export const escapeName = (name: string): string => (isPlain(name) ? name : quote(name).slice(1, -1));

function isIdentifier(text: string): boolean {
  if (ASCII_IDENTIFIER.test(text)) return true;
  if (isPlain(text)) return false;
  // biome-ignore lint/complexity/useRegexLiterals: a literal would load Unicode's tables on import
  identifier ??= new RegExp("^[\\p{L}_$][\\p{L}\\p{M}\\p{Nd}_$]*$", "u");
  return identifier.test(text);
}

export function symbolText(symbol: symbol): string {
  const { description } = symbol;
  if (description === undefined) return "Symbol()";
  if (Symbol.keyFor(symbol) !== undefined) return `Symbol.for(${quote(description)})`;
  const wellKnown = Object.getOwnPropertyDescriptor(Symbol, description.slice("Symbol.".length));
  return wellKnown?.value === symbol ? description : `Symbol(${quote(description)})`;
}

/** A key as it is written in an object: `a`, `"b-c"`, `[Symbol("k")]`. */
export const keyText = (key: string | symbol): string =>
  typeof key === "symbol" ? `[${symbolText(key)}]` : isIdentifier(key) ? key : quote(key);

/** A key as it is written after an object: `.a`, `["b-c"]`, `[0]`. */
export function accessorText(key: PropertyKey): string {
  if (typeof key === "string") return isIdentifier(key) ? `.${key}` : `[${quote(key)}]`;
  return typeof key === "number" ? `[${key}]` : keyText(key);
}

/** The text of any primitive but a string. */
export function primitiveText(value: unknown): string {
  if (typeof value === "symbol") return symbolText(value);
  return typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : `${value}`;
}
