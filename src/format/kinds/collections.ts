import type { Unchecked } from "../../types/type.js";
import { collectionShape, Shape } from "../builder.js";
import { opaque, struct } from "./forms.js";
import type { Kind } from "./kind.js";

/** Reads the real storage, so that an override in a subclass neither runs nor hides anything. */
function describeStorage(value: Unchecked, className: string, Base: MapConstructor | SetConstructor): Shape {
  const kind = Base === Map ? "map" : "set";
  const name = Object.hasOwn(value, Symbol.for("immer-state")) ? Base.name : className;
  let size = 0;
  try {
    size = Reflect.get(Base.prototype, "size", value);
  } catch {
    // A proxy has no storage of its own, but may well iterate.
  }
  if (size > 0)
    return new Shape(kind, name, (Base.prototype[Symbol.iterator] as () => unknown).call(value), value, size);
  return value[Symbol.iterator]().next().done
    ? new Shape(kind, name, [], value, 0)
    : collectionShape(kind, name, value);
}

function describeImmutable(value: Unchecked): Shape {
  const is = (kind: string): boolean => value[`@@__IMMUTABLE_${kind}__@@`];
  if (is("RECORD")) return struct(value._name || "Immutable.Record", value.toObject());
  // A sequence is lazy: going through it runs its callbacks.
  if (is("SEQ")) return opaque(value, "Immutable.Seq");
  if (is("INDEXED")) return collectionShape("list", is("LIST") ? "Immutable.List" : "Immutable.Stack", value);
  const name = `Immutable.${is("ORDERED") ? "Ordered" : ""}${is("KEYED") ? "Map" : "Set"}`;
  return collectionShape(is("KEYED") ? "map" : "set", name, value);
}

export const COLLECTIONS: readonly Kind[] = [
  { builtin: "Map", show: (value, name) => describeStorage(value, name, Map), keepsForm: true },
  { builtin: "Set", show: (value, name) => describeStorage(value, name, Set), keepsForm: true },
  // The marks that Immutable's own `isCollection` and `isRecord` look for.
  { members: "@@__IMMUTABLE_ITERABLE__@@", show: describeImmutable, keepsForm: true },
  { members: "@@__IMMUTABLE_RECORD__@@", show: describeImmutable },
];
