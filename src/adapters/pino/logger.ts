import { givenOptions, refuse } from "../../format/index.js";
import { type LevelNumbers, levelOfNumber, PINO_LEVELS } from "../../lines/host-levels.js";
import { Channel } from "../../log/channel.js";
import { currentConfiguration, flush } from "../../log/configure.js";
import { LEVELS, type Level, parseRank, rankOf } from "../../log/levels.js";
import type { LogMethod } from "../../log/logger.js";
import { bindFields, type LogFields, mergeFields, NO_FIELDS } from "../../log/record.js";
import { hostProcess } from "../../platform/host.js";
import { type Argument, announced, untyped } from "../arguments.js";
import { dataOf, hostChannel, recordOfCall } from "../records.js";
import { formatted, readCall, type Treatment, treated } from "./call.js";
import type { AsExpected, PinoChildOptions, PinoLogger, PinoLoggerOptions, PinoSerializers } from "./logger-types.js";
import { redactorOf } from "./redact.js";
import { mergeSerializers, plainData } from "./serializers.js";

/** One of a logger's levels. */
interface Step {
  readonly name: string;
  readonly number: number;
  readonly level: Level;
  /** Its name, if we have no such level. */
  readonly fields: LogFields | undefined;
}

/** Our levels, and `off`, on pino's scale. */
const NUMBERS_BY_RANK = [10, 20, 30, 35, 40, 50, 60, 70, 80, Infinity];

function stepOf(name: string, number: number): Step {
  if (!Number.isFinite(number)) refuse("customLevels", "an object of numbers");
  const level = LEVELS[parseRank(name) ?? -1];
  return { name, number, level: level ?? levelOfNumber(number), fields: level ? undefined : { level: name } };
}

/** The lowest first. */
const stepsOf = (numbers: LevelNumbers): Step[] =>
  Object.entries(numbers)
    .map(([name, number]) => stepOf(name, number))
    .sort((left, right) => left.number - right.number);

const numbersOf = (steps: readonly Step[]): LevelNumbers =>
  Object.fromEntries(steps.map(({ name, number }) => [name, number]));

function treatmentOf(inherited: Treatment | undefined, options: PinoChildOptions): Treatment {
  const { serializers, redact, formatters, msgPrefix } = options;
  if (msgPrefix !== undefined && typeof msgPrefix !== "string") refuse("msgPrefix", "a string");
  if (serializers && typeof serializers !== "object") refuse("serializers", "an object of functions");
  if (formatters && Object.values(formatters).some((each) => each && typeof each !== "function")) {
    refuse("formatters", "an object of functions");
  }
  const earlier = inherited?.serializers ?? {};
  return {
    serializers: serializers ? mergeSerializers(earlier, serializers) : earlier,
    redact: redact ? redactorOf(redact) : inherited?.redact,
    formatLog: formatters?.log ?? inherited?.formatLog,
    prefix: msgPrefix === undefined ? inherited?.prefix : (inherited?.prefix ?? "") + msgPrefix,
  };
}

class Logger implements PinoLogger {
  readonly #parent: Logger | undefined;
  readonly #steps: readonly Step[];
  readonly #treatment: Treatment;
  readonly #formatBindings: ((bindings: object) => object) | undefined;
  /** Used while no level is set, so that the default filter applies. */
  #channel: Channel;
  #fields: LogFields;
  #lowest: number | undefined;

  declare readonly trace: LogMethod;
  declare readonly debug: LogMethod;
  declare readonly info: LogMethod;
  declare readonly warn: LogMethod;
  declare readonly error: LogMethod;
  declare readonly fatal: LogMethod;
  /** pino's logger is an event emitter. A browser has none. */
  declare readonly emit?: (event: string, ...args: unknown[]) => void;
  onChild: (child: PinoLogger) => void;

