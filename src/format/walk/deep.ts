import type { Descriptor } from "../../types/descriptor.js";
import { BROKEN, Doc } from "../notations/notation.js";
import { visitObject } from "./visit.js";
import type { Walk } from "./walk.js";

// The walk is recursive, and a thousand levels of it do not fit on the stack. So a deep value is read in stretches.
// An object at the end of a stretch is postponed and leaves a token in the text: its number between two NULs, which
// no other text has unescaped. It is read once the stack has unwound, and its text takes the token's place.

/** The count of objects, one inside the other, that are read before any of this applies. */
export const SHALLOW = 48;
export const STRETCH = 128;

/** An object, and the state of the walk at its place. */
export interface Postponed extends Pick<Walk, "depth" | "base" | "secrets" | "frames"> {
  readonly value: object;
  readonly type: Descriptor | undefined;
  readonly hops: number;
  readonly parent: Trail;
  readonly key: PropertyKey;
}

/** The way to an object. Those postponed from one container share it. */
type Trail = Pick<Walk, "ancestors" | "depths" | "path">;

function trailOf({ ancestors, depths, path, depth }: Walk, last: Postponed | undefined): Trail {
  const isSibling =
    last?.depth === depth &&
    last.parent.ancestors !== ancestors &&
    last.parent.ancestors.length === ancestors.length &&
    ancestors.every((each, index) => each === last.parent.ancestors[index]) &&
    path.every((key, index) => index >= depth - 1 || key === last.parent.path[index]);
  return isSibling ? last.parent : { ancestors: [...ancestors], depths: [...depths], path: [...path] };
}

/** For an object with `walk.deepAt` ancestors. */
export function visitDeep(walk: Walk, value: object, type: Descriptor | undefined, hops: number): Doc {
  const { postponed, ancestors, depths, path, depth, base, secrets, frames, deepAt } = walk;
  if (postponed) {
    const parent = trailOf(walk, postponed.at(-1));
    postponed.push({ value, type, hops, parent, key: path[depth - 1] as PropertyKey, depth, base, secrets, frames });
    return new Doc("group", `\0${postponed.length - 1}\0`, BROKEN);
  }
  const queue: Postponed[] = [];
  try {
    Object.assign(walk, { postponed: queue, deepAt: deepAt + STRETCH });
    const doc = visitObject(walk, value, type, hops);
    const texts: string[] = [];
    // The queue grows while it is read.
    for (const each of queue) texts.push(resume(walk, each));
    return queue.length === 0 ? doc : new Doc("group", filledIn(doc.text, texts), BROKEN);
  } finally {
    Object.assign(walk, { postponed, ancestors, depths, path, depth, base, secrets, frames, deepAt });
  }
}

function resume(walk: Walk, { value, type, hops, parent, key, ...place }: Postponed): string {
  // The walk only adds to these lists, and leaves their start as it finds it.
  Object.assign(walk, parent, place, { deepAt: parent.ancestors.length + STRETCH });
  if (place.depth > 0) walk.path[place.depth - 1] = key;
  return walk.notation.finish(visitObject(walk, value, type, hops), walk.level);
}

const filledIn = (text: string, texts: readonly string[]): string =>
  text.split("\0").reduce((whole, part, index) => whole + (index % 2 ? filledIn(texts[+part] as string, texts) : part));
