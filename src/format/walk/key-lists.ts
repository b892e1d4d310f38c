import type { Descriptor, StructDescriptor } from "../../types/descriptor.js";
import type { Key } from "../notations/notation.js";
import { NO_SLOT, slotHolder, takeSlots } from "../writer/stamps.js";

/** An object with more keys, or longer ones, is a dictionary: no other is likely to have the same. */
const MAX_KEYS = 64;
const MAX_KEY_LENGTH = 80;
const MAX_LISTS_WITH_ONE_START = 24;

/** The keys of an object. Objects with the same keys share one, and with it all that follows from keys alone. */
export class KeyList {
  readonly keys: readonly Key[];
  /** Where the text of the first key is kept, with the others after it. */
  readonly slot: number;
  /** The next list that starts with the same key. */
  readonly next: KeyList | undefined;
  /** For the text of a flat object, by its form. */
  readonly joints: (readonly string[])[] = [];
  /** The last such object did not fit one line. */
  wasWide = false;
  private tags: readonly string[] | undefined = undefined;
  private tagPositions: readonly number[] = [];
  private struct: StructDescriptor | undefined = undefined;
  private types: readonly (Descriptor | undefined)[] = [];
  private readonly variations: KeyList[] = [];

  constructor(keys: readonly Key[], slot: number, next?: KeyList) {
    this.keys = keys;
    this.slot = slot;
    this.next = next;
  }

  /** Where each of `tags` is, leaving out those that are missing. */
  positionsOf(tags: readonly string[]): readonly number[] {
    if (tags !== this.tags) this.tagPositions = tags.map((tag) => this.keys.indexOf(tag)).filter((at) => at >= 0);
    this.tags = tags;
    return this.tagPositions;
  }

  /** As `positionsOf`, for the one tag of a declared union. */
  positionOf(tag: string): readonly number[] {
    return this.positionsOf(this.tags?.length === 1 && this.tags[0] === tag ? this.tags : [tag]);
  }

  /** The type of each key, where it says more than a name. */
  typesIn(struct: StructDescriptor): readonly (Descriptor | undefined)[] {
    if (struct !== this.struct) {
      const types = this.keys.map((key) => struct.fields.get(key as string) ?? struct.rest);
      this.types = types.map((type) => (type?.kind === "named" ? undefined : type));
    }
    this.struct = struct;
    return this.types;
  }

  /** With the key at `position` moved to the front, or else left out. */
  varied(position: number, isKept: boolean): KeyList {
    const { keys, variations } = this;
    const at = 2 * position + (isKept ? 1 : 0);
    variations[at] ??= keyListOf([...(isKept ? [keys[position] as Key] : []), ...keys.toSpliced(position, 1)]);
    return variations[at];
  }
}

const byFirstKey = /* @__PURE__ */ slotHolder<KeyList>();

/** It takes over `keys`. */
export function keyListOf(keys: readonly Key[]): KeyList {
  const { length } = keys;
  const start = length > 0 ? (keys[0] as string) : "";
  const first = length > MAX_KEYS ? undefined : byFirstKey.get(start);
  let others = 0;
  for (let list = first; list !== undefined; list = list.next, others++) {
    const known = list.keys;
    let index = known.length === length ? 1 : -1;
    while (index > 0 && index < length && known[index] === keys[index]) index++;
    if (index >= length) return list;
  }
  const isCommon = length <= MAX_KEYS && others < MAX_LISTS_WITH_ONE_START && keys.every(isShort);
  const list = new KeyList(keys, isCommon ? takeSlots(length) : NO_SLOT, first);
  if (list.slot !== NO_SLOT) byFirstKey.set(start, list);
  return list;
}

const isShort = (key: Key): boolean => typeof key === "string" && key.length <= MAX_KEY_LENGTH;
