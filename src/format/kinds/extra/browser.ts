// Stands for `index.ts` in a browser bundle.
export const EXTRAS = undefined;
