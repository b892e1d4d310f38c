import { ownValue } from "../../types/match.js";
import type { Shape } from "../builder.js";
import { struct } from "./forms.js";
import type { Describe, KindSettings } from "./kind.js";

/** The props are a struct of their own, or one named `type` would make them a variant. */
export function describeElement(element: object, name: string, { version }: KindSettings): Shape | undefined {
  const fields: Record<string, unknown> = {};
  // React warns from a getter for `ref`.
  for (const key of ["type", "key", "ref"]) if (ownValue(element, key) != null) fields[key] = ownValue(element, key);
  fields.props = struct("", ownValue(element, "props") as object);
  // Version 1 was wrong only where it took the type for a variant's tag.
  return version > 1 || typeof fields.type === "string" ? struct(name, fields) : undefined;
}

export const describeReact: Describe = (value, _, settings) =>
  /^Symbol\(react.*element\)$/.test(String(ownValue(value, "$$typeof")))
    ? describeElement(value, "ReactElement", settings)
    : undefined;
