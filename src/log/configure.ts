import { type FormatOptions, givenOptions, refuse, settingsOf } from "../format/options.js";
import { environment } from "../platform/host.js";
import { callGuarded, settleFailure, warnOnce } from "./faults.js";
import { parseFilter, parseTypedFilter } from "./filter.js";
import { ALL, INFO, LEVELS, type Level, parseRank } from "./levels.js";
import { checkSink, layersOf, type Sink } from "./sink.js";
import { stderrSink } from "./sinks/text.js";
import { type Configuration, type LogState, logState } from "./state.js";

export interface LogOptions {
  /** What is logged, such as `"warn,db=debug"`. Default `"info"`. The environment variable wins over it. */
  filter?: string | undefined;
  /** The variable that holds a filter, or `false` for none. Default `"LOG_LEVEL"`. */
  env?: string | false | undefined;
  /** A floor that no filter or variable lowers. */
  minLevel?: Level | "warn" | undefined;
  /** Default `[stderrSink()]`. */
  sinks?: readonly Sink[] | undefined;
  /** Formatter options for every built-in sink and adapter. */
  pretty?: FormatOptions | undefined;
  /** Gives milliseconds since 1970. Default `Date.now`. */
  clock?: (() => number) | undefined;
  /** Adds the caller's file and line to each record, at the cost of a stack trace. Default `false`. */
  callSite?: boolean | undefined;
}

/** Looked up on each call, so that fake timers apply. */
const systemClock = (): number => Date.now();

function configurationOf(options: LogOptions, isExplicit: boolean): Configuration {
  givenOptions(options, ["filter", "env", "minLevel", "sinks", "pretty", "clock", "callSite"]);
  const {
    filter = "",
    env = "LOG_LEVEL",
    minLevel,
    sinks = [stderrSink()],
    clock = systemClock,
    callSite = false,
  } = options;
  if (env !== false && (typeof env !== "string" || env === "")) refuse("env", "the name of a variable, or false");
  if (!Array.isArray(sinks)) refuse("sinks", "a list of sinks");
  for (const [index, sink] of sinks.entries()) checkSink(sink, `sinks[${index}]`);
  if (typeof clock !== "function") refuse("clock", "a function");
  if (typeof callSite !== "boolean") refuse("callSite", "true or false");
  const floor = minLevel === undefined ? ALL : (parseRank(`${minLevel}`) ?? refuse("minLevel", LEVELS.join(" or ")));
  const inCode = parseFilter(filter);
  const pretty = settingsOf(options.pretty);
  const variable = (env && environment(env)) || "";
  const inEnvironment = parseTypedFilter(variable, (problem) => warnOnce(`skipped in ${env}: ${problem}`));
  return {
    filter: inEnvironment ?? inCode ?? (() => INFO),
    hearsLibraries: isExplicit || inEnvironment !== undefined,
    floor,
    sinks: [...sinks],
    pretty,
    clock,
    callSite,
  };
}

export function currentConfiguration(): Configuration {
  const state = logState();
  state.configuration ??= configurationOf({}, false);
  return state.configuration;
}

function replace(next: Configuration | undefined): void {
  const state = logState();
  const before = state.configuration?.sinks ?? [];
  state.configuration = next;
  const kept = new Set(next?.sinks.flatMap(layersOf));
  for (const sink of before) if (!kept.has(sink)) settleFailure(sink, "was removed");
  for (const sink of new Set(before.map((outer) => layersOf(outer).at(-1) as Sink))) {
    if (kept.has(sink)) continue;
    const closing = callGuarded(sink, () => {
      const flushed = sink.flush?.();
      return flushed ? Promise.resolve(flushed).then(() => sink.close?.()) : sink.close?.();
    });
    track(state, closing);
  }
}

/** Makes `flush` wait for `work`, which must not reject. */
export function track({ pending }: LogState, work: Promise<unknown>): void {
  pending.add(work);
  work.then(() => pending.delete(work));
}

/**
 * Replaces the whole configuration, for loggers that exist already too. What it leaves out goes back to its default.
 * Sinks that are no longer used are flushed and closed.
 *
 * @throws TypeError for a wrong option or filter; the configuration then stays as it was.
 */
export function configure(options: LogOptions = {}): void {
  replace(configurationOf(options, true));
}

/** Goes back to the state before any `configure`. Library loggers fall silent again. */
export function reset(): void {
  replace(undefined);
}

/** Flushes every sink: at once those that can, and the promise waits for the others. It never rejects. */
export async function flush(): Promise<void> {
  const { configuration, pending } = logState();
  const flushes = configuration?.sinks.map((sink) => callGuarded(sink, () => sink.flush?.())) ?? [];
  await Promise.all([...pending, ...flushes]);
}

/** Sets or removes `LogState.intercept`. */
export function setIntercept(intercept: LogState["intercept"]): void {
  const state = logState();
  state.intercept = intercept;
  // A new identity makes the loggers work out their thresholds again.
  state.configuration &&= { ...state.configuration };
}
