import { hostProcess } from "../../../platform/host.js";
import type { Unchecked } from "../../../types/type.js";
import { typedArrayClass } from "../bytes.js";

/** Built-in classes for which `util.types` has a test, such as `isMap` or `isNumberObject`. */
const CLASSES = "Map Set Date RegExp ArrayBuffer DataView Promise WeakMap WeakSet Number Boolean BigInt Symbol";

/** The prototype that a built-in object had before it was set to null. Only the engine knows, and Node tells. */
export function lostPrototypeOf(value: object): object | undefined {
  let name = ArrayBuffer.isView(value) && typedArrayClass(value);
  if (!name) {
    // Asking is slow, and almost every object without a prototype is a dictionary with keys.
    for (const _ in value) return undefined;
    const types: Unchecked = hostProcess()?.getBuiltinModule("node:util").types ?? {};
    if (types.isNativeError?.(value)) return Error.prototype;
    name = CLASSES.split(" ").find((each) => (types[`is${each}`] ?? types[`is${each}Object`])?.(value));
  }
  return name ? (globalThis as Unchecked)[name].prototype : undefined;
}
