// Version 1 snapshots are stored text, so they gain no name from what the build step has learnt since. They do hide
// every secret.
import { type Descriptor, type ResolvedDescriptor, UNKNOWN } from "./descriptor.js";
import { mapTypes, withSecretsOf } from "./secrets.js";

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
  if (type.former) {
    const view = withSecretsOf(forVersion1(type.former), type);
    views.set(type, view);
    return view;
  }
  if (type.kind === "enum" && type.added) return UNKNOWN;
  if (type.kind === "named" || type.kind === "secret" || (type.kind === "lazy" && !type.isInferred)) return type;
  const get = () => (type.kind === "lazy" ? forVersion1(type.get()) : withoutAdded(type));
  const view: Descriptor = { kind: "lazy", get, isInferred: type.isInferred };
  views.set(type, view);
  return view;
}
