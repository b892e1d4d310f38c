import { INSPECT } from "./fields.js";
import { render } from "./render.js";
import type { Walk } from "./walk.js";

/** The three arguments that Node passes to an inspect method. The third prints with typeprint. */
export function inspectArguments({ settings, depth }: Walk): unknown[] {
  const remaining = settings.maxDepth - depth;
  const options = {
    depth: remaining,
    colors: false,
    stylize: (text: string): string => text,
    showHidden: false,
    customInspect: true,
    compact: 3,
    breakLength: settings.layout === "line" ? Infinity : settings.width,
    maxArrayLength: settings.maxItems,
    maxStringLength: settings.maxString,
    sorted: settings.sortKeys,
  };
  const inspect = (value: unknown): string => render(value, { ...settings, color: false }, undefined);
  return [remaining, options, Object.assign(inspect, { custom: INSPECT, defaultOptions: options })];
}
