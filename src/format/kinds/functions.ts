import { ownValue } from "../../types/match.js";
import { Shape } from "../builder.js";
import { escapeName } from "../text/escape.js";
import type { KindSettings } from "./kind.js";

export const sourceOf = (callable: unknown): string =>
  typeof callable === "function" ? Function.prototype.toString.call(callable) : "";

export const isNative = (callable: unknown): boolean => /\[native code\]\s*\}\s*$/.test(sourceOf(callable).slice(-40));

export const ANONYMOUS = "<anonymous>";

export function nameOf(callable: object): string {
  const name = ownValue(callable, "name");
  return (typeof name === "string" && name) || ANONYMOUS;
}

export function describeFunction(value: object, className: string, { version }: KindSettings): Shape {
  const star = className.includes("Generator") ? "*" : "";
  const isClass = /^class[\s{/]/.test(sourceOf(value));
  const keyword = isClass ? "class" : `${/^Async/.test(className) ? "async " : ""}function`;
  // A class that extends nothing inherits from `Function.prototype`, which has no `prototype` itself.
  const base = isClass && version > 1 && Object.getPrototypeOf(value);
  const heritage = base && Object.hasOwn(base, "prototype") ? ` extends ${nameOf(base)}` : "";
  return new Shape("function", "", `${keyword}${star} ${escapeName(nameOf(value) + heritage)}`, value);
}
