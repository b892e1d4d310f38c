import type { Kind } from "../kind.js";
import { DATABASES } from "./databases.js";
import { ERRORS } from "./errors.js";
import { LIBRARIES } from "./libraries.js";
import { NODE } from "./node.js";
import { WEB } from "./web.js";

// Kinds that are not worth their bytes in a page. The `browser` field of package.json tells bundlers to take
// `browser.ts` instead. Jest and Vitest ignore that field, so their imitations of the DOM print as Node does.

export { lostPrototypeOf } from "./null-prototype.js";

export const EXTRA: readonly (readonly Kind[])[] = [NODE, WEB, DATABASES, ERRORS, LIBRARIES];
