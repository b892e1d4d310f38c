// Prints each value of the survey with every printer. The test runs it once for each imagined machine.
import { inspect, isDeepStrictEqual } from "node:util";
import { format } from "pretty-format";
import { values } from "./values.mjs";

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Whether `ours` has all that `JSON.stringify` gives for `value`, and, where a `toJSON` chose that, nothing else. */
function agrees(value, ours) {
  const json = JSON.stringify(value);
  if (json === undefined) return true;
  if (Object(value) !== value || value.toJSON) return isDeepStrictEqual(JSON.parse(json), ours);
  // In the line, an error's class is its `type`, which also stands for its name.
  const fields = value instanceof Error ? { name: ours?.type, ...ours, type: ours?._type } : ours;
  return Object.keys(value).every((key) => agrees(value[key], fields?.[key]));
}

export async function report({ configure, formatSnapshot, jsonFormat, log, prettyFormat, writerSink }) {
  let line;
  configure({ sinks: [writerSink((text) => (line = text), { format: jsonFormat() })] });
  const printers = {
    version1: (value) => formatSnapshot(value),
    version2: (value) => formatSnapshot(value, { version: 2 }),
    "pretty-format": (value) => attempt(() => format(value)),
    "util.inspect": (value) => inspect(value, { depth: null }),
  };
  const rows = {};
  for (const [name, make] of Object.entries(values)) {
    const pair = name === "Promise" ? [make(0), make(1)] : [await make(0), await make(1)];
    const [value] = pair;
    // The port is part of the data, and is chosen anew on each run.
    const texts = (print) => pair.map((each) => print(each)?.replace(/(?<=127\.0\.0\.1:)\d+/g, "8080"));
    log.info("survey", { value });
    rows[name] = {
      ...Object.fromEntries(Object.entries(printers).map(([printer, print]) => [printer, texts(print)])),
      text: prettyFormat(value),
      // Nothing for a value that `JSON.stringify` refuses.
      jsonAgrees: attempt(() => agrees(value, JSON.parse(line).value)),
      line,
    };
  }
  return rows;
}
