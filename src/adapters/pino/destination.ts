import type { LevelNumbers } from "../../lines/host-levels.js";
import { flush } from "../../log/configure.js";
import { forward } from "../records.js";
import { type PinoLineOptions, type PinoSource, pinoLineReader, sourceFromMessage } from "./line.js";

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

/**
 * A stream for pino that sends its lines to the sinks.
 *
 * @example pino({ name: "api" }, pinoDestination()).info({ ms: 12 }, "done") // [2031-01-01 02:00:00] [info](api): done ms=12
 */
export function pinoDestination(options: PinoLineOptions = {}): PinoDestination {
  const read = pinoLineReader(options);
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
      forward(read(line, { messageKey: announced.messageKey, levels, level, bindings }));
    },
    flush: flushSinks,
    flushSync: flushSinks,
    end: flushSinks,
  };
  return destination;
}
