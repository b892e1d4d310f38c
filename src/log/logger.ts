import { nameOf, sourceOf, thrownText } from "../format/index.js";
import { callSiteOf } from "../platform/call-site.js";
import { isProduction } from "../platform/host.js";
import { type CallTypes, takeCallTypes, takeTypes, withForeignTypes } from "../types/call-types.js";
import { Channel, contextFields, now } from "./channel.js";
import { currentConfiguration } from "./configure.js";
import { plainMessage } from "./formats/message.js";
import { ERROR, LEVELS, type Level, parseRank, type Rank } from "./levels.js";
import { bindFields, type LogFields, type LogRecord, NO_FIELDS, withArgumentTypes } from "./record.js";

/**
 * Logs its arguments: strings as text, anything else through the formatter. It is also a template tag. A sole function
 * with no parameters is called only if a sink wants the record. It never throws, and works when detached.
 */
export type LogMethod = (...args: unknown[]) => void;

export interface Logger {
  readonly trace: LogMethod;
  readonly debug: LogMethod;
  readonly info: LogMethod;
  readonly notice: LogMethod;
  /** The level `warning`. */
  readonly warn: LogMethod;
  readonly error: LogMethod;
  readonly critical: LogMethod;
  readonly alert: LogMethod;
  readonly emergency: LogMethod;
  /** If `condition` is falsy, logs `args` as an error and throws an `Error` with their text. It narrows no types. */
  readonly assert: (condition: unknown, ...args: unknown[]) => void;
  /** Whether any sink may want a record of this level. */
  readonly enabled: (level: Level | "warn") => boolean;
  /** A logger for the scope `<this one>.<name>`, with the same fields. */
  readonly child: (name: Scope) => Logger;
  /** A logger that adds `fields` to each record. Their values are read when a record is written. */
  readonly with: (fields: object) => Logger;
  /** This logger, or one that does nothing when `NODE_ENV` is `production`. */
  readonly dev: Logger;
}

/** A name, or a class that gives its own. */
export type Scope = string | (abstract new (...args: never[]) => unknown);

type Callee = (...args: never[]) => unknown;

function scopeName(scope: Scope): string {
  if (typeof scope === "function") return nameOf(scope);
  if (typeof scope === "string") return scope;
  throw new TypeError("typeprint: a scope must be a string or a class");
}

/** From any realm. Another thenable is left alone: it may start its work when asked. */
const isPromise = (value: unknown): value is Promise<unknown> =>
  Object.prototype.toString.call(value) === "[object Promise]";

function reportRejection(error: unknown): void {
  log.error("a function given to the logger rejected:", error);
}

