import { type Json, withoutColors } from "../../lines/data.js";
import { restoreLeadingKeys } from "../../lines/leading-keys.js";
import { JsonError, parseJson } from "../../lines/parse-json.js";

/** The JSON in a line, and the text around it. */
export interface Found {
  readonly before: string;
  readonly json: Json;
  /** Empty if it has only spaces and colour codes. */
  readonly after: string;
}

const OBJECT_START = /\{\s*"/;

function parsePart(line: string, start: number, end: number): Found | undefined {
  if (start < 0 || end < start) return undefined;
  const text = line.slice(start, end + 1);
  let json: Json;
  try {
    json = parseJson(text, true) as Json;
  } catch (error) {
    if (error instanceof JsonError) return undefined;
    throw error;
  }
  restoreLeadingKeys(json, text);
  if (text.length === line.length) return { before: "", json, after: "" };
  const before = line.slice(0, start);
  const after = line.slice(end + 1);
  // `trim` also drops the byte-order mark of each file that `cat` has joined.
  return {
    before: withoutColors(before).trim() ? before.replace(/^\ufeff+/, "") : "",
    json,
    after: withoutColors(after).trim() ? after : "",
  };
}

/**
 * The object that starts at a line's first `{"` and ends at its last `}`. So any prefix is taken, but none with JSON in
 * it, which would be printed unredacted.
 */
export const findObject = (line: string): Found | undefined =>
  line.startsWith('{"') && line.endsWith("}")
    ? parsePart(line, 0, line.length - 1)
    : parsePart(line, line.search(OBJECT_START), line.lastIndexOf("}"));

/** Likewise for a list around the line's objects. */
export function findList(line: string): Found | undefined {
  const before = line.slice(0, Math.max(line.search(OBJECT_START), 0));
  const end = line.lastIndexOf("]");
  if (end < line.lastIndexOf("}")) return undefined;
  return parsePart(line, before.indexOf("["), end) ?? parsePart(line, before.lastIndexOf("["), end);
}
