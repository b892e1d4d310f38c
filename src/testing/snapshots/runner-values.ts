import { builder, format } from "../../format/index.js";
import type { Unchecked } from "../../types/type.js";

/** Runs a test that reads properties, which a proxy or a getter may refuse. */
export function passes(test: (value: Unchecked) => unknown, value: unknown): boolean {
  try {
    return !!test(value);
  } catch {
    return false;
  }
}

/** Such as `expect.any(Date)`, of Jest or of Vitest. */
export const isAsymmetricMatcher = (value: unknown): boolean =>
  passes((object) => object?.$$typeof === Symbol.for("jest.asymmetricMatcher"), value);

/** What to print for an asymmetric matcher. Its sample goes through the formatter, since it may hold secrets. */
export function describeMatcher(value: Unchecked): unknown {
  if (!isAsymmetricMatcher(value)) return undefined;
  const name = `${value}`;
  const { sample } = value;
  if (/^Object(Not)?Containing$/.test(name)) return builder.struct(name, sample);
  if (/^Array(Not)?Containing$/.test(name)) return builder.list(name, sample);
  // One that `expect.extend` has made keeps its arguments in a list.
  if (Array.isArray(sample)) return builder.tuple(name, ...sample);
  return value.toAsymmetricMatcher ? { [format]: () => value.toAsymmetricMatcher() } : builder.tuple(name, sample);
}

const isReact = (value: Unchecked): boolean =>
  typeof value.$$typeof === "symbol" &&
  /^react\.((transitional\.)?element|test\.json)$/.test(value.$$typeof.description);

/** Elements, text, comments and fragments. */
const DOM_NODE_TYPES = [1, 3, 8, 11];

const isDom = (value: Unchecked): boolean =>
  (DOM_NODE_TYPES.includes(value.nodeType) && typeof value.cloneNode === "function") ||
  /^(NodeList|HTML\w*Collection|NamedNodeMap|DOMStringMap)$/.test(value.constructor?.name);

/** Whether the runners have a serializer of their own for a value that they understand better. */
export const belongsToRunner = (value: unknown): boolean =>
  Object(value) === value &&
  (isAsymmetricMatcher(value) ||
    passes((object) => object._isMockFunction === true || isReact(object) || isDom(object), value));
