import { takeTypes } from "../types/call-types.js";
import type { Descriptor } from "../types/descriptor.js";
import {
  DEFAULTS,
  type FormatOptions,
  type Settings,
  type SnapshotOptions,
  settingsOf,
  snapshotSettingsOf,
} from "./options.js";
import { hookSlot } from "./walk/hook-call.js";
import { render } from "./walk/render.js";

/** The type of the first of `args`, if the build step has announced one. */
const staticType = (args: readonly unknown[]): Descriptor | undefined => takeTypes(args)?.types()[0];

/** Inside a hook, what the caller leaves out is as in the outer call. The outer call colours the text, or not. */
function defaults(): Settings {
  const outer = hookSlot().call?.outer.settings;
  return outer ? { ...DEFAULTS, ...outer, color: false, type: undefined } : DEFAULTS;
}

/**
 * The text of any value, with its types. No value makes it throw.
 *
 * @example prettyFormat(new Map([["a", { kind: "circle", radius: 2 }]])) // Map(1) { "a" => kind.circle { radius: 2 } }
 * @throws TypeError for an unknown option or a wrong value of one.
 */
export function prettyFormat(...args: [value: unknown, options?: FormatOptions]): string {
  const type = staticType(args);
  const settings = settingsOf(args[1], defaults());
  return render(args[0], settings, type, settings.type);
}

/**
 * The text of a value for a snapshot: one entry a line, sorted keys, no stack frames, and nothing left out.
 *
 * @throws RangeError when the value is too large or too deep to be complete, unless the caller set that limit.
 */
export function formatSnapshot(...args: [value: unknown, options?: SnapshotOptions]): string {
  const type = staticType(args);
  const settings = snapshotSettingsOf(args[1]);
  return render(args[0], settings, type, settings.type);
}

/** `prettyFormat` with options that are checked once, here. */
export function createFormatter(options?: FormatOptions): (value: unknown) => string {
  const settings = settingsOf(options);
  return (value) => {
    const type = takeTypes([value])?.types()[0];
    return render(value, settings, type, settings.type);
  };
}
