import { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { getEnvironmentData, parentPort, workerData } from "node:worker_threads";
import { type FormatOptions, type RedactRule, refuse, settingsOf } from "../../format/index.js";
import { prettySettingsOf } from "../../lines/pretty/options.js";
import { configure, flush, REDACT_RULES_KEY } from "../../log/configure.js";
import { type PinoLineOptions, type PinoSource, pinoLinePrinter, sourceFromMessage } from "./line.js";

/** pino copies these to the transport's thread, so they cannot hold functions. */
export interface PinoTransportOptions extends PinoLineOptions {
  /** The path or `file:` URL of a module that calls `configure`. It runs in the transport's thread. */
  setup?: string | undefined;
  /** Formatter options, when there is no `setup`. Redaction adds to that of an earlier `configure`. */
  pretty?: FormatOptions | undefined;
}

/** The options that pino and its thread add to the user's. */
const HOST_OPTIONS = ["$context", "pinoWillSendConfig", "levels", "dedupe"];

async function configureThread({ setup, pretty }: PinoTransportOptions): Promise<void> {
  if (setup !== undefined) {
    if (typeof setup !== "string") refuse("setup", "the path or file: URL of a module");
    if (pretty !== undefined) refuse("pretty", 'given to configure in the module of "setup"');
    await import(setup.startsWith("file:") ? setup : pathToFileURL(setup).href);
    return;
  }
  settingsOf(pretty);
  const inherited = (getEnvironmentData(REDACT_RULES_KEY) ?? []) as (RedactRule | null)[];
  if (!inherited.every((rule) => rule !== null)) {
    throw new TypeError(
      'typeprint: a "redact" function cannot reach the thread of a pino transport; ' +
        'name the module that calls configure in the option "setup", or use pinoDestination()',
    );
  }
  configure({ pretty: { ...pretty, redact: [inherited, pretty?.redact ?? []].flat() } });
}

/**
 * The transport behind `pino({ transport: { target: "typeprint/pino-transport" } })`.
 *
 * @throws TypeError for a wrong option, and for redaction that it could not apply.
 */
export default async function pinoTransport(given: PinoTransportOptions = {}): Promise<Writable> {
  const options = Object.fromEntries(Object.entries(given).filter(([name]) => !HOST_OPTIONS.includes(name)));
  const print = pinoLinePrinter(prettySettingsOf(options, ["setup", "pretty"]));
  let source: PinoSource = { levels: workerData?.workerData?.levels };
  // pino announces its settings once. Among several targets, listening could take that from one that loads later.
  if ("pinoWillSendConfig" in given) {
    parentPort?.on("message", (message) => {
      source = sourceFromMessage(message) ?? source;
    });
  }
  await configureThread(given);

  // The announcement is sent before the first line but by another way, and a full turn of the event loop delivers it.
  let announcement: Promise<void> | undefined;
  let unfinished = "";
  const send = (lines: string[]): void => {
    for (const line of lines) if (line.trim()) print(line, source);
  };
  const stream = new Writable({
    decodeStrings: false,
    write(chunk: string | Buffer, _encoding, done) {
      announcement ??= setImmediate().then(() => setImmediate());
      const lines = `${chunk}`.split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() as string;
      announcement.then(() => send(lines)).then(() => done(), done);
    },
    final(done) {
      send([unfinished]);
      flush().then(() => done());
    },
  });
  return Object.assign(stream, { flush: (done: () => void) => void stream.write("", () => flush().then(done)) });
}
