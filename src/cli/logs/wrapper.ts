import { type Json, valueAt } from "../../lines/data.js";
import { type Head, type Hints, headOf, isRecord, type Place, take } from "../../lines/head.js";
import { findObject } from "./find-json.js";

/** What a collector has made of a program's output. */
export interface Wrapper {
  readonly text: string;
  /** NaN if it has none. */
  readonly time: number;
  /** What the collector has added. */
  readonly others: Json;
}

const LOG: Place = ["log"];

function holdsRecord(text: unknown, hints: Hints): boolean {
  const found = typeof text === "string" && text.startsWith('{"') && findObject(text);
  return found ? !found.after && isRecord(headOf(found.json, hints)) : false;
}

/**
 * Takes apart Docker's wrapper, and any other whose text is a whole record, as from journald, CloudWatch or Fluent Bit.
 * A line with `level` is a logger's own, whatever its message holds.
 */
export function wrapperOf(json: Json, head: Head, hints: Hints): Wrapper | undefined {
  if (json.level !== undefined || head.isStamped) return undefined;
  const hasLog = typeof json.log === "string";
  const isDocker = hasLog && (json.stream === "stdout" || json.stream === "stderr");
  const place = hasLog ? LOG : head.messagePlace;
  if (!place || !(isDocker || holdsRecord(valueAt(json, place), hints))) return undefined;
  if (isDocker) take(json, ["stream"]);
  if (head.timePlace) take(json, head.timePlace);
  return { text: take(json, place) as string, time: head.time ?? Number.NaN, others: json };
}
