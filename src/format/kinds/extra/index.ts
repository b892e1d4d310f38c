import type { Kind } from "../kind.js";
import { NODE } from "./node.js";

// Kinds that are not worth their bytes in a page. The `browser` field of package.json tells bundlers to take
// `browser.ts` instead. Jest and Vitest ignore that field, so their imitations of the DOM print as Node does.

export const EXTRA: readonly Kind[] = NODE;
