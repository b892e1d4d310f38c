import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/project.js";

/** The golden files are the notation as released. Nothing rewrites them: a new case is added by hand. */
export const expected = Object.fromEntries(
  ["typescript.txt", "snapshot.txt", "zig.txt"].map((name) => [
    name,
    readFileSync(join(root, "snapshots", name), "utf8"),
  ]),
);
