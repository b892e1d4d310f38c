import { hostProcess } from "../platform/host.js";
import { shared } from "../platform/shared.js";
import { Channel, contextFields, now } from "./channel.js";
import { currentConfiguration, flush } from "./configure.js";
import { ALL, type Rank } from "./levels.js";
import { NO_FIELDS } from "./record.js";
import { internalsOf, layersOf } from "./sink.js";

class UnfilteredChannel extends Channel {
  protected override globalThreshold(): Rank {
    return ALL;
  }
}

function logCrash(heading: string, error: unknown): void {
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
}

/**
 * Logs uncaught exceptions and unhandled rejections as `critical`, whatever the global filter says, with the
 * breadcrumbs, and flushes the sinks. The process then ends, or goes on, exactly as it would have, so a sink that
 * writes asynchronously may be too late. Gives the function that stops it.
 */
export function logCrashes(): () => void {
  const host = hostProcess();
  if (!host) throw new Error("typeprint: logCrashes needs Node's process object");
  const slot = shared<{ stop?: (() => void) | undefined }>("crashes", () => ({}));
  if (slot.stop) return slot.stop;

  // The runtime raises an unhandled rejection again as an exception, wrapped if it is no error.
  let rejected: { reason: unknown } | undefined;
  function onException(error: unknown, origin: string): void {
    const isWrapped = (): boolean => (error as NodeJS.ErrnoException | undefined)?.code === "ERR_UNHANDLED_REJECTION";
    const isLogged = rejected && origin === "unhandledRejection" && (error === rejected.reason || isWrapped());
    rejected = undefined;
    if (!isLogged) logCrash("Uncaught exception:", error);
  }

  // A listener for rejections would count as handling them and keep the process alive. So `emit` is watched instead.
  const emit = host.emit as (...args: unknown[]) => boolean;
  function watchedEmit(this: unknown, ...args: unknown[]): boolean {
    if (args[0] === "unhandledRejection" && slot.stop === stop) {
      rejected = { reason: args[1] };
      logCrash("Unhandled rejection:", args[1]);
    }
    return emit.apply(this, args);
  }

  // Bun tells only listeners. If nobody else listens, this one leaves and raises the rejection again.
  function onBunRejection(reason: unknown): void {
    logCrash("Unhandled rejection:", reason);
    if (process.listenerCount("unhandledRejection") > 1) return;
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
