import { configuredRedaction, escapeControls, thrownText } from "../format/index.js";
import { writeDiagnostic } from "../platform/streams.js";
import { logState } from "./state.js";

// Trouble with logging is told on stderr directly: the sinks may be what is broken.

type Kind = "log sink" | "span writer";

export function warnOnce(message: string): void {
  const { warned } = logState();
  if (warned.has(message)) return;
  warned.add(message);
  writeDiagnostic(`typeprint: ${escapeControls(message)}`);
}

/** Counts records as dropped by `sink`. Only the first failure since its last recovery is reported. */
export function reportFailure(sink: object, error: unknown, records: number, kind: Kind = "log sink"): void {
  const { dropped } = logState();
  const before = dropped.get(sink);
  dropped.set(sink, (before ?? 0) + records);
  if (before !== undefined) return;
  const cause = thrownText(error);
  writeDiagnostic(`typeprint: a ${kind} failed: ${configuredRedaction()?.inText?.(cause) ?? cause}`);
}

/** Ends the count of a failing sink, and reports it. It does nothing for a sink that is not failing. */
export function settleFailure(sink: object, outcome: "works again" | "was removed", kind: Kind = "log sink"): void {
  const { dropped } = logState();
  const count = dropped.size > 0 ? dropped.get(sink) : undefined;
  if (count === undefined) return;
  dropped.delete(sink);
  writeDiagnostic(`typeprint: a ${kind} ${outcome}; it dropped ${count} record${count === 1 ? "" : "s"}`);
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

/** Makes `flush` wait for `work`, which must not reject. */
export function track(work: Promise<unknown>): void {
  const { pending } = logState();
  pending.add(work);
  work.then(() => pending.delete(work));
}

/** Takes what a sink returned for one record as a success, or waits for it if it is a promise. Tells whether it was. */
export function settleWrite(sink: object, result: unknown): boolean {
  const isPromise = isThenable(result);
  if (isPromise) awaitWrite(sink, result);
  else settleFailure(sink, "works again");
  return isPromise;
}

function awaitWrite(sink: object, write: PromiseLike<unknown>): void {
  track(
    Promise.resolve(write).then(
      () => settleFailure(sink, "works again"),
      (error) => reportFailure(sink, error, 1),
    ),
  );
}

/** Calls a sink's `flush` or `close`. The promise never rejects. */
export async function callGuarded(sink: object, method: () => unknown): Promise<void> {
  try {
    await method();
  } catch (error) {
    reportFailure(sink, error, 0);
  }
}
