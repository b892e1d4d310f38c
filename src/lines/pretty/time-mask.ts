import { escapeControls } from "../../format/index.js";

/** `clock` has the time of the zone in its UTC fields. `offset` is the zone's, in minutes east. */
type Part = (clock: Date, offset: number) => string | number;

/** A fraction of the second, by its count of digits. */
type Fraction = 2 | 3;

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");

const padded = (number: string | number, digits = 2): string => `${number}`.padStart(digits, "0");
const dayName = (clock: Date): string => DAYS[clock.getUTCDay()] as string;
const monthName = (clock: Date): string => MONTHS[clock.getUTCMonth()] as string;
const half = (clock: Date): string => (clock.getUTCHours() < 12 ? "am" : "pm");

const zone = (offset: number, separator: string): string =>
  `${offset < 0 ? "-" : "+"}${padded(Math.floor(Math.abs(offset) / 60))}${separator}${padded(Math.abs(offset) % 60)}`;

const DAY = 86_400_000;

/** From Monday as 1. */
const weekday = (clock: Date): number => clock.getUTCDay() || 7;

/** As in ISO 8601, a week belongs to the year of its Thursday. */
function week(clock: Date): number {
  const thursday = new Date(clock.getTime() + (4 - weekday(clock)) * DAY);
  return Math.floor((thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0)) / (7 * DAY)) + 1;
}

/** One of the words for yesterday, today and tomorrow, if it is one of those days. */
const nearDay = (clock: Date, offset: number, words: readonly string[]): string | undefined =>
  words[Math.floor(clock.getTime() / DAY) - Math.floor((Date.now() + offset * 60_000) / DAY) + 1];

const ordinalEnding = (day: number): string => (day > 10 && day < 20 ? "" : ["", "st", "nd", "rd"][day % 10]) || "th";

/** Doubling one of these letters pads its number. */
const COUNTS: { readonly [letter: string]: Part } = {
  m: (clock) => clock.getUTCMonth() + 1,
  d: (clock) => clock.getUTCDate(),
  H: (clock) => clock.getUTCHours(),
  h: (clock) => clock.getUTCHours() % 12 || 12,
  M: (clock) => clock.getUTCMinutes(),
  s: (clock) => clock.getUTCSeconds(),
  W: week,
  N: weekday,
};

const PARTS: { readonly [letters: string]: Part | Fraction } = {
  yyyy: (clock) => padded(clock.getUTCFullYear(), 4),
  yy: (clock) => padded(clock.getUTCFullYear() % 100),
  mmmm: monthName,
  mmm: (clock) => monthName(clock).slice(0, 3),
  dddd: dayName,
  ddd: (clock) => dayName(clock).slice(0, 3),
  DDDD: (clock, offset) => nearDay(clock, offset, ["Yesterday", "Today", "Tomorrow"]) ?? dayName(clock),
  DDD: (clock, offset) => nearDay(clock, offset, ["Ysd", "Tdy", "Tmw"]) ?? dayName(clock).slice(0, 3),
  S: (clock) => ordinalEnding(clock.getUTCDate()),
  l: 3,
  L: 2,
  tt: half,
  t: (clock) => half(clock).charAt(0),
  TT: (clock) => half(clock).toUpperCase(),
  T: (clock) => half(clock).charAt(0).toUpperCase(),
  o: (_, offset) => zone(offset, ""),
  p: (_, offset) => zone(offset, ":"),
  Z: (_, offset) => (offset === 0 ? "UTC" : `GMT${zone(offset, "")}`),
};

const NAMED = new Map([
  ["standard", "yyyy-mm-dd HH:MM:ss.l o"],
  ["default", "ddd mmm dd yyyy HH:MM:ss"],
  ["shortdate", "m/d/yy"],
  ["paddedshortdate", "mm/dd/yyyy"],
  ["mediumdate", "mmm d, yyyy"],
  ["longdate", "mmmm d, yyyy"],
  ["fulldate", "dddd, mmmm d, yyyy"],
  ["shorttime", "h:MM TT"],
  ["mediumtime", "h:MM:ss TT"],
  ["longtime", "h:MM:ss TT Z"],
  ["expiresheaderformat", "ddd, dd mmm yyyy HH:MM:ss Z"],
  ["isodate", "yyyy-mm-dd"],
  ["isotime", "HH:MM:ss"],
  ["isodatetime", "yyyy-mm-dd'T'HH:MM:sso"],
  ["isoutcdatetime", "yyyy-mm-dd'T'HH:MM:ss'Z'"],
]);

const TOKEN = /("[^"]*"|'[^']*'|yyyy|yy|m{1,4}|d{1,4}|HH?|hh?|MM?|ss?|tt?|TT?|WW?|[lLopZSN]|DDDD?)/;

const literal =
  (text: string): Part =>
  () =>
    escapeControls(text);

function partOf(token: string): Part | Fraction {
  if (/^["']/.test(token)) return literal(token.slice(1, -1));
  if (PARTS[token]) return PARTS[token];
  const count = COUNTS[token.charAt(0)] as Part;
  return token.length === 1 ? count : (clock, offset) => padded(count(clock, offset));
}

/** The text of all parts but the fractions, with neighbours joined. */
function settle(parts: readonly (Part | Fraction)[], clock: Date, offset: number): (string | Fraction)[] {
  const settled: (string | Fraction)[] = [];
  let run: (string | number)[] = [];
  for (const part of parts) {
    if (typeof part === "function") run.push(part(clock, offset));
    else {
      settled.push(run.join(""), part);
      run = [];
    }
  }
  return [...settled, run.join("")];
}

/**
 * Reads a time format as pino-pretty does: the letters of the `dateformat` package, in UTC unless `SYS:` stands before
 * them.
 */
export function timeMask(form: string): (time: number) => string {
  const written = form.replace(/^(SYS|UTC|GMT):/i, "");
  const isLocal = /^SYS:/i.test(form) && !/^isoUtc/i.test(written);
  const mask = NAMED.get(written.toLowerCase() || "default") ?? written;
  const parts = mask.split(TOKEN).map((text, index) => (index % 2 === 0 ? literal(text) : partOf(text)));
  // Records come in runs with the same second, within which only a fraction changes.
  let second = Number.NaN;
  let settled: (string | Fraction)[] = [];
  return (time) => {
    const current = Math.floor(time / 1000);
    if (current !== second) {
      const offset = isLocal ? -Math.round(new Date(time).getTimezoneOffset()) : 0;
      const clock = new Date(time + offset * 60_000);
      settled = settle(parts, clock, offset);
      second = current;
    }
    let text = "";
    for (const part of settled) {
      text += typeof part === "string" ? part : `${1000 + (Math.floor(time) - current * 1000)}`.slice(1, part + 1);
    }
    return text;
  };
}
