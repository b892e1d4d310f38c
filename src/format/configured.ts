import type { Settings } from "./options.js";
import type { PathTest } from "./redact.js";

interface Slots {
  readonly [slot: symbol]: { readonly configuration?: { readonly pretty: Settings } } | undefined;
}

/** The redaction given to `configure`, read from the logger's shared state, for what is printed without a logger. */
export const configuredRedaction = (): PathTest | undefined =>
  (globalThis as unknown as Slots)[Symbol.for("typeprint.log")]?.configuration?.pretty.redact;