/** Puts its result in the place of a sole function with no parameters. */
function computeLazy(args: unknown[]): void {
  const compute = args[0];
  if (args.length !== 1 || typeof compute !== "function") return;
  try {
    if (compute.length > 0 || /^class[\s{/]/.test(sourceOf(compute))) return;
    args[0] = compute();
    // Nobody else holds the promise of an async function, so its rejection would end the process.
    if (isPromise(args[0])) args[0].then(undefined, reportRejection);
  } catch (error) {
    args[0] = `<threw ${thrownText(error)}>`;
  }
}

class ScopedLogger implements Logger {
  readonly #channel: Channel;
  readonly #fields: LogFields;

  constructor(channel: Channel, fields: LogFields) {
    this.#channel = channel;
    this.#fields = fields;
  }

  // One function for each level, not one factory: the engine then learns that a level is never on, and drops the
  // arguments of its calls unbuilt.
  readonly trace: LogMethod = (...args) => (this.#channel.wants(0) ? this.#log(0, this.trace, args) : undefined);
  readonly debug: LogMethod = (...args) => (this.#channel.wants(1) ? this.#log(1, this.debug, args) : undefined);
  readonly info: LogMethod = (...args) => (this.#channel.wants(2) ? this.#log(2, this.info, args) : undefined);
  readonly notice: LogMethod = (...args) => (this.#channel.wants(3) ? this.#log(3, this.notice, args) : undefined);
  readonly warn: LogMethod = (...args) => (this.#channel.wants(4) ? this.#log(4, this.warn, args) : undefined);
  readonly error: LogMethod = (...args) => (this.#channel.wants(5) ? this.#log(5, this.error, args) : undefined);
  readonly critical: LogMethod = (...args) => (this.#channel.wants(6) ? this.#log(6, this.critical, args) : undefined);
  readonly alert: LogMethod = (...args) => (this.#channel.wants(7) ? this.#log(7, this.alert, args) : undefined);
  readonly emergency: LogMethod = (...args) =>
    this.#channel.wants(8) ? this.#log(8, this.emergency, args) : undefined;

  readonly assert: Logger["assert"] = (condition, ...args) => {
    const call = takeTypes([condition, ...args]);
    if (condition) return;
    computeLazy(args);
    // The heading takes the condition's place, so the types keep their positions.
    const record = this.#record(
      ERROR,
      [args.length > 0 ? "Assertion failed:" : "Assertion failed", ...args],
      call,
      this.assert,
    );
    this.#channel.send(record);
    const error = new Error(plainMessage(record));
    Error.captureStackTrace?.(error, this.assert);
    throw error;
  };

  readonly enabled: Logger["enabled"] = (level) => {
    const rank = parseRank(`${level}`);
    if (rank === undefined) throw new TypeError(`typeprint: ${level} is no level (${LEVELS.join(", ")})`);
    return rank < LEVELS.length && this.#channel.wants(rank);
  };

  readonly child: Logger["child"] = (name) => {
    const { scope, isLibrary } = this.#channel;
    const own = scopeName(name);
    const channel = new Channel(scope && own ? `${scope}.${own}` : scope || own, isLibrary);
    return new ScopedLogger(channel, this.#fields);
  };

  readonly with: Logger["with"] = (fields) =>
    new ScopedLogger(this.#channel, bindFields(this.#fields, fields, takeTypes([fields])?.types()[0]));

  get dev(): Logger {
    return isProduction() ? silentLogger() : this;
  }

  #log(rank: Rank, callee: Callee, args: unknown[]): void {
    const own = takeCallTypes(args.length, args[args.length - 1]);
    computeLazy(args);
    this.#channel.send(this.#record(rank, args, withForeignTypes(args, own), callee), rank);
  }

  #record(rank: Rank, args: unknown[], call: CallTypes | undefined, callee: Callee): LogRecord {
    const configuration = currentConfiguration();
    const record: LogRecord = {
      time: now(configuration),
      level: LEVELS[rank] as Level,
      scope: this.#channel.scope,
      args,
      fields: contextFields(this.#fields),
    };
    if (configuration.callSite) Object.assign(record, { site: callSiteOf(callee) });
    return withArgumentTypes(record, call?.types());
  }
}

let silent: Logger | undefined;

function silentLogger(): Logger {
  if (!silent) {
    const names = [...LEVELS.map((level) => (level === "warning" ? "warn" : level)), "assert"];
    const methods = Object.fromEntries(names.map((name) => [name, () => {}]));
    silent = { ...methods, enabled: () => false, child: silentLogger, with: silentLogger } as unknown as Logger;
    Object.assign(silent, { dev: silent });
  }
  return silent;
}

/**
 * A logger whose records carry a scope.
 *
 * @example logger("db").warn("slow query", { ms: 912 }) // [2031-01-01 02:00:00] [warning](db): slow query { ms: 912 }
 */
export const logger = (scope: Scope = ""): Logger => new ScopedLogger(new Channel(scopeName(scope), false), NO_FIELDS);

/** A logger that is silent until the application calls `configure`, or its environment variable asks for the scope. */
export const libraryLogger = (scope: Scope): Logger => new ScopedLogger(new Channel(scopeName(scope), true), NO_FIELDS);

/** The logger with no scope. */
export const log: Logger = /* @__PURE__ */ logger();
