// Finds the types of values that have come through foreign calls. An object is known by its identity. A primitive has
// none, so it is named only where it cannot be another of the same value.
import { type CallTypes, type Forwards, sourceOf, type Types } from "./call-types.js";
import { added, type Descriptor, resolve, SECRET, UNKNOWN } from "./descriptor.js";
import { fieldType } from "./field.js";
import { ownValue } from "./match.js";
import { withSecretsOf } from "./secrets.js";

/** What a running foreign call has announced: all its arguments, or one of them. */
export interface Frame {
  readonly values: readonly unknown[];
  readonly types: Types;
  readonly isWhole: boolean;
  readonly forwards?: Forwards | undefined;
}

const NO_CALL: Frame = { values: [], types: [], isWhole: false };

/** The types of the objects that were given to a wrapper which may print them after it has returned. */
export type Kept = WeakMap<object, Descriptor>;

/** How deep a wrapper may have put a value into objects of its own, and how many of them are searched. */
const MAX_DEPTH = 4;
const MAX_CONTAINERS = 200;
const MAX_ITEMS = 100;

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

const isLiteral = (value: object): boolean =>
  Array.isArray(value) || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;

function keysOf(value: object): string[] {
  if (ArrayBuffer.isView(value)) return [];
  if (!Array.isArray(value)) return Object.keys(value);
  return Array.from({ length: Math.min(value.length, MAX_ITEMS) }, (_, index) => `${index}`);
}

function partType(owner: Descriptor | undefined, value: object, key: string): Descriptor | undefined {
  const type = owner && resolve(owner);
  return type?.kind === "list" ? (type.items[Number(key)] ?? type.rest) : type && fieldType(type, value, key);
}

/** The caller of a wrapper knows more than the wrapper, unless only the wrapper has a name for the value. */
function preferred(own: Descriptor | undefined, found: Descriptor): Descriptor {
  if (!own) return found;
  const isNamed = (type: Descriptor): boolean => !!(resolve(type) as { name?: string }).name;
  const keepsOwn = resolve(own).kind !== "named" && isNamed(own) && !isNamed(found);
  return keepsOwn ? withSecretsOf(own, found) : withSecretsOf(found, own);
}

/** The type of a container, some of whose `parts` have been found. */
function containerType(value: object, own: Descriptor | undefined, parts: Map<string, Descriptor>): Descriptor {
  const type = resolve(own ?? UNKNOWN);
  if (type.kind === "struct") return { ...type, fields: new Map([...type.fields, ...parts]) };
  if (!Array.isArray(value)) {
    return withSecretsOf(
      type.kind === "named" ? structOf(parts) : type,
      type.kind === "named" ? type : structOf(parts),
    );
  }
  const items = keysOf(value).map((key) => parts.get(key) ?? partType(type, value, key) ?? UNKNOWN);
  return { kind: "list", items, rest: type.kind === "list" ? type.rest : undefined, isInferred: true };
}

const structOf = (fields: Map<string, Descriptor>): Descriptor => ({
  kind: "struct",
  name: undefined,
  fields,
  isInferred: true,
});

/** What the running calls have said so far, from the outermost on. */
class Announced {
  readonly #objects = new Map<object, Descriptor>();
  readonly #secrets = new Set<unknown>();
  #innermost = NO_CALL;
  #containers = 0;
  readonly #kept: Kept | undefined;
  readonly #keys = new Map<object, readonly string[]>();

  constructor(kept: Kept | undefined) {
    this.#kept = kept;
  }

