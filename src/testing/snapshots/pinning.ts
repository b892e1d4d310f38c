import type { Path, Settings } from "../../format/index.js";
import { builder, classOf, isShape, keyText, render } from "../../format/index.js";
import { ownValue } from "../../types/match.js";
import { isTyped } from "../../types/typed.js";
import type { Numbering, Rule } from "./pins.js";

/** Gives a stand-in for an object that is printed by other means, and the object itself otherwise. */
export type Delegate = (value: object) => unknown;

function newNumbering(): Numbering {
  const byLabel = new Map<string, Map<string, number>>();
  return (label, text) => {
    const numbers = byLabel.get(label) ?? new Map<string, number>();
    byLabel.set(label, numbers);
    if (!numbers.has(text)) numbers.set(text, numbers.size + 1);
    return numbers.get(text) as number;
  };
}

function isAtOrInside({ at }: Rule, path: Path): boolean {
  for (let length = path.length; length >= 0; length--) if (!at || at(path, length)) return true;
  return false;
}

const isSamePath = (left: Path, right: Path): boolean =>
  left.length === right.length && left.every((key, index) => key === right[index]);

/** `"Array"`, `"Map"` and so on, in any realm. Nothing for an object that refuses to be asked. */
function kindOf(value: object): string | undefined {
  try {
    if (Array.isArray(value)) return "Array";
    const info = classOf(Object.getPrototypeOf(value), value);
    return !info.name ? "plain" : info.describe && Object.prototype.toString.call(value).slice("[object ".length, -1);
  } catch {
    return undefined;
  }
}

/** `copy` with the class and the named fields of `original`. */
function dressedAs(copy: object, original: object): object {
  for (const key of Reflect.ownKeys(original)) {
    if (Array.isArray(copy) && Object.hasOwn(copy, key)) continue;
    Object.defineProperty(copy, key, Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor);
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(original));
}

type SortKey = number | bigint | string;

const byKey = (left: SortKey, right: SortKey): number =>
  Number(typeof left === "string") - Number(typeof right === "string") || Number(left > right) - Number(left < right);

/** Sorts by the first key, then by the second. Numbers come before text. */
function sortedBy<Item>(items: readonly Item[], keysOf: (item: Item, index: number) => SortKey[]): Item[] {
  const compare = (left: SortKey[], right: SortKey[]): number =>
    left.reduce<number>((order, key, index) => order || byKey(key, right[index] as SortKey), 0);
  return items
    .map((item, index) => ({ item, keys: keysOf(item, index) }))
    .sort((left, right) => compare(left.keys, right.keys))
    .map(({ item }) => item);
}

/** The pins at work on one snapshot. */
class Pinning {
  readonly #rules: readonly Rule[];
  readonly #settings: Settings;
  readonly #delegate: Delegate | undefined;
  /** An object has one sorted copy, so that a cycle through it is still seen as one. */
  readonly #sorted = new Map<object, object>();
  readonly #keyOrders = new Map<object, PropertyKey[]>();
  /** What a pin or a delegate threw first. The walk itself would turn it into a marker. */
  readonly failures: unknown[] = [];

  constructor(rules: readonly Rule[], settings: Settings, delegate: Delegate | undefined) {
    this.#rules = rules;
    this.#settings = settings;
    this.#delegate = delegate;
  }

