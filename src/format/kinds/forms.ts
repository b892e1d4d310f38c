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
    if (key && field !== undefined) fields[key] = /url$/i.test(key) ? url(field) : field;
  }
  return fields;
}

/** A struct of `fields`, which from version 2 ends in a marker if `value` has others of its own. */
export const shortForm = (value: object, name: string, fields: object, { version }: KindSettings): Shape =>
  struct(name, fields, version > 1 && Object.keys(value).some((key) => !(key in fields)));

/** Listing the keys of a longer buffer or string would cost more than printing it does. */
const MAX_LENGTH_LISTED = 64;

/**
 * From version 2, the named fields of an object whose first `length` keys are its items. Symbols are left out, since
 * runtimes keep their own records under them.
 */
export function extraFields(value: object, length: number, { version }: KindSettings): object | undefined {
  let fields: object | undefined;
  for (const key of version > 1 && length <= MAX_LENGTH_LISTED ? Object.keys(value).slice(length) : []) {
    fields = Object.defineProperty(
      fields ?? {},
      key,
      Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor,
    );
  }
  return fields;
}
