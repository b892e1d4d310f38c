import type { StructDescriptor } from "../../types/descriptor.js";
import { resolve } from "../../types/descriptor.js";
import { shape } from "../../types/typed.js";
import { format } from "../builder.js";
import { chainOf } from "../kinds/classes.js";
import type { Container, Doc, Key } from "../notations/notation.js";
import { thrownMarker } from "./errors.js";
import { visit } from "./visit.js";
import type { Walk } from "./walk.js";

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** Symbols that are instructions to a printer, or a library's bookkeeping, and not data. */
const isMachinery = (key: symbol): boolean =>
  key === format || key === shape || key === INSPECT || key === Symbol.for("immer-state");

const byText = (left: symbol, right: symbol): number =>
  Number(left.toString() > right.toString()) - Number(left.toString() < right.toString());

/** The keys to show, in order: `names`, which this takes over, then those of `symbols` that are fields. */
export function fieldKeys(walk: Walk, owner: object, names: string[], symbols: readonly symbol[]): Key[] {
  const { sortKeys } = walk.settings;
  if (sortKeys) names.sort();
  if (symbols.length === 0) return names;
  const shown = symbols.filter((key) => !isMachinery(key) && Object.prototype.propertyIsEnumerable.call(owner, key));
  return [...names, ...(sortKeys ? shown.sort(byText) : shown)];
}

export const ownFieldKeys = (walk: Walk, owner: object): Key[] =>
  fieldKeys(walk, owner, Object.keys(owner), Object.getOwnPropertySymbols(owner));

export function findProperty(owner: object, key: PropertyKey): PropertyDescriptor | undefined {
  for (const link of chainOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(link, key);
    if (property) return property;
  }
  return undefined;
}

/**
 * Reads a property of the container that was opened last. Getters run as the settings say; with `trust`, own ones
 * always do.
 */
export function visitProperty(
  walk: Walk,
  owner: object,
  key: PropertyKey,
  type: StructDescriptor["rest"],
  trust: boolean,
): Doc {
  let value: unknown;
  try {
    const own = Object.getOwnPropertyDescriptor(owner, key);
    const property = own ?? findProperty(owner, key);
    value = property?.value;
    if (walk.hides(key)) return walk.redacted(value);
    if (value === undefined && property?.get) {
      if (type && resolve(type).kind === "secret") return walk.redacted(value);
      const { getters } = walk.settings;
      if (own ? getters === "none" && !trust : getters !== "all") return walk.marker("<getter>");
      value = property.get.call(owner);
    }
  } catch (error) {
    return thrownMarker(walk, error);
  }
  return visit(walk, value, type);
}

/** Fills in the fields of the container that was opened last. */
export function addFields(
  walk: Walk,
  container: Container,
  owner: object,
  keys: readonly Key[],
  type: StructDescriptor | undefined,
  trust = false,
): void {
  const count = Math.min(keys.length, walk.entryLimit());
  const { notation, owedIndents } = walk;
  const indents = container.level + 1;
  let values = new Array<Doc>(Math.min(count, notation.spillsAt));
  let first = 0;
  let index = 0;
  for (; index < count; index++) {
    const key = keys[index] as Key;
    // The first entry also pays for the closing line.
    if (!walk.reserve(typeof key === "string" ? key.length + 4 : 16, index > 0 ? indents : 2 * indents)) break;
    if (index - first === notation.spillsAt) {
      notation.spill?.(Object.assign(container, { keys: keys.slice(first, index), values }));
      container.items = [];
      walk.owedIndents = owedIndents + 2 * indents;
      values = [];
      first = index;
    }
    values[index - first] = visitProperty(
      walk,
      owner,
      key,
      type && (type.fields.get(key as string) ?? type.rest),
      trust,
    );
  }
  if (index - first < values.length) values.length = index - first;
  container.keys = first > 0 ? keys.slice(first) : keys;
  container.values = values;
  if (index < keys.length) walk.omit(container, keys.length - index);
}
