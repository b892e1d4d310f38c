import { givenOptions, refuse } from "../../format/index.js";
import { type LevelNumbers, PINO_LEVELS } from "../../lines/host-levels.js";
import { Channel } from "../../log/channel.js";
import { flush } from "../../log/configure.js";
import { LEVELS, type Level, OFF, parseRank, type Rank } from "../../log/levels.js";
import type { LogMethod } from "../../log/logger.js";
import { type LogFields, mergeFields, NO_FIELDS } from "../../log/record.js";
import { untyped } from "../arguments.js";
import { dataOf, hostChannel, recordOfCall } from "../records.js";
import { mergeSerializers, type PinoSerializers, readCall, serialized } from "./call.js";

export interface PinoChildOptions {
  /** One of pino's levels, or `"silent"`. Default: the parent's, or else as the filter says. */
  level?: string | undefined;
  /** By key, for bindings and for the logged object. */
  serializers?: PinoSerializers | undefined;
  /** Goes before each message. */
  msgPrefix?: string | undefined;
}

export interface PinoLoggerOptions extends PinoChildOptions {
  /** The scope. */
  name?: string | undefined;
}

/**
 * Each level's method takes `(object?, message?, ...values)`. The optional members are always there: were they required,
 * an app with this logger would not be a `FastifyInstance`.
 */
export interface PinoLogger {
  /** The lowest level that is logged. */
  level: string;
  readonly trace: LogMethod;
  readonly debug: LogMethod;
  readonly info: LogMethod;
  readonly warn: LogMethod;
  readonly error: LogMethod;
  /** The level `critical`. */
  readonly fatal: LogMethod;
  readonly silent: LogMethod;
  readonly msgPrefix?: string | undefined;
  readonly levels?: { readonly values: LevelNumbers; readonly labels: { readonly [number: number]: string } };
  /** Fastify lays these over its own. */
  readonly serializers?: PinoSerializers;
  /** The binding `name` sets the scope, and the others are fields. */
  child(bindings: object, options?: PinoChildOptions): PinoLogger;
  bindings?(): Record<string, unknown>;
  setBindings?(bindings: object): void;
  isLevelEnabled?(level: string): boolean;
  flush?(done?: () => void): void;
}

const NAMES = /* @__PURE__ */ Object.keys(PINO_LEVELS);

/** Ignoring these could print what they were meant to hide, or lose records. */
const UNSUPPORTED = ["redact", "formatters", "customLevels"];

const rankOfLevel = (level: unknown): Rank =>
  (typeof level === "string" ? parseRank(level) : undefined) ?? refuse("level", `${NAMES.join(", ")} or silent`);

class Logger implements PinoLogger {
  readonly #parent: Logger | undefined;
  /** Used while no level is set, so that the default filter applies. */
  #channel: Channel;
  #fields: LogFields;
  #rank: Rank | undefined;

  readonly serializers: PinoSerializers;
  readonly msgPrefix: string | undefined;
  readonly trace: LogMethod;
  readonly debug: LogMethod;
  readonly info: LogMethod;
  readonly warn: LogMethod;
  readonly error: LogMethod;
  readonly fatal: LogMethod;

  constructor(parent: Logger | undefined, bindings: object, { level, serializers, msgPrefix }: PinoChildOptions) {
    if (msgPrefix !== undefined && typeof msgPrefix !== "string") refuse("msgPrefix", "a string");
    if (serializers && typeof serializers !== "object") refuse("serializers", "an object of functions");
    const inherited = parent?.serializers ?? {};
    this.#parent = parent;
    this.#channel = parent ? parent.#channel : new Channel("", false);
    this.#fields = parent ? parent.#fields : NO_FIELDS;
    // Some hosts pass an empty level for none.
    this.#rank = level ? rankOfLevel(level) : undefined;
    this.serializers = serializers ? mergeSerializers(inherited, serializers) : inherited;
    this.msgPrefix = msgPrefix === undefined ? parent?.msgPrefix : (parent?.msgPrefix ?? "") + msgPrefix;
    this.trace = this.#method("trace");
    this.debug = this.#method("debug");
    this.info = this.#method("info");
    this.warn = this.#method("warning");
    this.error = this.#method("error");
    this.fatal = this.#method("critical");
    this.setBindings(bindings);
  }

  get level(): string {
    return NAMES.find((name) => this.isLevelEnabled(name)) ?? "silent";
  }

  set level(level: string) {
    this.#rank = rankOfLevel(level);
  }

  get levels(): NonNullable<PinoLogger["levels"]> {
    return {
      values: { ...PINO_LEVELS, silent: Infinity },
      labels: Object.fromEntries(NAMES.map((name) => [PINO_LEVELS[name], name])),
    };
  }

  silent(): void {}

  child(bindings: object, options?: PinoChildOptions): PinoLogger {
    const unsupported = options && UNSUPPORTED.find((name) => Reflect.get(options, name));
    if (!unsupported) return new Logger(this, bindings, options ?? {});
    throw new TypeError(`typeprint: pinoLogger has no option "${unsupported}"; use configure, or pinoDestination`);
  }

  bindings(): Record<string, unknown> {
    const { scope } = this.#channel;
    return mergeFields(scope ? { name: scope } : NO_FIELDS, this.#fields);
  }

  setBindings(bindings: object): void {
    if (Object(bindings) !== bindings) throw new TypeError("typeprint: bindings must be an object");
    const fields = mergeFields(this.#fields, serialized(bindings, this.serializers));
    const name = dataOf(fields, "name");
    if (typeof name === "string") {
      this.#channel = new Channel(name, false);
      Reflect.deleteProperty(fields, "name");
    }
    this.#fields = Object.keys(fields).length > 0 ? fields : NO_FIELDS;
  }

  isLevelEnabled(level: string): boolean {
    const rank = parseRank(`${level}`) ?? OFF;
    return rank < OFF && this.#channelFor(rank) !== undefined;
  }

  flush(done?: () => void): void {
    flush().then(() => done?.());
  }

  /** As in pino, a child with no level of its own follows its parent's. */
  #threshold(): Rank | undefined {
    return this.#rank ?? (this.#parent ? this.#parent.#threshold() : undefined);
  }

  /** Gives nothing if the rank is not logged. */
  #channelFor(rank: Rank): Channel | undefined {
    const threshold = this.#threshold();
    if (threshold !== undefined && rank < threshold) return undefined;
    const channel = threshold === undefined ? this.#channel : hostChannel(this.#channel.scope);
    return channel.wants(rank) ? channel : undefined;
  }

  #method(level: Level): LogMethod {
    const rank = LEVELS.indexOf(level);
    const method: LogMethod = (...call) => {
      const channel = this.#channelFor(rank);
      if (!channel) return;
      const { args, fields } = readCall(call, this.#fields, this.serializers, this.msgPrefix ?? "");
      channel.send(recordOfCall({ callee: method, level, scope: channel.scope, args: args.map(untyped), fields }));
    };
    return method;
  }
}

/**
 * A logger with pino's interface that prints live values, for Fastify and whatever else takes such a logger.
 *
 * @example Fastify({ loggerInstance: pinoLogger() })
 */
export function pinoLogger(options: PinoLoggerOptions = {}): PinoLogger {
  givenOptions(options, ["name", "level", "serializers", "msgPrefix"]);
  const { name = "" } = options;
  if (typeof name !== "string") refuse("name", "a string");
  return new Logger(undefined, { name }, options);
}
