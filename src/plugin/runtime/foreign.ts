// Calls to other functions. Their values stay announced for as long as they run, on a stack.
import { callSlot, type ForeignCalls } from "../../types/call-types.js";
import { type Frame, follow, type Kept, keep } from "../../types/follow.js";
import type { ForeignSite, TableSource } from "../table.js";
import { done } from "./own.js";
import { typeReader } from "./reader.js";

type Reader = (value: unknown) => Frame;

/** Every copy of typeprint uses the same one. The outermost call, which is mostly the only one, needs no list. */
interface Stack extends ForeignCalls {
  depth: number;
  kept: Kept | undefined;
  isClearingDue: boolean;
  reader: Reader | undefined;
  value: unknown;
  readonly inner: (readonly [Reader, unknown])[];
}

/** Calls that throw stay on the stack until the next microtask, so it needs a bound. */
const MAX_DEPTH = 64;

const framesOf = ({ depth, reader, value, inner }: Stack): Frame[] =>
  depth > 0 ? [(reader as Reader)(value), ...inner.map(([read, each]) => read(each))] : [];

function openStack(): Stack {
  const created: Stack = {
    depth: 0,
    kept: undefined,
    isClearingDue: false,
    reader: undefined,
    value: undefined,
    inner: [],
    follow: (values, own, isHost) => follow(framesOf(created), created.kept, values, own, isHost),
  };
  const slot = callSlot();
  slot.foreign ??= created;
  return slot.foreign as Stack;
}

const stack = /* @__PURE__ */ openStack();

/** A foreign call is written `leave(depth(), callee(announce(site, value)))`. */
export const depth = (): number => stack.depth;

function leaveInner(outer: number): void {
  for (; stack.depth > Math.max(outer, 1); stack.depth--) stack.inner.pop();
}

/** Forgets what has been announced since `depth` gave `outer`. */
export function leave<Result>(outer: number, result: Result): Result {
  if (stack.depth > 1) leaveInner(outer);
  if (outer === 0) {
    stack.depth = 0;
    stack.value = undefined;
  }
  return result;
}

function enterInner(reader: Reader, value: unknown): void {
  leaveInner(MAX_DEPTH - 1);
  stack.inner.push([reader, value]);
  stack.depth++;
}

/** The arguments of the calls whose last argument is yet to come. */
const held: unknown[] = [];

function clearSoon(): void {
  stack.isClearingDue = true;
  Promise.resolve().then(() => {
    stack.isClearingDue = false;
    held.length = 0;
    leave(0, undefined);
  });
}

/** Gives the function through which a module's foreign calls pass an argument, or the list of all. */
export function foreignAnnouncer(
  table: TableSource,
  sites: readonly ForeignSite[],
): <Value>(site: number, value: Value) => Value {
  const readerOf = typeReader(table);
  const readers = sites.map((site) => {
    const typesFor = readerOf(site, true);
    const { rest, texts, forwards } = site;
    return (value: unknown): Frame => {
      const values = rest === undefined ? (texts ?? [null]).map((text) => text ?? value) : (value as unknown[]);
      return { values, types: typesFor(values.length), isWhole: rest !== undefined || texts !== undefined, forwards };
    };
  });
  const announce = <Value>(index: number, value: Value): Value => {
    const reader = readers[index] as Reader;
    if (stack.depth > 0) enterInner(reader, value);
    else {
      stack.depth = 1;
      stack.reader = reader;
      stack.value = value;
    }
    if (!stack.isClearingDue) clearSoon();
    return value;
  };
  if (!sites.some(({ isKept }) => isKept)) return announce;
  return (index, value) => {
    announce(index, value);
    if (sites[index]?.isKept) {
      stack.kept ??= new WeakMap();
      keep(framesOf(stack), stack.kept);
    }
    return value;
  };
}

/** A call that announces all its arguments is written `callee(hold(first), gather(announce, site, 1, last))`. */
export function hold<Value>(value: Value): Value {
  held.push(value);
  // A later argument may throw.
  if (!stack.isClearingDue) clearSoon();
  return value;
}

export function gather<Value>(
  announce: (site: number, args: unknown[]) => unknown,
  site: number,
  count: number,
  last: Value,
): Value {
  held.push(last);
  announce(site, held.splice(-count - 1));
  return last;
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
