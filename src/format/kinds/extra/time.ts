import type { Unchecked } from "../../../types/type.js";
import type { Shape } from "../../builder.js";
import { asJson, asText, tuple } from "../forms.js";
import type { ExtraKind } from "../kind.js";
import { DAYJS, type DateKind, dateIn, LUXON, MOMENT } from "../time.js";
import { outsideJson } from "./json.js";

/** Leaves to version 1 the values whose text there was complete, and the same on every machine. */
const unless = (kind: DateKind, wasRight: (value: Unchecked) => boolean): ExtraKind => ({
  ...kind,
  show: (value, name, settings) =>
    settings.version === 1 && wasRight(value) ? undefined : kind.show(value, name, settings),
});

const hasOwnZone = (date: Unchecked): boolean => date.zone.type !== "system";

// The mark that Luxon's `isInterval` looks for.
const INTERVAL: DateKind = {
  fields: "isLuxonInterval",
  show: /* @__PURE__ */ outsideJson((span) => (span.isValid ? tuple("Interval", span.start, span.end) : undefined)),
};

/** Its text is in the Gregorian calendar, whichever it has. */
function describeCalendarDate(date: Unchecked): Shape {
  const name = "timeZone" in date ? "ZonedDateTime" : "hour" in date ? "CalendarDateTime" : "CalendarDate";
  const { identifier } = date.calendar;
  return tuple(name, `${date}`, ...(identifier === "gregory" ? [] : [identifier]));
}

export const time = (): ExtraKind[] => [
  unless(DAYJS, (date) => !date.isValid() || (date.$u && !date.$x?.$timezone)),
  unless(MOMENT, (date) => !date.isValid() || (date._isUTC && date.millisecond() === 0)),
  unless(LUXON, (date) => !date.isValid || (hasOwnZone(date) && !!date.loc.specifiedLocale)),
  unless(INTERVAL, (span) => span.isValid && hasOwnZone(span.start) && hasOwnZone(span.end)),
  // The mark that Luxon's `isDuration` looks for.
  { fields: "isLuxonDuration", show: (span) => (span.isValid ? asJson(span, "Duration") : undefined), since: 2 },
  // The durations of Moment and of Day.js, which copies its methods.
  { members: "humanize asMilliseconds toJSON", name: "Duration", show: asJson, since: 2 },
  // The zoned Date of date-fns keeps a second Date, for the time on the wall.
  {
    members: "withTimeZone",
    fields: "internal timeZone",
    show: (date) => dateIn("TZDate", date, date.timeZone),
    since: 2,
  },
  // The dates of React Aria (@internationalized/date), whose `cycle` steps a field as a spin button does.
  { members: "cycle toDate", fields: "calendar era", show: outsideJson(describeCalendarDate), since: 2 },
  { members: "cycle compare", fields: "hour millisecond", name: "Time", show: outsideJson(asText), since: 2 },
];
