// Looking for changed files takes a question to the file system for each of them, which is too much for every module.

/** The time between two looks, as a multiple of what the last one took. */
const PAUSE = { told: 50, untold: 3 };

/** Says when to look. A host may tell of changes. For one that never does, a module's return means a new build. */
export class Schedule {
  readonly #thisBuild = new Set<string>();
  #isTold = false;
  #next = 0;

  tell(): void {
    this.#isTold = true;
    this.#next = 0;
  }

  /** To be asked each time that a module comes. */
  isDue(file: string): boolean {
    const returns = !this.#isTold && this.#thisBuild.has(file);
    if (returns) this.#thisBuild.clear();
    this.#thisBuild.add(file);
    return returns || performance.now() >= this.#next;
  }

  check<Result>(look: () => Result): Result {
    this.#next = 0;
    const start = performance.now();
    const result = look();
    const end = performance.now();
    this.#next = end + (end - start) * (this.#isTold ? PAUSE.told : PAUSE.untold);
    return result;
  }
}
