const ROUNDS = 15;
const ROUND_MS = 25;

/** Reading a character makes the engine join a string's pieces, as writing it anywhere would. */
export const flatten = (text) => text.charCodeAt(text.length >> 1);

export const median = (numbers) => numbers.toSorted((left, right) => left - right)[numbers.length >> 1];

export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, each) => sum + Math.log(each), 0) / numbers.length);

function timeOf(work, count) {
  const start = performance.now();
  for (let index = 0; index < count; index++) work();
  return (performance.now() - start) / count;
}

/** Runs `work` for about a round, and gives how many calls that took. */
export function warm(work) {
  let count = 1;
  while (timeOf(work, count) * count < ROUND_MS / 2) count *= 2;
  return count;
}

/** The median milliseconds a call for each contender. Their rounds are interleaved, each starting a round in turn. */
export function race(contenders) {
  const entries = Object.entries(contenders).map(([name, work]) => ({ name, work, count: warm(work), times: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const { work, count, times } = entries[(round + turn) % entries.length];
      times.push(timeOf(work, count));
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]));
}

export const ratio = (number) => `${number.toFixed(2)}×`;

export function duration(milliseconds) {
  if (milliseconds >= 1) return `${milliseconds.toFixed(1)} ms`;
  return milliseconds >= 0.001 ? `${(milliseconds * 1e3).toFixed(1)} µs` : `${(milliseconds * 1e6).toFixed(1)} ns`;
}

/** Prints a Markdown table. */
export function table(title, heading, rows) {
  const widths = heading.map((_, column) =>
    Math.max(...[heading, ...rows].map((row) => `${row[column] ?? ""}`.length)),
  );
  const line = (row) => `| ${widths.map((width, column) => `${row[column] ?? ""}`.padEnd(width)).join(" | ")} |`;
  console.log(
    [`\n${title}\n`, line(heading), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n"),
  );
}
