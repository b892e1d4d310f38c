// The extras of all text but snapshots. The `browser` field of package.json tells bundlers to take `browser.ts` instead.
export { ALL_EXTRAS as EXTRAS } from "./all.js";
