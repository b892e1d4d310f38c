// Tells, with no compiler, that a module cannot print. Whatever it calls is declared in the module, in what that
// imports, or globally, so one of those has to name typeprint or make a call that is typed for its name alone.
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { Disk, isHiddenFolder } from "../compiler/disk.js";
import type { Settings } from "../compiler/settings.js";
import {
  asPath,
  candidatesFor,
  firstFile,
  isRelative,
  mayDeclareGlobals,
  packageOf,
  referencesIn,
  specifiersIn,
} from "../sources.js";

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** A type that says little, or a list of type parameters. */
const OPEN_TYPE = /\b(?:unknown|any|object)\b|:\s*\{\}|<[A-Z]\w*(?:\s+extends\b|(?:,\s*\w*)*>\s*[({]\s*[\w.]+\??:)/;

const declarationsFor = (path: string): string[] => [
  `${path.replace(/\.[cm]?js$/, "")}.d.${/\.([cm])js$/.exec(path)?.[1] ?? ""}ts`,
  posix.join(path, "index.d.ts"),
];

/** The TypeScript files that an import of `path` may mean, in the order in which a compiler tries them. */
function sourcesFor(path: string): string[] {
  const sources = candidatesFor(path).filter((each) => /\.[cm]?tsx?$/.test(each));
  const [declaration, index] = declarationsFor(path) as [string, string];
  if (SCRIPT.test(path)) return [...sources.filter((each) => !each.startsWith(path) || each === path), declaration];
  return [...sources.slice(0, 2), declaration, ...sources.slice(2), index];
}

/** One project's answers. */
export class Reach {
  readonly disk: Disk;
  readonly #settings: Settings;
  readonly #mayPrintItself: (text: string) => boolean;
  readonly #verdicts = new Map<string, boolean>();
  readonly #imports = new Map<string, string[] | undefined>();
  readonly #holders = new Map<string, boolean>();
  readonly #awaited = new Map<string, string[]>();
  #globalsMayPrint: boolean | undefined;

  constructor(settings: Settings, mayPrintItself: (text: string) => boolean) {
    this.#mayPrintItself = mayPrintItself;
    this.#settings = settings;
    this.disk = new Disk(settings.allowsJs);
  }

  mayPrint(file: string, code: string): boolean {
    if (this.#globalsMayPrint || this.#leadsToPrinting(file, code)) return true;
    this.#globalsMayPrint ??= this.#scanGlobals();
    return this.#globalsMayPrint;
  }

  /** For a module that cannot print: the files of which a change may let it. */
  importedBy(file: string, code: string): string[] {
    const files = new Set(this.#importsOf(file, code));
    for (const each of files) for (const imported of this.#importsOnDisk(each) ?? []) files.add(imported);
    return [...files].filter((each) => each !== file);
  }

  /** Whether a function in the file may print its arguments, or takes any value and so may come to with no new caller. */
  mayHoldWrapper(file: string): boolean {
    if (!this.#holders.has(file)) {
      const text = this.disk.read(file) ?? "";
      this.#holders.set(file, OPEN_TYPE.test(text) || this.mayPrint(file, text));
    }
    return this.#holders.get(file) as boolean;
  }

  /** The files that an import in this one would mean, if they existed. */
  awaitedBy(file: string): string[] {
    const awaitedFor = ({ name }: { name: string }): string[] => {
      const paths = this.#pathsOf(file, name);
      const tried = paths.flatMap(sourcesFor);
      const found = tried.findIndex((each) => this.disk.kindOf(each) === "file");
      // A style sheet or a picture is no module that is yet to come.
      return found >= 0 ? tried.slice(0, found) : firstFile(this.disk, paths) ? [] : tried;
    };
    if (!this.#awaited.has(file)) this.#awaited.set(file, specifiersIn(this.disk.read(file) ?? "").flatMap(awaitedFor));
    return this.#awaited.get(file) as string[];
  }

  #pathsOf(importer: string, specifier: string): string[] {
    return isRelative(specifier)
      ? [posix.join(importer, "..", asPath(specifier))]
      : this.#settings.aliasesOf(specifier);
  }

  #importsOnDisk(file: string): string[] | undefined {
    if (!this.#imports.has(file)) this.#imports.set(file, this.#importsOf(file, this.disk.read(file) ?? ""));
    return this.#imports.get(file);
  }

  #leadsToPrinting(start: string, code: string): boolean {
    const importers = new Map<string, string | undefined>([[start, undefined]]);
    for (const file of importers.keys()) {
      const known = file === start ? undefined : this.#verdicts.get(file);
      if (known === false) continue;
      const imports = known ? undefined : file === start ? this.#importsOf(file, code) : this.#importsOnDisk(file);
      if (!imports) {
        for (let each: string | undefined = file; each; each = importers.get(each)) this.#verdicts.set(each, true);
        return true;
      }
      for (const imported of imports) if (!importers.has(imported)) importers.set(imported, file);
    }
    // The host's text of the first may differ from the file's.
    for (const file of importers.keys()) if (file !== start) this.#verdicts.set(file, false);
    return false;
  }

  /** The project's scripts that a file imports. Gives nothing if it may print, or if an import cannot be followed. */
  #importsOf(file: string, text: string): string[] | undefined {
    if (text.includes("typeprint") || this.#mayPrintItself(text)) return undefined;
    const folder = posix.dirname(file);
    const imports: string[] = [];
    for (const { name } of specifiersIn(text)) {
      const paths = this.#pathsOf(file, name);
      const found = firstFile(
        this.disk,
        paths.flatMap((path) => candidatesFor(path).filter((each) => !/\.[cm]?jsx?$/.test(each))),
      );
      const others = found ? [] : paths.flatMap((path) => [...declarationsFor(path), ...candidatesFor(path)]);
      const imported = found ?? firstFile(this.disk, others);
      if (imported && SCRIPT.test(imported)) imports.push(imported);
      else if (!imported && (isRelative(name) || !this.#isSilentPackage(folder, name))) return undefined;
    }
    return imports;
  }

  /** A package of the same workspace is not silent: nothing says that it lists what it uses. */
  #isSilentPackage(folder: string, specifier: string): boolean {
    if (isBuiltin(specifier)) return true;
    const name = packageOf(specifier);
    for (const each of [name, `@types/${name}`]) {
      const manifest = posix.join(folder, "node_modules", each, "package.json");
      if (this.disk.kindOf(manifest) !== "file") continue;
      const real = this.disk.realPath(manifest);
      return real.includes("/node_modules/") && !this.disk.read(real)?.includes('"typeprint"');
    }
    return posix.dirname(folder) !== folder && this.#isSilentPackage(posix.dirname(folder), specifier);
  }

  #scanGlobals(): boolean {
    const { path, json, includes } = this.#settings;
    const home = posix.dirname(path);
    if (json.compilerOptions?.types?.some((name) => !this.#isSilentPackage(home, name))) return true;
    const patterns = [...(json.files ?? []), ...(json.include ?? (json.files ? [] : ["."]))];
    const starts = patterns.map((pattern) => pattern.replace(/[^/]*[*?].*/, ""));
    const pending = new Set(starts.map((start) => (/^(\/|\w:)/.test(start) ? start : posix.join(home, start))));
    const referenced = new Set<string>();
    for (const each of pending) {
      if (SCRIPT.test(each) && (referenced.has(each) || includes(each))) {
        const text = this.disk.read(each) ?? "";
        if (mayDeclareGlobals(each, text) && this.#leadsToPrinting(each, text)) return true;
        for (const name of referencesIn(text)) {
          const file = posix.isAbsolute(name) ? name : posix.join(each, "..", name);
          // It may have been passed over as no part of the project.
          if (!referenced.has(file)) pending.delete(file);
          for (const set of [referenced, pending]) set.add(file);
        }
      } else if (!SCRIPT.test(each) && this.disk.kindOf(each) === "directory") {
        // By its real path, since links may form a circle.
        if (this.disk.realPath(each) !== each.replace(/\/$/, "")) return true;
        const { files, directories } = this.disk.entries(each);
        const names = [...files.filter((name) => SCRIPT.test(name)), ...directories.filter((n) => !isHiddenFolder(n))];
        for (const name of names) pending.add(posix.join(each, name));
      }
    }
    return false;
  }
}
