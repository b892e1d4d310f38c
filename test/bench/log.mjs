import { mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pino from "pino";
import pretty from "pino-pretty";
import { configure, jsonFormat, lineFormat, logger, writerSink } from "typeprint";
import { fileSink } from "typeprint/node";
import { instrument, span } from "typeprint/trace";
import { duration, flatten, race, ratio, table, warm } from "./measure.mjs";

const folder = mkdtempSync(join(tmpdir(), "typeprint-bench-"));

const file = join(folder, "app.log");

function filesAt(dest, buffered) {
  const batching = buffered ? { minLength: 4096 } : {};
  return {
    sink: (options) => fileSink(dest, { ...options, buffered }),
    stream: () => pino.destination({ dest, sync: true, ...batching }),
  };
}

const DESTINATIONS = {
  "a file": filesAt(file, false),
  "a file, buffered": filesAt(file, true),
  "a function": { sink: (options) => writerSink(flatten, options), stream: () => ({ write: flatten }) },
};

// One logger each, as a program has: a pino for every destination would run at half its speed.
// pino leaves out its pid and host name, which our line lacks too.
let stream;
const pinoTo = (write) => pino({ base: undefined }, { write }).child({ scope: "db" });
// pino-pretty's stream would queue its input until the event loop turns, so its formatter is called directly.
const prettify = pretty.prettyFactory({ colorize: false });
const ours = logger("db");
const theirs = pinoTo((line) => stream.write(line));
const theirsPretty = pinoTo((line) => stream.write(prettify(line)));

let count = 0;
const fields = () => ({ table: "orders", ms: ++count % 1000, cached: count % 2 === 0 });
const CALLS = {
  "plain message": {
    ours: () => ours.info("connection ready"),
    pino: () => theirs.info("connection ready"),
    pretty: () => theirsPretty.info("connection ready"),
  },
  "three-field object": {
    ours: () => ours.info("slow query", fields()),
    pino: () => theirs.info(fields(), "slow query"),
    pretty: () => theirsPretty.info(fields(), "slow query"),
  },
};

/** Calls `measure` for each kind of record to each destination. */
function eachCase(format, measure) {
  return Object.entries(DESTINATIONS).flatMap(([destinationName, destination]) => {
    stream = destination.stream();
    configure({ env: false, sinks: [destination.sink({ format, color: false })] });
    const rows = Object.entries(CALLS).map(([call, contenders]) => [call, destinationName, ...measure(contenders)]);
    return rows;
  });
}

const FORMATS = { lineFormat: lineFormat(), jsonFormat: jsonFormat() };
// A real program logs many kinds of record, so nobody gets to specialise on one.
for (const format of Object.values(FORMATS)) eachCase(format, (contenders) => Object.values(contenders).map(warm));
for (const [name, format] of Object.entries(FORMATS)) {
  table(
    `${name}: times faster than pino's JSON, and than pino with pino-pretty, to the same destination.`,
    ["record", "destination", "typeprint", "pino", "pino-pretty"],
    eachCase(format, (contenders) => {
      const times = race(contenders);
      return [duration(times.ours), ratio(times.pino / times.ours), ratio(times.pretty / times.ours)];
    }),
  );
}

const descriptor = openSync(file, "a");
const { write } = race({ write: () => writeSync(descriptor, "[2031-01-01 02:00:00] [info](db): connection ready\n") });
console.log(`\nA bare write of a finished line to the file takes ${duration(write)}.`);
configure({ env: false });
rmSync(folder, { recursive: true });

const step = () => ++count;
const instrumented = instrument(step);
const disabled = race({
  "pino's disabled call": () => theirs.debug({ step: step() }, "skipped"),
  "disabled call": () => ours.debug("skipped", { step: step() }),
  "disabled span(name).close()": () => span("skipped").close(step()),
  "disabled span(name, fn)": () => span("skipped", step),
  "disabled instrument": () => instrumented(),
});
table(
  "While off. Each time includes the harness's own call.",
  ["work", "time", "over pino's"],
  Object.entries(disabled).map(([name, time]) => [
    name,
    duration(time),
    ratio(time / disabled["pino's disabled call"]),
  ]),
);
