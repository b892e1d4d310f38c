// A file that starts to declare globals, or to add to a module, changes types in modules that do not import it. A host
// follows only the files that were named to it. So a list of such files is kept on disk, and each module depends on that.
import { existsSync, lstatSync, mkdirSync, realpathSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { digest, SETTLING_MS, stampOf } from "../compiler/disk.js";
import { SettingsFinder } from "../compiler/settings.js";
import { compilerPath, findUp } from "../files.js";
import { mayDeclareGlobals } from "../sources.js";
import { filesIn, textOf, usesIn } from "../transform/habits.js";
import { quietly } from "./store.js";

/** The time between two looks: at least this long, and this many times what the last one took. */
const PAUSE = { ms: 500, times: 100 };

export interface LookoutOptions {
  readonly tsconfig?: string | undefined;
  /** For a host that keeps a cache between runs. */
  readonly isLasting?: boolean;
}

export class Lookout {
  readonly #root: string;
  readonly #options: LookoutOptions;
  readonly #verdicts = new Map<string, { stamp: string; declaresGlobals: boolean }>();
  readonly #awaited = new Set<string>();
  /** Absent if the list cannot be written. */
  #path: string | undefined;
  #text: string | undefined;
  /** A digest of the files' stamps at the last look. */
  #state: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(root: string, options: LookoutOptions = {}) {
    this.#root = root;
    this.#options = options;
  }

  /** What a module has to depend on. For a host that cannot watch absent files, it is also touched once one is there. */
  files(awaited: readonly string[] = []): string[] {
    for (const file of awaited) this.#awaited.add(file);
    if (this.#text === undefined || (this.#path && !existsSync(this.#path))) this.look();
    return this.#path ? [this.#path] : [];
  }

  /** Updates the list, and says whether anything has come or gone since the last look. */
  look(): boolean {
    const before = this.#text;
    const stamps = new Map(filesIn(this.#root).map((name) => [name, stampOf(join(this.#root, name))]));
    const state = digest([...stamps].join());
    const text = state === this.#state && before ? before : this.#listOf(stamps);
    this.#state = state;
    const arrived = [...this.#awaited].filter((file) => existsSync(file) && this.#awaited.delete(file));
    this.#text = text;
    this.#path = quietly(() => this.#write(text, arrived.length > 0));
    return arrived.length > 0 || (before ?? text) !== text;
  }

  /** Goes on looking until `stop`, without keeping the process alive. */
  follow(onChange?: () => void): void {
    const lookAgain = (): void => {
      const start = performance.now();
      const hasChanged = this.look();
      this.#timer = setTimeout(lookAgain, Math.max(PAUSE.ms, (performance.now() - start) * PAUSE.times)).unref();
      if (hasChanged) onChange?.();
    };
    this.#timer ??= setTimeout(lookAgain, PAUSE.ms).unref();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** In node_modules, some watchers would ignore the list, and others lose it for good when the cache is deleted. */
  #folder(): string | undefined {
    const name = digest(`${this.#root} ${this.#options.tsconfig}`);
    if (!this.#options.isLasting) return join(realpathSync(tmpdir()), `typeprint-${process.getuid?.() ?? ""}-${name}`);
    const packages = findUp(this.#root, "node_modules");
    return packages && join(packages, ".cache/typeprint", name);
  }

  #write(text: string, isTouched: boolean): string | undefined {
    const folder = this.#folder();
    if (!folder) return undefined;
    mkdirSync(folder, { recursive: true, mode: 0o755 });
    // Another user may have made one in the temporary folder.
    if (!this.#options.isLasting && process.getuid && lstatSync(folder).uid !== process.getuid()) return undefined;
    const path = join(folder, "globals.txt");
    const before = textOf(path);
    if (isTouched || before !== text) writeFileSync(path, text);
    // A watcher takes a file that is as young as the build for one that changed during it.
    if (!before) utimesSync(path, new Date(), new Date(Date.now() - SETTLING_MS));
    return path;
  }

  /** A first use of a logger, too, changes what other modules need. */
  #listOf(stamps: ReadonlyMap<string, string>): string {
    const settings = new SettingsFinder(this.#root, { tsconfig: this.#options.tsconfig });
    // What a build writes may declare globals too.
    const isInProject = (file: string): boolean => quietly(() => settings.of(file).includes(file)) !== false;
    const names = [...stamps].flatMap(([name, stamp]) =>
      this.#declaresGlobals(name, stamp) && isInProject(compilerPath(join(this.#root, name))) ? name : [],
    );
    return [JSON.stringify(usesIn(this.#root)), ...names.sort()].join("\n");
  }

  #declaresGlobals(name: string, stamp: string): boolean {
    if (!/\.[cm]?tsx?$/.test(name)) return false;
    if (this.#verdicts.get(name)?.stamp !== stamp) {
      const file = join(this.#root, name);
      const text = textOf(file);
      // An editor makes each new file empty.
      this.#verdicts.set(name, { stamp, declaresGlobals: text.trim() !== "" && mayDeclareGlobals(file, text) });
    }
    return this.#verdicts.get(name)?.declaresGlobals === true;
  }
}
