import { Shape } from "../builder.js";
import { asJson, tuple } from "./forms.js";
import type { Describe, Kind } from "./kind.js";

/** In UTC, so that it is the same on every machine. */
const instant = (time: number): unknown => (Number.isNaN(time) ? time : new Date(time).toISOString());

/** `note` is a zone that the program chose, never the machine's own. */
export const dateIn = (name: string, date: unknown, note: unknown): Shape =>
  tuple(name, instant(Number(date)), ...(note ? [note] : []));

/** A kind whose form is a function's, so that another entry can call it. */
export type DateKind = Kind & { readonly show: Describe };

// What Day.js's plugins reach into.
export const DAYJS: DateKind = {
  members: "$utils",
  fields: "$d",
  show: (date) => dateIn("Dayjs", date, date.$x?.$timezone ?? ((date.$u || date.$offset) && date.format("Z"))),
};

// The marks that Moment's and Luxon's own predicates look for, such as `isMoment` and `isDateTime`.
export const MOMENT: DateKind = {
  fields: "_isAMomentObject",
  show: (date) => dateIn("Moment", date, date._z?.name ?? (date._isUTC && date.format("Z"))),
};

export const LUXON: DateKind = {
  fields: "isLuxonDateTime",
  show: (date) => dateIn("DateTime", date, date.invalidReason ?? (date.zone.type !== "system" && date.zoneName)),
};

export const TIME: readonly Kind[] = [
  {
    builtin: "Date",
    show: (date, name) => new Shape("tuple", name, [instant(Date.prototype.getTime.call(date))], date, 1),
    keepsForm: true,
  },
  // The standard gives each class such a tag, so polyfills have it too.
  { tag: "Temporal.", show: asJson },
  DAYJS,
  MOMENT,
  LUXON,
];
