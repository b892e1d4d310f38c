import type { Descriptor } from "./descriptor.js";
import { descriptorsOf, type Table } from "./table.js";
import { added } from "./version1.js";

/**
 * The key of a static method that the build step gives a class. It returns a table, whose first entry has the types of
 * an instance's fields. Built code spells this name out.
 */
export const CARRIED = "typeprint.fields";

const byMethod = new WeakMap<object, Descriptor | undefined>();

/** The inferred type that a class, or the nearest that it extends, carries for its instances. It has no name. */
export function carriedType(owner: object | undefined): Descriptor | undefined {
  const method = (owner as { [key: symbol]: unknown } | undefined)?.[Symbol.for(CARRIED)];
  if (typeof method !== "function") return undefined;
  if (!byMethod.has(method)) {
    const [type] = descriptorsOf(method() as Table, true);
    byMethod.set(method, type && added(type));
  }
  return byMethod.get(method);
}
