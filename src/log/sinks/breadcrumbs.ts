import { givenOptions, refuse } from "../../format/index.js";
import { currentConfiguration } from "../configure.js";
import { reportFailure, settleWrite } from "../faults.js";
import { frozenRecord } from "../freeze.js";
import { ALL, ERROR, rankOf } from "../levels.js";
import type { LogRecord } from "../record.js";
import { checkSink, internalsOf, routedSink, type Sink, SKIPPED, targetOf, thresholdOf, writeTo } from "../sink.js";

export interface BreadcrumbOptions {
  /** How many records are kept. Default 100. */
  size?: number | undefined;
}

/**
 * Keeps the last records that are below the filter, as they were when logged, and writes them to `sink` ahead of the
 * next record at `error` or above. Records that pass the filter are written as usual.
 */
export function breadcrumbs(sink: Sink, options: BreadcrumbOptions = {}): Sink {
  checkSink(sink, "the first argument of breadcrumbs");
  givenOptions(options, ["size"]);
  const { size = 100 } = options;
  if (!Number.isInteger(size) || size < 1) refuse("size", "a whole number from 1 up");
  const target = targetOf(sink);
  const prepare =
    internalsOf(target)?.prepare ??
    ((record: LogRecord) => {
      const frozen = frozenRecord(record);
      return () => target(frozen);
    });
  const kept: (() => unknown)[] = [];

  function release(): void {
    for (const writeKept of kept.splice(0)) {
      try {
        settleWrite(target, writeKept());
      } catch (error) {
        reportFailure(target, error, 1);
      }
    }
  }

  function write(record: LogRecord, inherited: number): unknown {
    const rank = rankOf(record.level);
    if (rank >= thresholdOf(sink, record.scope, inherited)) {
      if (rank >= ERROR) release();
      return writeTo(sink, record, inherited);
    }
    if (kept.push(prepare(record)) > size) kept.shift();
    return SKIPPED;
  }

  const route = { inner: sink, isFilter: false, threshold: () => ALL, write, release };
  return routedSink(route, (scope) => currentConfiguration().filter(scope));
}
