// pino writes a collection as `{}`. We show its entries, so a path has to reach them.

interface Keyed extends Iterable<[string, unknown]> {
  set(key: string, value: unknown): void;
  append?(key: string, value: unknown): void;
  delete(key: string): void;
}

type Changes = ReadonlyMap<string, unknown>;

export const tagOf = (value: object): string => Object.prototype.toString.call(value).slice("[object ".length, -1);

/** Gives nothing for a value that is no collection. The keys of a Set are its positions. */
export function entriesOf(value: object): Changes | undefined {
  const tag = tagOf(value);
  if (tag === "Set") return new Map(Object.entries([...(value as Set<unknown>)]));
  return /^(Map|Headers|URLSearchParams|FormData)$/.test(tag) ? new Map(value as Keyed) : undefined;
}

function changedSet(original: Set<unknown>, changes: Changes): object {
  const items = [...original].flatMap((item, at) => (changes.has(`${at}`) ? [changes.get(`${at}`)] : [item]));
  const copy = new Set(items);
  // Equal censors would become one.
  return copy.size === items.length ? copy : items;
}

function changedEntries(original: Keyed, changes: Changes): object {
  const copy: Keyed = Reflect.construct(tagOf(original) === "Map" ? Map : original.constructor, []);
  for (const [key, value] of original) (copy.append ?? copy.set).call(copy, key, value);
  for (const [key, value] of changes) value === undefined ? copy.delete(key) : copy.set(key, value);
  return copy;
}

/** A copy of the same class, with changes to its entries and to its own fields. `undefined` removes one. */
export function changedCollection(original: object, entries: Changes, fields: Changes): object {
  const isSet = tagOf(original) === "Set";
  const copy = isSet ? changedSet(original as Set<unknown>, entries) : changedEntries(original as Keyed, entries);
  if (Array.isArray(copy)) return copy;
  for (const key of Object.keys(original)) {
    const value = fields.has(key) ? fields.get(key) : Reflect.get(original, key);
    if (value !== undefined) Object.defineProperty(copy, key, { value, enumerable: true });
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(original));
}
