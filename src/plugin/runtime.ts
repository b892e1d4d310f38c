// What built code imports. It is not meant to be called by hand.
import { type CallTypes, callSlot, type ForeignCalls, sourceOf, type Types } from "../types/call-types.js";
import { added, type Descriptor, UNKNOWN } from "../types/descriptor.js";
import { type Frame, follow } from "../types/follow.js";
import { withSecretsOf } from "../types/secrets.js";
import { descriptorsOf, type Table } from "../types/table.js";
import type { TypeDescriptor, Unchecked } from "../types/type.js";
import type { ForeignSite, Site } from "./table.js";

/** Gives the descriptor at a position in `table`. With no position it gives one that adds nothing. */
export function descriptors(table: Table): <Value = Unchecked>(position?: number) => TypeDescriptor<Value> {
  const all = descriptorsOf(table);
  return (position) => (all[position ?? -1] ?? UNKNOWN) as never;
}

/** Gives the types of a site's arguments, for their count. No descriptor is built until it is read. */
function typeReader(table: () => Table): (site: Site | ForeignSite, isAdded: boolean) => (count?: number) => Types {
  let built: Descriptor[] | undefined;
  return ({ types, rest }, isAdded) => {
    let known: Types | undefined;
    const at = (position: number | null | undefined): Descriptor | undefined => {
      built ??= descriptorsOf(table(), true);
      const type = built[position ?? -1];
      return type && isAdded ? added(type) : type;
    };
    return (count = types.length): Types => {
      known ??= types.map(at);
      const further = count - known.length;
      return further > 0 ? [...known, ...Array(further).fill(at(rest))] : known;
    };
  };
}

let isClearingDue = false;

/** Wraps a call, so that what its callee did not take is neither kept alive nor given to another. */
export function done<Result>(result: Result): Result {
  const slot = callSlot();
  slot.call = slot.last = undefined;
  return result;
}

/** A callee that throws never reaches `done` or `leave`. */
function clearSoon(): void {
  isClearingDue = true;
  Promise.resolve().then(() => {
    isClearingDue = false;
    done(undefined);
    if (stack) leave(0, undefined);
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

/** Two values that should be equal hide each other's secrets. */
const hidingAll = (types: Types): Types =>
  types.map((own) => {
    const type = types.reduce((sum: Descriptor, other) => withSecretsOf(sum, other ?? UNKNOWN), own ?? UNKNOWN);
    return type === UNKNOWN ? undefined : type;
  });

/** Gives the function through which a module's calls to typeprint pass their last argument, or the list of all. */
export function announcer(table: () => Table, sites: readonly Site[]): <Value>(site: number, value: Value) => Value {
  const readerOf = typeReader(table);
  const readers = sites.map((site) => readerOf(site, site.isAdded === true));
  const calls = sites.map(({ source, place, forwards, compares }, index): CallTypes => {
    const types = readers[index] as () => Types;
    const compared = compares === "values" ? () => hidingAll(types()) : compares && types;
    return { types: compared ? () => [] : types, source, place, forwards, compared };
  });
  return (index, value) => {
    const site = sites[index] as Site;
    const call = calls[index] as CallTypes;
    if (site.reads) fill(call, site.reads, (value as unknown[])[site.reads - 1]);
    else if (site.rest !== undefined) announceList(call, readers[index] as () => Types, value as unknown[]);
    else if (site.isAwaited) announceResult(call, value);
    else if (site.forwards) announceForwarded(call, site.types.length, value);
    else fill(call, site.types.length, value);
    return value;
  };
}

/** Every copy of typeprint uses the same one. */
interface Stack extends ForeignCalls {
  depth: number;
  readonly readers: ((value: unknown) => Frame)[];
  readonly values: unknown[];
}

/** Calls that throw stay on the stack until the next microtask, so it needs a bound. */
const MAX_DEPTH = 64;

let stack: Stack | undefined;

function openStack(): Stack {
  const created: Stack = {
    depth: 0,
    readers: [],
    values: [],
    follow(values, own, isHost) {
      const frames = created.readers.slice(0, created.depth).map((read, level) => read(created.values[level]));
      return follow(frames, values, own, isHost);
    },
  };
  const slot = callSlot();
  slot.foreign ??= created;
  stack = slot.foreign as Stack;
  return stack;
}

/** A foreign call is written `leave(depth(), callee(announce(site, value)))`. */
export const depth = (): number => (stack ?? openStack()).depth;

/** Forgets what has been announced since `depth` gave `outer`. */
export function leave<Result>(outer: number, result: Result): Result {
  const running = stack ?? openStack();
  while (running.depth > outer) running.values[--running.depth] = undefined;
  return result;
}

/** Gives the function through which a module's foreign calls pass an argument, or the list of all. */
export function foreignAnnouncer(
  table: () => Table,
  sites: readonly ForeignSite[],
): <Value>(site: number, value: Value) => Value {
  const running = stack ?? openStack();
  const readerOf = typeReader(table);
  const readers = sites.map((site) => {
    const typesFor = readerOf(site, true);
    const isWhole = site.rest !== undefined;
    return (value: unknown): Frame => {
      const values = isWhole ? (value as unknown[]) : [value];
      return { values, types: typesFor(values.length), isWhole, forwards: site.forwards };
    };
  });
  return (index, value) => {
    const level = running.depth < MAX_DEPTH ? running.depth++ : MAX_DEPTH - 1;
    running.readers[level] = readers[index] as (value: unknown) => Frame;
    running.values[level] = value;
    if (!isClearingDue) clearSoon();
    return value;
  };
}

/** Stands in for a printing function that is passed as a callback, and announces the arguments that it is called with. */
export function callback<Print>(
  announce: (site: number, args: unknown[]) => unknown,
  site: number,
  print: Print,
): Print {
  if (typeof print !== "function") return print;
  function announcing(this: unknown, ...args: unknown[]): unknown {
    const outer = depth();
    try {
      announce(site, args);
      return Reflect.apply(print as () => unknown, this, args);
    } finally {
      done(leave(outer, undefined));
    }
  }
  return Object.defineProperty(announcing, "length", { value: print.length }) as Print;
}
