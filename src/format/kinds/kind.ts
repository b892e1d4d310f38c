import type { Unchecked } from "../../types/type.js";
import type { Shape } from "../builder.js";

/** The settings on which the form of a kind may depend. */
export interface KindSettings {
  readonly version: number;
  readonly isSnapshot: boolean;
}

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
  /** A last test on an instance, asked only when the others hold. */
  readonly is?: (sample: object) => boolean;
  /** Printed in place of the class's name. */
  readonly name?: string;
  /** The properties to print as a struct, or a function for any other form. */
  readonly show: string | Describe;
  /**
   * Set it on each new entry, unless snapshots of the class were wrong. Those of version 1 then do not use the entry,
   * nor does a subclass that has an inspect method of its own, which may be there to hide something.
   */
  readonly since?: 2;
  /** JSON has this form too, and not the result of `toJSON`. */
  readonly keepsForm?: true;
}
