import { currentConfiguration, track } from "./configure.js";
import { contextStorage } from "./context.js";
import { isThenable, reportFailure, settleFailure, warnOnce } from "./faults.js";
import { ALL, OFF, type Rank, rankOf } from "./levels.js";
import { type LogFields, type LogRecord, mergeFields, NO_FIELDS } from "./record.js";
import { layersOf, type Sink, SKIPPED, thresholdOf, writeTo } from "./sink.js";
import { type Configuration, type LogState, logState } from "./state.js";

/** A record may be logged while another is being written, by a hook or a sink. One more level is a loop. */
const MAX_DEPTH = 2;

/** The sinks that have returned a promise. */
const asynchronous = new WeakSet<Sink>();

const isAsynchronous = (sink: Sink): boolean =>
  asynchronous.has(sink) || Object.prototype.toString.call(layersOf(sink).at(-1)) === "[object AsyncFunction]";

/** Carries the records of one scope to the sinks. It caches the thresholds for as long as the configuration stays. */
export class Channel {
  readonly scope: string;
  readonly isLibrary: boolean;
  // Until the first use these two differ, and nothing global is touched.
  #state: Pick<LogState, "configuration"> = { configuration: undefined };
  #configuration: Configuration | null = null;
  #lowest: Rank = OFF;
  #inherited: Rank = OFF;
  #thresholds: readonly Rank[] = [];

  constructor(scope: string, isLibrary: boolean) {
    this.scope = scope;
    this.isLibrary = isLibrary;
  }

  /** Whether any sink may want a record of this rank. */
  wants(rank: Rank): boolean {
    if (this.#configuration !== this.#state.configuration) this.#refresh();
    return rank >= this.#lowest;
  }

  #refresh(): void {
    const configuration = currentConfiguration();
    const { filter, floor, sinks, hearsLibraries } = configuration;
    const state = logState();
    const inherited = filter(this.scope);
    const isSilent = this.isLibrary && !hearsLibraries;
    this.#state = state;
    this.#configuration = configuration;
    this.#inherited = inherited;
    this.#thresholds = sinks.map((sink) =>
      isSilent ? OFF : Math.max(floor, thresholdOf(sink, this.scope, inherited)),
    );
    this.#lowest = state.intercept ? ALL : Math.min(OFF, ...this.#thresholds);
  }

  /** Hands a finished record to the sinks that want it. It never throws. */
  send(record: LogRecord): void {
    const rank = rankOf(record.level);
    if (!this.wants(rank)) return;
    const state = logState();
    const outerDepth = state.depth;
    const depth = Math.max(outerDepth, state.context?.getStore()?.depth ?? 0) + 1;
    if (depth > MAX_DEPTH) {
      warnOnce("a sink or a hook keeps logging while its own records are written; such records are dropped");
      return;
    }
    // A sink may reconfigure while it runs.
    const { sinks } = this.#configuration as Configuration;
    const thresholds = this.#thresholds;
    const inherited = this.#inherited;
    state.depth = depth;
    try {
      if (state.intercept?.(record)) return;
      for (let index = 0; index < sinks.length; index++) {
        if (rank >= (thresholds[index] as Rank)) deliver(state, sinks[index] as Sink, record, inherited);
      }
    } finally {
      state.depth = outerDepth;
    }
  }
}

function deliver(state: LogState, sink: Sink, record: LogRecord, inherited: Rank): void {
  try {
    // What an asynchronous sink logs later is known only by its context.
    const result = isAsynchronous(sink)
      ? contextStorage().run({ fields: contextFields(NO_FIELDS), depth: state.depth }, () =>
          writeTo(sink, record, inherited),
        )
      : writeTo(sink, record, inherited);
    if (result === SKIPPED) return;
    if (!isThenable(result)) {
      settleFailure(sink, "works again");
      return;
    }
    asynchronous.add(sink);
    const written = Promise.resolve(result).then(
      () => settleFailure(sink, "works again"),
      (error) => reportFailure(sink, error, 1),
    );
    track(state, written);
  } catch (error) {
    reportFailure(sink, error, 1);
  }
}

/** The fields of `withContext`, and over them `bound`. */
export function contextFields(bound: LogFields): LogFields {
  const context = logState().context?.getStore()?.fields ?? NO_FIELDS;
  return context === NO_FIELDS ? bound : bound === NO_FIELDS ? context : mergeFields(context, bound);
}

/** The configured clock's time. A clock that fails does not stop the record. */
export function now({ clock }: Configuration): number {
  try {
    const time = Number(clock());
    if (Math.abs(time) <= 8.64e15) return time;
  } catch {}
  warnOnce("the clock gave no time, so the system's is used");
  return Date.now();
}
