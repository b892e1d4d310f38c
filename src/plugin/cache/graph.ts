// Which files a module's types come from: those that it imports, in any number of steps, and those with globals.
import type { Program } from "../compiler/compiler.js";
import { digest, type Fact } from "../compiler/disk.js";
import type { Project } from "../compiler/workspace.js";
import { isInstalled } from "../files.js";
import { mayDeclareGlobals, strayTagLines } from "../sources.js";

/** What the compiler learned from the files in one go. A project has more than one if files joined it later. */
export interface Reading {
  /** The id of the reading that this one adds to. */
  readonly previous: string | undefined;
  readonly allowsJs: boolean;
  readonly facts: Fact[];
  /** The project's own files, each with those that it imports. */
  readonly imports: Record<string, readonly string[]>;
  /** The project's own files that bear on every module: configurations and global declarations. */
  readonly shared: string[];
  /** Each as `file:line`. */
  readonly strayTags: string[];
}

/** Nothing in a folder of dependencies changes without all of the project being asked again. */
const isOwn = (file: string): boolean => !isInstalled(file);

/** The folders of the project's own that are linked into node_modules, and that an installed package asks for. */
function linksOfPackages({ disk }: Project): string[] {
  const paths = disk.facts.flatMap(([question, path, real]) => (question === "real" && isOwn(real) ? path : []));
  const links = new Set(paths.flatMap((path) => /^.*\/node_modules\/(?:@[^/]+\/)?[^/@][^/]*/.exec(path) ?? []));
  const manifests = disk.facts.flatMap(([question, path]) =>
    links.size > 0 && question === "text" && !isOwn(path) && path.endsWith("/package.json") ? path : [],
  );
  const texts = manifests.filter((path) => !isOwn(disk.realPath(path))).map((path) => disk.read(path) ?? "");
  const isAskedFor = (link: string): boolean =>
    texts.some((text) => text.includes(`"${link.replace(/^.*\/node_modules\//, "")}":`));
  return [...links].filter(isAskedFor).map((link) => `${disk.realPath(link)}/`);
}

export function readingOf(project: Project, program: Program, earlier: readonly Reading[]): Omit<Reading, "previous"> {
  const { disk, files } = project;
  const added = program.fileNames().filter((file) => isOwn(file) && !earlier.some(({ imports }) => file in imports));
  const imported = program.importsOf(added);
  const imports = Object.fromEntries(added.map((file, index) => [file, imported[index] ?? []]));
  // What an installed file imports is not followed.
  const linked = linksOfPackages(project);
  const globals = added.filter(
    (file) => mayDeclareGlobals(file, files.read(file) ?? "") || linked.some((folder) => file.startsWith(folder)),
  );
  const facts = disk.facts.slice(earlier.reduce((count, each) => count + each.facts.length, 0));
  const configs = facts.flatMap(([question, path, version]) =>
    question === "text" && version && isOwn(path) && !(path in imports) && !path.endsWith("/package.json") ? path : [],
  );
  const strayTags = added.flatMap((file) => strayTagLines(files.read(file) ?? "").map((line) => `${file}:${line}`));
  return { allowsJs: disk.allowsJs, facts, imports, shared: [...configs, ...globals], strayTags };
}

/** Two halves of a hash. Those of a set are combined by exclusive or, so that order does not count. */
type Hash = [number, number];

function hashOf(text: string): Hash {
  const bytes = Buffer.from(digest(text), "base64url");
  return [bytes.readInt32LE(0), bytes.readInt32LE(4)];
}

interface Module {
  readonly file: string;
  imports: Module[];
  hash?: Hash;
  /** The number of the last search that reached it. */
  search: number;
}

export class Graph {
  readonly #modules = new Map<string, Module>();
  readonly #shared: Module[];
  readonly #facts: readonly Fact[];
  #searches = 0;
  #versions: Map<string, string> | undefined;
  #surroundings: string | undefined;

  constructor(readings: readonly Reading[]) {
    for (const [file, imports] of readings.flatMap((each) => Object.entries(each.imports))) {
      this.#module(file).imports = imports.map((imported) => this.#module(imported));
    }
    this.#shared = readings.flatMap(({ shared }) => shared.map((file) => this.#module(file)));
    this.#facts = readings.flatMap(({ facts }) => facts);
  }

  /** The project's other files whose change may change a type in this one. */
  dependenciesOf(file: string): string[] {
    return this.#closureOf(file).flatMap((module) => (module.file !== file && isOwn(module.file) ? module.file : []));
  }

  /** Stays the same for as long as no type in the file can have changed, its own text aside. */
  fingerprintOf(file: string): string {
    this.#versions ??= new Map(this.#facts.flatMap((fact) => (fact[0] === "text" ? [[fact[1], fact[2]]] : [])));
    const versions = this.#versions;
    this.#surroundings ??= digest(
      [...versions]
        .filter(([path]) => !isOwn(path) || path.endsWith("/package.json"))
        .sort()
        .join(),
    );
    let [low, high] = [0, 0];
    for (const module of this.#closureOf(file)) {
      module.hash ??= hashOf(`${module.file} ${versions.get(module.file)} ${module.imports.map((each) => each.file)}`);
      low ^= module.hash[0];
      high ^= module.hash[1];
    }
    return `${this.#surroundings} ${low} ${high}`;
  }

  #module(file: string): Module {
    if (!this.#modules.has(file)) this.#modules.set(file, { file, imports: [], search: 0 });
    return this.#modules.get(file) as Module;
  }

  #closureOf(file: string): Module[] {
    const search = ++this.#searches;
    const found: Module[] = [];
    const add = (module: Module): void => {
      if (module.search !== search) found.push(module);
      module.search = search;
    };
    add(this.#module(file));
    this.#shared.forEach(add);
    for (const module of found) module.imports.forEach(add);
    return found;
  }
}
