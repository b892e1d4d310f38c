import { hostProcess } from "../../../platform/host.js";
import type { Unchecked } from "../../../types/type.js";
import { typedArrayClass } from "../bytes.js";

/** Built-in classes for which `util.types` has a test, such as `isMap` or `isNumberObject`. */
const CLASSES =
  "Map Set Date RegExp ArrayBuffer SharedArrayBuffer DataView Promise WeakMap WeakSet Number Boolean BigInt Symbol";

type Test = readonly [name: string, isInstance: (value: object) => boolean];

let tests: Test[] | undefined;

/** Only the engine knows an object's class, and only Node tells. */
function engineTests(): Test[] {
  const types: Unchecked = hostProcess()?.getBuiltinModule("node:util").types ?? {};
  const all = CLASSES.split(" ").map((name): Test => [name, types[`is${name}`] ?? types[`is${name}Object`]]);
  return [...all, ["Error", types.isNativeError] as const].filter(([, isInstance]) => isInstance);
}

function classNameOf(value: object): string | undefined {
  // Asking is slow, and almost every object without a prototype is a dictionary with keys.
  for (const _ in value) return undefined;
  tests ??= engineTests();
  return tests.find(([, isInstance]) => isInstance(value))?.[0];
}

export function lostPrototypeOf(value: object, version: number): object | undefined {
  // Version 1 has the items of a typed array as fields.
  const name = (version > 1 && ArrayBuffer.isView(value) && typedArrayClass(value)) || classNameOf(value);
  return name && (globalThis as Unchecked)[name]?.prototype;
}
