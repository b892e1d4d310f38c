import { isFormat } from "./formats/settings.js";
import type { Rank } from "./levels.js";
import type { LogRecord } from "./record.js";

/** Where records go. If it throws or rejects, that is reported once and the other sinks go on. */
export interface Sink {
  (record: LogRecord): unknown;
  /** Called by `flush()`. */
  flush?: (() => unknown) | undefined;
  /** Called when `configure` or `reset` drops the sink. */
  close?: (() => unknown) | undefined;
}

/** How a sink that wraps another chooses its records. `inherited` is the threshold of the filter around it. */
export interface Route {
  readonly inner: Sink;
  /** It has a filter of its own, which one around it adds to instead of replacing. */
  readonly isFilter: boolean;
  threshold(scope: string, inherited: Rank): Rank;
  write(record: LogRecord, inherited: Rank): unknown;
  /** Writes the records that are being held back. It never throws. */
  release?(): void;
}

/** What the built-in sinks offer beyond `Sink`. Other copies of typeprint read it too. */
export interface SinkInternals {
  route?: Route;
  /** Renders a record now, and gives the function that writes that text. */
  prepare?: (record: LogRecord) => () => unknown;
  /** It writes to stdout or stderr. */
  isStandardStream?: boolean;
}

const INTERNALS: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.sink");

export const internalsOf = (sink: Sink): SinkInternals | undefined =>
  (sink as { [INTERNALS]?: SinkInternals })[INTERNALS];

export const withInternals = (sink: Sink, internals: SinkInternals): Sink =>
  Object.assign(sink, { [INTERNALS]: internals });

export const thresholdOf = (sink: Sink, scope: string, inherited: Rank): Rank =>
  internalsOf(sink)?.route?.threshold(scope, inherited) ?? inherited;

export function writeTo(sink: Sink, record: LogRecord, inherited: Rank): unknown {
  const route = internalsOf(sink)?.route;
  return route ? route.write(record, inherited) : sink(record);
}

/** `sink` and the sinks inside it, the outermost first. */
export function layersOf(sink: Sink): Sink[] {
  const inner = internalsOf(sink)?.route?.inner;
  return inner ? [sink, ...layersOf(inner)] : [sink];
}

/** The sink inside all the layers. */
export const targetOf = (sink: Sink): Sink => layersOf(sink).at(-1) as Sink;

export function checkSink(sink: unknown, where: string): void {
  if (typeof sink !== "function") throw new TypeError(`typeprint: ${where} must be a sink: a function of a record`);
  if (isFormat(sink))
    throw new TypeError(`typeprint: ${where} is a format; give it to a sink, as in stderrSink({ format })`);
}

/** What a route returns for a record that it did not write, which says nothing about the health of the sink inside. */
export const SKIPPED: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.skipped");

/** A sink that sends records along `route`. `inherited` gives the threshold when the sink is called directly. */
export function routedSink(route: Route, inherited: (scope: string) => Rank): Sink {
  const { inner } = route;
  const sink: Sink = (record) => {
    const result = route.write(record, inherited(record.scope));
    return result === SKIPPED ? undefined : result;
  };
  return withInternals(Object.assign(sink, { flush: () => inner.flush?.(), close: () => inner.close?.() }), { route });
}
