import type { Json } from "./data.js";

const LEADING_MEMBER = /[{,] ?"(level|severity|time|ts|timestamp)": ?(?:(\d{1,15}(?:\.\d+)?)|"([^"\\]*)")(?=[,}])/y;

/** Where the digits at `start` end, if they spell `value`, or else -1. */
function endOfInteger(line: string, start: number, value: unknown): number {
  let end = start;
  let number = 0;
  for (let code = line.charCodeAt(end); code >= 48 && code <= 57; code = line.charCodeAt(++end)) {
    number = number * 10 + code - 48;
  }
  return number === value && end > start ? end : -1;
}

/** Rules out pino's usual line without the pattern, which is slow: both values stand where pino writes its own. */
function startsAsParsed({ level, time }: Json, line: string): boolean {
  const end = endOfInteger(line, '{"level":'.length, level);
  return end > 0 && endOfInteger(line, end + ',"time":'.length, time) > 0;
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
