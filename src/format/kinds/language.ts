import { Shape } from "../builder.js";
import { escapeControls, escapeName } from "../text/escape.js";
import { extraFields } from "./forms.js";
import type { Describe, Kind } from "./kind.js";

function describeRegExp(value: RegExp, name: string): Shape {
  // The getter of `source` is there to refuse what is no RegExp.
  const literal = Reflect.get(RegExp.prototype, "source", value) && escapeControls(`${new RegExp(value)}`);
  return new Shape("regexp", "", name === "RegExp" ? literal : `${escapeName(name)}(${literal})`, value);
}

/** `valueOf` refuses what is not of its own class. */
const boxed =
  (Base: { prototype: object }): Describe =>
  (value, name, settings) => {
    const primitive: unknown = Base.prototype.valueOf.call(value);
    const fields = typeof primitive === "string" ? extraFields(value, primitive.length, settings) : value;
    return new Shape("tuple", name, [primitive], fields, 1);
  };

export const LANGUAGE: readonly Kind[] = [
  { builtin: "RegExp", show: describeRegExp },
  { builtin: "Number", show: /* @__PURE__ */ boxed(Number) },
  { builtin: "String", show: /* @__PURE__ */ boxed(String) },
  { builtin: "Boolean", show: /* @__PURE__ */ boxed(Boolean) },
  { builtin: "BigInt", show: /* @__PURE__ */ boxed(BigInt) },
  { builtin: "Symbol", show: /* @__PURE__ */ boxed(Symbol) },
  {
    builtin: "Promise WeakMap WeakSet WeakRef FinalizationRegistry",
    show: (value, name, settings) => new Shape("opaque", name, undefined, extraFields(value, 0, settings)),
  },
];
