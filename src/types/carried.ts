import { added, type Descriptor } from "./descriptor.js";
import type { PackedTable } from "./packed.js";
import { descriptorsOf } from "./table.js";

/**
 * The name of a static method that the build step gives a class. It returns a table, whose first entry has the types of
 * an instance's fields. Under a symbol, it would keep esbuild and webpack from dropping an unused class.
 */
export const CARRIED = "typeprint.fields";

const byMethod = new WeakMap<object, Descriptor | undefined>();

/** The inferred type that a class, or the nearest that it extends, carries for its instances. It has no name. */
export function carriedType(owner: object | undefined): Descriptor | undefined {
  // A runner's automatic mock of the class returns nothing.
  const method = (owner as { [CARRIED]?: () => PackedTable | undefined } | undefined)?.[CARRIED];
  if (typeof method !== "function") return undefined;
  if (!byMethod.has(method)) {
    const [type] = descriptorsOf(method() ?? [], true);
    byMethod.set(method, type && added(type));
  }
  return byMethod.get(method);
}
