import { BYTES } from "./bytes.js";
import { COLLECTIONS } from "./collections.js";
import { DOM } from "./dom.js";
import { EXTRA } from "./extra/index.js";
import type { Describe, Kind } from "./kind.js";
import { LANGUAGE } from "./language.js";
import { STATE } from "./state.js";
import { TIME } from "./time.js";
import { WEB } from "./web.js";

/** Every class that has a form of its own. For each prototype, the nearest first, the first entry that fits decides. */
const TABLE: readonly (readonly Kind[])[] = [LANGUAGE, BYTES, COLLECTIONS, TIME, WEB, STATE, EXTRA, DOM];

/** One prototype in the chain of `sample`. */
export interface Link {
  readonly prototype: object;
  readonly sample: object;
  /** The name of its class. */
  readonly name: string;
  readonly isBuiltin: boolean;
  readonly isWeb: boolean;
}

const hasAll = (owner: object, keys: string | undefined): boolean =>
  !keys || keys.split(" ").every((key) => Object.hasOwn(owner, key));

export function kindOf({ prototype, sample, name, isBuiltin, isWeb }: Link, version: number): Kind | undefined {
  const isNamed = (names: string | undefined, isEligible: boolean): boolean =>
    !names || (isEligible && names.split(" ").includes(name));
  return TABLE.flat().find(
    (kind) =>
      version >= (kind.since ?? 1) &&
      isNamed(kind.builtin, isBuiltin) &&
      isNamed(kind.web, isWeb) &&
      hasAll(prototype, kind.members) &&
      hasAll(sample, kind.fields),
  );
}

/** For a plain object with these keys. Some libraries make their values without a class. */
export const plainKind = (_keys: readonly string[], _version: number): Describe | undefined => undefined;
