import { type Descriptor, resolve } from "../../types/descriptor.js";
import { secretKeys } from "../../types/match.js";
import type { PathTest } from "../redact.js";
import { escapeName } from "../text/escape.js";
import type { Trail } from "./trail.js";

const NONE: readonly string[] = [];

function decoded(component: string): string {
  try {
    return decodeURIComponent(component.replaceAll("+", " "));
  } catch {
    return component;
  }
}

/** What the walk must not show. */
export class Secrets {
  /** The keys that a type around the value declares secret. Replaced, never changed. */
  keys = NONE;
  /** While set, gathers the values that are redacted. */
  hidden: unknown[] | undefined = undefined;
  readonly inText: PathTest["inText"];
  private readonly rules: PathTest | undefined;
  private readonly trail: Trail;

  constructor(rules: PathTest | undefined, trail: Trail) {
    this.inText = rules?.inText;
    this.rules = rules;
    this.trail = trail;
  }

  get isIdle(): boolean {
    return this.keys === NONE && this.rules === undefined;
  }

  /** Moves to `key` of the container that was opened last, and tells whether its value is redacted. */
  hides(key: PropertyKey): boolean {
    const trail = this.trail;
    trail.moveTo(key);
    if (this.keys !== NONE && this.keys.includes(key as string)) return true;
    return this.rules?.(trail.path, trail.depth) === true;
  }

  /** For a value that is hidden. Only a rule may let its end show, and only if no type hides it too. */
  markerFor(value: unknown, type: Descriptor | undefined): string {
    const { path, depth } = this.trail;
    const isDeclared =
      this.keys.includes(path[depth - 1] as string) || (type && /secret|oneOf/.test(resolve(type).kind));
    this.hidden?.push(value);
    return `<redacted>${escapeName((!isDeclared && this.rules?.keptOf?.(value, path, depth)) || "")}`;
  }

  /** For a part of a leaf that has a key of its own, such as a URL's parameter. Nothing unless it is hidden. */
  partMarker(key: string, value: string): string | undefined {
    this.trail.depth++;
    const marker = this.hides(key) ? this.markerFor(value, undefined) : undefined;
    this.trail.depth--;
    return marker;
  }

  /** `text` without what the rules for text match. Call it before any cut, which could hide a match. */
  struck(text: string): string {
    return this.inText === undefined ? text : this.inText(text);
  }

  /** Hides the values of redacted keys in a query or fragment, and the password if `password` is such a key. */
  inUrls(text: string, isProse: boolean): string {
    const hide = (before: string, key: string, value: string): string =>
      before + (this.partMarker(key, value) ?? value);
    const parameter = isProse ? /([?&#]([^\s?&#=]*)=)([^\s&#]*)/g : /([?&#]([^?&#=]*)=)([^&#]*)/g;
    return text
      .replace(/(:\/\/[^/:@]*:)([^/@]+)(?=@)/g, (_, before, value) => hide(before, "password", value))
      .replace(parameter, (_, before, key, value) => hide(before, decoded(key), value));
  }

  /** Hides the type's secret keys anywhere in the current object. Only `declared.ts` decides when. */
  keep(type: Descriptor | undefined): void {
    const keys = type ? secretKeys(type).filter((key) => !this.keys.includes(key)) : NONE;
    if (keys.length > 0) this.keys = [...this.keys, ...keys];
  }
}
