import { BYTES } from "./bytes.js";
import { COLLECTIONS } from "./collections.js";
import { DOM } from "./dom.js";
import { ERRORS } from "./errors.js";
import { EXTRAS } from "./extra/index.js";
import { type Describe, type Extras, fits, type Kind, type KindSettings, type Link } from "./kind.js";
import { language } from "./language.js";
import { describeReact } from "./react.js";
import { describeStore, STATE } from "./state.js";
import { TIME } from "./time.js";
import { WEB } from "./web.js";

export const extrasOf = ({ extras }: KindSettings): Extras | undefined => extras ?? EXTRAS;

/** Every class that has a form of its own. For each prototype, the nearest first, the first entry that fits decides. */
const table = (): Kind[] => [language(), BYTES, COLLECTIONS, TIME, WEB, STATE, ERRORS, DOM].flat();

export const kindOf = (link: Link, settings: KindSettings): Kind | undefined =>
  extrasOf(settings)?.kindOf(link, settings.version) ?? table().find((kind) => fits(kind, link));

/** As `PlainKind`. No library's value has fewer keys. */
export function plainKind(keys: readonly string[], settings: KindSettings): Describe | undefined {
  if (keys.length < 5) return undefined;
  const extra = extrasOf(settings)?.plainKind(keys, settings);
  if (extra || settings.toJSON) return extra;
  // In development Pinia puts two more keys first, and hides them only in a page.
  if (keys[1] === "$onAction" || keys[2] === "$onAction" || keys[4] === "$onAction") return describeStore;
  return keys[0] === "$$typeof" ? describeReact : undefined;
}
