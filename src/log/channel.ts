import { systemTime } from "../platform/clock.js";
import { currentConfiguration } from "./configure.js";
import { contextStorage } from "./context.js";
import { reportFailure, settleWrite, warnOnce } from "./faults.js";
import { ALL, INFO, OFF, type Rank, rankOf } from "./levels.js";
import { type LogFields, type LogRecord, mergeFields, NO_FIELDS } from "./record.js";
import { SKIPPED, thresholdOf } from "./sink.js";
import { type Configuration, type LogState, logState, type Outlet } from "./state.js";

/** A record may be logged while another is being written, by a hook or a sink. One more level is a loop. */
const MAX_DEPTH = 2;

/** Carries the records of one scope to the sinks. It caches the thresholds for as long as the configuration stays. */
export class Channel {
  readonly scope: string;
  readonly isLibrary: boolean;
  readonly #unfiltered: Rank;
  // Until the first use these two differ, and nothing global is touched.
  #state: Pick<LogState, "configuration"> = { configuration: undefined };
  #configuration: Configuration | null = null;
  #lowest: Rank = OFF;
  #inherited: Rank = OFF;
  #thresholds: readonly Rank[] = [];

  /** `unfiltered` is the threshold while neither the code nor the variable gives a filter. */
  constructor(scope: string, isLibrary: boolean, unfiltered: Rank = INFO) {
    this.#unfiltered = unfiltered;
    this.scope = scope;
    this.isLibrary = isLibrary;
  }

  /** Whether any sink may want a record of this rank. */
  wants(rank: Rank): boolean {
    if (this.#configuration !== this.#state.configuration) this.#refresh();
    return rank >= this.#lowest;
  }

  protected globalThreshold({ hasFilter, filter }: Configuration): Rank {
    return hasFilter ? filter(this.scope) : this.#unfiltered;
  }

  #refresh(): void {
    const configuration = currentConfiguration();
    const { floor, outlets, hearsLibraries } = configuration;
    const state = logState();
    const inherited = this.globalThreshold(configuration);
    const isSilent = this.isLibrary && !hearsLibraries;
    this.#state = state;
    this.#configuration = configuration;
    this.#inherited = inherited;
    this.#thresholds = outlets.map(({ sink }) =>
      isSilent ? OFF : Math.max(floor, thresholdOf(sink, this.scope, inherited)),
    );
    this.#lowest = state.intercept ? ALL : Math.min(OFF, ...this.#thresholds);
  }

  /** Hands a finished record to the sinks that want it. It never throws. */
  send(record: LogRecord, rank: Rank = rankOf(record.level)): void {
    if (!this.wants(rank)) return;
    const state = logState();
    const outerDepth = state.depth;
    const depth = Math.max(outerDepth, state.context?.getStore()?.depth ?? 0) + 1;
    if (depth > MAX_DEPTH) {
      warnOnce("a sink or a hook keeps logging while its own records are written; such records are dropped");
      return;
    }
    // A sink may reconfigure while it runs.
    const { outlets } = this.#configuration as Configuration;
    const thresholds = this.#thresholds;
    const inherited = this.#inherited;
    state.depth = depth;
    try {
      if (state.intercept?.(record)) return;
      for (let index = 0; index < outlets.length; index++) {
        if (rank >= (thresholds[index] as Rank)) deliver(state, outlets[index] as Outlet, record, inherited);
      }
    } finally {
      state.depth = outerDepth;
    }
  }
}

function write({ sink, route }: Outlet, record: LogRecord, inherited: Rank): unknown {
  return route ? route.write(record, inherited) : sink(record);
}

/** What an asynchronous sink logs later is known only by its context. */
const writeInContext = (depth: number, outlet: Outlet, record: LogRecord, inherited: Rank): unknown =>
  contextStorage().run({ fields: contextFields(NO_FIELDS), depth }, () => write(outlet, record, inherited));

function deliver({ depth }: LogState, outlet: Outlet, record: LogRecord, inherited: Rank): void {
  try {
    const result = outlet.isAsynchronous
      ? writeInContext(depth, outlet, record, inherited)
      : write(outlet, record, inherited);
    if (result !== SKIPPED && settleWrite(outlet.target, result)) outlet.isAsynchronous = true;
  } catch (error) {
    reportFailure(outlet.target, error, 1);
  }
}

/** The fields of `withContext`, and over them `bound`. */
export function contextFields(bound: LogFields): LogFields {
  const context = logState().context?.getStore()?.fields ?? NO_FIELDS;
  return context === NO_FIELDS ? bound : bound === NO_FIELDS ? context : mergeFields(context, bound);
}

let isReadingClock = false;

/** The configured clock's time. A clock that fails, or logs, does not stop the record. */
export function now({ clock }: Configuration): number {
  if (isReadingClock) return systemTime();
  isReadingClock = true;
  try {
    const time = Number(clock());
    if (Math.abs(time) <= 8.64e15) return time;
  } catch {
  } finally {
    isReadingClock = false;
  }
  warnOnce("the clock gave no time, so the system's is used");
  return systemTime();
}
