import { Shape } from "../builder.js";
import { asJson, tuple } from "./forms.js";
import type { Kind } from "./kind.js";

/** In UTC, so that it is the same on every machine. */
const instant = (time: number): unknown => (Number.isNaN(time) ? time : new Date(time).toISOString());

/** `note` is a zone that the program chose, never the machine's own. */
const dateIn = (name: string, date: unknown, note: unknown): Shape =>
  tuple(name, instant(Number(date)), ...(note ? [note] : []));

export const TIME: readonly Kind[] = [
  {
    builtin: "Date",
    show: (date, name) => new Shape("tuple", name, [instant(Date.prototype.getTime.call(date))], date, 1),
    keepsForm: true,
  },
  // The standard gives each class such a tag, so polyfills have it too.
  { tag: "Temporal.", show: asJson },
  // What Day.js's plugins reach into.
  {
    members: "$utils",
    fields: "$d",
    name: "Dayjs",
    show: (date, name) => dateIn(name, date, date.$x?.$timezone ?? ((date.$u || date.$offset) && date.format("Z"))),
  },
  // The marks that Moment's and Luxon's own predicates look for, such as `isMoment` and `isDateTime`.
  {
    fields: "_isAMomentObject",
    name: "Moment",
    show: (date, name) => dateIn(name, date, date._z?.name ?? (date._isUTC && date.format("Z"))),
  },
  {
    fields: "isLuxonDateTime",
    name: "DateTime",
    show: (date, name) => dateIn(name, date, date.invalidReason ?? (date.zone.type !== "system" && date.zoneName)),
  },
];
