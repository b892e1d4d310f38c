import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { withoutBom } from "../files.js";
import { Step } from "../step.js";
import { denoOptions } from "./deno-config.js";

/** A program that has loaded its modules should not go on paying for a compiler. */
const IDLE_MS = 5000;

let step: Step | undefined;
let idle: NodeJS.Timeout | undefined;

/** This thread's step. The compiler and the cache are looked for from the first file. */
export function stepFor(file: string): Step {
  if (!step) {
    const impliedOptions = process.versions.deno ? denoOptions(dirname(file)) : {};
    step = new Step(dirname(file), { production: false }, { isConfigOptional: true, impliedOptions });
    step.invalidate();
  }
  idle ??= setTimeout(() => step?.close(), IDLE_MS).unref();
  idle.refresh();
  return step;
}

const loaded = new Set<string>();

/** A program that loads a file again may do so because files have changed. */
export function noteLoading(file: string): void {
  if (loaded.has(file)) stepFor(file).invalidate();
  loaded.add(file);
}

export const sourceOf = (file: string): string => withoutBom(readFileSync(file, "utf8"));
