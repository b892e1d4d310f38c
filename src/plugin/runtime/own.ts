// Calls to typeprint's own functions, which take their types from one slot.
import { type CallTypes, callSlot, sourceOf, type Types } from "../../types/call-types.js";
import { added, type Descriptor, UNKNOWN } from "../../types/descriptor.js";
import { withSecretsOf } from "../../types/secrets.js";
import type { Site, TableSource } from "../table.js";
import { typeReader } from "./reader.js";

let isClearingDue = false;

/** Wraps a call, so that what its callee did not take is neither kept alive nor given to another. */
export function done<Result>(result: Result): Result {
  const slot = callSlot();
  slot.call = slot.last = undefined;
  return result;
}

/** A callee that throws never reaches `done`. */
function clearSoon(): void {
  isClearingDue = true;
  Promise.resolve().then(() => {
    isClearingDue = false;
    done(undefined);
  });
}

function fill(call: CallTypes, count: number, last: unknown): void {
  const slot = callSlot();
  slot.call = call;
  slot.count = count;
  slot.last = last;
  if (!isClearingDue) clearSoon();
}

/** The reaction runs just before the matcher's. Any other thenable is left alone: it might do its work twice. */
function announceResult(call: CallTypes, promise: unknown): void {
  if (!(promise instanceof Promise) || promise.then !== Promise.prototype.then) return;
  const announce = (result: unknown): void => fill(call, 1, result);
  promise.then(announce, call.compared ? announce : done);
}

/**
 * A function with the type of a log method has been given its parameters with their types, and passes them on. Gives
 * those types for the arguments of the call inside it.
 */
function passedOn({ forwards }: CallTypes, count: number, last: unknown): (() => Types) | undefined {
  const { call: outer, count: outerCount, last: outerLast } = callSlot();
  if (!outer || !Object.is(outerLast, last) || sourceOf(forwards, `${count - 1}`) !== outerCount - 1) return undefined;
  return () =>
    Array.from({ length: count }, (_, index) => {
      const source = sourceOf(forwards, `${index}`);
      const type = typeof source === "number" ? outer.types()[source] : undefined;
      return type && count !== outerCount ? added(type) : type;
    });
}

function announceForwarded(call: CallTypes, count: number, last: unknown): void {
  const outer = passedOn(call, count, last);
  const types = (): Types => (outer as () => Types)().map((type, index) => type ?? call.types()[index]);
  fill(outer ? { ...call, types } : call, count, last);
}

function announceList(call: CallTypes, typesFor: (count: number) => Types, args: readonly unknown[]): void {
  const { length } = args;
  announceForwarded({ ...call, types: () => typesFor(length) }, length, args[length - 1]);
}

/** Whether the call has the very arguments of the one around it, whose callee has the type of a log method. */
function isPending({ types, rest }: Site, value: unknown): boolean {
  const { call, count, last } = callSlot();
  const list = rest === undefined ? undefined : (value as unknown[]);
  if (!call || count !== (list ?? types).length) return false;
  return list ? Object.is(last, list.at(-1)) : typeof value !== "number" && Object.is(last, value);
}

/** Two values that should be equal hide each other's secrets. */
const hidingAll = (types: Types): Types =>
  types.map((own) => {
    const type = types.reduce((sum: Descriptor, other) => withSecretsOf(sum, other ?? UNKNOWN), own ?? UNKNOWN);
    return type === UNKNOWN ? undefined : type;
  });

/** Gives the function through which a module's calls to typeprint pass their last argument, or the list of all. */
export function announcer(table: TableSource, sites: readonly Site[]): <Value>(site: number, value: Value) => Value {
  const readerOf = typeReader(table);
  const readers = sites.map((site) => readerOf(site, site.isAdded === true));
  const calls = sites.map(({ source, place, forwards, compares, isBlank }, index): CallTypes => {
    const types = readers[index] as () => Types;
    const compared = compares === "values" ? () => hidingAll(types()) : compares && types;
    return { types: compared ? () => [] : types, source, place, forwards, compared, isOpen: isBlank || !!forwards };
  });
  return (index, value) => {
    const site = sites[index] as Site;
    const call = calls[index] as CallTypes;
    if (site.isBlank && isPending(site, value)) return value;
    if (site.reads) fill(call, site.reads, (value as unknown[])[site.reads - 1]);
    else if (site.rest !== undefined) announceList(call, readers[index] as () => Types, value as unknown[]);
    else if (site.isAwaited) announceResult(call, value);
    else if (site.forwards) announceForwarded(call, site.types.length, value);
    else fill(call, site.types.length, value);
    return value;
  };
}
