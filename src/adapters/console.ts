import { framesOf, givenOptions, refuse } from "../format/index.js";
import { type Level, rankOf } from "../log/levels.js";
import { logState } from "../log/state.js";
import { createContextStorage } from "../platform/async-context.js";
import { shared } from "../platform/shared.js";
import { type Argument, announced, untyped } from "./arguments.js";
import { printfArguments } from "./printf.js";
import { type Callee, hostChannel, recordOfCall } from "./records.js";
import { tableRows } from "./table.js";

export interface CaptureConsoleOptions {
  /** The scope of the records. Default none. */
  scope?: string | undefined;
}

type Method = (...args: unknown[]) => void;

/** One call to a console method. */
interface Call {
  readonly args: Argument[];
  readonly callee: Callee;
  /** Logs `args` by console's rules, between the groups' indentation and `heading`, and `ending`. */
  log(level: Level, args: Argument[], heading?: string, ending?: string): void;
  /** Leaves the call to the console's own method. */
  pass(): void;
}

const labelOf = ({ args: [label] }: Call): string => String(label?.value === undefined ? "default" : label.value);

function elapsedText(start: number): string {
  const milliseconds = performance.now() - start;
  return milliseconds < 1000 ? `${milliseconds.toFixed(3)}ms` : `${(milliseconds / 1000).toFixed(3)}s`;
}

function stackText(callee: Callee): string {
  const trace = new Error();
  Error.captureStackTrace?.(trace, callee);
  return ["", ...framesOf(trace.stack ?? "", "")].join("\n");
}

/** Groups, timers and counters are kept here, because only Node's own ones print through `console.log`. */
function handlers(groups: { depth: number }): Record<string, (call: Call) => void> {
  const timers = new Map<string, number>();
  const counts = new Map<string, number>();
  const at = (level: Level) => (call: Call) => call.log(level, call.args);
  const value = ({ log }: Call, argument = untyped(undefined)) =>
    log("info", typeof argument.value === "string" ? [untyped("%o"), argument] : [argument]);
  const group = ({ args, log }: Call): void => {
    if (args.length > 0) log("info", args);
    groups.depth++;
  };
  const timeLog = (call: Call, more: Argument[]): void => {
    const start = timers.get(labelOf(call));
    if (start === undefined) call.pass();
    else call.log("info", [...["%s: %s", labelOf(call), elapsedText(start)].map(untyped), ...more]);
  };
  return {
    log: at("info"),
    info: at("info"),
    warn: at("warning"),
    error: at("error"),
    debug: at("debug"),
    dirxml: at("info"),
    dir: (call) => value(call, call.args[0]),
    // The console's own table would be made from unredacted values.
    table: (call) => value(call, tableRows(call.args)),
    trace: ({ args, log, callee }) => log("trace", args, args.length > 0 ? "Trace: " : "Trace", stackText(callee)),
    assert({ args: [condition, ...args], log }) {
      if (!condition?.value) log("error", args, args.length > 0 ? "Assertion failed: " : "Assertion failed");
    },
    group,
    groupCollapsed: group,
    groupEnd() {
      groups.depth = Math.max(groups.depth - 1, 0);
    },
    time(call) {
      if (timers.has(labelOf(call))) call.log("warning", ["the timer %o runs already", labelOf(call)].map(untyped));
      else timers.set(labelOf(call), performance.now());
    },
    timeLog: (call) => timeLog(call, call.args.slice(1)),
    timeEnd(call) {
      timeLog(call, []);
      timers.delete(labelOf(call));
    },
    count(call) {
      const count = (counts.get(labelOf(call)) ?? 0) + 1;
      counts.set(labelOf(call), count);
      call.log("info", [untyped(`${labelOf(call)}: ${count}`)]);
    },
    countReset: (call) => counts.delete(labelOf(call)) || call.pass(),
  };
}

/**
 * Sends what the global console is given to the sinks, and gives the function that undoes it. What a sink itself
 * writes to the console, at once or later, goes to the real one.
 */
export function captureConsole(options: CaptureConsoleOptions = {}): () => void {
  givenOptions(options, ["scope"]);
  const { scope = "" } = options;
  if (typeof scope !== "string") refuse("scope", "a string");
  const target = console as unknown as Record<string, Method>;
  const channel = hostChannel(scope);
  const state = logState();
  const sending = shared("console", createContextStorage<true>);
  const isInsideSink = (): unknown => state.depth > 0 || state.context?.getStore()?.depth || sending.getStore();
  const groups = { depth: 0 };
  let isActive = true;

  const undos = Object.entries(handlers(groups)).map(([name, handle]) => {
    const original = target[name];
    const log: Call["log"] = (level, args, heading = "", ending = "") => {
      if (!channel.wants(rankOf(level))) return;
      sending.run(true, () => {
        const message = printfArguments(args, "  ".repeat(groups.depth) + heading, ending);
        channel.send(recordOfCall({ callee, level, scope, args: message }));
      });
    };
    const callee: Method = (...args) => {
      const pass = (): void => original?.apply(target, args);
      if (isActive && !isInsideSink()) handle({ args: announced(args), callee, log, pass });
      else pass();
    };
    target[name] = callee;
    // Whoever has wrapped this method since then goes on calling it, and it passes the calls on.
    return () => target[name] === callee && Object.assign(target, { [name]: original });
  });
  return () => {
    isActive = false;
    for (const undo of undos) undo();
  };
}
