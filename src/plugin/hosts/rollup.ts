// Rollup and Rolldown, and so tsdown. Vite's plugin builds on this one.

import { Lookout } from "../cache/lookout.js";
import type { PluginOptions } from "../options.js";
import { Step, type StepResult } from "../step.js";
import { checkLibrary } from "./library.js";
import { EXTENSION, runOnModule } from "./modules.js";

export interface RollupContext {
  readonly meta: { readonly watchMode: boolean };
  addWatchFile(path: string): void;
  warn(message: string): void;
}

/** A hook that sees a module before any other plugin, wherever this one is listed. */
export function transformHook(
  run: (id: string, code: string) => StepResult | undefined,
  watched: (context: RollupContext, result: StepResult) => readonly string[],
): object {
  return {
    order: "pre",
    filter: { id: new RegExp(`${EXTENSION}(\\?|$)`) },
    handler(this: RollupContext, code: string, id: string) {
      const result = run(id, code);
      if (!result) return undefined;
      for (const warning of result.warnings) this.warn(warning);
      for (const file of watched(this, result)) this.addWatchFile(file);
      return result.output && { ...result.output };
    },
  };
}

/** All that a build in watch mode has to follow for a module. */
export function watchedFiles(result: StepResult, lookout: Lookout): string[] {
  lookout.follow();
  return [...result.dependencies(), ...lookout.files(result.awaitedFiles())];
}

/** A query may ask for something other than the module: its text, its address, a worker's stub or a part of a component. */
const NOT_THE_MODULE = /[?&](raw|url|worker|sharedworker|vue|svelte)(&|$)/;

export const runOnId = (step: Step, id: string, code: string, isProduction?: boolean): StepResult | undefined =>
  NOT_THE_MODULE.test(id) ? undefined : runOnModule(step, id.replace(/\?.*/s, ""), code, isProduction);

export function rollupPlugin(options?: PluginOptions): object {
  const step = new Step(process.cwd(), options);
  const lookout = new Lookout(process.cwd(), options);
  return {
    name: "typeprint",
    buildStart() {
      step.invalidate();
      checkLibrary(step);
    },
    transform: transformHook(
      (id, code) => runOnId(step, id, code),
      ({ meta }, result) => (meta.watchMode ? watchedFiles(result, lookout) : []),
    ),
    buildEnd(this: RollupContext) {
      if (!this.meta.watchMode) step.close();
    },
    closeWatcher() {
      step.close();
      lookout.stop();
    },
  };
}
