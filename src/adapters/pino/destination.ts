import type { LevelNumbers } from "../../lines/host-levels.js";
import { prettySettingsOf } from "../../lines/pretty/options.js";
import { flush } from "../../log/configure.js";
import { type PinoLineOptions, type PinoSource, pinoLinePrinter, sourceFromMessage } from "./line.js";

export interface PinoDestination {
  write(line: string): void;
  /** Flushes the sinks. */
  flush(done?: () => void): void;
}

/** pino sets these before each write. Its `lastObj` and `lastMsg` are not redacted, and are never read. */
interface Metadata {
  lastLevel?: number;
  lastLogger?: { levels: { values: LevelNumbers }; bindings(): object };
}

/** The symbols of pino's settings, by their descriptions. Each copy of pino has its own. */
const symbols = new Map<string, symbol>();

/** A setting that pino keeps under a private symbol: `null` if it is unset, and nothing if it cannot be found. */
function settingOf(logger: object | undefined, description: string): string | null | undefined {
  for (let owner = logger; owner; owner = Object.getPrototypeOf(owner)) {
    const known = symbols.get(description);
    const symbol =
      known && known in owner
        ? known
        : Object.getOwnPropertySymbols(owner).find((each) => each.description === description);
    if (!symbol) continue;
    symbols.set(description, symbol);
    return Reflect.get(owner, symbol) || null;
  }
  return undefined;
}

/**
 * A stream for pino that sends its lines to the sinks. It takes pino-pretty's options.
 *
 * @example pino({ name: "api" }, pinoDestination()).info({ ms: 12 }, "done") // [2031-01-01 02:00:00] [info](api): done ms=12
 */
export function pinoDestination(options: PinoLineOptions = {}): PinoDestination {
  const print = pinoLinePrinter(prettySettingsOf(options));
  let announced: PinoSource = {};
  const flushSinks = (done?: () => void): void => void flush().then(() => done?.());
  const destination: PinoDestination & Metadata & Record<string | symbol, unknown> = {
    [Symbol.for("pino.metadata")]: true,
    // By this pino knows a stream that it is given in place of its options.
    writable: true,
    emit(_event: string, message: unknown): void {
      announced = sourceFromMessage(message) ?? announced;
    },
    write(line) {
      const { lastLevel: level, lastLogger: logger } = destination;
      // A child may have levels of its own.
      const levels = logger?.levels.values ?? announced.levels;
      const bindings = logger && (() => logger.bindings());
      // pino before 8.21 announces nothing.
      const messageKey = announced.messageKey ?? settingOf(logger, "pino.messageKey") ?? undefined;
      print(line, { messageKey, levels, level, bindings, nestedKey: settingOf(logger, "pino.nestedKey") });
    },
    flush: flushSinks,
    flushSync: flushSinks,
    end: flushSinks,
  };
  return destination;
}
