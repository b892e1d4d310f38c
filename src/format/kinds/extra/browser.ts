import type * as extra from "./index.js";

// Stands for `index.ts` in a browser bundle.

export const lostPrototypeOf: typeof extra.lostPrototypeOf = () => undefined;

export const EXTRA: typeof extra.EXTRA = [];
