import { givenOptions, nameOf, refuse, sourceOf } from "../format/index.js";
import { errorFromStack } from "../lines/json-error.js";
import { type Level, rankOf } from "../log/levels.js";
import type { LogMethod } from "../log/logger.js";
import { environment } from "../platform/host.js";
import { type Argument, announced, textOf, untyped } from "./arguments.js";
import { uncolored } from "./printf.js";
import { failure, hostChannel, recordOfCall } from "./records.js";

/** The lowest first. */
const NEST_LEVELS = ["verbose", "debug", "log", "warn", "error", "fatal"] as const;

export type NestLevel = (typeof NEST_LEVELS)[number];

export interface NestLoggerOptions {
  /** As the option of Nest's `ConsoleLogger`. Default: as `NEST_LOG_LEVEL` says, or else all. */
  logLevels?: readonly NestLevel[] | undefined;
}

/** Nest's `LoggerService`. */
export interface NestLogger extends Readonly<Record<NestLevel, LogMethod>> {
  setLogLevels(levels: readonly NestLevel[]): void;
}

const NEST_LOGGER_FILE = /@nestjs[\\/]common[\\/]services[\\/]/;
const FRAME = /\n[ \t]+at /;

/** Those that are listed, and all above the highest of them. */
function enabledLevels(listed: readonly NestLevel[]): NestLevel[] {
  if (!Array.isArray(listed) || !listed.every((level) => NEST_LEVELS.includes(level))) {
    refuse("logLevels", `a list of ${NEST_LEVELS.join(", ")}`);
  }
  const highest = NEST_LEVELS.findLastIndex((level) => listed.includes(level));
  return NEST_LEVELS.filter((level, index) => listed.includes(level) || (highest >= 0 && index > highest));
}

/** `warn`, `warn,error`, `>=warn` or `>log`. For anything else Nest enables all. */
function levelsInEnvironment(): readonly NestLevel[] {
  const text = environment("NEST_LOG_LEVEL")?.replaceAll(" ", "").toLowerCase() ?? "";
  const positions = text.split(",").map((part) => NEST_LEVELS.indexOf(part.replace(/^>=?/, "") as NestLevel));
  if (positions.includes(-1)) return NEST_LEVELS;
  return positions.flatMap((position) => NEST_LEVELS[/^>\w/.test(text) ? position + 1 : position] ?? []);
}

/** For Nest a class stands for its name, and any other function for its result. */
function resolved(argument: Argument): Argument {
  const { value } = argument;
  if (typeof value !== "function") return uncolored(argument);
  try {
    if (/^class[\s{]/.test(sourceOf(value))) return untyped(nameOf(value));
    const result: unknown = value();
    if (result instanceof Promise) result.catch(() => {});
    return uncolored({ value: result, type: argument.type });
  } catch (error) {
    return untyped(failure(error));
  }
}

/** A number is known only in a call of its own, so it is asked about again without the context that Nest has added. */
function announcedCall(call: readonly unknown[]): Argument[] {
  const given = announced(call);
  const isLoneNumber =
    typeof call[0] === "number" &&
    typeof call.at(-1) === "string" &&
    call.slice(1, -1).every((each) => each === undefined);
  return isLoneNumber && !given[0]?.type ? [...announced(call.slice(0, 1)), ...given.slice(1)] : given;
}

/** `error(message, stack)`: the stack becomes the error that it describes. Nest fills its place with `undefined`. */
function withError(args: Argument[]): Argument[] {
  if (args.length < 2) return args;
  const messages = args.slice(0, -1);
  if (args.at(-1)?.value === undefined) return messages;
  const error = errorFromStack(textOf(args.at(-1)) ?? "");
  return error ? [...messages.filter(({ value }) => value !== error.message), untyped(error)] : args;
}

/**
 * A logger for Nest that sends its records to the sinks, with the context as the scope.
 *
 * @example await NestFactory.create(AppModule, { logger: nestLogger() })
 */
export function nestLogger(options: NestLoggerOptions = {}): NestLogger {
  givenOptions(options, ["logLevels"]);
  let enabled = enabledLevels(options.logLevels ?? levelsInEnvironment());
  const method = (name: NestLevel, level: Level): LogMethod => {
    const takesStack = name === "error" || name === "fatal";
    const callee: LogMethod = (...call) => {
      if (!enabled.includes(name)) return;
      const given = announcedCall(call);
      const last = given.length > 1 ? textOf(given.at(-1)) : undefined;
      const context = takesStack && FRAME.test(last ?? "") ? undefined : last;
      const scope = context ?? "";
      const channel = hostChannel(scope);
      if (!channel.wants(rankOf(level))) return;
      const messages = (context === undefined ? given : given.slice(0, -1)).map(resolved);
      const args = takesStack ? withError(messages) : messages;
      channel.send(recordOfCall({ callee, level, scope, args, hostFiles: NEST_LOGGER_FILE }));
    };
    return callee;
  };
  return {
    verbose: method("verbose", "trace"),
    debug: method("debug", "debug"),
    log: method("log", "info"),
    warn: method("warn", "warning"),
    error: method("error", "error"),
    fatal: method("fatal", "critical"),
    setLogLevels(levels) {
      enabled = enabledLevels(levels);
    },
  };
}
