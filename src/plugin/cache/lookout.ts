// A file that starts to declare globals, or to add to a module, changes types in modules that do not import it. A host
// follows only the files that were named to it. So a list of such files is kept on disk, and each module depends on that.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { digest, stampOf } from "../compiler/disk.js";
import { findUp } from "../files.js";
import { mayDeclareGlobals } from "../sources.js";
import { filesIn, textOf } from "../transform/habits.js";
import { quietly } from "./store.js";

/** The time between two looks: at least this long, and this many times what the last one took. */
const PAUSE = { ms: 500, times: 100 };

export class Lookout {
  readonly #root: string;
  /** The list. Absent where there is no cache. */
  readonly #path: string | undefined;
  readonly #verdicts = new Map<string, { stamp: string; declaresGlobals: boolean }>();
  readonly #awaited = new Set<string>();
  #text: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(root: string) {
    const packages = findUp(root, "node_modules");
    this.#root = root;
    this.#path = packages && join(packages, ".cache/typeprint", `globals-${digest(root)}`);
  }

  /** What a module has to depend on. For a host that cannot watch absent files, it is also touched once one is there. */
  files(awaited: readonly string[] = []): string[] {
    for (const file of awaited) this.#awaited.add(file);
    if (this.#text === undefined) this.look();
    return this.#path && existsSync(this.#path) ? [this.#path] : [];
  }

  /** Updates the list, and says whether anything has come or gone since the last look. */
  look(): boolean {
    const [before, path] = [this.#text, this.#path];
    const names = filesIn(this.#root).filter((name) => /\.[cm]?tsx?$/.test(name) && this.#declaresGlobals(name));
    const text = ["Files with global declarations:", ...names.sort()].join("\n");
    const arrived = [...this.#awaited].filter((file) => existsSync(file) && this.#awaited.delete(file));
    this.#text = text;
    if (path && (arrived.length > 0 || textOf(path) !== text)) {
      quietly(() => {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, text);
      });
    }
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

  #declaresGlobals(name: string): boolean {
    const file = join(this.#root, name);
    const stamp = stampOf(file);
    if (this.#verdicts.get(name)?.stamp !== stamp) {
      const text = textOf(file);
      // An editor makes each new file empty.
      this.#verdicts.set(name, { stamp, declaresGlobals: text.trim() !== "" && mayDeclareGlobals(file, text) });
    }
    return this.#verdicts.get(name)?.declaresGlobals === true;
  }
}
