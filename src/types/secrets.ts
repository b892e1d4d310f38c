// A type's secrets apart from its names, for places where the names do not apply.
import { type Descriptor, type Fields, type ResolvedDescriptor, resolve, UNKNOWN } from "./descriptor.js";
import { partsOf } from "./match.js";

/** A lazy type may build a new descriptor on every level, so a search has to be bounded. */
const MAX_TYPES = 10_000;

const verdicts = new WeakMap<Descriptor, boolean>();

export function holdsSecret(root: Descriptor): boolean {
  const start = resolve(root);
  const types = new Set([start]);
  for (const type of types) {
    if (type.kind === "secret" || verdicts.get(type) || types.size > MAX_TYPES) {
      verdicts.set(start, true);
      return true;
    }
    if (!verdicts.has(type)) for (const [, part] of partsOf(type)) if (part) types.add(resolve(part));
  }
  for (const type of types) verdicts.set(type, false);
  return false;
}

const later = (get: () => Descriptor): Descriptor => ({ kind: "lazy", get, isInferred: true });

/** The same type with each of the types inside it converted. An enum in a tag stays. */
export function mapTypes(type: ResolvedDescriptor, convert: (part: Descriptor) => Descriptor): ResolvedDescriptor {
  const all = (parts: Fields): Fields => new Map(Array.from(parts, ([key, part]) => [key, convert(part)]));
  switch (type.kind) {
    case "struct":
      return { ...type, fields: all(type.fields), rest: type.rest && convert(type.rest) };
    case "union":
      return { ...type, variants: all(type.variants) };
    case "oneOf":
      return { ...type, alternatives: all(type.alternatives) };
    case "list":
      return { ...type, items: type.items.map((item) => convert(item)), rest: type.rest && convert(type.rest) };
    case "set":
      return { ...type, item: convert(type.item) };
    case "map":
      return { ...type, key: convert(type.key), value: convert(type.value) };
    default:
      return type;
  }
}

const bareTypes = new WeakMap<Descriptor, Descriptor>();

function bareType(type: ResolvedDescriptor): Descriptor {
  const marks = { name: undefined, former: undefined };
  if (type.kind === "union") {
    // A union would name its variants, so they become one struct.
    return [...type.variants.values()].reduce(withSecretsOf, UNKNOWN);
  }
  if (type.kind !== "oneOf") return { ...mapTypes(type, secretsOnly), ...marks } as Descriptor;
  const holders = [...type.alternatives].filter(([, alternative]) => holdsSecret(alternative));
  return { ...type, ...marks, alternatives: new Map(holders.map(([key, holder]) => [key, secretsOnly(holder)])) };
}

/** A type that hides what `given` hides, and changes no other text. */
export function secretsOnly(given: Descriptor): Descriptor {
  const type = resolve(given);
  if (type.kind === "secret") return type;
  if (!holdsSecret(type)) return UNKNOWN;
  const bare = bareTypes.get(type) ?? later(() => remembered(resolve(bareType(type))));
  bareTypes.set(type, bare);
  return bare;
}

/** A bare type is its own bare form, or a recursive one would grow at each level. */
function remembered(bare: Descriptor): Descriptor {
  bareTypes.set(bare, bare);
  return bare;
}

const combined = new WeakMap<Descriptor, WeakMap<Descriptor, Descriptor>>();

function combine(type: ResolvedDescriptor, other: ResolvedDescriptor): Descriptor {
  const both = (own?: Descriptor, hiding?: Descriptor) => withSecretsOf(own ?? UNKNOWN, hiding ?? UNKNOWN);
  if (type.kind === "union" || type.kind === "oneOf") return mapTypes(type, (part) => both(part, other));
  if (other.kind === "oneOf") return [...other.alternatives.values()].reduce(withSecretsOf, type);
  if (type.kind === "struct" && other.kind === "struct") {
    const keys = new Set([...type.fields.keys(), ...other.fields.keys()]);
    const at = (key: string) => both(type.fields.get(key) ?? type.rest, other.fields.get(key) ?? other.rest);
    const optional = [...keys].filter((key) => !type.fields.has(key) || type.optional?.includes(key));
    const fields = new Map(Array.from(keys, (key) => [key, at(key)]));
    return { ...type, fields, optional, rest: (type.rest ?? other.rest) && both(type.rest, other.rest) };
  }
  if (type.kind === "list" && other.kind === "list") {
    const length = Math.max(type.items.length, other.items.length);
    const items = Array.from({ length }, (_, at) => both(type.items[at] ?? type.rest, other.items[at] ?? other.rest));
    return { ...type, items, rest: both(type.rest, other.rest) };
  }
  if (type.kind === "set" && other.kind === "set") return { ...type, item: both(type.item, other.item) };
  if (type.kind !== "map" || other.kind !== "map") return other;
  return { ...type, key: both(type.key, other.key), value: both(type.value, other.value) };
}

/** `given`, which also hides what `hiding` hides. Where the two are of different kinds, only the secrets are kept. */
export function withSecretsOf(given: Descriptor, hiding: Descriptor): Descriptor {
  const type = resolve(given);
  if (type.kind === "secret" || type === resolve(hiding) || !holdsSecret(hiding)) return given;
  const bare = secretsOnly(hiding);
  if (type.kind === "named" || bare.kind === "secret") return bare;
  const known = combined.get(type) ?? new WeakMap<Descriptor, Descriptor>();
  const result = known.get(bare) ?? later(() => combine(type, resolve(bare)));
  combined.set(type, known.set(bare, result));
  return result;
}
