import type { Descriptor, ResolvedDescriptor } from "../../types/descriptor.js";
import type { ClassInfo } from "../kinds/index.js";
import type { Notation } from "../notations/notation.js";
import type { Settings } from "../options.js";
import type { Role } from "../text/color.js";
import { Limits } from "./limits.js";
import { Secrets } from "./secrets.js";
import { Trail } from "./trail.js";

/**
 * What is left to read of an object. It yields the steps of each part that has any, and goes on when they are done, so
 * the engine's stack does not limit the depth. A function that has written its whole value gives none.
 */
export interface Steps extends Generator<Steps | undefined, void, undefined> {}

export function finish(steps: Steps | undefined): void {
  const waiting: Steps[] = [];
  for (let current = steps; current; ) {
    const { done, value } = current.next();
    if (done) current = waiting.pop();
    else if (value) {
      waiting.push(current);
      current = value;
    }
  }
}

/** An object, and what is found when it is looked at. */
export interface Subject {
  readonly value: object;
  readonly type: ResolvedDescriptor | undefined;
  readonly prototype: object | null;
  readonly info: ClassInfo;
  readonly symbols: readonly symbol[];
  /** How many hooks have, one after another, put an object in this place. */
  readonly hops: number;
}

/** How deep a walk is among the walks whose hooks wait for it. */
export interface Nesting {
  readonly hookDepth: number;
  /** How many of the ancestors belong to those walks, and how much of the stack they hold. */
  readonly inherited: number;
  readonly stackUse: number;
}

const OUTERMOST: Nesting = { hookDepth: 0, inherited: 0, stackUse: 0 };

let walkCount = 0;

/** One call of the formatter. */
export class Walk {
  readonly settings: Settings;
  readonly notation: Notation;
  readonly trail: Trail;
  readonly limits: Limits;
  readonly secrets: Secrets;
  readonly nesting: Nesting;
  readonly number = ++walkCount & 0x3fff_ffff;
  /** Those of the nearest error around the value, which its causes need not repeat. */
  frames: readonly string[] | undefined = undefined;
  /** Objects whose hook has asked for the default form by returning `prettyFormat(this)`. */
  unhooked: Set<object> | undefined = undefined;
  /** The types that objects have as fields of a value that prints in a form of its own, which may show them. */
  known: Map<object, Descriptor> | undefined = undefined;

  constructor(settings: Settings, notation: Notation, trail = new Trail([], 0, [], []), nesting = OUTERMOST) {
    this.settings = settings;
    this.notation = notation;
    this.trail = trail;
    this.limits = new Limits(settings, trail);
    this.secrets = new Secrets(settings.redact, trail);
    this.nesting = nesting;
  }

  marker(text: string, role: Role = "marker"): undefined {
    this.notation.leaf(role, this.secrets.struck(text));
  }

  /** `type` is the value's declared one. */
  redacted(value: unknown, type: Descriptor | undefined): undefined {
    this.notation.leaf("marker", this.secrets.markerFor(value, type));
  }
}
