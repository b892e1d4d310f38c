import { execFileSync } from "node:child_process";
import { devNull } from "node:os";
import { breadcrumbs, configure, logger, withContext } from "typeprint";
import { fileSink } from "typeprint/node";
import { table } from "./measure.mjs";

const RECORDS = 10_000_000;
const SAMPLES = 10;

const db = logger("db");
const CASES = {
  "one logger": (id) => db.info("row", { id }),
  "a new scope for each": (id) => logger(`job${id}`).info("row"),
  "a new child with a field for each": (id) => db.child(`job${id}`).with({ id }).info("row"),
  "a new context and key for each": (id) => withContext({ id }, () => db.info("row", { [`key${id}`]: 1 })),
  "held as breadcrumbs": (id) => db.debug("row", id),
};

/** Megabytes that survive a collection, and the process's whole size, after each tenth of the records. */
function samplesOf(logOne) {
  // The loop never yields, so nothing that waits for the event loop can hide its growth.
  configure({ env: false, sinks: [breadcrumbs(fileSink(devNull, { buffered: true }))] });
  return Array.from({ length: SAMPLES }, (_, sample) => {
    for (let count = 0; count < RECORDS / SAMPLES; count++) logOne((sample * RECORDS) / SAMPLES + count);
    globalThis.gc();
    const { heapUsed, rss } = process.memoryUsage();
    return { heap: heapUsed / 1e6, rss: rss / 1e6 };
  });
}

if (globalThis.gc) {
  const megabytes = (number) => `${number.toFixed(1)} MB`;
  table(
    "Memory over ten million records.",
    ["case", "heap at 1 million", "at 10 million", "process at 1 million", "at 10 million"],
    Object.entries(CASES).map(([name, logOne]) => {
      const samples = samplesOf(logOne);
      const [first, last] = [samples[0], samples.at(-1)];
      return [name, ...[first.heap, last.heap, first.rss, last.rss].map(megabytes)];
    }),
  );
} else execFileSync(process.execPath, ["--expose-gc", import.meta.filename], { stdio: "inherit" });
