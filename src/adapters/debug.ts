import { rankOf } from "../log/levels.js";
import { announced } from "./arguments.js";
import { printfArguments } from "./printf.js";
import { hostChannel, recordOfCall } from "./records.js";

/** The default export of the package `debug`. */
export interface DebugModule {
  (namespace: string): unknown;
  formatters: object;
}

interface Debugger {
  (...args: unknown[]): void;
  namespace: string;
  log?: unknown;
}

interface Hooks {
  coerce(value: unknown): unknown;
  formatArgs(this: Debugger, args: unknown[]): void;
  log(this: Debugger, ...args: unknown[]): void;
}

/** These turn values into text before `log` is called. Without them debug leaves the values among the arguments. */
const STRINGIFYING = ["o", "O", "j"];

/**
 * Sends the output of the package `debug` to the sinks, at the level `debug` and with the namespace as the scope, and
 * gives the function that undoes it. `DEBUG` still chooses the namespaces.
 *
 * @example captureDebug(createDebug)
 */
export function captureDebug(createDebug: DebugModule): () => void {
  const host = createDebug as DebugModule & Hooks;
  if (typeof host?.formatArgs !== "function" || typeof host.formatters !== "object") {
    throw new TypeError('typeprint: captureDebug needs the default export of "debug"');
  }
  const { coerce, formatArgs, log, formatters } = host;
  const removed = Object.entries(formatters).filter(([letter]) => STRINGIFYING.includes(letter));
  const hooks: Hooks = {
    coerce: (value) => value,
    formatArgs(args) {
      // One that has a `log` of its own keeps debug's prefix.
      if ((this.log ?? host.log) !== hooks.log) formatArgs.call(this, args);
    },
    log(...args) {
      const scope = this.namespace;
      const channel = hostChannel(scope);
      if (!channel.wants(rankOf("debug"))) return;
      channel.send(recordOfCall({ callee: this, level: "debug", scope, args: printfArguments(announced(args)) }));
    },
  };
  for (const [letter] of removed) Reflect.deleteProperty(formatters, letter);
  Object.assign(host, hooks);
  return () => {
    if (host.coerce !== hooks.coerce) return;
    Object.assign(host, { coerce, formatArgs }, host.log === hooks.log && { log });
    Object.assign(formatters, Object.fromEntries(removed));
  };
}
