import { ownValue } from "../../types/match.js";
import { Shape } from "../builder.js";
import { escapeName } from "../text/escape.js";
import type { KindSettings } from "./kind.js";

export const sourceOf = (callable: unknown): string =>
  typeof callable === "function" ? Function.prototype.toString.call(callable) : "";

export const isNative = (callable: unknown): boolean => /\[native code\]\s*\}\s*$/.test(sourceOf(callable).slice(-40));

export function nameOf(callable: object): string {
  const name = ownValue(callable, "name");
  return (typeof name === "string" && name) || "<anonymous>";
}

export function describeFunction(value: object, className: string, _settings?: KindSettings): Shape {
  const star = className.includes("Generator") ? "*" : "";
  const keyword = /^class[\s{/]/.test(sourceOf(value))
    ? "class"
    : `${/^Async/.test(className) ? "async " : ""}function`;
  return new Shape("function", "", `${keyword}${star} ${escapeName(nameOf(value))}`, value);
}
