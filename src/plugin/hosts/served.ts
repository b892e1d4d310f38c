// A dev server transforms a module once, and has to be told when another file has changed its output. To that server a
// file that a module watches is an import: every update would spread along it, and a framework may forbid it.
import { statSync, unwatchFile, watchFile } from "node:fs";
import { dirname, relative } from "node:path";
import { SETTLING_MS } from "../compiler/disk.js";
import { mayDeclareGlobals } from "../sources.js";
import type { StepResult } from "../step.js";
import { textOf } from "../transform/habits.js";

export interface DevServer {
  readonly root: string;
  /** Has the server's watcher follow a file outside its root. */
  watch(file: string): void;
  /** Tells of a change that the watcher may ignore. */
  report(file: string): void;
  warn(message: string): void;
}

interface Served {
  readonly key: string;
  readonly dependencies: readonly string[];
  runAgain(): StepResult | undefined;
}

const POLL = { interval: 250, persistent: false };

/** Whether the event can change the types of a module that does not import the file. */
function bearsOnAll(file: string, isUpdate: boolean): boolean {
  if (/(^|\/)package\.json$|[-.]lock(\.\w+)?$/.test(file)) return true;
  return /\.[cm]?[jt]sx?$/.test(file) && (!isUpdate || mayDeclareGlobals(file, textOf(file)));
}

/** A file that is gone has changed its folder. */
const changedAt = (path: string): number =>
  statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? changedAt(dirname(path));

export class ServedModules {
  readonly #server: DevServer;
  readonly #modules = new Map<string, Served>();
  /** Each file that types come from, with its listener if it is polled. */
  readonly #followed = new Map<string, (() => void) | undefined>();
  #allCheckedAt = 0;

  constructor(server: DevServer) {
    this.#server = server;
  }

  add(module: string, result: StepResult, runAgain: Served["runAgain"]): void {
    const dependencies = result.dependencies();
    this.#modules.set(module, { key: result.cacheKey(), dependencies, runAgain });
    for (const file of dependencies) if (!this.#followed.has(file)) this.#follow(file);
  }

  /** Those that have to be transformed again. */
  outdatedBy(file: string, isUpdate: boolean): string[] {
    this.#modules.delete(file);
    // A checkout brings many events, and one look at all modules serves for them.
    const checksAll = bearsOnAll(file, isUpdate) && changedAt(file) + SETTLING_MS > this.#allCheckedAt;
    if (checksAll) this.#allCheckedAt = Date.now();
    return [...this.#modules].flatMap(([module, served]) =>
      (checksAll || served.dependencies.includes(file)) && this.#hasChanged(module, served) ? module : [],
    );
  }

  close(): void {
    for (const [file, listener] of this.#followed) if (listener) unwatchFile(file, listener);
    this.#followed.clear();
  }

  #hasChanged(module: string, { key, runAgain }: Served): boolean {
    try {
      const result = runAgain();
      for (const warning of result?.warnings ?? []) this.#server.warn(warning);
      if (result?.cacheKey() !== key) return true;
      // Its types may now come from other files.
      this.add(module, result, runAgain);
      return false;
    } catch {
      // The host's own run will report it.
      return true;
    }
  }

  /** Frameworks generate types in a hidden folder, such as .svelte-kit, and keep the watcher out of it. */
  #follow(file: string): void {
    const { root } = this.#server;
    const listener = /(^|[\\/])\.\w/.test(relative(root, file)) ? () => this.#server.report(file) : undefined;
    this.#followed.set(file, listener);
    if (listener) watchFile(file, POLL, listener);
    else if (!file.startsWith(`${root}/`)) this.#server.watch(file);
  }
}
