import { Shape } from "../builder.js";
import { escapeControls, escapeName } from "../text/escape.js";
import { type Kind, opaque } from "./kind.js";

function describeRegExp(value: RegExp, name: string): Shape {
  // The getter of `source` is there to refuse what is no RegExp.
  const literal = Reflect.get(RegExp.prototype, "source", value) && escapeControls(`${new RegExp(value)}`);
  return new Shape("regexp", "", name === "RegExp" ? literal : `${escapeName(name)}(${literal})`, value);
}

function describeBoxed(value: object, name: string, Base: { prototype: object }): Shape {
  // The own keys of a boxed string are its characters.
  return new Shape("tuple", name, [Base.prototype.valueOf.call(value)], Base === String ? undefined : value, 1);
}

export const LANGUAGE: readonly Kind[] = [
  { builtin: "RegExp", show: describeRegExp },
  { builtin: "Number", show: (value, name) => describeBoxed(value, name, Number) },
  { builtin: "String", show: (value, name) => describeBoxed(value, name, String) },
  { builtin: "Boolean", show: (value, name) => describeBoxed(value, name, Boolean) },
  { builtin: "BigInt", show: (value, name) => describeBoxed(value, name, BigInt) },
  { builtin: "Symbol", show: (value, name) => describeBoxed(value, name, Symbol) },
  { builtin: "Promise WeakMap WeakSet WeakRef FinalizationRegistry", show: opaque },
];
