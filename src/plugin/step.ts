// The one step that every host calls: a module's path and text in, the text with static types out.
import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import { type Answer, Cache } from "./cache/cache.js";
import { Reach } from "./cache/reach.js";
import { Schedule } from "./cache/schedule.js";
import { digest } from "./compiler/disk.js";
import { Workspace, type WorkspaceOptions } from "./compiler/workspace.js";
import { compilerPath, embeddedName, isInstalled, withoutBom, writtenName } from "./files.js";
import { LostTags } from "./lost-tags.js";
import { checkOptions, type PluginOptions } from "./options.js";
import { type Habits, habitsFinder } from "./transform/habits.js";
import { mayNeedTypesItself, mayPrintByName } from "./transform/screen.js";
import { type Output, spliced } from "./transform/splices.js";
import { type Transformed, type TransformOptions, transform } from "./transform/transform.js";

export interface StepResult {
  /** Still TypeScript, with each line at its number. Absent when the module stays as it is. */
  readonly output?: Output | undefined;
  /** For the host to show. */
  readonly warnings: readonly string[];
  /**
   * The project's other files whose change may change the output. Only a host that watches needs to ask. One that runs
   * every module again anyway may pass `isRough`, for a longer list that is quicker to make.
   */
  dependencies(isRough?: boolean): readonly string[];
  /** Files that do not exist, and would change what an import means in the module or in one of its dependencies. */
  awaitedFiles(): readonly string[];
  /** For a host's own cache, beside the module's text: it changes exactly when the output does. */
  cacheKey(): string;
}

interface HostOptions extends Pick<WorkspaceOptions, "isConfigOptional" | "impliedOptions" | "overrides"> {
  readonly keepsScripts?: boolean;
}

const UNTOUCHED: StepResult = {
  warnings: [],
  dependencies: () => [],
  awaitedFiles: () => [],
  cacheKey: () => "",
};

/** A script of the project's own: no declaration file, and no part of an installed package. */
const isOwnSource = (path: string): boolean =>
  /(?<!\.d)\.[cm]?[jt]sx?$/.test(path) && isAbsolute(path) && !path.includes("\0") && !isInstalled(path);

