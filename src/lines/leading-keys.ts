import type { Json } from "./data.js";

const LEADING_MEMBER = /[{,] ?"(level|severity|time|ts|timestamp)": ?(?:(\d{1,15}(?:\.\d+)?)|"([^"\\]*)")(?=[,}])/y;

/** Where `start` and the digits of `value` end, if `line` has these at `offset`, or else -1. */
function endOfInteger(line: string, offset: number, start: string, value: unknown): number {
  if (!line.startsWith(start, offset)) return -1;
  let end = offset + start.length;
  let number = 0;
  for (let code = line.charCodeAt(end); code >= 48 && code <= 57; code = line.charCodeAt(++end)) {
    number = number * 10 + code - 48;
  }
  return number === value && line[end] === "," ? end : -1;
}

/** Rules out pino's usual line without the pattern, which is slow. */
function startsAsParsed(json: Json, line: string): boolean {
  const end = endOfInteger(line, 0, '{"level":', json.level);
  return end > 0 && endOfInteger(line, end, ',"time":', json.time) > 0;
}

/**
 * A logger writes its level and time first. A logged key of the same name follows, and has won in `json`, which was
 * parsed from `line`. This moves that one to a key such as `_level`.
 */
export function restoreLeadingKeys(json: Json, line: string): void {
  if (startsAsParsed(json, line)) return;
  const restored: string[] = [];
  LEADING_MEMBER.lastIndex = 0;
  for (let match = LEADING_MEMBER.exec(line); match; match = LEADING_MEMBER.exec(line)) {
    const key = match[1] as string;
    const own = match[3] ?? Number(match[2]);
    if (own === json[key] || restored.includes(key)) continue;
    restored.push(key);
    let aside = `_${key}`;
    while (aside in json) aside = `_${aside}`;
    json[aside] = json[key];
    json[key] = own;
  }
}
