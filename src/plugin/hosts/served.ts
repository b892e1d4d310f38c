// A dev server transforms a module once, and has to be told when another file has changed its output. To that server a
// file that a module watches is an import: every update would spread along it, and a framework may forbid it.
import { type Stats, statSync, unwatchFile, watchFile } from "node:fs";
import { dirname, relative } from "node:path";
import { SETTLING_MS, stampOf } from "../compiler/disk.js";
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
  /** Of the module's own file. */
  readonly stamp: string;
  readonly dependencies: readonly string[];
  runAgain(): StepResult | undefined;
}

const POLL = { interval: 250, persistent: false };

/** Whether the event can change the types of a module that does not import the file. */
function bearsOnAll(file: string, isUpdate: boolean): boolean {
  if (/(^|\/)package\.json$|[-.]lock(\.\w+)?$/.test(file)) return true;
  if (!/\.[cm]?[jt]sx?$/.test(file)) return false;
  const text = textOf(file);
  // With an adapter, the calls of other loggers get types.
  return !isUpdate || mayDeclareGlobals(file, text) || /typeprint\/(adapters|console)/.test(text);
}

/** A file that is gone has changed its folder. */
const changedAt = (path: string): number =>
  statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? changedAt(dirname(path));

export class ServedModules {
  readonly #server: DevServer;
  readonly #modules = new Map<string, Served>();
  readonly #followed = new Set<string>();
  /** With their listeners. */
  readonly #polled = new Map<string, (now: Stats, before: Stats) => void>();
  #allCheckedAt = 0;

  constructor(server: DevServer) {
    this.#server = server;
  }

  add(module: string, result: StepResult, runAgain: Served["runAgain"]): void {
    const dependencies = result.dependencies();
    // The server hears of a new file only inside its root.
    const awaited = result.awaitedFiles().filter((file) => this.#isOutside(file));
    const served = { key: result.cacheKey(), stamp: stampOf(module), runAgain };
    this.#modules.set(module, { ...served, dependencies: [...dependencies, ...awaited] });
    for (const file of dependencies) if (!this.#followed.has(file)) this.#follow(file);
    for (const file of awaited) this.#poll(file);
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
    for (const [file, listener] of this.#polled) unwatchFile(file, listener);
    this.#polled.clear();
    this.#followed.clear();
  }

  #hasChanged(module: string, { key, stamp, runAgain }: Served): boolean {
    if (stampOf(module) !== stamp) return true;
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

  #isOutside(file: string): boolean {
    return !file.startsWith(`${this.#server.root}/`);
  }

  /** Frameworks generate types in a hidden folder, such as .svelte-kit, and keep the watcher out of it. */
  #follow(file: string): void {
    this.#followed.add(file);
    if (/(^|[\\/])\.\w/.test(relative(this.#server.root, file))) this.#poll(file);
    else if (this.#isOutside(file)) this.#server.watch(file);
  }

  #poll(file: string): void {
    if (this.#polled.has(file)) return;
    // Node also calls it once for a file that is absent.
    const listener = (now: Stats, before: Stats): void => void ((now.ino || before.ino) && this.#server.report(file));
    this.#polled.set(file, listener);
    watchFile(file, POLL, listener);
  }
}
