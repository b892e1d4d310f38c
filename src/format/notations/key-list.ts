import type { Key } from "./notation.js";
import type { Template } from "./template.js";

/** An object with more keys, or longer ones, is a dictionary: no other is likely to have the same. */
const MAX_KEYS = 64;
const MAX_KEY_LENGTH = 80;
const MAX_LISTS = 2000;
const MAX_LISTS_WITH_ONE_START = 24;

const positionsIn = (keys: readonly Key[], tags: readonly string[]): number[] =>
  tags.map((tag) => keys.indexOf(tag)).filter((position) => position >= 0);

/** What stands before each value: on one line, with a line for each, as a record's bound fields, and in JSON. */
export interface FlatLabels {
  readonly line: readonly string[];
  readonly lines: readonly string[];
  readonly bound: readonly string[];
  /** Missing if a key would have to be renamed. */
  readonly json: readonly string[] | undefined;
  /** Of those for one line. */
  readonly length: number;
}

/** The keys of a kind of object. Objects with the same keys share one, and with it all that follows from keys alone. */
export class KeyList {
  readonly keys: readonly Key[];
  readonly isShared: boolean;
  /** For objects that are printed without a walk. Null if a key needs quotes. */
  flatLabels: FlatLabels | null | undefined = undefined;
  // The notation's templates, by the name that heads the object. Most lists only ever have the first.
  #title: string | undefined = undefined;
  #template: Template | undefined = undefined;
  #otherTemplates: Map<string, Template> | undefined = undefined;
  #sorted: KeyList | undefined = undefined;
  #without: KeyList[] = [];
  #startingAt: KeyList[] = [];
  #tags: readonly string[] | undefined = undefined;
  #tagPositions: readonly number[] = [];

  constructor(keys: readonly Key[], isShared: boolean) {
    this.keys = keys;
    this.isShared = isShared;
  }

  templateFor(title: string): Template | undefined {
    return title === this.#title ? this.#template : this.#otherTemplates?.get(title);
  }

  keepTemplate(title: string, template: Template): void {
    this.#title ??= title;
    if (title === this.#title) this.#template = template;
    else this.#otherTemplates = (this.#otherTemplates ?? new Map()).set(title, template);
  }

  sorted(): KeyList {
    this.#sorted ??= new KeyList(this.keys.toSorted(), this.isShared);
    return this.#sorted;
  }

  without(position: number): KeyList {
    this.#without[position] ??= new KeyList(this.keys.toSpliced(position, 1), this.isShared);
    return this.#without[position];
  }

  /** With the key at `position` moved to the front. */
  startingAt(position: number): KeyList {
    const { keys } = this;
    this.#startingAt[position] ??= new KeyList([keys[position] as Key, ...keys.toSpliced(position, 1)], this.isShared);
    return this.#startingAt[position];
  }

  /** Where each of `tags` is, leaving out those that are missing. */
  positionsOf(tags: readonly string[]): readonly number[] {
    if (tags !== this.#tags) {
      this.#tagPositions = positionsIn(this.keys, tags);
      this.#tags = tags;
    }
    return this.#tagPositions;
  }
}

const listsByFirstKey = new Map<string | undefined, KeyList[]>();
let listCount = 0;

/** The shared list for these keys. A dictionary has none. */
export function sharedKeyList(keys: readonly string[]): KeyList | undefined {
  if (keys.length > MAX_KEYS) return undefined;
  const lists = listsByFirstKey.get(keys[0]) ?? [];
  for (const list of lists) {
    const known = list.keys;
    if (known.length !== keys.length) continue;
    let index = 1;
    while (index < keys.length && known[index] === keys[index]) index++;
    if (index >= keys.length) return list;
  }
  if (lists.length >= MAX_LISTS_WITH_ONE_START || keys.some((key) => key.length > MAX_KEY_LENGTH)) return undefined;
  if (++listCount > MAX_LISTS) {
    listsByFirstKey.clear();
    listCount = 0;
  }
  const list = new KeyList(keys, true);
  listsByFirstKey.set(keys[0], [...lists, list]);
  return list;
}
