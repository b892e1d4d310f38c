import { format, givenOptions, refuse } from "../../format/index.js";
import { isThenable } from "../../log/faults.js";
import { environment, hostProcess } from "../../platform/host.js";
import { writeDiagnostic } from "../../platform/streams.js";
import { DEFAULT_LIMIT, LogBuffer } from "./buffer.js";
import { type CapturedRecord, type LogTextOptions, snapshotText } from "./entry.js";
import { captures, closeScope, currentScope, enclosingScope, openScope, type Scope, testAround } from "./scopes.js";
import { TestCase } from "./test-case.js";

export interface CaptureOptions {
  /** How many records are kept. Default 10,000. Past it the oldest go, errors last. */
  limit?: number | undefined;
  /**
   * Also takes what is logged outside the capture's asynchronous context, as by a server that started earlier.
   * Default `false` with `using` or a callback, and `true` for a capture that `stop` ends.
   */
  outside?: boolean | undefined;
  /** Lets the records go on to the configured sinks as well. Default `false`. */
  forward?: boolean | undefined;
}

/** `Disposable`, for a project whose libraries have it. */
type Disposal = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? { [_ in Key]: () => void }
  : object;

/** What was logged. It stays readable after the capture has ended. */
export interface LogCapture extends Disposal {
  /** In order, and as they were when logged. */
  readonly records: readonly CapturedRecord[];
  /** How many records the limit has pushed out. */
  readonly dropped: number;
  /** The log lines with a fixed clock, sorted keys, and no colour or stack frames. */
  readonly text: (options?: LogTextOptions) => string;
  /** Ends the capture, and restores the configuration. */
  readonly stop: () => void;
}

const BUFFER: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.capture");

export const bufferOf = (capture: unknown): LogBuffer | undefined => (capture as { [BUFFER]?: LogBuffer })?.[BUFFER];

/** Opens a capture. The caller gives it its context. */
export function startScope(options: CaptureOptions, parent: Scope | undefined, test: TestCase | undefined): Scope {
  const buffer = new LogBuffer(options.limit ?? DEFAULT_LIMIT);
  const stop = (): void => closeScope(scope);
  const text = (textOptions: LogTextOptions = {}): string =>
    [...buffer.droppedLines(), snapshotText(buffer.entries, textOptions)].join("\n");
  const capture = {
    records: buffer.records,
    get dropped(): number {
      return buffer.droppedCount;
    },
    text,
    stop,
  };
  // Compilers use the second symbol where the engine has no `using`.
  Object.defineProperty(capture, Symbol.dispose ?? Symbol.for("Symbol.dispose"), {
    // A `using` declaration reads this at once. Its block is a context, so it need not take what others log.
    get() {
      scope.takesOutside = options.outside ?? !hostProcess();
      return stop;
    },
  });
  Object.defineProperties(capture, { [BUFFER]: { value: buffer }, [format]: { value: () => text() } });
  const scope: Scope = {
    parent,
    children: new Set(),
    buffer,
    capture: capture as unknown as LogCapture,
    test,
    forwards: options.forward ?? false,
    takesOutside: options.outside ?? true,
    isOpen: true,
  };
  openScope(scope);
  return scope;
}

function checked(options: CaptureOptions): CaptureOptions {
  for (const [name, value] of givenOptions(options, ["limit", "outside", "forward"])) {
    if (name !== "limit" && typeof value !== "boolean") refuse(name, "true or false");
    if (name === "limit" && !(value === Infinity || (Number.isInteger(value) && Number(value) > 0))) {
      refuse(name, "a whole number from 1 up, or Infinity");
    }
  }
  return options;
}

function captureDuring(work: (capture: LogCapture) => unknown, options: CaptureOptions): unknown {
  const parent = enclosingScope();
  // node:test has no set-up file, so there the callback stands for the test.
  const isTest = environment("NODE_TEST_CONTEXT") !== undefined && !testAround(parent);
  const test = isTest ? new TestCase(hostProcess()?.argv[1], undefined) : undefined;
  // A browser loses the context at the first `await`.
  const scope = startScope({ ...options, outside: options.outside ?? !hostProcess() }, parent, test);
  const succeed = (): LogCapture => {
    closeScope(scope);
    return scope.capture;
  };
  const fail = (error: unknown): never => {
    closeScope(scope);
    const report = test?.report();
    if (report) writeDiagnostic(report);
    throw error;
  };
  try {
    const result = captures().context.run(scope, () => work(scope.capture));
    return isThenable(result) ? Promise.resolve(result).then(succeed, fail) : succeed();
  } catch (error) {
    return fail(error);
  }
}

/**
 * Takes the records of every logger, at every level, away from the sinks. When the capture ends the configuration is
 * as it was before. Concurrent captures each get their own records, and of nested ones the innermost gets them.
 *
 * @example
 * using captured = captureLogs();
 * log.debug("hello");
 * captured.text(); // [1970-01-01 00:00:00] [debug]: hello
 */
export function captureLogs(options?: CaptureOptions): LogCapture;
/** Captures until the promise of `work` settles, and then gives the capture. */
export function captureLogs(
  work: (capture: LogCapture) => PromiseLike<unknown>,
  options?: CaptureOptions,
): Promise<LogCapture>;
/** Captures until `work` returns, and gives the capture. */
export function captureLogs(work: (capture: LogCapture) => unknown, options?: CaptureOptions): LogCapture;
export function captureLogs(
  first: CaptureOptions | ((capture: LogCapture) => unknown) = {},
  second?: CaptureOptions,
): unknown {
  if (typeof first === "function") return captureDuring(first, checked(second ?? {}));
  if (second !== undefined)
    throw new TypeError("typeprint: captureLogs takes its callback first, and then its options");
  const scope = startScope(checked(first), enclosingScope(), undefined);
  captures().context.enterWith(scope);
  return scope.capture;
}

/**
 * The capture of the running test, or the innermost `captureLogs`.
 *
 * @example expect(logs()).toHaveLogged({ level: "warning", message: /slow/ })
 * @throws Error where nothing is being captured.
 */
export function logs(): LogCapture {
  const scope = currentScope();
  if (scope) return scope.capture;
  throw new Error(
    "typeprint: logs() works inside captureLogs, or in a test with the set-up file typeprint/vitest or typeprint/jest",
  );
}
