import { isPlain } from "../text/escape.js";
import { INSPECT } from "./fields.js";
import { callFrom, hookSlot } from "./hook-call.js";
import { render, renderInside } from "./render.js";
import type { Place, Walk } from "./walk.js";

/** Marks the inspect method that `inspectable` adds, which calls back into the formatter. */
export const OWN_INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.inspect");

/** The three arguments that Node passes to an inspect method. The third prints with typeprint. */
function inspectArguments({ settings, trail }: Walk): unknown[] {
  const remaining = settings.maxDepth - trail.depth;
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

export function callInspect(walk: Walk, place: Place, method: unknown): unknown {
  const result: unknown = Reflect.apply(method as () => unknown, place.value, inspectArguments(walk));
  const mayHide = walk.settings.redact !== undefined || walk.secrets.keys.length > 0;
  return typeof result === "string" && mayHide ? scrubbed(walk, result, place) : result;
}

/**
 * An inspect method knows nothing of redaction, and often calls Node's own printer. So the object's fields are walked
 * to learn which values are to be hidden, and those are struck from its text.
 */
function scrubbed(walk: Walk, text: string, { value, info }: Place): string {
  const hidden: unknown[] = [];
  renderInside(callFrom(walk, value, hidden), value, walk.settings, undefined, undefined);
  const secrets = hidden.filter((secret) => secret !== undefined && secret !== null && secret !== "");
  // Other values may appear in forms that a search would miss.
  const canSearch = (secret: unknown): boolean =>
    typeof secret === "string" ? isPlain(secret) && !secret.includes("'") : Object(secret) !== secret;
  if (!secrets.every(canSearch) && !hookSlot().call?.used) return `${info.name || "Object"} <redacted>`;
  const patterns = secrets.filter(canSearch).map((secret) => String(secret).replace(/\W/g, "\\$&"));
  patterns.sort((left, right) => right.length - left.length);
  return text.replace(new RegExp(["<redacted>", ...patterns].join("|"), "g"), "<redacted>");
}
