import type { Descriptor } from "../../types/descriptor.js";
import { secretKeys } from "../../types/match.js";
import type { PathTest } from "../redact.js";
import type { Trail } from "./trail.js";

const NONE: readonly string[] = [];

/** What the walk must not show. */
export class Secrets {
  /** The keys that a type around the value declares secret. Replaced, never changed. */
  keys = NONE;
  /** While set, gathers the values that are redacted. */
  hidden: unknown[] | undefined = undefined;
  private readonly rules: PathTest | undefined;
  private readonly trail: Trail;

  constructor(rules: PathTest | undefined, trail: Trail) {
    this.rules = rules;
    this.trail = trail;
  }

  /** Moves to `key` of the container that was opened last, and tells whether its value is redacted. */
  hides(key: PropertyKey): boolean {
    const trail = this.trail;
    trail.moveTo(key);
    if (this.keys !== NONE && this.keys.includes(key as string)) return true;
    return !!this.rules?.(trail.path, trail.depth);
  }

  /** For a part of a leaf that has a key of its own, such as a URL's parameter. */
  hidesPart(key: string, value: string): boolean {
    this.trail.depth++;
    const isHidden = this.hides(key);
    this.trail.depth--;
    if (isHidden) this.hidden?.push(value);
    return isHidden;
  }

  /** Hides the type's secret keys anywhere in the current object. Only `declared.ts` decides when. */
  keep(type: Descriptor | undefined): void {
    const keys = type ? secretKeys(type).filter((key) => !this.keys.includes(key)) : NONE;
    if (keys.length > 0) this.keys = [...this.keys, ...keys];
  }
}
