import { duration, flatten, geometricMean, race, ratio, table, warm } from "./measure.mjs";
import { printers } from "./printers.mjs";
import { workloads } from "./workloads.mjs";

const PEERS = ["pretty-format", "@vitest/pretty-format", "util.inspect"];

const contendersFor = (value) =>
  Object.fromEntries(Object.entries(printers).map(([name, print]) => [name, () => flatten(print(value))]));

const values = Object.entries(workloads(process.argv.slice(2)));
// A real program prints many kinds of value, so no printer gets to specialise on one.
for (const [, value] of values) for (const work of Object.values(contendersFor(value))) warm(work);

const results = values.map(([name, value]) => {
  const times = race(contendersFor(value));
  const peers = PEERS.map((peer) => times[peer] / times.typeprint);
  const snapshot = times["pretty-format"] / times.formatSnapshot;
  return {
    name,
    time: times.typeprint,
    ratios: [...peers, Math.min(...peers), times.typeprint / times["JSON.stringify"], snapshot],
  };
});
const means = results[0].ratios.map((_, column) => geometricMean(results.map(({ ratios }) => ratios[column])));

table(
  "Times faster than each peer. The JSON column is the other way round: our time over JSON.stringify's.",
  ["workload", "prettyFormat", ...PEERS, "fastest peer", "JSON", "formatSnapshot"],
  [
    ...results.map(({ name, time, ratios }) => [name, duration(time), ...ratios.map(ratio)]),
    ["geometric mean", "", ...means.map(ratio)],
  ],
);
