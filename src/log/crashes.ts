import { hostProcess } from "../platform/host.js";
import { shared } from "../platform/shared.js";
import { Channel, contextFields, now } from "./channel.js";
import { currentConfiguration, flush } from "./configure.js";
import { lineFormat } from "./formats/line.js";
import { ALL, type Rank, rankOf } from "./levels.js";
import { type LogRecord, NO_FIELDS } from "./record.js";
import { internalsOf, layersOf, thresholdOf } from "./sink.js";
import { stderrSink } from "./sinks/text.js";
import { logState } from "./state.js";

class UnfilteredChannel extends Channel {
  protected override globalThreshold(): Rank {
    return ALL;
  }
}

function logCrash(heading: string, error: unknown): LogRecord {
  const configuration = currentConfiguration();
  const args = [heading, error];
  const record = {
    time: now(configuration),
    level: "critical",
    scope: "",
    args,
    fields: contextFields(NO_FIELDS),
  } as const;
  new UnfilteredChannel("", false).send(record);
  // A sink whose own filter refuses this record still holds its breadcrumbs.
  for (const { sink } of configuration.outlets)
    for (const layer of layersOf(sink)) internalsOf(layer)?.route?.release?.();
  flush();
  return record;
}

/** Whether a sink has written the record to stdout or stderr. */
function isOnConsole({ level }: LogRecord): boolean {
  const { floor, outlets } = currentConfiguration();
  const { dropped, intercept } = logState();
  const writers = outlets.filter(({ sink }) => rankOf(level) >= Math.max(floor, thresholdOf(sink, "", ALL)));
  return !intercept && writers.some(({ target }) => internalsOf(target)?.isStandardStream && !dropped.has(target));
}

/** Ends the process as the runtime would, but without its report, which shows all the fields of an error. */
function endWith(record: LogRecord): void {
  // Within an `exit` listener the code is already decided.
  const code = Reflect.get(process, "_exiting") ? (process.exitCode ?? 1) : 1;
  try {
    if (!isOnConsole(record)) stderrSink({ format: lineFormat({ pretty: { stack: true } }) })(record);
    process.exit(code);
  } catch {
    // Stderr or an `exit` listener has failed, which the runtime ignores too.
    process.exit(code);
  }
}

/** Only Node's own report says where an ES module has a syntax error. */
function isInSource(error: unknown): boolean {
  try {
    return /^SyntaxError.*\n +at .*node:internal\/modules\/esm/.test((error as Error).stack as string);
  } catch {
    return false;
  }
}

/** Whether an uncaught exception ends the process. A worker's goes to the thread that started it. */
const isFatal = (): boolean =>
  process.listenerCount("uncaughtException") === 0 &&
  !process.hasUncaughtExceptionCaptureCallback?.() &&
  process.getBuiltinModule("node:worker_threads").isMainThread;

/**
 * Logs uncaught exceptions and unhandled rejections as `critical`, whatever the global filter says, with the
 * breadcrumbs, and flushes the sinks. The record takes the place of the runtime's report: it goes to stderr if no sink
 * has printed it. The process then ends with the same code, or goes on, as it would have, so a sink that writes
 * asynchronously may be too late. Gives the function that stops it.
 */
export function logCrashes(): () => void {
  const host = hostProcess();
  if (!host) throw new Error("typeprint: logCrashes needs Node's process object");
  const slot = shared<{ stop?: (() => void) | undefined }>("crashes", () => ({}));
  if (slot.stop) return slot.stop;

  // The runtime raises an unhandled rejection again as an exception, wrapped if it is no error.
  let rejected: { reason: unknown; record: LogRecord } | undefined;
  function onException(error: unknown, origin: string): void {
    const isWrapped = (): boolean => (error as NodeJS.ErrnoException | undefined)?.code === "ERR_UNHANDLED_REJECTION";
    const isLogged = rejected && origin === "unhandledRejection" && (error === rejected.reason || isWrapped());
    const record = (isLogged && rejected?.record) || logCrash("Uncaught exception:", error);
    rejected = undefined;
    // As a listener, so that the other monitors run first.
    if (isFatal() && !isInSource(error)) process.once("uncaughtException", () => endWith(record));
  }

  // A listener for rejections would count as handling them and keep the process alive. So `emit` is watched instead.
  const emit = host.emit as (...args: unknown[]) => boolean;
  function watchedEmit(this: unknown, ...args: unknown[]): boolean {
    if (args[0] === "unhandledRejection" && slot.stop === stop) {
      rejected = { reason: args[1], record: logCrash("Unhandled rejection:", args[1]) };
    }
    return emit.apply(this, args);
  }

  // Bun tells only listeners. If nobody else listens, this one ends the process, or in a worker leaves and raises the
  // rejection again.
  function onBunRejection(reason: unknown): void {
    const record = logCrash("Unhandled rejection:", reason);
    if (process.listenerCount("unhandledRejection") > 1) return;
    if (isFatal()) endWith(record);
    stop();
    Promise.reject(reason);
  }

  const stop = (): void => {
    if (slot.stop === stop) slot.stop = undefined;
    host.off("uncaughtExceptionMonitor", onException).off("unhandledRejection", onBunRejection);
    if ((host.emit as unknown) === watchedEmit) Object.assign(host, { emit });
  };
  host.on("uncaughtExceptionMonitor", onException);
  if (host.versions.bun) host.prependListener("unhandledRejection", onBunRejection);
  else Object.assign(host, { emit: watchedEmit });
  slot.stop = stop;
  return stop;
}