  /** Settings for values that lie at `base`, with a numbering of their own. */
  settingsAt(base: Path): Settings {
    const numbering = newNumbering();
    const renamed = new Map<object, object>();
    // The walk comes to the path of a Date, a URL or a hook's owner again for its text, and one replacement is enough.
    let replacedAt: Path | undefined;
    const rewrite = (given: unknown, keys: Path, length: number, isMapKey: boolean): unknown => {
      if (isTyped(given)) return given;
      try {
        const path = this.#rules.length > 0 ? [...base, ...keys.slice(0, length)] : base;
        const isSettled = isMapKey || (replacedAt && isSamePath(replacedAt, path));
        const value = isSettled ? given : this.#replaced(given, path);
        replacedAt = !isSettled && Object(value) === value ? path : undefined;
        if (typeof value === "string") return this.#text(value, path, numbering);
        if (typeof value === "number") return this.#number(value, path);
        if (Object(value) !== value || isShape(value)) return value;
        const standIn = this.#delegate?.(value as object) ?? value;
        if (standIn !== value || this.#rules.length === 0) return standIn;
        const object = this.#inOrder(value as object, path);
        const result = renamed.get(object) ?? this.#withPinnedKeys(object, path, numbering);
        if (result !== object) renamed.set(object, result);
        return result;
      } catch (error) {
        this.failures.push(error);
        return builder.default();
      }
    };
    return { ...this.#settings, rewrite };
  }

  #replaced(given: unknown, path: Path): unknown {
    let value = given;
    for (const { at, value: replace } of this.#rules) {
      // A missing id is worth seeing.
      if (replace && value !== undefined && value !== null && at?.(path, path.length)) value = replace(value);
    }
    return value;
  }

  #text(text: string, path: Path, numbering: Numbering): string {
    return this.#rules.reduce(
      (done, rule) => (rule.text && isAtOrInside(rule, path) ? rule.text(done, numbering) : done),
      text,
    );
  }

  #number(number: number, path: Path): number {
    return this.#rules.reduce(
      (done, rule) => (rule.number && isAtOrInside(rule, path) ? rule.number(done) : done),
      number,
    );
  }

  /** Keys are pinned before they are sorted, or random ids would shuffle the lines. */
  #withPinnedKeys(object: object, path: Path, numbering: Numbering): object {
    if (!this.#rules.some((rule) => rule.text) || kindOf(object) !== "plain") return object;
    const trial = newNumbering();
    const isPinned = (key: PropertyKey): boolean => typeof key === "string" && this.#text(key, path, trial) !== key;
    if (!Reflect.ownKeys(object).some(isPinned)) return object;
    const keys = this.#keysByContent(object, path);
    const pinned = keys.map((key) => (typeof key === "string" ? this.#text(key, path, numbering) : key));
    const copy = Object.create(Object.getPrototypeOf(object));
    for (const [index, key] of pinned.entries()) {
      if (Object.hasOwn(copy, key))
        throw new Error(`typeprint: a pin gives two fields the key ${keyText(key as string)}`);
      const property = Object.getOwnPropertyDescriptor(object, keys[index] as PropertyKey) as PropertyDescriptor;
      Object.defineProperty(copy, key, property.get ? { ...property, get: property.get.bind(object) } : property);
    }
    return copy;
  }

  /** The order in which ids among the keys get their numbers. It owes nothing to the ids, nor to the order of the keys. */
  #keysByContent(object: object, path: Path): PropertyKey[] {
    let keys = this.#keyOrders.get(object);
    if (!keys) {
      keys = Reflect.ownKeys(object);
      // A value may lead back to this object while it is being printed.
      this.#keyOrders.set(object, keys);
      keys = sortedBy(keys, (key) => this.#sortKeys([key, ownValue(object, key)], [...path, key]));
      this.#keyOrders.set(object, keys);
    }
    return keys;
  }

  #inOrder(value: object, path: Path): object {
    const order = this.#rules.find(({ at, order }) => order && at?.(path, path.length))?.order;
    const kind = order && kindOf(value);
    if (!order || (kind !== "Array" && kind !== "Set" && kind !== "Map")) return value;
    const known = this.#sorted.get(value);
    if (known) return known;
    // An item may lead back to this list while it is being printed.
    this.#sorted.set(value, value);
    const items = [...(value as Iterable<unknown>)];
    const keysOf = (item: unknown, index: number): SortKey[] =>
      this.#sortKeys(kind === "Map" ? (item as unknown[]) : [item], [...path, index]);
    const sorted = order === true ? sortedBy(items, keysOf) : items.sort(order);
    const copy = kind === "Array" ? sorted : kind === "Set" ? new Set(sorted) : new Map(sorted as [unknown, unknown][]);
    this.#sorted.set(value, dressedAs(copy, value));
    return copy;
  }

  /** Pinned text, so that volatile data has no say in the order. */
  #sortKeys(parts: readonly unknown[], path: Path): SortKey[] {
    return parts.map((part) =>
      typeof part === "bigint" || (typeof part === "number" && !Number.isNaN(part))
        ? part
        : render(part, this.settingsAt(path), undefined),
    );
  }
}

/**
 * Gives what `print` makes with settings that apply the pins. Ids are numbered across all that it prints.
 *
 * @throws whatever a pin or the delegate threw, since a marker in its place would hide the data.
 */
export function withPins(
  rules: readonly Rule[],
  settings: Settings,
  delegate: Delegate | undefined,
  print: (settings: Settings) => string,
): string {
  const pinning = new Pinning(rules, settings, delegate);
  const text = print(pinning.settingsAt([]));
  if (pinning.failures.length > 0) throw pinning.failures[0];
  return text;
}
