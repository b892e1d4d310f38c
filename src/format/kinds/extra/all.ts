import { chainOf, INSPECT } from "../chain.js";
import { type ExtraKind, type Extras, fits, type Link } from "../kind.js";
import { DATABASES } from "./databases.js";
import { ERRORS } from "./errors.js";
import { INTL } from "./intl.js";
import { keyed } from "./keys.js";
import { LIBRARIES } from "./libraries.js";
import { NODE } from "./node.js";
import { lostPrototypeOf } from "./null-prototype.js";
import { NUMBERS } from "./numbers.js";
import { plainKind } from "./plain.js";
import { time } from "./time.js";
import { WEB } from "./web.js";

const table = (): ExtraKind[] => [keyed(), NODE, WEB, time(), INTL, NUMBERS, DATABASES, ERRORS, LIBRARIES].flat();

/** Whether a subclass has an inspect method of its own. */
function isOverridden({ prototype, sample }: Link): boolean {
  const chain = chainOf(sample);
  const subclasses = chain.slice(1, chain.indexOf(prototype));
  return subclasses.some((link) => Object.hasOwn(link, INSPECT));
}

const kindOf: Extras["kindOf"] = (link, version) =>
  table().find(
    (kind) =>
      fits(kind, link) && (!kind.is || kind.is(link.sample)) && (!kind.since || (version > 1 && !isOverridden(link))),
  );

/** A snapshot's settings hold these, so that its text is the same in a browser as in Node. */
export const ALL_EXTRAS: Extras = { kindOf, plainKind, lostPrototypeOf };
