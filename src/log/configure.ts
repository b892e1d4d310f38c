import { type FormatOptions, givenOptions, refuse, settingsOf } from "../format/index.js";
import { systemTime } from "../platform/clock.js";
import { environment, hostProcess } from "../platform/host.js";
import { callGuarded, isThenable, settleFailure, track, warnOnce } from "./faults.js";
import { parseFilter, parseTypedFilter } from "./filter.js";
import { ALL, INFO, LEVELS, type Level, parseRank } from "./levels.js";
import { checkSink, internalsOf, type Sink, targetOf } from "./sink.js";
import { stderrSink, stdoutSink } from "./sinks/text.js";
import { type Configuration, type LogState, logState, type Outlet } from "./state.js";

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

function outletOf(sink: Sink): Outlet {
  const target = targetOf(sink);
  const isAsynchronous = Object.prototype.toString.call(target) === "[object AsyncFunction]";
  return { sink, route: internalsOf(sink)?.route, target, isAsynchronous };
}

function configurationOf(options: LogOptions, isExplicit: boolean): Configuration {
  if (Object(options).level !== undefined) throw new TypeError('typeprint: unknown option "level"; use "filter"');
  givenOptions(options, ["filter", "env", "minLevel", "sinks", "pretty", "clock", "callSite"]);
  const {
    filter = "",
    env = "LOG_LEVEL",
    minLevel,
    sinks = [stderrSink()],
    clock = systemTime,
    callSite = false,
  } = options;
  if (env !== false && (typeof env !== "string" || env === "")) refuse("env", "the name of a variable, or false");
  if (!Array.isArray(sinks)) refuse("sinks", "a list of sinks");
  for (const [index, sink] of sinks.entries()) checkSink(sink, `sinks[${index}]`);
  if (sinks.some((sink: unknown) => sink === stderrSink || sink === stdoutSink)) {
    refuse("sinks", "a list of sinks, as in [stderrSink()] with its parentheses");
  }
  if (typeof clock !== "function") refuse("clock", "a function");
  if (typeof callSite !== "boolean") refuse("callSite", "true or false");
  const floor = minLevel === undefined ? ALL : (parseRank(`${minLevel}`) ?? refuse("minLevel", LEVELS.join(" or ")));
  const inCode = parseFilter(filter);
  const pretty = settingsOf(options.pretty);
  const variable = (env && environment(env)) || "";
  const inEnvironment = parseTypedFilter(variable, (problem) => warnOnce(`skipped in ${env}: ${problem}`));
  return {
    filter: inEnvironment ?? inCode ?? (() => INFO),
    hasFilter: (inEnvironment ?? inCode) !== undefined,
    hearsLibraries: isExplicit || inEnvironment !== undefined,
    floor,
    outlets: sinks.map(outletOf),
    hasSinks: options.sinks !== undefined,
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
  const before = state.configuration?.outlets ?? [];
  state.configuration = next;
  const inUse = [next, ...Array.from(state.held, (hold) => hold.configuration)].flatMap((each) => each?.outlets ?? []);
  const staysOrIsRetired = new Set(inUse.map(({ target }) => target));
  for (const outlet of before) {
    if (!staysOrIsRetired.has(outlet.target)) track(retire(state, outlet));
    staysOrIsRetired.add(outlet.target);
  }
}

/** Flushes and closes a sink: at once if it is synchronous, and else after its last write. */
async function retire({ pending }: LogState, { target, isAsynchronous }: Outlet): Promise<void> {
  if (isAsynchronous && pending.size > 0) await Promise.all(pending);
  settleFailure(target, "was removed");
  await callGuarded(target, () => {
    const flushed = target.flush?.();
    return isThenable(flushed) ? flushed.then(() => target.close?.()) : target.close?.();
  });
}

/** The key of the redaction rules in a worker's environment data. `null` stands for a function, which cannot cross. */
export const REDACT_RULES_KEY = "typeprint.redact";

/** Hands the rules to threads that start later, such as pino's transport, which cannot see this one's configuration. */
function shareRedaction(redact: FormatOptions["redact"]): void {
  const state = logState();
  if (redact === undefined && state.redactRules === undefined) return;
  state.redactRules = redact;
  const hasFunction = (rule: unknown): boolean =>
    [rule, Object(rule).key].flat().some((part) => typeof part === "function");
  const rules = redact === undefined ? undefined : [redact].flat().map((rule) => (hasFunction(rule) ? null : rule));
  try {
    hostProcess()
      ?.getBuiltinModule("node:worker_threads")
      .setEnvironmentData(REDACT_RULES_KEY, rules as object);
  } catch {
    // A runtime without environment data has no such threads.
  }
}

/**
 * Replaces the whole configuration, for loggers that exist already too. What it leaves out goes back to its default.
 * Sinks that are no longer used are flushed and closed.
 *
 * @throws TypeError for a wrong option or filter; the configuration then stays as it was.
 */
export function configure(options: LogOptions = {}): void {
  replace(configurationOf(options, true));
  shareRedaction(options.pretty?.redact);
}

/** Goes back to the state before any `configure`. Library loggers fall silent again. */
export function reset(): void {
  replace(undefined);
  shareRedaction(undefined);
}

/** Flushes every sink: at once those that can, and the promise waits for the others. It never rejects. */
export async function flush(): Promise<void> {
  const { configuration, pending } = logState();
  const flushes = configuration?.outlets.map(({ target }) => callGuarded(target, () => target.flush?.())) ?? [];
  await Promise.all([...pending, ...flushes]);
}

/** Keeps the present sinks open, whatever replaces them. The result puts the present configuration back. */
export function holdConfiguration(): () => void {
  const { held, configuration, redactRules } = logState();
  const hold = { configuration };
  held.add(hold);
  return () => {
    if (!held.delete(hold)) return;
    replace(configuration && { ...configuration });
    shareRedaction(redactRules);
  };
}

/** Sets or removes `LogState.intercept`. */
export function setIntercept(intercept: LogState["intercept"]): void {
  const state = logState();
  state.intercept = intercept;
  // A new identity makes the loggers work out their thresholds again.
  state.configuration &&= { ...state.configuration };
}
