import type { Unchecked } from "../../types/type.js";
import { Shape } from "../builder.js";

/** The settings on which the form of a kind may depend. */
export interface KindSettings {
  readonly version: number;
  readonly isSnapshot: boolean;
}

/** Describes an instance of the class `name`. If it throws or gives nothing, the instance is an ordinary one. */
export type Describe = (value: Unchecked, name: string, settings?: KindSettings) => Shape | undefined;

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
  /** Its prototype has all of these as its own. */
  readonly members?: string;
  /** An instance has all of these as its own. */
  readonly fields?: string;
  /** Printed in place of the class's name. */
  readonly name?: string;
  /** The properties to print as a struct, or a function for any other form. */
  readonly show: string | Describe;
  /** Snapshots of version 1 do not use this entry. Set it on each new one, unless their text was wrong. */
  readonly since?: 2;
  /** JSON has this form too, and not the result of `toJSON`. */
  readonly keepsForm?: true;
}

/** `Name <opaque>` */
export const opaque = (_value: unknown, name: string): Shape => new Shape("opaque", name);

/** `Name(1, 2)` */
export const tuple = (name: string, ...items: unknown[]): Shape =>
  new Shape("tuple", name, items, undefined, items.length);

/** Text whose query and password are open to redaction. */
export const url = (text: unknown): unknown => (typeof text === "string" ? new Shape("url", "", text) : text);

/** `Name { a: 1 }`, of the properties that `keys` lists and that are set. */
export function pick(value: Unchecked, name: string, keys: string): Shape {
  const fields: Record<string, unknown> = {};
  for (const key of keys.split(" ")) {
    const field = value[key];
    if (field !== undefined) fields[key] = key === "url" ? url(field) : field;
  }
  return new Shape("struct", name, undefined, fields);
}
