import { hostProcess } from "../../platform/host.js";
import type { SpanEnd, SpanRecord, SpanWriter } from "../writer.js";
import { openOutput, type SpanOutput } from "./output.js";

// A viewer draws each "thread" of a trace as one stack, so spans that overlap without nesting need a thread each.
// Here those are called lanes. A span goes on its parent's lane if the parent is the innermost there.

interface Lane {
  readonly id: number;
  /** The outermost first. */
  open: SpanRecord[];
  /** When its last span ended. */
  freeSince: number;
}

class Lanes {
  readonly bySpan = new Map<SpanRecord, Lane>();
  readonly #free: Lane[] = [];
  #count = 0;

  enter(span: SpanRecord, parent: SpanRecord | undefined): void {
    const lane = parent && this.bySpan.get(parent);
    if (lane && lane.open.at(-1) === parent) {
      lane.open.push(span);
      this.bySpan.set(span, lane);
    } else this.#place([span]);
  }

  /** Gives the span's lane. Children that outlive the span move to another. */
  leave(span: SpanRecord, time: number): number {
    const lane = this.bySpan.get(span) as Lane;
    this.bySpan.delete(span);
    const children = lane.open.splice(lane.open.lastIndexOf(span)).slice(1);
    if (children.length > 0) this.#place(children);
    if (lane.open.length === 0) {
      lane.freeSince = time;
      this.#free.push(lane);
    }
    return lane.id;
  }

  #place(spans: SpanRecord[]): void {
    const { start } = spans[0] as SpanRecord;
    const index = this.#free.findLastIndex(({ freeSince }) => freeSince <= start);
    const lane = index < 0 ? { id: ++this.#count, open: [], freeSince: 0 } : (this.#free.splice(index, 1)[0] as Lane);
    lane.open = spans;
    for (const span of spans) this.bySpan.set(span, lane);
  }
}

/**
 * Writes a Chrome trace, for ui.perfetto.dev and chrome://tracing. A file is valid JSON after every span. Spans that
 * are open when the writer is dropped, or the process exits, are shown as unfinished.
 *
 * @throws Error with the path, if the file cannot be opened.
 */
export function chromeSpans(target: SpanOutput): SpanWriter {
  const output = openOutput(target, "\n]\n");
  const host = hostProcess();
  const pid = host?.pid ?? 1;
  const lanes = new Lanes();
  output.write(`[\n${JSON.stringify({ name: "process_name", ph: "M", pid, args: { name: host?.title ?? "page" } })}`);

  function write({ id, parent, name, start }: SpanRecord, tid: number, end?: SpanEnd): unknown {
    const times = { ts: start / 1e3, dur: end && (end.time - start) / 1e3 };
    const args = { id, parent, failed: end?.failure && true };
    return output.write(`,\n${JSON.stringify({ name, ph: end ? "X" : "B", ...times, pid, tid, args })}`);
  }

  return {
    start: (span, parent) => lanes.enter(span, parent),
    end: (span, end) => write(span, lanes.leave(span, end.time), end),
    close() {
      for (const [span, lane] of lanes.bySpan) write(span, lane.id);
      return output.close();
    },
  };
}
