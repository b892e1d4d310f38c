import { BYTES } from "./bytes.js";
import { COLLECTIONS } from "./collections.js";
import { DOM } from "./dom.js";
import { ERRORS } from "./errors.js";
import { EXTRA } from "./extra/index.js";
import { INTL } from "./intl.js";
import type { Kind } from "./kind.js";
import { LANGUAGE } from "./language.js";
import { NUMBERS } from "./numbers.js";
import { STATE } from "./state.js";
import { TIME } from "./time.js";
import { WEB } from "./web.js";

/** Every class that has a form of its own. For each prototype, the nearest first, the first entry that fits decides. */
const table = (): Kind[] =>
  [LANGUAGE, BYTES, COLLECTIONS, ...EXTRA, TIME, INTL, WEB, STATE, NUMBERS, ERRORS, DOM].flat();

/** One prototype in the chain of `sample`. */
export interface Link {
  readonly prototype: object;
  readonly sample: object;
  /** The name of its class. */
  readonly name: string;
  /** Its own `Symbol.toStringTag`, or nothing. */
  readonly tag: string;
  readonly isBuiltin: boolean;
  readonly isWeb: boolean;
}

const hasAll = (owner: object, keys: string | undefined): boolean =>
  !keys || keys.split(" ").every((key) => Object.hasOwn(owner, key));

export function kindOf({ prototype, sample, name, tag, isBuiltin, isWeb }: Link, version: number): Kind | undefined {
  const isNamed = (names: string | undefined, isEligible: boolean): boolean =>
    !names || (isEligible && names.split(" ").includes(name));
  return table().find(
    (kind) =>
      version >= (kind.since ?? 1) &&
      isNamed(kind.builtin, isBuiltin) &&
      isNamed(kind.web, isWeb) &&
      tag.startsWith(kind.tag ?? "") &&
      hasAll(prototype, kind.members) &&
      // The answer holds for the whole class, and one `Error` with a field must not decide for all the others.
      !(isBuiltin && kind.fields) &&
      hasAll(sample, kind.fields) &&
      (!kind.is || kind.is(sample)),
  );
}
