import { Typed } from "../types/typed.js";
import { format } from "./builder.js";

/** A value that no printer shows. */
export interface Secret<Value> {
  /** Gives the value. Nothing else does. */
  readonly reveal: () => Value;
  /** `<redacted>` */
  toString(): string;
  /** `"<redacted>"` */
  toJSON(): string;
}

/** Marks a secret of any copy of typeprint. */
const SECRET: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.secret");

const marker = (): string => "<redacted>";

const prototype = {
  [SECRET]: true,
  [format]: (): Typed => new Typed(undefined, { kind: "secret" }),
  [Symbol.for("nodejs.util.inspect.custom")]: marker,
  toString: marker,
  toJSON: marker,
};

/**
 * Wraps a value so that it prints as `<redacted>` everywhere: here, in `console.log`, in JSON and in a template.
 *
 * @example
 * const key = secret(process.env.API_KEY);
 * fetch(url, { headers: { authorization: `Bearer ${key.reveal()}` } });
 */
export function secret<Value>(value: Value): Secret<Value> {
  // A closure in a field of its own works behind a proxy, which a private field does not. It also keeps a deep
  // comparison from finding any two secrets equal, and `structuredClone` from making an empty copy.
  return Object.assign(Object.create(prototype), { reveal: (): Value => value });
}

export function isSecret(value: unknown): value is Secret<unknown> {
  try {
    return Object.getPrototypeOf(value)[SECRET] === true;
  } catch {
    return false;
  }
}
