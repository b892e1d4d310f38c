import { Shape } from "../builder.js";
import type { Kind } from "./kind.js";

// Data is read through the original getters, so that an override in a subclass neither runs nor hides anything.

const typedArrayPrototype = (): Uint8Array => Object.getPrototypeOf(Uint8Array.prototype);

/** The built-in class of a typed array; nothing for any other value. */
export const typedArrayClass = (value: object): string | undefined =>
  Reflect.get(typedArrayPrototype(), Symbol.toStringTag, value);

/** Only the bytes that a view covers. */
export function bytesOf(source: object): Uint8Array {
  const isView = ArrayBuffer.isView(source);
  const prototype = typedArrayClass(source) ? typedArrayPrototype() : DataView.prototype;
  const read = (key: string): never =>
    (isView ? Reflect.get(prototype, key, source) : Reflect.get(source, key)) as never;
  // A detached buffer has no bytes, and refuses a view.
  if (read("byteLength") === 0) return new Uint8Array();
  if (isView) return new Uint8Array(read("buffer"), read("byteOffset"), read("byteLength"));
  return new Uint8Array(new DataView(source as ArrayBuffer).buffer);
}

export const describeBytes = (value: object, name: string): Shape => new Shape("bytes", name, bytesOf(value));

export function describeTypedArray(value: object, name: string): Shape | undefined {
  const prototype = typedArrayPrototype();
  const arrayClass = typedArrayClass(value);
  if (!arrayClass) return undefined;
  const length: number = Reflect.get(prototype, "length", value);
  const shape =
    arrayClass === "Uint8Array"
      ? describeBytes(value, name)
      : new Shape("list", name, length > 0 ? prototype.values.call(value) : [], undefined, length);
  shape.arrayClass = arrayClass;
  return shape;
}

export const BYTES: readonly Kind[] = [
  // The base of every typed array, and so of Node's Buffer.
  { builtin: "TypedArray", show: describeTypedArray, keepsForm: true },
  { builtin: "ArrayBuffer SharedArrayBuffer DataView", show: describeBytes, keepsForm: true },
];
