// What built code imports. It is not meant to be called by hand.
import { UNKNOWN } from "../types/descriptor.js";
import { descriptorsOf, type Table } from "../types/table.js";
import type { TypeDescriptor, Unchecked } from "../types/type.js";

export { callback, depth, foreignAnnouncer, gather, hold, leave } from "./runtime/foreign.js";
export { announcer, done } from "./runtime/own.js";

/** Gives the descriptor at a position in `table`. With no position it gives one that adds nothing. */
export function descriptors(table: Table): <Value = Unchecked>(position?: number) => TypeDescriptor<Value> {
  const all = descriptorsOf(table);
  return (position) => (all[position ?? -1] ?? UNKNOWN) as never;
}
