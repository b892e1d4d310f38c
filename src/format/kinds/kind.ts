import type { Unchecked } from "../../types/type.js";
import type { Shape } from "../builder.js";

/** The settings on which the form of a kind may depend. */
export interface KindSettings {
  readonly version: number;
  readonly isSnapshot: boolean;
  readonly toJSON: boolean | undefined;
  readonly extras?: Extras | undefined;
}

/** The forms that are not worth their bytes in a page. A browser bundle has them only for its snapshots. */
export interface Extras {
  /** It is asked first, so its entries can refine the others. */
  readonly kindOf: (link: Link, version: number) => Kind | undefined;
  readonly plainKind: PlainKind;
  /** The prototype that a built-in object had before it was set to null. */
  readonly lostPrototypeOf: (value: object, version: number) => object | undefined;
}

/**
 * For a plain object with these keys, since some libraries make their values without a class. It is asked about every
 * object, so it looks only for a telling key at the place where the library's one factory puts it.
 */
export type PlainKind = (keys: readonly string[], settings: KindSettings) => Describe | undefined;

/**
 * Describes an instance of the class `name`. If it throws or gives nothing, the instance is an ordinary one. For an
 * error it gives a struct, whose fields stand for the error's own, and whose content, if any, for its message.
 */
export type Describe = (value: Unchecked, name: string, settings: KindSettings) => Shape | undefined;

/**
 * An entry of the table: how to know a class, and what to show of it. It is plain data, so that a bundler can drop it.
 * A string that lists names has spaces between them.
 *
 * Every test that is given must hold. Know a library's class by `members` or `fields`, since minifiers change the names
 * of classes, and say in a comment why no other class has them.
 */
export interface Kind {
  /** The class is the engine's own, of any realm, and has one of these names. */
  readonly builtin?: string;
  /** The class is the web platform's, native or written in JavaScript, and has one of these names. */
  readonly web?: string;
  /** Its prototype's own `Symbol.toStringTag` starts with this. A function in `show` gets the tag as the name. */
  readonly tag?: string;
  /** Its prototype has all of these as its own. */
  readonly members?: string;
  /** An instance has all of these as its own. */
  readonly fields?: string;
  /** Printed in place of the class's name. */
  readonly name?: string;
  /** The properties to print as a struct, or a function for any other form. */
  readonly show: string | Describe;
  /** JSON has this form too, and not the result of `toJSON`. */
  readonly keepsForm?: true;
}

export interface ExtraKind extends Kind {
  /** A last test on an instance, asked only when the others hold. */
  readonly is?: (sample: object) => boolean;
  /**
   * Set it on each new entry, unless snapshots of the class were wrong. Those of version 1 then do not use the entry,
   * nor does a subclass that has an inspect method of its own, which may be there to hide something.
   */
  readonly since?: 2;
}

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

export function fits(kind: Kind, { prototype, sample, name, tag, isBuiltin, isWeb }: Link): boolean {
  const isNamed = (names: string | undefined, isEligible: boolean): boolean =>
    !names || (isEligible && names.split(" ").includes(name));
  return (
    isNamed(kind.builtin, isBuiltin) &&
    isNamed(kind.web, isWeb) &&
    tag.startsWith(kind.tag ?? "") &&
    hasAll(prototype, kind.members) &&
    // The answer holds for the whole class, and one `Error` with a field must not decide for all the others.
    !(isBuiltin && kind.fields) &&
    hasAll(sample, kind.fields)
  );
}
