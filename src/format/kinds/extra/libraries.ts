import { collectionShape } from "../../builder.js";
import { asJson, asText, tuple } from "../forms.js";
import type { Kind } from "../kind.js";

export const LIBRARIES: readonly Kind[] = [
  // The marks that Luxon's `isInterval` and `isDuration` look for.
  {
    fields: "isLuxonInterval",
    name: "Interval",
    show: (span, name) => (span.isValid ? tuple(name, span.start, span.end) : undefined),
  },
  { fields: "isLuxonDuration", name: "Duration", show: asJson, since: 2 },
  // The durations of Moment and of Day.js, which copies its methods.
  { members: "humanize asMilliseconds toJSON", name: "Duration", show: asJson, since: 2 },
  // bn.js, by its documented in-place addition of a number; long, by the mark that `isLong` looks for.
  { members: "iaddn", fields: "words", name: "BN", show: asText, since: 2 },
  { members: "__isLong__", name: "Long", show: asText, since: 2 },
  // fraction.js, whose `toString` gives a repeating decimal.
  {
    members: "toFraction toContinued",
    name: "Fraction",
    show: (value, name) => tuple(name, value.toFraction()),
    since: 2,
  },
  // lru-cache keeps its entries private. Going through them does not count as a use.
  {
    members: "rentries getRemainingTTL",
    name: "LRUCache",
    show: (cache, name) => collectionShape("map", name, cache),
    since: 2,
  },
];
