// A dev server transforms a module once, and has to be told when another file has changed its output.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { SETTLING_MS } from "../compiler/disk.js";
import { mayDeclareGlobals } from "../sources.js";
import type { StepResult } from "../step.js";
import { textOf } from "../transform/habits.js";

interface Served {
  readonly mayPrint: boolean;
  readonly dependencies: readonly string[];
  /** Runs the step again, and tells whether its output is another. */
  hasChanged(): boolean;
}

/** Whether the event can change the types of a module that does not import the file. */
function bearsOnAll(file: string, isUpdate: boolean): boolean {
  if (/(^|\/)package\.json$|[-.]lock(\.\w+)?$/.test(file)) return true;
  return /\.[cm]?[jt]sx?$/.test(file) && (!isUpdate || mayDeclareGlobals(file, textOf(file)));
}

/** A file that is gone has changed its folder. */
const changedAt = (path: string): number =>
  statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? changedAt(dirname(path));

export class ServedModules {
  readonly #modules = new Map<string, Served>();
  #allCheckedAt = 0;

  add(module: string, result: StepResult, runAgain: () => StepResult | undefined): void {
    const key = result.cacheKey();
    function hasChanged(): boolean {
      try {
        return runAgain()?.cacheKey() !== key;
      } catch {
        // The host's own run will report it.
        return true;
      }
    }
    this.#modules.set(module, { mayPrint: result.mayPrint, dependencies: result.dependencies(), hasChanged });
  }

  /** Those that have to be transformed again. A module that prints is taken to have changed with any dependency. */
  outdatedBy(file: string, isUpdate: boolean): string[] {
    this.#modules.delete(file);
    // A checkout brings many events, and one look at all modules serves for them.
    const checksAll = bearsOnAll(file, isUpdate) && changedAt(file) + SETTLING_MS > this.#allCheckedAt;
    if (checksAll) this.#allCheckedAt = Date.now();
    const isOutdated = ({ mayPrint, dependencies, hasChanged }: Served): boolean =>
      dependencies.includes(file) ? mayPrint || hasChanged() : checksAll && hasChanged();
    return [...this.#modules].flatMap(([module, served]) => (isOutdated(served) ? module : []));
  }
}
