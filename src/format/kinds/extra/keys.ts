import type { Shape } from "../../builder.js";
import { describeBytes, describeTypedArray } from "../bytes.js";
import { opaque, tuple } from "../forms.js";
import type { Describe, Kind } from "../kind.js";
import { OPAQUE } from "../language.js";

/** Listing the keys of a longer buffer or string would cost more than printing it does. */
const MAX_LENGTH_LISTED = 64;

/** How many of an object's first keys are the indices of its items. */
function itemCount({ arrayClass, size, kind, content }: Shape): number {
  if (kind === "tuple") return (content as [string])[0].length;
  return arrayClass ? (size ?? (content as Uint8Array).length) : 0;
}

/** From version 2, adds the value's named fields. Runtimes keep their own records under symbols, so those stay out. */
const withKeys =
  (describe: Describe): Describe =>
  (value, name, settings) => {
    const shape = describe(value, name, settings);
    if (!shape || settings.version === 1 || itemCount(shape) > MAX_LENGTH_LISTED) return shape;
    const keys = Object.keys(value).slice(itemCount(shape));
    if (keys.length === 0) return shape;
    const properties = Object.fromEntries(keys.map((key) => [key, Object.getOwnPropertyDescriptor(value, key) ?? {}]));
    return Object.assign(shape, { fields: Object.defineProperties({}, properties) });
  };

/** The built-in classes whose usual form has no fields. */
export const keyed = (): Kind[] => [
  { builtin: "TypedArray", show: withKeys(describeTypedArray), keepsForm: true },
  { builtin: "ArrayBuffer SharedArrayBuffer DataView", show: withKeys(describeBytes), keepsForm: true },
  { builtin: "String", show: withKeys((value, name) => tuple(name, String.prototype.valueOf.call(value))) },
  { builtin: OPAQUE, show: withKeys(opaque) },
];
