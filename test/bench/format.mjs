import { inspect } from "node:util";
import { createFormatter } from "typeprint";
import { duration, flatten, geometricMean, race, ratio, table, warm } from "./measure.mjs";
import { INSPECT_ALL, NO_LIMITS, printers } from "./printers.mjs";
import { declaredTypes, workloads } from "./workloads.mjs";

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

function variantsFor(name, value) {
  const printer = (options) => {
    const print = createFormatter({ ...NO_LIMITS, ...options });
    return () => flatten(print(value));
  };
  return {
    plain: printer({}),
    colored: printer({ color: true }),
    inspect: () => flatten(inspect(value, { ...INSPECT_ALL, colors: true })),
    redacted: printer({ redact: ["password", "token", "headers.cookie", "**.card.number"] }),
    ...(declaredTypes[name] && { typed: printer({ type: declaredTypes[name] }) }),
  };
}

for (const [name, value] of values) for (const work of Object.values(variantsFor(name, value))) warm(work);
const variants = values.map(([name, value]) => {
  const { plain, colored, inspect, redacted, typed } = race(variantsFor(name, value));
  return [name, inspect / colored, typed && typed / plain, redacted / plain];
});
const meanOf = (column) => geometricMean(variants.map((row) => row[column]).filter(Boolean));

table(
  "In colour, times faster than util.inspect in colour. With a type or four redaction rules, our time over that without.",
  ["workload", "in colour", "with a type", "with redaction"],
  [...variants, ["geometric mean", ...[1, 2, 3].map(meanOf)]].map(([name, ...ratios]) => [
    name,
    ...ratios.map((each) => (each ? ratio(each) : "")),
  ]),
);
