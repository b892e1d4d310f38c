// Which modules the hosts give to the step.
import type { Step, StepResult } from "../step.js";
import { runOnComponent } from "./components.js";

/** Scripts, and components that hold scripts. */
export const EXTENSION = String.raw`\.([cm]?[jt]sx?|vue|svelte)`;

export const runOnModule = (step: Step, path: string, code: string, isProduction?: boolean): StepResult | undefined =>
  /\.(vue|svelte)$/.test(path) ? runOnComponent(step, path, code, isProduction) : step.run(path, code, isProduction);
