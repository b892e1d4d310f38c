// Version 1 snapshots are stored text, so they gain no name from what the build step has learnt since. They do hide
// every secret.
import { type Descriptor, type ResolvedDescriptor, resolve, SECRET, UNKNOWN } from "./descriptor.js";
import { secretKeys, variantOf, variantType } from "./match.js";
import { mapTypes, secretsOnly, withSecretsOf } from "./secrets.js";

const views = new WeakMap<Descriptor, Descriptor>();

function withoutAdded(type: ResolvedDescriptor): ResolvedDescriptor {
  const view = mapTypes(type, forVersion1);
  if (view.kind === "oneOf") {
    // What is unknown would fit every value.
    return { ...view, alternatives: new Map([...view.alternatives].filter(([, part]) => part !== UNKNOWN)) };
  }
  if (view.added === "flags") return { ...view, kind: "enum" } as ResolvedDescriptor;
  return view.added ? ({ ...view, name: undefined } as ResolvedDescriptor) : view;
}

/** The type to print with in a version 1 snapshot. Give it a static or a carried type before resolving it. */
export function forVersion1(type: Descriptor): Descriptor {
  const known = views.get(type);
  if (known) return known;
  if (type.version1) {
    views.set(type, type.version1());
    return forVersion1(type);
  }
  if (type.kind === "enum" && type.added) return UNKNOWN;
  if (type.kind === "named" || type.kind === "secret" || (type.kind === "lazy" && !type.isInferred)) return type;
  const get = () => (type.kind === "lazy" ? forVersion1(type.get()) : withoutAdded(type));
  const view: Descriptor = { kind: "lazy", get, isInferred: type.isInferred };
  views.set(type, view);
  return view;
}

/** `type`, for a value to which version 1 gave the type `former`, or none. */
export function added(type: Descriptor, former?: Descriptor): Descriptor {
  const resolved = resolve(type);
  if (resolved.kind === "secret") return resolved;
  return { ...resolved, version1: () => (former ? withSecretsOf(forVersion1(former), type) : secretsOnly(type)) };
}

function declaredField(owner: Descriptor, value: object, key: string): Descriptor | undefined {
  const type = resolve(owner);
  if (type.kind === "secret") return type;
  if (type.kind === "struct") return type.fields.get(key) ?? type.rest;
  if (secretKeys(type).includes(key)) return SECRET;
  const variant = type.kind === "union" ? variantOf(type, value) : undefined;
  const field = type.kind === "union" && variant !== undefined && declaredField(variantType(type, variant), value, key);
  return field ? added(field) : undefined;
}

/** The type of the field `key` of `value`, whose type is `owner`, for printing that field by itself. */
export function fieldType(owner: Descriptor, value: object, key: string): Descriptor | undefined {
  const declared = declaredField(owner, value, key);
  const field = declared && resolve(declared);
  if (!field || field.kind === "named") return undefined;
  if (field.kind === "secret") return field;
  return owner.version1
    ? { ...field, version1: () => declaredField(forVersion1(owner), value, key) ?? UNKNOWN }
    : declared;
}
