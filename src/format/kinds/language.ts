import type { Unchecked } from "../../types/type.js";
import { Shape } from "../builder.js";
import { escapeControls, escapeName } from "../text/escape.js";
import { opaque } from "./forms.js";
import type { Kind } from "./kind.js";

function describeRegExp(value: RegExp, name: string): Shape {
  // The getter of `source` is there to refuse what is no RegExp.
  const literal = Reflect.get(RegExp.prototype, "source", value) && escapeControls(`${new RegExp(value)}`);
  return new Shape("regexp", "", name === "RegExp" ? literal : `${escapeName(name)}(${literal})`, value);
}

/** `valueOf` refuses what is not of its own class. The own keys of a boxed string are its characters. */
const boxed = (base: string): Kind => ({
  builtin: base,
  show(value, name) {
    const primitive: unknown = (globalThis as Unchecked)[base].prototype.valueOf.call(value);
    return new Shape("tuple", name, [primitive], base === "String" ? undefined : value, 1);
  },
});

/** Of an object that has no class but is no plain data: a module, a namespace such as `Math`, or `arguments`. */
export function ownName(value: object): string {
  const tag = Object.getOwnPropertyDescriptor(value, Symbol.toStringTag);
  if (tag) return !tag.enumerable && typeof tag.value === "string" ? tag.value : "";
  return Object.hasOwn(value, Symbol.iterator) && Object.hasOwn(value, "callee") ? "Arguments" : "";
}

export const OPAQUE = "Promise WeakMap WeakSet WeakRef FinalizationRegistry";

export const language = (): Kind[] => [
  { builtin: "RegExp", show: describeRegExp },
  { builtin: OPAQUE, show: opaque },
  ...["Number", "String", "Boolean", "BigInt", "Symbol"].map(boxed),
];
