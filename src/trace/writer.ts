/** One span. A writer gets the same object in each call, so it can key a WeakMap. */
export interface SpanRecord {
  /** Counts up from 1 in each thread. */
  readonly id: number;
  /** The id of the span around this one. */
  readonly parent: number | undefined;
  readonly name: string;
  /** Nanoseconds, by the tracing clock. */
  readonly start: number;
}

export interface SpanEnd {
  /** Nanoseconds, by the tracing clock. */
  readonly time: number;
  /** Present when the span's function threw or rejected. */
  readonly failure?: { readonly error: unknown };
}

/** Where spans go. If `start`, `end` or `close` throws or rejects, that is reported once and the program goes on. */
export interface SpanWriter {
  /** `parent` may have ended already. */
  start?(span: SpanRecord, parent: SpanRecord | undefined): unknown;
  end(span: SpanRecord, end: SpanEnd): unknown;
  /**
   * Runs the function of `span(name, fn)` or `instrument`, for a writer that keeps a context of its own.
   * It must call `work` once, and pass on what that returns or throws.
   */
  around?<Result>(span: SpanRecord, work: () => Result): Result;
  /** Called at exit, or when `configureTracing` drops the writer. It hears no more of spans that are still open. */
  close?(): unknown;
}
