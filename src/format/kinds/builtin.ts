import { ownValue } from "../../types/match.js";
import { collectionShape, Shape } from "../builder.js";
import { escapeControls, escapeName } from "../text/escape.js";

// The language's own classes. Their data is read through the original methods, so that an override in a subclass
// neither runs nor hides anything, and values from another realm work too.

/** Describes an instance of the class `name`. If it throws or gives nothing, the instance is an ordinary one. */
export type Describe = (value: never, name: string) => Shape | undefined;

export const sourceOf = (callable: unknown): string =>
  typeof callable === "function" ? Function.prototype.toString.call(callable) : "";

export const isNative = (callable: unknown): boolean => /\[native code\]\s*\}\s*$/.test(sourceOf(callable).slice(-40));

export function nameOf(callable: object): string {
  const name = ownValue(callable, "name");
  return (typeof name === "string" && name) || "<anonymous>";
}

const typedArrayPrototype = (): Uint8Array => Object.getPrototypeOf(Uint8Array.prototype);

/** The built-in class of a typed array; nothing for any other value. */
const typedArrayClass = (value: object): string | undefined =>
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

function describeBytes(value: object, name: string): Shape {
  return new Shape("bytes", name, bytesOf(value));
}

function describeTypedArray(value: Uint8Array, name: string): Shape | undefined {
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

function describeCollection(kind: "map" | "set", Base: MapConstructor | SetConstructor): Describe {
  return (value: Iterable<unknown>, className) => {
    const name = Object.hasOwn(value, Symbol.for("immer-state")) ? Base.name : className;
    let size = 0;
    try {
      size = Reflect.get(Base.prototype, "size", value);
    } catch {
      // A proxy has no storage of its own, but may well iterate.
    }
    if (size > 0)
      return new Shape(kind, name, (Base.prototype[Symbol.iterator] as () => unknown).call(value), value, size);
    return value[Symbol.iterator]().next().done
      ? new Shape(kind, name, [], value, 0)
      : collectionShape(kind, name, value);
  };
}

export function describeFunction(value: object, className: string): Shape {
  const star = className.includes("Generator") ? "*" : "";
  const keyword = /^class[\s{/]/.test(sourceOf(value))
    ? "class"
    : `${/^Async/.test(className) ? "async " : ""}function`;
  return new Shape("function", "", `${keyword}${star} ${escapeName(nameOf(value))}`, value);
}

export const describeOpaque = (_value: object, name: string): Shape => new Shape("opaque", name);

/** For the prototype of the built-in class `name`. */
export function builtinKind(name: string): Describe | undefined {
  switch (name) {
    case "Map":
      return describeCollection("map", Map);
    case "Set":
      return describeCollection("set", Set);
    case "Date":
      return (value: Date, className) => {
        const time = Date.prototype.getTime.call(value);
        return new Shape("tuple", className, [Number.isNaN(time) ? time : new Date(time).toISOString()], value, 1);
      };
    case "RegExp":
      return (value: RegExp, className) => {
        // The getter of `source` is there to refuse what is no RegExp.
        const literal = Reflect.get(RegExp.prototype, "source", value) && escapeControls(`${new RegExp(value)}`);
        return new Shape("regexp", "", className === name ? literal : `${escapeName(className)}(${literal})`, value);
      };
    case "TypedArray":
      return describeTypedArray;
  }
  if (/^((Shared)?ArrayBuffer|DataView)$/.test(name)) return describeBytes;
  if (/^(Promise|Weak(Map|Set|Ref)|FinalizationRegistry)$/.test(name)) return describeOpaque;
  if (!/^(Number|String|Boolean|BigInt|Symbol)$/.test(name)) return undefined;
  const unbox = (globalThis[name as "Number"].prototype as object).valueOf;
  // The own keys of a boxed string are its characters.
  return (value: object, className) =>
    new Shape("tuple", className, [unbox.call(value)], name === "String" ? undefined : value, 1);
}
