// The rule for an adapter: the same calls through the host alone and through us give the same messages, levels and
// fields. So nothing is written that the host hides, and nothing is lost that it writes.
import pino from "pino";
import { expect } from "vitest";
import { pinoLogger } from "../../../src/adapters/index.js";
import { gather } from "../../adapters/lines.js";

const LEVELS = {
  10: "trace",
  20: "debug",
  30: "info",
  35: "info",
  40: "warning",
  50: "error",
  55: "error",
  60: "critical",
};

/** What differs from run to run, or says the same in another form. Our JSON keeps a custom level's name as `_level`. */
const VOLATILE = ["time", "responseTime", "took", "remotePort", "date", "host", "stack", "_level"];

export const steady = (records) =>
  JSON.parse(JSON.stringify(records, (key, value) => (VOLATILE.includes(key) ? undefined : value)));

export class User {
  name = "Ada";
  hash = "secret";

  toJSON() {
    return { name: this.name };
  }
}

export const cart = {
  [Symbol("raw")]: "secret",
  get total() {
    return 5;
  },
};

/** Runs `work` with a logger of pino's and then with ours, and compares. Gives our text lines. */
export async function comparePino(options, work, host = pino) {
  const written = [];
  const stream = { write: (line) => written.push(JSON.parse(line)) };
  await work(host({ base: {}, ...options }, stream));
  const { json, lines } = gather({ pretty: { redact: [], width: 500 } });
  await work(pinoLogger(options));
  const expected = written.map(({ level, name, msg = "", ...fields }) => ({
    level: LEVELS[level],
    scope: name,
    message: msg,
    ...fields,
  }));
  expect(expected.length).toBeGreaterThan(0);
  expect(steady(json)).toEqual(steady(expected));
  expect(lines.join("\n")).not.toContain("secret");
  return lines;
}
