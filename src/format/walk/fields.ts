import { type Descriptor, resolve, type StructDescriptor } from "../../types/descriptor.js";
import { shape } from "../../types/typed.js";
import { format } from "../builder.js";
import { chainOf, isMobxMark } from "../kinds/index.js";
import type { Container, Key } from "../notations/notation.js";
import { thrownMarker } from "./errors.js";
import { visit, visitAt } from "./visit.js";
import type { Place, Reader, Walk } from "./walk.js";

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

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

/** As `visit`, for a property of the container that was opened last. Getters run as the settings say. */
export function visitProperty(walk: Walk, owner: object, key: PropertyKey, type: Descriptor | undefined): boolean {
  let value: unknown;
  try {
    const own = Object.getOwnPropertyDescriptor(owner, key);
    value = own?.value;
    if (value === undefined) return visitAccessor(walk, owner, key, type, own);
  } catch (error) {
    return thrownMarker(walk, error);
  }
  return visitAt(walk, key, value, type);
}

function visitAccessor(walk: Walk, owner: object, key: PropertyKey, type?: Descriptor, own?: PropertyDescriptor) {
  const { value, get, set } = own ?? findProperty(owner, key) ?? {};
  const { getters, isSnapshot, toJSON } = walk.settings;
  const { info, symbols } = walk.place as Place;
  if (!get && (!set || toJSON)) return visitAt(walk, key, value, type);
  if (walk.secrets.hides(key) || (type && resolve(type).kind === "secret")) return walk.redacted(value, type);
  const isAskedFor = getters === "all" || (getters === "own" && (own !== undefined || isSnapshot));
  const mayRun =
    isAskedFor || (own && symbols.some(isMobxMark)) || (info.error && /^(name|message)$/.test(String(key)));
  return get && mayRun ? visit(walk, get.call(owner), type) : walk.marker(get ? "<getter>" : "<setter>");
}

/** A key is text too. */
const struckKey = ({ secrets }: Walk, key: Key): Key =>
  typeof key === "string"
    ? secrets.struck(key)
    : secrets.struck(String(key)) === String(key)
      ? key
      : Symbol("<redacted>");

/** Goes on to the fields of `owner` that the container's `keys` name. Every container ends this way. */
export function fieldsOf(walk: Walk, container: Container, owner: object, type: StructDescriptor | undefined): Reader {
  const place = walk.place as Place;
  place.container = container;
  place.owner = owner;
  place.type = type;
  place.index = 0;
  return readFields;
}

function readFields(walk: Walk, place: Place): boolean {
  const { notation, limits } = walk;
  const container = place.container as Container;
  const type = place.type as StructDescriptor | undefined;
  const { keys } = container;
  const count = Math.min(keys.length, limits.entries);
  let { index } = place;
  while (index < count) {
    const key = keys[index] as Key;
    if (!limits.admits(container, typeof key === "string" ? key.length + 4 : 16)) break;
    notation.field(container, walk.secrets.inText === undefined ? key : struckKey(walk, key));
    place.index = ++index;
    const fieldType = type === undefined ? undefined : (type.fields.get(key as string) ?? type.rest);
    if (visitProperty(walk, place.owner, key, fieldType)) return true;
  }
  if (index < keys.length) limits.omit(container, keys.length - index);
  notation.close(container);
  return false;
}
