// Takes a compared value apart, and builds a stand-in for it from other parts.
import { classOf, format, INSPECT } from "../../format/index.js";
import { isTyped } from "../../types/typed.js";
import { belongsToRunner } from "../snapshots/runner-values.js";

export type Parts = Map<unknown, unknown>;

/** A hook may hide a field or read private state, so its owner is `"whole"`, like a primitive or a date. */
export type Form = "list" | "map" | "set" | "plain" | "instance" | "error" | "whole" | "builtin";

export function formOf(value: unknown): Form {
  if (typeof value !== "object" || value === null || isTyped(value) || belongsToRunner(value)) return "whole";
  const { name, describe, error } = classOf(Object.getPrototypeOf(value), value);
  if (format in value || (INSPECT in value && !describe && !error)) return "whole";
  if (Array.isArray(value)) return "list";
  if (describe || error === "DOMException") return name === "Map" ? "map" : name === "Set" ? "set" : "builtin";
  return error ? "error" : name ? "instance" : "plain";
}

const isEnumerable = (owner: object, key: PropertyKey): boolean =>
  Object.prototype.propertyIsEnumerable.call(owner, key);

/** The entries of a Map, the members of a Set, or the own enumerable fields. A position is a number. */
export function partsOf(value: object, form: Form): Parts {
  if (form === "map") return new Map(value as Parts);
  if (form === "set") return new Map([...(value as Set<unknown>)].entries());
  const keys = Reflect.ownKeys(value).filter((key) => isEnumerable(value, key));
  const isPosition = (key: string | symbol): boolean =>
    form === "list" && typeof key === "string" && /^(0|[1-9]\d*)$/.test(key);
  return new Map(keys.map((key) => [isPosition(key) ? Number(key) : key, Reflect.get(value, key)]));
}

/** The properties of `value` that `names` has too, inherited ones included, as `toMatchObject` reads them. */
export const namedParts = (value: object, names: Parts): Parts =>
  new Map(
    [...(names.keys() as Iterable<PropertyKey>)]
      .filter((key) => key in value)
      .map((key) => [key, Reflect.get(value, key)]),
  );

/** Finding equal members takes quadratic time. */
const MAX_PAIRED = 1000;

/** The members of a Set, each at the position of an equal one in `model`. The others fill the gaps. */
export function membersLike(members: Parts, model: Parts, equals: (model: unknown, member: unknown) => boolean): Parts {
  if (model.size > MAX_PAIRED || members.size > MAX_PAIRED) return members;
  const rest = [...members.values()];
  const paired = [...model.values()].map((each) => {
    const index = rest.findIndex((member) => equals(each, member));
    return index < 0 ? undefined : rest.splice(index, 1);
  });
  const placed = paired.map((member) => member ?? rest.splice(0, 1));
  const entries = [...placed, ...rest.map((member) => [member])].map((member, index) => [index, ...member]);
  return new Map(entries.filter((entry) => entry.length > 1) as [number, unknown][]);
}

/** The entries of a Map, in the order that `model` has its keys. */
export const entriesLike = (entries: Parts, model: Parts): Parts =>
  new Map([...[...model].filter(([key]) => entries.has(key)), ...entries]);

/** An object that prints as `original` does, with `parts` in place of its own. */
export function withParts(original: object, form: Form, parts: Parts): object {
  if (form === "map") return parts;
  if (form === "set") return new Set(parts.values());
  // Without fields it prints by its getters, which a copy could not answer.
  if (parts.size === 0 && form === "instance") return original;
  const copy = Object.setPrototypeOf(form === "list" ? [] : {}, Object.getPrototypeOf(original));
  for (const key of Reflect.ownKeys(original)) {
    if (isEnumerable(original, key)) continue;
    // An error's message and cause, and an array's length.
    Object.defineProperty(copy, key, { value: Reflect.get(original, key), writable: true });
  }
  for (const [key, value] of parts) Object.defineProperty(copy, key as PropertyKey, { value, enumerable: true });
  return copy;
}
