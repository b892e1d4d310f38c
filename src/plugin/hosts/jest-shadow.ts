// Jest gives a file to the first transformer whose pattern matches, and a preset may put its own first. It shows a
// transformer no configuration but with a file, so all that can be seen is that tests ran and no file came.
import { writeSync } from "node:fs";
import { filesIn, textOf } from "../transform/habits.js";

const SHADOWED =
  "typeprint: Jest gave typeprint/jest-transformer no file, so values print without their types. " +
  "An earlier pattern in `transform` matches first, as with next/jest: put typeprint in front of that one.\n";

/** Such a test may rightly load no TypeScript. */
const isJavaScriptTest = (name: string): boolean =>
  /\.[cm]?jsx?$/.test(name) && /(?<![\w.])(test|it)(\.\w+)*[(`]/.test(textOf(name));

let state: "unused" | "set up" | "used" = "unused";

function warnIfShadowed(): void {
  if (state !== "used" && !filesIn(process.cwd()).some(isJavaScriptTest)) writeSync(2, SHADOWED);
}

/** Jest also sets a transformer up for its reporters and the like. */
export function noteSetUp(): void {
  if (state !== "unused" || !new Error().stack?.includes("runTest")) return;
  state = "set up";
  process.once("exit", warnIfShadowed);
}

export function noteFile(): void {
  state = "used";
}
