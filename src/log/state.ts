import type { FormatOptions, Settings } from "../format/index.js";
import type { ContextStorage } from "../platform/async-context.js";
import { shared } from "../platform/shared.js";
import type { Filter } from "./filter.js";
import type { Rank } from "./levels.js";
import type { LogFields, LogRecord } from "./record.js";
import type { Route, Sink } from "./sink.js";

/** A configured sink. */
export interface Outlet {
  readonly sink: Sink;
  readonly route: Route | undefined;
  /** The sink inside all filters. Failures count against it. */
  readonly target: Sink;
  /** It is an async function, or has returned a promise. */
  isAsynchronous: boolean;
}

/** Never changed, only replaced: loggers notice a new one by its identity. */
export interface Configuration {
  readonly filter: Filter;
  /** False while neither the code nor the variable gives a filter. */
  readonly hasFilter: boolean;
  /** False until the application calls `configure` or sets the variable. */
  readonly hearsLibraries: boolean;
  readonly floor: Rank;
  readonly outlets: readonly Outlet[];
  /** False while the sinks are the default one. */
  readonly hasSinks: boolean;
  readonly pretty: Settings;
  readonly clock: () => number;
  readonly callSite: boolean;
}

export interface Context {
  readonly fields: LogFields;
  /** How many asynchronous sinks have, one inside the other, started this work. */
  readonly depth: number;
}

/** The logger's state, which all copies of typeprint in a process share. */
export interface LogState {
  /** Missing until the first use. */
  configuration: Configuration | undefined;
  /** While set, it is offered every record of every logger first, and keeps those for which it returns true. */
  intercept: ((record: LogRecord) => boolean) | undefined;
  /** Made on first use, since an AsyncLocalStorage slows every promise down on some runtimes. */
  context: ContextStorage<Context> | undefined;
  /** How many log calls are on the stack. */
  depth: number;
  /** For each sink that is failing, the count of records it has dropped. */
  readonly dropped: Map<object, number>;
  /** The writes of asynchronous sinks that have not ended. */
  readonly pending: Set<Promise<unknown>>;
  /** Earlier configurations that will come back, so their sinks stay open. */
  readonly held: Set<{ readonly configuration: Configuration | undefined }>;
  /** The rules that are being handed to new threads. */
  redactRules: FormatOptions["redact"];
  /** The warnings that have been given. */
  readonly warned: Set<string>;
}

let state: LogState | undefined;

export function logState(): LogState {
  state ??= shared<LogState>("log", () => ({
    configuration: undefined,
    intercept: undefined,
    context: undefined,
    depth: 0,
    dropped: new Map(),
    pending: new Set(),
    held: new Set(),
    redactRules: undefined,
    warned: new Set(),
  }));
  return state;
}