  keep(): void {
    for (const [object, type] of this.#objects) this.#kept?.set(object, type);
  }

  add(frame: Frame): Frame {
    const types = this.typesOf(frame.values, frame.types, frame.forwards, false);
    for (const [index, value] of frame.values.entries()) this.#remember(value, types[index], 0);
    this.#innermost = { ...frame, types };
    return this.#innermost;
  }

  /** `own` and `forwards` are what the call that brought `values` says itself. */
  typesOf(values: readonly unknown[], own: Types, forwards: Forwards | undefined, mayBeCopy: boolean): Types {
    if (this.#innermost === NO_CALL && !this.#kept) return own;
    return Array.from(values, (value, index) => {
      this.#containers = 0;
      const type = this.#typeOf(value, own[index], sourceOf(forwards, `${index}`), mayBeCopy, 0);
      return type && type !== own[index] ? added(type, own[index]) : type;
    });
  }

  #remember(value: unknown, type: Descriptor | undefined, depth: number): void {
    if (!type || resolve(type).kind === "named") return;
    if (!isObject(value)) {
      // Any text or number that equals a secret gives it away.
      if (type.kind === "secret" && value && value !== true) this.#secrets.add(value);
      return;
    }
    this.#objects.set(value, type);
    if (depth > 0) return;
    for (const key of keysOf(value)) {
      const part = ownValue(value, key);
      if (isObject(part)) this.#remember(part, partType(type, value, key), depth + 1);
    }
  }

  #typeOf(
    value: unknown,
    own: Descriptor | undefined,
    source: Forwards | number | undefined,
    mayBeCopy: boolean,
    depth: number,
  ): Descriptor | undefined {
    if (own?.kind === "secret" || this.#secrets.has(value)) return SECRET;
    if (!isObject(value)) {
      const { values, types, isWhole } = this.#innermost;
      const isForwarded = typeof source === "number" && isWhole && Object.is(values[source], value);
      return (isForwarded && types[source]) || own;
    }
    const found = this.#objects.get(value);
    if (found) return preferred(own, found);
    const earlier = this.#kept?.get(value);
    if (earlier) return own && resolve(own).kind !== "named" ? withSecretsOf(own, earlier) : earlier;
    if (depth >= MAX_DEPTH || (depth > 0 && !isLiteral(value)) || this.#containers++ > MAX_CONTAINERS) return own;

    const literal = typeof source === "object" ? source : undefined;
    const parts = Array.isArray(value) ? new Map() : this.#copiedFields(value, literal?.isCopy ?? mayBeCopy);
    for (const key of keysOf(value)) {
      const declared = partType(own, value, key);
      const type = this.#typeOf(ownValue(value, key), declared, sourceOf(literal, key), mayBeCopy, depth + 1);
      if (type && type !== declared) parts.set(key, type);
    }
    return parts.size > 0 ? containerType(value, own, parts) : own;
  }

  /** The primitive fields that `copy` shares with an announced object: the secret ones, or all if it is a whole copy. */
  #copiedFields(copy: object, mayBeCopy: boolean): Map<string, Descriptor> {
    const fields = new Map<string, Descriptor>();
    const copyKeys = keysOf(copy);
    for (const [original, type] of this.#objects) {
      const keys = this.#keys.get(original) ?? (Array.isArray(original) ? [] : keysOf(original));
      this.#keys.set(original, keys);
      const isWhole = mayBeCopy && keys.every((key) => Object.hasOwn(copy, key));
      for (const key of keys.length > 0 ? copyKeys : keys) {
        const value = ownValue(copy, key);
        if (value === undefined || isObject(value) || !Object.is(value, ownValue(original, key))) continue;
        const field = fieldType(type, original, key);
        if (field && (field.kind === "secret" || (isWhole && !fields.has(key)))) fields.set(key, field);
      }
    }
    return fields;
  }
}

/** Where all of a call's arguments stand among `values`, unbroken, if they do so just once. Otherwise -1. */
function offsetOf({ values: run, isWhole }: Frame, values: readonly unknown[]): number {
  // Numbers alone are too likely to stand in a line of the callee's own.
  if (run.length < values.length && run.every((value) => typeof value === "number")) return -1;
  const startsAt = (_: unknown, start: number): boolean =>
    start + run.length <= values.length && run.every((value, index) => Object.is(value, values[start + index]));
  const offset = isWhole ? values.findIndex(startsAt) : -1;
  return offset === values.findLastIndex(startsAt) ? offset : -1;
}

/**
 * The types of `values`, which have reached typeprint inside the calls of `frames`. `own` is what the build step said
 * about the last call on their way, if it saw that call.
 */
export function follow(
  frames: readonly Frame[],
  kept: Kept | undefined,
  values: readonly unknown[],
  own: CallTypes | undefined,
  isHost: boolean,
): Types | undefined {
  try {
    const announced = new Announced(kept);
    const innermost = frames.map((frame) => announced.add(frame)).at(-1) ?? NO_CALL;
    // Built code announces each call that hands over a number, so without `own` no built code lies between.
    const offset = own ? -1 : offsetOf(innermost, values);
    const types = offset < 0 ? (own?.types() ?? []) : values.map((_, index) => innermost.types[index - offset]);
    return announced.typesOf(values, types, own?.forwards, isHost && !own && offset < 0);
  } catch {
    // A proxy has refused to be read. The formatter will say so.
    return undefined;
  }
}

export function keep(frames: readonly Frame[], kept: Kept): void {
  try {
    const announced = new Announced(kept);
    for (const frame of frames) announced.add(frame);
    announced.keep();
  } catch {
    // A proxy has refused to be read, which is no reason to fail the call.
  }
}
