// Ten times the input: the time it takes, and the memory at its peak.
import { execFileSync } from "node:child_process";
import { flatten, median, race, ratio, table } from "./measure.mjs";
import { printers } from "./printers.mjs";
import { scalable } from "./workloads.mjs";

const SMALL = 5000;
const LARGE = 10 * SMALL;

/** The megabytes by which printing raises the peak memory of a new process. */
function memory(printer, workload) {
  const run = () => Number(execFileSync(process.execPath, [import.meta.filename, "--memory", printer, workload]));
  return median([run(), run(), run()]) / 1024;
}

if (process.argv[2] === "--memory") {
  const [printer, workload] = process.argv.slice(3);
  const value = scalable[workload](LARGE);
  const before = process.resourceUsage().maxRSS;
  flatten(printers[printer](value));
  console.log(process.resourceUsage().maxRSS - before);
} else {
  const rows = Object.entries(scalable).map(([name, make]) => {
    const [small, large] = [make(SMALL), make(LARGE)];
    const growth = (printer) => {
      const print = (value) => () => flatten(printers[printer](value));
      const times = race({ small: print(small), large: print(large) });
      return ratio(times.large / times.small);
    };
    const [ours, theirs] = [memory("typeprint", name), memory("pretty-format", name)];
    return [name, growth("typeprint"), growth("pretty-format"), `${ours.toFixed(0)} MB`, ratio(ours / theirs)];
  });
  table(
    `From ${SMALL} entries to ${LARGE}: how the time grows, and the peak memory that printing the larger adds.`,
    ["workload", "time", "pretty-format's time", "memory", "over pretty-format's"],
    rows,
  );
}
