import { onTestFinished } from "vitest";
import { configure, jsonFormat, lineFormat, reset, writerSink } from "../../src/index.js";

export const TIME = Date.UTC(2031, 0, 1, 2);

/** Configures logging for one test, and gives the lines, the JSON and the records that it gathers. */
export function gather({ pretty = {}, ...options } = {}) {
  const lines = [];
  const json = [];
  const records = [];
  configure({
    env: false,
    pretty: { stack: false, redact: ["password"], ...pretty },
    sinks: [
      writerSink((line) => lines.push(line.slice(0, -1)), { format: lineFormat({ timestamp: false }), color: false }),
      writerSink((line) => json.push(JSON.parse(line)), { format: jsonFormat() }),
      (record) => records.push(record),
    ],
    ...options,
  });
  onTestFinished(reset);
  return { lines, json, records };
}

export class Point {
  x = 1;
}

/** An error with frames that do not depend on where it is made. */
export function failure(Class, message, frames = ["run (a.js:1:1)"], fields = {}) {
  const error = Object.assign(new Class(message), fields);
  error.stack = [`${error.name}: ${message}`, ...frames.map((frame) => `    at ${frame}`)].join("\n");
  return error;
}
