import { callSiteOf } from "../platform/call-site.js";
import { hostProcess } from "../platform/host.js";
import { STDERR, wantsColor, writeDiagnostic } from "../platform/streams.js";
import { takeCallTypes } from "../types/call-types.js";
import { settingsOf } from "./options.js";
import { paint } from "./text/color.js";
import { escapeControls } from "./text/escape.js";
import { render } from "./walk/render.js";

/**
 * Writes the caller's `file:line` and the value to stderr at once, and returns the value.
 *
 * @example const total = dump(price * count); // src/cart.ts:12 42
 */
export function dump<Value>(value: Value): Value {
  const call = takeCallTypes(1, value);
  const color = hostProcess() !== undefined && wantsColor(STDERR);
  const site = callSiteOf(dump);
  const place = site ? escapeControls(`${site.file}:${site.line}`) : "<unknown>";
  const source = call?.source ? `${escapeControls(call.source)} = ` : "";
  const text = render(value, settingsOf({ color }), call?.types()[0]);
  writeDiagnostic(`${color ? paint("marker", place) : place} ${source}${text}`);
  return value;
}