/** A module whose name is computed, or is given to a test runner. */
const HIDDEN_IMPORT =
  /\b(import|require)\s*\((?!\s*["'][^"']*["']\s*\))|\bimport\.meta\.glob|\b(importActual|importMock|(doM|m)ock)\s*[(<]/;

/** Whether running this code may print a value, or load code that the search for its imports does not find. */
const mayPrintAtRunTime = (code: string, habits: Habits): boolean =>
  mayPrintByName(code, habits) || HIDDEN_IMPORT.test(code) || mayNeedTypesItself(code.replaceAll("class", ""), habits);

const alteredWarning = (file: string): string =>
  `typeprint: another plugin changed ${file} first, so its calls are left as they are. Run typeprint first.`;

export class Step {
  /** These two are for a host that also has the compiler emit JavaScript. */
  readonly workspace: Workspace;
  readonly cache: Cache;
  readonly #options: PluginOptions;
  readonly #keepsScripts: boolean;
  /** By a project's settings and habits. */
  readonly #reaches = new Map<string, Reach>();
  #habitsOf: ((file: string) => Habits) | undefined;
  readonly #schedule = new Schedule();
  readonly #lostTags = new LostTags();
  #lastReading: string | undefined;
  #entries: readonly string[] = [];
  #isSilent: boolean | undefined;

  /** Starts nothing. The compiler, the cache and the option `tsconfig` are looked for from `root`. */
  constructor(root: string, options: PluginOptions = {}, { keepsScripts = false, ...host }: HostOptions = {}) {
    checkOptions(options);
    this.#options = options;
    this.#keepsScripts = keepsScripts;
    this.workspace = new Workspace(root, { ...options, ...host });
    this.cache = new Cache(this.workspace);
  }

  /** `isProduction` is what the host says of the build, which the option `production` overrides. */
  run(path: string, code: string, isProduction?: boolean): StepResult {
    return isOwnSource(path) && existsSync(path) ? this.#run(path, code, isProduction) : UNTOUCHED;
  }

  /** For a script inside another kind of file. `path` is a name beside that file, such as App.vue.ts. */
  runEmbedded(path: string, script: string, isProduction?: boolean): StepResult {
    if (!isOwnSource(path)) return UNTOUCHED;
    this.workspace.embed(embeddedName(path), withoutBom(script));
    return this.#run(embeddedName(path), script, isProduction);
  }

  /** Call it whenever a file may have changed, such as at the start of each build, or never. It is cheap. */
  invalidate(): void {
    this.#schedule.tell();
  }

  /** Names every file from which the program starts. If none of them leads to printing, its classes need no types. */
  setEntries(files: readonly string[]): void {
    if (files.length !== this.#entries.length || files.some((file, index) => file !== this.#entries[index]))
      this.#isSilent = undefined;
    this.#entries = files;
  }

  /** Frees the compiler. The step can still be used. */
  close(): void {
    this.workspace.close();
    this.#reaches.clear();
    this.#habitsOf = undefined;
  }

  #run(file: string, code: string, isProduction: boolean | undefined): StepResult {
    const habits = this.#checkedHabits(file);
    if (!this.workspace.hasTypes(file)) return UNTOUCHED;
    const needsTypes = mayNeedTypesItself(code, habits) && !this.#isSilentProgram(habits);
    const reach = this.#reachOf(file, habits);
    const awaitedWith = (others: readonly string[]): string[] => [
      ...new Set([compilerPath(writtenName(file)), ...others].flatMap((each) => reach.awaitedBy(each))),
    ];
    if (!needsTypes && !reach.mayPrint(compilerPath(file), code)) {
      const dependencies = (): string[] => reach.importedBy(compilerPath(file), code);
      return { ...UNTOUCHED, dependencies, awaitedFiles: () => awaitedWith(dependencies()) };
    }
    const { strip, production = isProduction ?? process.env.NODE_ENV === "production" } = this.#options;
    const options: TransformOptions = {
      strip: strip === "warning" ? "warn" : strip,
      production,
      habits,
      keepsScripts: this.#keepsScripts,
    };
    const question = { file, topic: JSON.stringify(options), input: code };
    const ask = () => transform(this.workspace, file, code, options) ?? null;
    const answer = this.cache.typed(question, ask);
    const { value } = answer;
    const dependencies = (): string[] => answer.dependencies().map(writtenName);
    const output = value?.splices && spliced(writtenName(file), code, value.splices);
    // What only looks like logging starts to be so when the type of its logger changes.
    const mayPrint = value !== null || mayPrintByName(code, { ...habits, logging: true });
    // An edit of any other file would start the compiler for a module that does not print.
    const holders = (): string[] => dependencies().filter((each) => reach.mayHoldWrapper(each));
    return {
      output,
      warnings: value?.isAltered ? [alteredWarning(writtenName(file))] : value ? this.#lostTagsIn(file, answer) : [],
      dependencies: (isRough) => (mayPrint || isRough ? dependencies() : holders()),
      awaitedFiles: () => awaitedWith(mayPrint ? dependencies() : holders()),
      cacheKey: () => (output ? digest(output.code) : ""),
    };
  }

  #lostTagsIn(file: string, { value, reading, files, strayTags }: Answer<Transformed | null>): string[] {
    const unfound = this.#lostTags.warningsOfImports(value?.unfound ?? []);
    if (reading === this.#lastReading) return unfound;
    this.#lastReading = reading;
    return [...unfound, ...this.#lostTags.warningsFor(file, files()), ...this.#lostTags.warningsAt(strayTags())];
  }

  #reachOf(file: string, habits: Habits, test = mayPrintByName): Reach {
    const settings = this.workspace.settingsOf(file);
    const key = `${test.name} ${settings.key} ${JSON.stringify(habits)}`;
    if (!this.#reaches.has(key)) this.#reaches.set(key, new Reach(settings, (text) => test(text, habits)));
    return this.#reaches.get(key) as Reach;
  }

  #isSilentProgram(habits: Habits): boolean {
    const isSilent = (entry: string): boolean => {
      if (!isOwnSource(entry)) return false;
      const reach = this.#reachOf(entry, habits, mayPrintAtRunTime);
      return !reach.mayPrint(compilerPath(entry), reach.disk.read(compilerPath(entry)) ?? "");
    };
    this.#isSilent ??= this.#entries.length > 0 && this.#entries.every(isSilent);
    return this.#isSilent;
  }

  /** First looks for changes, if that is due. */
  #checkedHabits(file: string): Habits {
    if (!this.#schedule.isDue(file) && this.#habitsOf) return this.#habitsOf(file);
    return this.#schedule.check(() => {
      this.workspace.invalidate();
      this.cache.invalidate();
      for (const [key, { disk }] of this.#reaches) if (!disk.isCurrent()) this.#reaches.delete(key);
      this.#isSilent = undefined;
      this.#habitsOf = habitsFinder(this.workspace.root, this.#options.foreignCalls);
      return this.#habitsOf(file);
    });
  }
}
