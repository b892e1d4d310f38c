import { type Descriptor, resolve, type StructDescriptor } from "../../types/descriptor.js";
import { shape } from "../../types/typed.js";
import { format } from "../builder.js";
import { chainOf, INSPECT } from "../kinds/index.js";
import { type Container, containerOf, type Heading, type Key } from "../notations/notation.js";
import { thrownMarker } from "./errors.js";
import { visit, visitAt } from "./visit.js";
import type { Steps, Walk } from "./walk.js";

/** Symbols that are instructions to a printer, or a library's bookkeeping, and not data. */
const isMachinery = (key: symbol): boolean =>
  key === format || key === shape || key === INSPECT || key === Symbol.for("immer-state");

const byText = (left: symbol, right: symbol): number =>
  Number(left.toString() > right.toString()) - Number(left.toString() < right.toString());

/** The keys to show, in order: `names`, which this takes over, then those of `symbols` that are fields. */
export function fieldKeys(walk: Walk, owner: object, names: string[], symbols: readonly symbol[]): Key[] {
  const { sortKeys, isHosted } = walk.settings;
  if (sortKeys) names.sort();
  if (symbols.length === 0 || isHosted) return names;
  const shown = symbols.filter((key) => !isMachinery(key) && Object.prototype.propertyIsEnumerable.call(owner, key));
  return [...names, ...(sortKeys ? shown.sort(byText) : shown)];
}

export const ownFieldKeys = (walk: Walk, owner: object | undefined): Key[] =>
  owner ? fieldKeys(walk, owner, Object.keys(owner), Object.getOwnPropertySymbols(owner)) : [];

export function findProperty(owner: object, key: PropertyKey): PropertyDescriptor | undefined {
  for (const link of chainOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(link, key);
    if (property) return property;
  }
  return undefined;
}

/** Names getters that run whatever the settings say. */
export type Trust = (key: PropertyKey, isOwn: boolean) => boolean;

/** As `visit`, for a property of the container that was opened last. */
export function visitProperty(walk: Walk, owner: object, key: PropertyKey, type?: Descriptor, trust?: Trust) {
  const { getters, isSnapshot, toJSON } = walk.settings;
  try {
    const own = Object.getOwnPropertyDescriptor(owner, key);
    const { value, get, set } = own ?? findProperty(owner, key) ?? {};
    if (!get && (!set || toJSON)) return visitAt(walk, key, value, type);
    if (walk.secrets.hides(key) || (type && resolve(type).kind === "secret")) return walk.redacted(value, type);
    const mayRun = getters === "all" || (getters === "own" && (own || isSnapshot)) || trust?.(key, own !== undefined);
    return get && mayRun ? visit(walk, get.call(owner), type) : walk.marker(get ? "<getter>" : "<setter>");
  } catch (error) {
    return thrownMarker(walk, error);
  }
}

export const keySize = (key: Key): number => (typeof key === "string" ? key.length + 4 : 16);

/** A key is text too. */
function struckKey({ secrets }: Walk, key: Key): Key {
  const struck = secrets.struck(String(key));
  return typeof key === "string" ? struck : struck === String(key) ? key : Symbol("<redacted>");
}

/** Reads the fields that the container's `keys` name, and closes it. Every container ends this way. */
export function* fieldSteps(
  walk: Walk,
  container: Container,
  owner: object,
  type?: StructDescriptor,
  trust?: Trust,
): Steps {
  const { notation, limits } = walk;
  const { keys } = container;
  let index = 0;
  for (; index < keys.length && index < limits.entries; index++) {
    const key = keys[index] as Key;
    if (!limits.admitsEntry(container, keySize(key))) break;
    notation.field(container, struckKey(walk, key));
    const steps = visitProperty(walk, owner, key, type && (type.fields.get(key as string) ?? type.rest), trust);
    if (steps) yield steps;
  }
  if (index < keys.length) limits.omit(container, keys.length - index);
  notation.close(container);
}

/** A struct whose depth the trail has entered. */
export function structSteps(
  walk: Walk,
  owner: object,
  head: Heading & Partial<Container>,
  type?: StructDescriptor,
  trust?: Trust,
): Steps {
  const container = Object.assign(containerOf("struct", head.name), head);
  walk.notation.open(container);
  return fieldSteps(walk, container, owner, type, trust);
}
