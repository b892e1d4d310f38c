import { parseFilter } from "../filter.js";
import { ALL, type Rank, rankOf } from "../levels.js";
import type { LogRecord } from "../record.js";
import { checkSink, internalsOf, type Route, routedSink, type Sink, SKIPPED, thresholdOf, writeTo } from "../sink.js";

/**
 * Gives a sink its own filter, or a predicate, in place of the global filter. `minLevel` still applies.
 *
 * @example configure({ sinks: [stderrSink(), filtered("db=debug", fileSink("db.log"))] })
 * @throws TypeError naming a wrong part of the filter.
 */
export function filtered(filter: string | ((record: LogRecord) => unknown), sink: Sink): Sink {
  checkSink(sink, "the second argument of filtered");
  const own = typeof filter === "function" ? () => ALL : parseFilter(filter);
  if (!own) throw new TypeError('typeprint: filtered needs a filter such as "warn,db=debug", not an empty one');
  const addsUp = internalsOf(sink)?.route?.isFilter;
  const threshold = (scope: string): Rank => Math.max(addsUp ? own(scope) : ALL, thresholdOf(sink, scope, own(scope)));
  const route: Route = {
    inner: sink,
    isFilter: true,
    threshold,
    write(record) {
      const passes =
        rankOf(record.level) >= threshold(record.scope) && (typeof filter !== "function" || filter(record));
      return passes ? writeTo(sink, record, own(record.scope)) : SKIPPED;
    },
  };
  return routedSink(route, own);
}
