import { expect, test } from "vitest";
import { configure, filtered, jsonFormat, lineFormat, stderrSink, stdoutSink } from "../../src/index.js";

test.each([
  [() => configure({ sinks: [stdoutSink] }), "[stderrSink()] with its parentheses"],
  [() => stderrSink({ format: jsonFormat }), "jsonFormat() with its parentheses"],
  [() => configure({ sinks: [jsonFormat()] }), "sinks[0] is a format"],
  [() => filtered("warn", lineFormat()), "is a format; give it to a sink"],
  [() => configure({ level: "debug" }), 'use "filter"'],
  [() => configure({ redact: ["pin"] }), 'it belongs inside "pretty"'],
])("%s is refused at once", (mistake, hint) => expect(mistake).toThrow(hint));
