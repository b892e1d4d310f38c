import type { LevelNumbers } from "../../lines/host-levels.js";
import type { LogMethod } from "../../log/logger.js";
import type { Unchecked } from "../../types/type.js";

export type PinoSerializers = { readonly [key: string]: (value: Unchecked) => unknown };

export interface PinoRedaction {
  /** From the logged object or the bindings on, in exact letter case: `req.headers["x-key"]`, `users[*].pin`. */
  paths: readonly string[];
  /** A value, or a function of the value and its path. Default `"[Redacted]"`. */
  censor?: unknown;
  /** Leaves the key out. */
  remove?: boolean | undefined;
}

/** The options of pino's `child`. */
export interface PinoChildOptions {
  /** One of pino's levels, or `"silent"`. Default: the parent's, or else as the filter says. */
  level?: string | undefined;
  /** Further levels, each with a method. */
  customLevels?: LevelNumbers | undefined;
  /** By key, for bindings and for the logged object. */
  serializers?: PinoSerializers | undefined;
  /** Replaces the parent's. The rules of `configure` apply as well. */
  redact?: readonly string[] | PinoRedaction | undefined;
  /** `level` has nothing to change in our line. */
  formatters?:
    | {
        level?: ((label: string, number: number) => object) | undefined;
        bindings?: ((bindings: Unchecked) => object) | undefined;
        log?: ((object: Unchecked) => object) | undefined;
      }
    | undefined;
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

type PinoOwn<Expected> = Extract<Expected, { levelVal: number }>;

/** `any`, but written so that `Expected` is still inferred from where the result goes. */
type Loosened<Expected> = [Expected] extends [unknown] ? Unchecked : Expected;

/**
 * Anything where a `pino.Logger` is expected, whose custom levels the host may still be inferring, and else `PinoLogger`.
 * No one type suits both pino-http and Fastify.
 */
export type AsExpected<Expected> = [PinoOwn<Expected>] extends [never] ? PinoLogger : Loosened<Expected>;
