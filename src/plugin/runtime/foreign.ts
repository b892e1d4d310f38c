// Calls to other functions. Their values stay announced for as long as they run, on a stack.
import { callSlot, type ForeignCalls } from "../../types/call-types.js";
import { type Frame, follow } from "../../types/follow.js";
import type { ForeignSite, Table } from "../table.js";
import { done } from "./own.js";
import { typeReader } from "./reader.js";

type Reader = (value: unknown) => Frame;

/** Every copy of typeprint uses the same one. */
interface Stack extends ForeignCalls {
  depth: number;
  isClearingDue: boolean;
  readonly readers: Reader[];
  readonly values: unknown[];
}

/** Calls that throw stay on the stack until the next microtask, so it needs a bound. */
const MAX_DEPTH = 64;

function openStack(): Stack {
  const created: Stack = {
    depth: 0,
    isClearingDue: false,
    readers: [...Array(MAX_DEPTH)],
    values: [...Array(MAX_DEPTH)],
    follow(values, own, isHost) {
      const frames = created.readers.slice(0, created.depth).map((read, level) => read(created.values[level]));
      return follow(frames, values, own, isHost);
    },
  };
  const slot = callSlot();
  slot.foreign ??= created;
  return slot.foreign as Stack;
}

const stack = /* @__PURE__ */ openStack();

/** A foreign call is written `leave(depth(), callee(announce(site, value)))`. */
export const depth = (): number => stack.depth;

function unwind(outer: number): void {
  while (stack.depth > outer) stack.values[--stack.depth] = undefined;
}

/** Forgets what has been announced since `depth` gave `outer`. */
export function leave<Result>(outer: number, result: Result): Result {
  if (stack.depth === outer + 1) {
    stack.depth = outer;
    stack.values[outer] = undefined;
  } else unwind(outer);
  return result;
}

function clearSoon(): void {
  stack.isClearingDue = true;
  Promise.resolve().then(() => {
    stack.isClearingDue = false;
    unwind(0);
  });
}

/** Gives the function through which a module's foreign calls pass an argument, or the list of all. */
export function foreignAnnouncer(
  table: () => Table,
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
  return (index, value) => {
    const level = stack.depth < MAX_DEPTH ? stack.depth++ : MAX_DEPTH - 1;
    const reader = readers[index] as Reader;
    if (stack.readers[level] !== reader) stack.readers[level] = reader;
    stack.values[level] = value;
    if (!stack.isClearingDue) clearSoon();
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
