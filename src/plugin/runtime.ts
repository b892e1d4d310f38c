// What built code imports. It is not meant to be called by hand.
import { type CallTypes, callSlot } from "../types/call-types.js";
import { type Descriptor, UNKNOWN } from "../types/descriptor.js";
import { descriptorsOf, type Table } from "../types/table.js";
import type { TypeDescriptor, Unchecked } from "../types/type.js";
import type { Site } from "./table.js";

/** Gives the descriptor at a position in `table`. With no position it gives one that adds nothing. */
export function descriptors(table: Table): <Value = Unchecked>(position?: number) => TypeDescriptor<Value> {
  const all = descriptorsOf(table);
  return (position) => (all[position ?? -1] ?? UNKNOWN) as never;
}

let isClearingDue = false;

/** Wraps a call, so that what its callee did not take is neither kept alive nor given to another. */
export function done<Result>(result: Result): Result {
  const slot = callSlot();
  slot.call = slot.last = undefined;
  return result;
}

function clearLate(): void {
  isClearingDue = false;
  done(undefined);
}

function fill(call: CallTypes, count: number, last: unknown): void {
  const slot = callSlot();
  slot.call = call;
  slot.count = count;
  slot.last = last;
  // A callee that throws never reaches `done`.
  if (isClearingDue) return;
  isClearingDue = true;
  Promise.resolve().then(clearLate);
}

/** The reaction runs just before the matcher's. Any other thenable is left alone: it might do its work twice. */
function announceResult(call: CallTypes, promise: unknown): void {
  if (!(promise instanceof Promise) || promise.then !== Promise.prototype.then) return;
  promise.then((result) => fill(call, 1, result), done);
}

/** Gives the function through which a module's calls pass their last argument. No descriptor is built until it is read. */
export function announcer(table: () => Table, sites: readonly Site[]): <Value>(site: number, value: Value) => Value {
  let built: Descriptor[] | undefined;
  const at = (position: number | null | undefined): Descriptor | undefined => {
    built ??= descriptorsOf(table(), true);
    return built[position ?? -1];
  };
  const calls = sites.map((site): CallTypes => {
    let types: (Descriptor | undefined)[] | undefined;
    return { types: () => (types ??= site.types.map(at)), source: site.source };
  });

  function announceList({ types, rest }: Site, args: readonly unknown[]): void {
    const { length } = args;
    const positions = () => Array.from({ length }, (_, index) => (index < types.length ? types[index] : rest));
    fill({ types: () => positions().map(at) }, length, args[length - 1]);
  }

  return (index, value) => {
    const site = sites[index] as Site;
    const call = calls[index] as CallTypes;
    if (site.rest !== undefined) announceList(site, value as unknown[]);
    else if (site.isAwaited) announceResult(call, value);
    else fill(call, site.types.length, value);
    return value;
  };
}
