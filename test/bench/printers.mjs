import { inspect } from "node:util";
import { format as vitestFormat } from "@vitest/pretty-format";
import { format as jestFormat } from "pretty-format";
import { formatSnapshot, prettyFormat } from "typeprint";

export const NO_LIMITS = {
  maxDepth: Infinity,
  maxItems: Infinity,
  maxString: Infinity,
  maxBytes: Infinity,
  maxOutput: Infinity,
};
export const INSPECT_ALL = { depth: null, maxArrayLength: null, maxStringLength: null };

/** Each printer with its defaults, but for its size limits. */
export const printers = {
  typeprint: (value) => prettyFormat(value, NO_LIMITS),
  "pretty-format": (value) => jestFormat(value),
  "@vitest/pretty-format": (value) => vitestFormat(value, { maxOutputLength: Infinity }),
  "util.inspect": (value) => inspect(value, INSPECT_ALL),
  "JSON.stringify": (value) => JSON.stringify(value, null, 2),
  formatSnapshot: (value) => formatSnapshot(value),
};
