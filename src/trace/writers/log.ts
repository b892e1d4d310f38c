import { givenOptions, refuse } from "../../format/index.js";
import { LEVELS, type Level, parseRank } from "../../log/levels.js";
import { logger } from "../../log/logger.js";
import type { SpanWriter } from "../writer.js";

export interface LogSpansOptions {
  /** Default `"info"`. */
  level?: Level | "warn" | undefined;
  /** Default `"span"`. */
  scope?: string | undefined;
}

/** Logs each span as it ends: `[info](span): query { ms: 12.5, span: 2, parent: 1 }`. */
export function logSpans(options: LogSpansOptions = {}): SpanWriter {
  givenOptions(options, ["level", "scope"]);
  const { level: given = "info", scope = "span" } = options;
  const level = LEVELS[parseRank(`${given}`) ?? -1] ?? refuse("level", LEVELS.join(" or "));
  const write = logger(scope)[level === "warning" ? "warn" : level];
  return {
    end({ id, parent, name, start }, { time, failure }) {
      const ms = Math.round((time - start) / 1e3) / 1e3;
      write(name, { ms, span: id, ...(parent && { parent }), ...(failure && { failed: true }) });
    },
  };
}
