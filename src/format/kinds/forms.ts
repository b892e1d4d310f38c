import type { Unchecked } from "../../types/type.js";
import { Shape } from "../builder.js";
import type { KindSettings } from "./kind.js";

// The forms that kinds share.

/** `Name <opaque>` */
export const opaque = (_value: unknown, name: string): Shape => new Shape("opaque", name);

/** `Name(1, 2)` */
export const tuple = (name: string, ...items: unknown[]): Shape =>
  new Shape("tuple", name, items, undefined, items.length);

/** `Name("1.5")`, with the text of the value's `toJSON`. */
export const asJson = (value: Unchecked, name: string): Shape => tuple(name, value.toJSON());

/** `Name("1.5")`, with the text of its `toString`. */
export const asText = (value: unknown, name: string): Shape => tuple(name, `${value}`);

/** `Name { a: 1 }`, or `Name { a: 1, <more> }` */
export function struct(name: string, fields: object, isPartial = false): Shape {
  const shape = new Shape("struct", name, undefined, fields);
  shape.isPartial = isPartial;
  return shape;
}

/** Text whose query and password are open to redaction. */
export const url = (text: unknown): unknown => (typeof text === "string" ? new Shape("url", "", text) : text);

/** Those of the properties that `keys` lists which are set. */
export function propertiesOf(value: Unchecked, keys: string): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  for (const key of keys.split(" ")) {
    const field = value[key];
    if (key && field !== undefined) fields[key] = /url$|^path$/i.test(key) ? url(field) : field;
  }
  return fields;
}

/** As `{ ...first, ...value }` without the keys in `omitted`, but a getter is carried over and not run. */
export function copyOf(value: Unchecked, first: object = {}, ...omitted: string[]): Record<string, unknown> {
  for (const key of Reflect.ownKeys(value)) {
    const { get, enumerable } = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
    if (!enumerable || omitted.includes(key as string)) continue;
    // A proxy may give another value than its descriptor holds, as Vue's does for a ref.
    const content = get ? { get: get.bind(value) } : { value: value[key], writable: true };
    Object.defineProperty(first, key, { ...content, enumerable, configurable: true });
  }
  return first as Record<string, unknown>;
}

/** A struct of `fields`, which from version 2 ends in a marker if `value` has others of its own. */
export const shortForm = (value: object, name: string, fields: object, { version }: KindSettings): Shape =>
  struct(name, fields, version > 1 && Object.keys(value).some((key) => !(key in fields)));
