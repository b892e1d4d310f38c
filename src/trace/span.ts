import { configuredRedaction, nameOf, thrownText } from "../format/index.js";
import type { Disposes } from "../platform/disposable.js";
import { endSpan, type Frame, nearestOpen, startSpan, type Tracer, traceState } from "./tracer.js";

/** An open span. `using` closes it at the end of the block. */
export interface Span extends Disposes {
  /** 0 while tracing is off. */
  readonly id: number;
  /** The id of the span around this one. */
  readonly parent: number | undefined;
  /** Ends the span. Later calls do nothing. */
  readonly close: () => void;
}

/** Where the runtime has no `Symbol.dispose`, compilers use this one for `using`. */
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? (Symbol.for("Symbol.dispose") as never);

const handleOf = (id: number, parent: number | undefined, close: () => void): Span =>
  ({ id, parent, close, [DISPOSE]: close }) as unknown as Span;

const NO_SPAN: Span = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ handleOf(0, undefined, () => {}));

function activeTracer(): Tracer | undefined {
  const trace = traceState();
  return trace.tracer === undefined || trace.isWriting ? undefined : trace.tracer;
}

function nameText(name: unknown): string {
  const text = typeof name === "string" ? name : thrownText(name);
  return configuredRedaction()?.inText?.(text) ?? text;
}

function openSpan(tracer: Tracer, name: string): Span {
  const outer = nearestOpen(tracer.current.getStore());
  const record = startSpan(tracer, nameText(name), outer);
  const frame: Frame = { record, isClosed: false, outer };
  tracer.current.enterWith(frame);
  return handleOf(record.id, record.parent, () => {
    if (frame.isClosed) return;
    frame.isClosed = true;
    // Or spans that overlap would keep each other in memory for good.
    frame.outer = nearestOpen(frame.outer);
    endSpan(tracer, record);
  });
}

/** Gives what to return in place of `result`, or nothing if that is no promise. */
function whenSettled(result: unknown, end: (failure?: { error: unknown }) => void): unknown {
  try {
    if (typeof (result as PromiseLike<unknown> | undefined)?.then !== "function") return undefined;
    const promise = result as Promise<unknown>;
    const isOrdinary = promise.constructor.name === "Promise" && Object.keys(promise).length === 0;
    // The built-in `then` refuses other thenables. Their own may start work, as a query builder's does.
    const derived = Promise.prototype.then.call(
      promise,
      (value) => {
        end();
        return value;
      },
      (error) => {
        end({ error });
        if (isOrdinary) throw error;
      },
    );
    // The derived promise keeps an unhandled rejection unhandled, but would lack extras such as `cancel`.
    return isOrdinary ? derived : promise;
  } catch {
    return undefined;
  }
}

function runSpan<Result>(tracer: Tracer, name: string, work: () => Result): Result {
  const record = startSpan(tracer, nameText(name), nearestOpen(tracer.current.getStore()));
  const wrapped = tracer.writers.reduce(
    (inner, writer) => (writer.around ? () => writer.around?.(record, inner) as Result : inner),
    work,
  );
  let result: Result;
  try {
    result = tracer.current.run({ record, isClosed: false, outer: undefined }, wrapped);
  } catch (error) {
    endSpan(tracer, record, { error });
    throw error;
  }
  const promise = whenSettled(result, (failure) => endSpan(tracer, record, failure));
  if (!promise) endSpan(tracer, record);
  return (promise ?? result) as Result;
}

/**
 * Opens a span, which is the parent of those that start before it is closed. That includes spans started by the caller
 * of an async function while the function waits: for concurrent work, pass a function.
 *
 * @example using _ = span("parse");
 */
export function span(name: string): Span;
/**
 * Runs `work` in a span, which ends when that returns, throws, or settles its promise.
 *
 * @example const rows = await span("query", () => db.query(sql));
 */
export function span<Result>(name: string, work: () => Result): Result;
export function span(name: string, work?: () => unknown): unknown {
  const tracer = activeTracer();
  if (work === undefined) return tracer === undefined ? NO_SPAN : openSpan(tracer, name);
  if (typeof work !== "function") throw new TypeError("typeprint: the second argument of span must be a function");
  return tracer === undefined ? work() : runSpan(tracer, name, work);
}

/**
 * A function like `fn` that runs each call in a span, by default named as `fn` is.
 *
 * @example const load = instrument(async function load(id: string) { … });
 */
export function instrument<Fn extends (...args: never[]) => unknown>(fn: Fn, name?: string): Fn {
  if (typeof fn !== "function") throw new TypeError("typeprint: instrument needs a function");
  if (name !== undefined && typeof name !== "string") throw new TypeError("typeprint: a span's name must be a string");
  const spanName = name ?? nameOf(fn);
  function instrumented(this: unknown, ...args: never[]): unknown {
    const tracer = activeTracer();
    return tracer === undefined ? fn.apply(this, args) : runCall(tracer, spanName, fn, this, args);
  }
  // Its name and other properties come along, and its length, by which Express knows an error handler.
  return Object.defineProperties(instrumented, Object.getOwnPropertyDescriptors(fn)) as unknown as Fn;
}

/** Apart from `instrumented`, which would otherwise allocate this closure's variables while tracing is off too. */
const runCall = (tracer: Tracer, name: string, fn: (...args: never[]) => unknown, self: unknown, args: never[]) =>
  runSpan(tracer, name, () => fn.apply(self, args));
