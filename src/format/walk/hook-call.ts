import { shared } from "../../platform/shared.js";
import type { Settings } from "../options.js";
import type { Trail } from "./trail.js";
import type { Nesting, Walk } from "./walk.js";

/** A running hook, as a formatter called inside it sees it. That may be another release, so these names stay. */
export interface HookCall {
  readonly subject: object;
  readonly outer: Nesting &
    Pick<Trail, "path" | "depth" | "ancestors" | "depths"> & {
      readonly settings: Settings;
      readonly secrets: readonly string[];
      readonly hidden: unknown[] | undefined;
    };
  /** The characters that the inner calls may write, and have written. */
  readonly room: number;
  used: number;
  /** What the inner call on `subject` itself gave. */
  defaultText?: string;
  failure?: string | undefined;
}

let slot: { call: HookCall | undefined } | undefined;

export function hookSlot(): { call: HookCall | undefined } {
  slot ??= shared("hook", () => ({ call: undefined }));
  return slot;
}

/** Opens the parts of `walk` to the formatters that a hook of `subject` calls. */
export function callFrom(walk: Walk, subject: object, hidden = walk.secrets.hidden): HookCall {
  const { path, depth, ancestors, depths } = walk.trail;
  const { hookDepth, inherited, stackUse } = walk.nesting;
  const { settings, secrets, limits } = walk;
  return {
    subject,
    outer: { settings, path, depth, ancestors, depths, secrets: secrets.keys, hidden, hookDepth, inherited, stackUse },
    room: limits.room,
    used: 0,
  };
}
