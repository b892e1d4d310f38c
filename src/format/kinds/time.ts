import { Shape } from "../builder.js";
import type { Kind } from "./kind.js";

/** In UTC, so that it is the same on every machine. */
const instant = (time: number): unknown => (Number.isNaN(time) ? time : new Date(time).toISOString());

export const TIME: readonly Kind[] = [
  {
    builtin: "Date",
    show: (date, name) => new Shape("tuple", name, [instant(Date.prototype.getTime.call(date))], date, 1),
    keepsForm: true,
  },
];
