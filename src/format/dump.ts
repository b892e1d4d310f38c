import { type CallSite, callSiteOf } from "../platform/call-site.js";
import { hostProcess } from "../platform/host.js";
import { STDERR, wantsColor, writeDiagnostic } from "../platform/streams.js";
import { type CallTypes, takeTypes } from "../types/call-types.js";
import { configuredRedaction } from "./configured.js";
import { settingsOf } from "./options.js";
import { paint } from "./text/color.js";
import { escapeControls } from "./text/escape.js";
import { render } from "./walk/render.js";

/** The stack's path starts at the working directory, so it is kept if it names the file that the build step saw. */
function sourceSite(seen: CallSite | undefined, place: CallTypes["place"]): CallSite | undefined {
  if (!place) return seen;
  const [file, line] = place;
  const path = `/${seen?.file.replaceAll("\\", "/")}`;
  return { file: seen && (path.endsWith(`/${file}`) || file.endsWith(path)) ? seen.file : file, line };
}

/**
 * Writes the caller's `file:line` and the value to stderr at once, and returns the value.
 *
 * @example const total = dump(price * count); // src/cart.ts:12 42
 */
export function dump<Value>(value: Value): Value {
  const call = takeTypes([value]);
  const color = hostProcess() !== undefined && wantsColor(STDERR);
  const site = sourceSite(callSiteOf(dump), call?.place);
  const place = site ? escapeControls(`${site.file}:${site.line}`) : "<unknown>";
  const redact = configuredRedaction();
  const source = call?.source ? `${escapeControls(redact?.inText?.(call.source) ?? call.source)} = ` : "";
  const text = render(value, { ...settingsOf({ color }), redact }, call?.types()[0]);
  writeDiagnostic(`${color ? paint("marker", place) : place} ${source}${text}`);
  return value;
}
