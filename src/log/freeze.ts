import { type ClassInfo, classOf, format, INSPECT, sourceOf } from "../format/index.js";
import { Typed } from "../types/typed.js";
import { type LogFields, type LogRecord, templateOf, typesOf, withTypes } from "./record.js";

/** Past this many values, or this depth, the rest of a record is shared with the original. */
const MAX_VALUES = 20_000;
const MAX_DEPTH = 64;
const MAX_BYTES = 1 << 20;

/** A copy would lack private fields, and whatever a hook or a getter reads from elsewhere. */
const mayHavePrivateState = (prototype: object, { classes, getters }: ClassInfo): boolean =>
  format in prototype ||
  INSPECT in prototype ||
  getters.length > 0 ||
  classes.some((owner) => /(?<![\w"'`])#[A-Za-z_$]/.test(sourceOf(owner)));

/** An empty object of the same kind, or a finished copy of one with no parts. Nothing if it cannot be copied. */
function blankOf(value: object): object | undefined {
  const prototype: object | null = Object.getPrototypeOf(value);
  const info = classOf(prototype, value);
  if (Array.isArray(value)) return value.length > MAX_VALUES ? undefined : Object.setPrototypeOf([], prototype);
  if (!info.name) return Object.hasOwn(value, format) ? undefined : Object.create(prototype);
  if (ArrayBuffer.isView(value) && info.name !== "DataView") {
    const { slice } = Uint8Array.prototype;
    return value.byteLength > MAX_BYTES ? undefined : slice.call(value as Uint8Array);
  }
  if (info.name === "URL" && info.describe) return new URL((value as URL).href);
  if (mayHavePrivateState(prototype as object, info) || info.error === "DOMException") return undefined;
  if (info.error) return Object.setPrototypeOf(new Error(), prototype);
  if (!info.describe) return Object.create(prototype);
  if (info.name === "Date") return new Date((value as Date).getTime());
  return info.name === "Map" ? new Map() : info.name === "Set" ? new Set() : undefined;
}

/**
 * A record whose data later changes do not reach. Plain objects, arrays, collections, dates, bytes, errors and
 * instances with only public fields are copied; anything else is shared. No getter runs.
 */
export function frozenRecord(record: LogRecord): LogRecord {
  const copies = new Map<object, object>();
  let remaining = MAX_VALUES;

  function copy(value: unknown, depth: number): unknown {
    if (--remaining < 0 || typeof value !== "object" || value === null) return value;
    const known = copies.get(value);
    if (known || depth > MAX_DEPTH) return known ?? value;
    try {
      if (classOf(Object.getPrototypeOf(value), value).isTyped) {
        return new Typed(copy((value as Typed).value, depth + 1), (value as Typed).type);
      }
      const blank = blankOf(value);
      if (!blank) return value;
      copies.set(value, blank);
      fill(blank, value, depth + 1);
      return blank;
    } catch {
      copies.delete(value);
      return value;
    }
  }

  function fill(blank: object, value: object, depth: number): void {
    if (ArrayBuffer.isView(blank) || blank instanceof URL) return;
    if (blank instanceof Map)
      for (const [key, item] of value as Map<unknown, unknown>) blank.set(copy(key, depth), copy(item, depth));
    if (blank instanceof Set) for (const item of value as Set<unknown>) blank.add(copy(item, depth));
    // Only a new error has one already, and it names this place.
    const isError = Object.hasOwn(blank, "stack") && Reflect.deleteProperty(blank, "stack");
    for (const key of Reflect.ownKeys(value)) {
      const property = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      if (property.get) property.get = property.get.bind(value);
      else if ("value" in property && (property.enumerable || isError)) property.value = copy(property.value, depth);
      // Some engines keep an error's stack behind a getter.
      const stack = isError &&
        key === "stack" && { value: property.value ?? property.get?.(), writable: true, configurable: true };
      Object.defineProperty(blank, key, stack || property);
    }
  }

  const args = record.args.map((arg, index) => (index === 0 && templateOf(record.args) ? arg : copy(arg, 0)));
  return withTypes({ ...record, args, fields: copy(record.fields, 0) as LogFields }, typesOf(record));
}
