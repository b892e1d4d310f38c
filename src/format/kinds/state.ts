import { collectionShape } from "../builder.js";
import { copyOf, opaque, struct, tuple } from "./forms.js";
import type { Describe, Kind } from "./kind.js";

// The containers of state libraries, whose fields are machinery.
export const STATE: readonly Kind[] = [
  // MobX marks each prototype for its own predicates, such as `isObservableMap`.
  {
    members: "isMobXObservableMap",
    show: (value) => collectionShape("map", "ObservableMap", value),
    keepsForm: true,
  },
  {
    members: "isMobXObservableSet",
    show: (value) => collectionShape("set", "ObservableSet", value),
    keepsForm: true,
  },
  { members: "isMobXObservableValue", show: (value) => tuple("ObservableValue", value.get()) },
  { members: "isMobXComputedValue", name: "ComputedValue", show: opaque },
  // The mark that Vue's `isRef` looks for. Only a plain ref holds its value; the others compute it.
  {
    members: "value",
    fields: "__v_isRef",
    name: "Ref",
    show: (ref, name) => ("_rawValue" in ref ? tuple(name, ref._rawValue) : opaque(ref, name)),
  },
];

/** A Pinia store. Its other fields lead to every store of the application. */
export const describeStore: Describe = ({ $id, $state }, _, { version }) =>
  version > 1 && $state ? struct("Store", copyOf($state, { $id }), true) : undefined;

/** MobX keeps observable fields behind own getters, which only read. */
export const isMobxMark = (key: symbol): boolean => key.description === "mobx administration";
