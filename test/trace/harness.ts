import { onTestFinished } from "vitest";
import { configureTracing } from "../../src/trace/index.js";

/** Traces for one test, with a clock that gains `step` nanoseconds each time it is read. */
export function traceTo(writer, step = 1000) {
  let readings = 0;
  configureTracing({ writer, clock: () => step * ++readings });
  onTestFinished(() => configureTracing());
}

/** Gives the events of the rest of the test: `start child in parent`, `end child`, `fail child`. */
export function tracedEvents() {
  const events = [];
  traceTo({
    start: ({ name }, parent) => events.push(`start ${name}${parent ? ` in ${parent.name}` : ""}`),
    end: ({ name }, { failure }) => events.push(`${failure ? "fail" : "end"} ${name}`),
  });
  return events;
}
