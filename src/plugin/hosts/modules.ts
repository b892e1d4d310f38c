// Which modules the hosts give to the step.
import type { Step, StepResult } from "../step.js";

/** Scripts, and components that hold scripts. */
export const EXTENSIONS = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs", "vue", "svelte"];

export const MODULE_PATH = new RegExp(`\\.(${EXTENSIONS.join("|")})$`);

export function runOnModule(step: Step, path: string, code: string, isProduction?: boolean): StepResult {
  return step.run(path, code, isProduction);
}