  constructor(parent: Logger | undefined, bindings: Argument, options: PinoChildOptions) {
    const { level, customLevels, formatters } = options;
    const steps = parent ? parent.#steps : stepsOf(PINO_LEVELS);
    this.#parent = parent;
    this.#steps = customLevels ? stepsOf({ ...numbersOf(steps), ...customLevels }) : steps;
    this.#treatment = treatmentOf(parent ? parent.#treatment : undefined, options);
    this.#formatBindings = formatters?.bindings;
    this.#channel = parent ? parent.#channel : new Channel("", false);
    this.#fields = parent ? parent.#fields : NO_FIELDS;
    // Some hosts pass an empty level for none.
    this.#lowest = level ? this.#checkedNumberOf(level) : undefined;
    this.onChild = parent?.onChild ?? (() => {});
    for (const step of this.#steps) (this as unknown as Record<string, LogMethod>)[step.name] = this.#method(step);
    this.#bind(bindings);
  }

  get level(): string {
    return this.#steps.find((step) => this.#channelFor(step))?.name ?? "silent";
  }

  set level(level: string) {
    const before = [this.level, this.levelVal];
    this.#lowest = this.#checkedNumberOf(level);
    this.emit?.("level-change", level, this.#lowest, ...before, this);
  }

  get levelVal(): number {
    return this.#checkedNumberOf(this.level);
  }

  get levels(): NonNullable<PinoLogger["levels"]> {
    return {
      values: { ...numbersOf(this.#steps), silent: Infinity },
      labels: Object.fromEntries(this.#steps.map(({ name, number }) => [number, name])),
    };
  }

  get serializers(): PinoSerializers {
    return this.#treatment.serializers;
  }

  get msgPrefix(): string | undefined {
    return this.#treatment.prefix;
  }

  silent(): void {}

  /** As in pino, it ignores other options: pino-http passes all of its own. */
  child(bindings: object, options?: PinoChildOptions): PinoLogger {
    const [argument] = announced(options ? [bindings, options] : [bindings]);
    const child = new Logger(this, argument as Argument, options ?? {});
    this.onChild(child);
    return child;
  }

  bindings(): Record<string, unknown> {
    const { scope } = this.#channel;
    return mergeFields(scope ? { name: scope } : NO_FIELDS, this.#fields);
  }

  setBindings(bindings: object): void {
    this.#bind(announced([bindings])[0] as Argument);
  }

  isLevelEnabled(level: string): boolean {
    const number = this.#numberOf(level) ?? Infinity;
    return number < Infinity && this.#channelFor(stepOf(`${level}`, number)) !== undefined;
  }

  flush(done?: () => void): void {
    flush().then(() => done?.());
  }

  /** pino writes bindings out at once, so what is later added to a request's headers, say, does not show. */
  #bind(bindings: Argument): void {
    if (!bindings.value) throw new TypeError("typeprint: bindings must be an object");
    const { serializers, redact } = this.#treatment;
    const { value, type } = treated(formatted(bindings, this.#formatBindings), serializers, redact, true);
    const fields = bindFields(this.#fields, plainData(value), type);
    const name = dataOf(fields, "name");
    // A child's name may be a person's, which a rule hides only in a field.
    if (typeof name === "string" && !(this.#parent && currentConfiguration().pretty.redact?.(["name"], 1))) {
      this.#channel = new Channel(name, false);
      Reflect.deleteProperty(fields, "name");
    }
    this.#fields = Object.keys(fields).length > 0 ? fields : NO_FIELDS;
  }

  /** Our own names count too. */
  #numberOf(level: unknown): number | undefined {
    const step = this.#steps.find(({ name, number }) => name === level || number === level);
    return step?.number ?? (typeof level === "string" ? NUMBERS_BY_RANK[parseRank(level) ?? -1] : undefined);
  }

  #checkedNumberOf(level: unknown): number {
    return this.#numberOf(level) ?? refuse("level", `${this.#steps.map(({ name }) => name).join(", ")} or silent`);
  }

  /** As in pino, a child with no level of its own follows its parent's. */
  #threshold(): number | undefined {
    return this.#lowest ?? (this.#parent ? this.#parent.#threshold() : undefined);
  }

  /** Gives nothing if the level is not logged. */
  #channelFor({ number, level }: Step): Channel | undefined {
    const threshold = this.#threshold();
    if (threshold !== undefined && number < threshold) return undefined;
    const channel = threshold === undefined ? this.#channel : hostChannel(this.#channel.scope);
    return channel.wants(rankOf(level)) ? channel : undefined;
  }

  #method(step: Step): LogMethod {
    const callee: LogMethod = (...call) => {
      const channel = this.#channelFor(step);
      if (!channel) return;
      const bound = step.fields ? mergeFields(this.#fields, step.fields) : this.#fields;
      const { args, fields } = readCall(announced(call), bound, this.#treatment);
      channel.send(recordOfCall({ callee, level: step.level, scope: channel.scope, args, fields, writesJson: true }));
    };
    return callee;
  }
}

/**
 * For `customProps`, pino-http asks under two of pino's private symbols whether a logger's JSON has those props yet.
 * These answers say no, so it binds them again, and the later values win.
 */
const PRIVATE_MEMBERS = /* @__PURE__ */ new Map<string | undefined, unknown>([
  ["pino.stringify", () => "props"],
  ["pino.chindings", ""],
]);

/** A private symbol is known only by its description, which takes a proxy. */
function inheritFromPino(): void {
  const emitter = hostProcess()?.getBuiltinModule("node:events").prototype ?? {};
  const get = (target: object, key: string | symbol, logger: unknown): unknown =>
    (typeof key === "symbol" ? PRIVATE_MEMBERS.get(key.description) : undefined) ?? Reflect.get(target, key, logger);
  // Or a new logger's assignments to these would reach the proxy, which triples the cost of `child`.
  for (const name of [...Object.keys(PINO_LEVELS), "onChild"]) Reflect.set(Logger.prototype, name, undefined);
  Object.setPrototypeOf(Logger.prototype, new Proxy(emitter, { get }));
}

/** pino's other options for what it writes. */
const ONLY_IN_PINO = [
  "base",
  "enabled",
  "errorKey",
  "hooks",
  "levelComparison",
  "messageKey",
  "mixin",
  "nestedKey",
  "timestamp",
  "transport",
  "useOnlyCustomLevels",
];

/**
 * A logger with pino's interface that prints live values, for Fastify, pino-http and whatever else takes such a logger.
 * Where a `pino.Logger` is expected, it passes for one.
 *
 * @example Fastify({ loggerInstance: pinoLogger() })
 */
export function pinoLogger<Expected = PinoLogger>(options: PinoLoggerOptions = {}): AsExpected<Expected> {
  const foreign = ONLY_IN_PINO.find((option) => option in Object(options));
  if (foreign) {
    throw new TypeError(`typeprint: unknown option "${foreign}"; it needs pino itself, with pinoDestination()`);
  }
  givenOptions(options, ["name", "level", "customLevels", "serializers", "redact", "formatters", "msgPrefix"]);
  const { name = "" } = options;
  if (typeof name !== "string") refuse("name", "a string");
  if (Object.getPrototypeOf(Logger.prototype) === Object.prototype) inheritFromPino();
  return new Logger(undefined, untyped({ name }), options) as never;
}
