import { ownValue } from "../../types/match.js";
import type { Shape } from "../builder.js";
import { propertiesOf, struct } from "./forms.js";
import type { Describe } from "./kind.js";

/** The props are a struct of their own, or one named `type` would make them a variant. */
function describeElement(element: object, name: string): Shape {
  const fields: Record<string, unknown> = {};
  // React warns from a getter for `ref`.
  for (const key of ["type", "key", "ref"]) if (ownValue(element, key) != null) fields[key] = ownValue(element, key);
  return struct(name, { ...fields, props: struct("", ownValue(element, "props") as object) });
}

const describeReact: Describe = (value) =>
  /^Symbol\(react.*element\)$/.test(String(ownValue(value, "$$typeof")))
    ? describeElement(value, "ReactElement")
    : undefined;

const describePreact: Describe = (value) => describeElement(value, "VNode");

const describeMachine: Describe = (value) =>
  struct("MachineSnapshot", propertiesOf(value, "status value context output error"), true);

/**
 * For a plain object with these keys, since some libraries make their values without a class. It is asked about every
 * object, so it looks only for a telling key at the place where the library's one factory puts it.
 */
export function plainKind(keys: readonly string[], version: number): Describe | undefined {
  if (keys.length < 5) return undefined;
  if (keys[0] === "$$typeof") return describeReact;
  if (keys[4] === "__k") return describePreact;
  return keys[3] === "machine" && keys[5] === "_nodes" && version > 1 ? describeMachine : undefined;
}
