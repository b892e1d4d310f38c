import { givenOptions, refuse } from "../format/index.js";
import { isThenable, reportFailure, settleFailure, warnOnce } from "../log/faults.js";
import { type ContextStorage, createContextStorage } from "../platform/async-context.js";
import { hostProcess } from "../platform/host.js";
import { shared } from "../platform/shared.js";
import type { SpanEnd, SpanRecord, SpanWriter } from "./writer.js";

export interface TracingOptions {
  /** Tracing is on while there is a writer. */
  writer?: SpanWriter | readonly SpanWriter[] | undefined;
  /** Gives nanoseconds since any fixed moment. By default that is the start of the process. */
  clock?: (() => number | bigint) | undefined;
}

export interface Tracer {
  readonly writers: readonly SpanWriter[];
  readonly clock: () => number | bigint;
  readonly current: ContextStorage<Frame>;
}

/** A span as the parent of later ones. */
export interface Frame {
  readonly record: SpanRecord;
  /** A span that is closed by hand may linger in a context, and then gives way to `outer`. */
  isClosed: boolean;
  outer: Frame | undefined;
}

/** All copies of typeprint in a process share it. */
interface TraceState {
  /** Missing while tracing is off. */
  tracer: Tracer | undefined;
  current: ContextStorage<Frame> | undefined;
  lastId: number;
  /** A writer that calls traced code starts no spans, or it would never end. */
  isWriting: boolean;
}

let state: TraceState | undefined;

export function traceState(): TraceState {
  state ??= shared<TraceState>("trace", () => ({ tracer: undefined, current: undefined, lastId: 0, isWriting: false }));
  return state;
}

const systemClock = (): number => performance.now() * 1e6;

/**
 * Turns tracing on, or with no writer off. It replaces the whole configuration, and closes the writers that it drops.
 *
 * @example configureTracing({ writer: chromeSpans("trace.json") })
 * @throws TypeError for a wrong option; the configuration then stays as it was.
 */
export function configureTracing(options: TracingOptions = {}): void {
  givenOptions(options, ["writer", "clock"]);
  const { writer = [], clock = systemClock } = options;
  const writers = [writer].flat();
  if (!writers.every((each) => typeof each?.end === "function")) {
    refuse("writer", "a span writer, such as logSpans(), or a list of them");
  }
  if (typeof clock !== "function") refuse("clock", "a function");
  const trace = traceState();
  const dropped = trace.tracer?.writers.filter((each) => !writers.includes(each)) ?? [];
  trace.tracer = undefined;
  if (writers.length > 0) {
    if (!trace.current) {
      trace.current = createContextStorage();
      hostProcess()?.on("exit", () => configureTracing());
    }
    trace.tracer = { writers, clock, current: trace.current };
  }
  for (const each of dropped) {
    tell(each, () => each.close?.(), 0);
    settleFailure(each, "was removed", "span writer");
  }
}

/** Calls a writer, which may fail in any way. `spans` counts as dropped if it does. */
function tell(writer: SpanWriter, call: () => unknown, spans: number): void {
  const trace = traceState();
  const { isWriting } = trace;
  const onFailure = (error: unknown): void => reportFailure(writer, error, spans, "span writer");
  const onSuccess = (): void => void (spans > 0 && settleFailure(writer, "works again", "span writer"));
  trace.isWriting = true;
  try {
    const result = call();
    if (isThenable(result)) result.then(onSuccess, onFailure);
    else onSuccess();
  } catch (error) {
    onFailure(error);
  } finally {
    trace.isWriting = isWriting;
  }
}

function timeOf({ clock }: Tracer): number {
  try {
    const time = Math.round(Number(clock()));
    if (Number.isFinite(time)) return time;
  } catch {}
  warnOnce("the tracing clock gave no time, so the system's is used");
  return Math.round(systemClock());
}

export function nearestOpen(frame: Frame | undefined): Frame | undefined {
  let open = frame;
  while (open?.isClosed) open = open.outer;
  return open;
}

export function startSpan(tracer: Tracer, name: string, outer: Frame | undefined): SpanRecord {
  const parent = outer?.record;
  const record = { id: ++traceState().lastId, parent: parent?.id, name, start: timeOf(tracer) };
  for (const writer of tracer.writers) tell(writer, () => writer.start?.(record, parent), 0);
  return record;
}

/** Tells the writers that saw the span start, unless they have been dropped since. */
export function endSpan(tracer: Tracer, record: SpanRecord, failure?: SpanEnd["failure"]): void {
  const time = timeOf(tracer);
  const end = failure ? { time, failure } : { time };
  for (const writer of tracer.writers) {
    if (traceState().tracer?.writers.includes(writer)) tell(writer, () => writer.end(record, end), 1);
  }
}
