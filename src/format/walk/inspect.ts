import { ownValue } from "../../types/match.js";
import { INSPECT } from "../kinds/index.js";
import { isPlain } from "../text/escape.js";
import { callFrom, hookSlot } from "./hook-call.js";
import { render, renderInside } from "./render.js";
import type { Subject, Walk } from "./walk.js";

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

export function callInspect(walk: Walk, subject: Subject, method: unknown): unknown {
  const args = inspectArguments(walk);
  const result: unknown = Reflect.apply(method as () => unknown, subject.value, args);
  if (walk.settings.version === 1 && /struct|union/.test(`${subject.type?.kind}`)) {
    // Under a static type version 1 shows the fields, unless there are none or the method hides some text of theirs.
    const text = typeof result === "string" ? result : (args[2] as (value: unknown) => string)(result);
    const fields = Object.keys(subject.value).map((key) => ownValue(subject.value, key));
    if (fields.length > 0 && fields.every((field) => typeof field !== "string" || text.includes(field)))
      return undefined;
  }
  return typeof result === "string" ? scrubbed(walk, result, subject) : result;
}

/**
 * An inspect method knows nothing of redaction, and often calls Node's own printer. So the object's fields are walked
 * to learn which values are to be hidden, and those are struck from its text.
 */
function scrubbed(walk: Walk, text: string, { value, info, type }: Subject): string {
  const { settings, trail } = walk;
  const hidden: unknown[] = [];
  // With nothing known to hide, only a class inside can declare a secret, and the search is kept short and quiet.
  const glance = { maxDepth: trail.depth + 6, maxOutput: 20_000, getters: "none", rewrite: undefined } as const;
  const mayHide = settings.redact !== undefined || walk.secrets.keys.length > 0;
  renderInside(callFrom(walk, value, hidden), value, mayHide ? settings : { ...settings, ...glance }, type, undefined);
  const secrets = hidden.filter((secret) => secret !== undefined && secret !== null && secret !== "");
  if (secrets.length === 0) return text;
  // Other values may appear in forms that a search would miss.
  const canSearch = (secret: unknown): boolean =>
    typeof secret === "string" ? isPlain(secret) && !secret.includes("'") : Object(secret) !== secret;
  if (!secrets.every(canSearch) && !hookSlot().call?.used) return `${info.name || "Object"} <redacted>`;
  const patterns = secrets.filter(canSearch).map((secret) => String(secret).replace(/\W/g, "\\$&"));
  patterns.sort((left, right) => right.length - left.length);
  return text.replace(new RegExp(["<redacted>", ...patterns].join("|"), "g"), "<redacted>");
}
