import type { Descriptor, ResolvedDescriptor } from "../../types/descriptor.js";
import { type ClassInfo, PLAIN } from "../kinds/index.js";
import type { Container, Notation } from "../notations/notation.js";
import type { Settings } from "../options.js";
import type { Role } from "../text/color.js";
import { layout, type Mark, mark } from "../writer/layout.js";
import { Limits } from "./limits.js";
import { Secrets } from "./secrets.js";
import { Trail } from "./trail.js";

/** Reads on in an object, and tells whether it has paused: for a part that is an object, or for the next reader. */
export type Reader = (walk: Walk, place: Place) => boolean;

/** An object that is being read. */
export interface Place {
  readonly value: object;
  readonly declared: Descriptor | undefined;
  /** How many hooks have, one after another, put an object in this place. */
  readonly hops: number;
  readonly outer: Place | undefined;
  // What the walk goes back to when it leaves, or when the object throws.
  readonly start: Mark;
  readonly level: number;
  readonly depth: number;
  readonly ancestorCount: number;
  readonly secretKeys: readonly string[];
  // What is found when the object is looked at.
  type: ResolvedDescriptor | undefined;
  prototype: object | null;
  info: ClassInfo;
  symbols: readonly symbol[];
  /** An error's frames, which those of its causes need not repeat. */
  frames: readonly string[] | undefined;
  // How far it has been read.
  reader: Reader | undefined;
  container: Container | undefined;
  /** What holds the container's fields. */
  owner: object;
  index: number;
  /** An array's, as it was when it was first asked. */
  length: number;
}

const NO_SYMBOLS: readonly symbol[] = [];

/** How deep a walk is among the walks whose hooks wait for it. */
export interface Nesting {
  readonly hookDepth: number;
  /** How many of the ancestors belong to those walks, and how much of the stack they hold. */
  readonly inherited: number;
  readonly stackUse: number;
}

const OUTERMOST: Nesting = { hookDepth: 0, inherited: 0, stackUse: 0 };

/** One call of the formatter. */
export class Walk {
  readonly settings: Settings;
  readonly notation: Notation;
  readonly trail: Trail;
  readonly limits: Limits;
  readonly secrets: Secrets;
  readonly nesting: Nesting;
  /** The innermost object. The places are the walk's stack, so the engine's own does not limit the depth. */
  place: Place | undefined = undefined;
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

  /** Makes `value` the next to be read. The caller must pause. */
  enter(value: object, declared: Descriptor | undefined, hops: number): true {
    this.place = {
      value,
      declared: declared ?? this.known?.get(value),
      hops,
      outer: this.place,
      start: mark(),
      level: layout.level,
      depth: this.trail.depth,
      ancestorCount: this.trail.ancestors.length,
      secretKeys: this.secrets.keys,
      type: undefined,
      prototype: null,
      info: PLAIN,
      symbols: NO_SYMBOLS,
      frames: undefined,
      reader: undefined,
      container: undefined,
      owner: value,
      index: 0,
      length: 0,
    };
    return true;
  }

  leave(place: Place): void {
    this.place = place.outer;
    this.trail.backTo(place.depth, place.ancestorCount);
    this.secrets.keys = place.secretKeys;
  }

  /** Starts a container. Its parts lie one level deeper. */
  open(container: Container): Container {
    this.trail.depth++;
    this.notation.open(container);
    return container;
  }

  /** Like everything that never pauses, it gives false. */
  marker(text: string, role: Role = "marker"): false {
    this.notation.leaf(role, this.secrets.struck(text));
    return false;
  }

  /** `type` is the value's declared one. */
  redacted(value: unknown, type: Descriptor | undefined): false {
    this.notation.leaf("marker", this.secrets.markerFor(value, type));
    return false;
  }
}

/** For an object that has nothing left to read. */
export const FINISHED: Reader = () => false;

/** A reader from steps. Each `yield` passes on whether to pause, and the result is the next reader. */
export type Steps = Generator<boolean, Reader, undefined>;

export const readerOf =
  (steps: Steps): Reader =>
  (_walk, place) => {
    let step = steps.next();
    while (step.value === false) step = steps.next();
    if (step.done) place.reader = step.value;
    return true;
  };
