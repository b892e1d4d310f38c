// A compiler sees the file system only through here. What it worked out is right for as long as every answer that it
// was given, "there is no such file" included, would be given again.
import { hash } from "node:crypto";
import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { isInstalled, withoutBom } from "../files.js";

export type Kind = "file" | "directory" | "none";

export interface Entries {
  readonly files: string[];
  readonly directories: string[];
}

export interface Files {
  kindOf(path: string): Kind;
  realPath(path: string): string;
  entries(folder: string): Entries;
  /** Differs whenever the file's text does. Empty for a file that cannot be read. */
  versionOf(file: string): string;
  read(file: string): string | undefined;
}

/** A question and its answer, as JSON. */
export type Fact =
  | [question: "kind", path: string, kind: Kind]
  | [question: "real", path: string, realPath: string]
  | [question: "entries", path: string, names: string[]]
  | [question: "text", path: string, version: string, stamp: string];

/** Some file systems keep time this coarsely, so a younger file can change and keep its stamp. */
export const SETTLING_MS = 2500;

export const digest = (text: string): string => hash("sha1", text, "base64url");

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function kindOf(path: string): Kind {
  const stats = statOf(path);
  return stats?.isFile() ? "file" : stats?.isDirectory() ? "directory" : "none";
}

export const stampOf = (path: string, stats = statOf(path)): string =>
  stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : "";

function settledStampOf(path: string): string {
  const stats = statOf(path);
  return stats && Date.now() - stats.ctimeMs > SETTLING_MS ? stampOf(path, stats) : "";
}

function textOf(file: string): string | undefined {
  try {
    const bytes = readFileSync(file);
    if (bytes[0] === 0xfe && bytes[1] === 0xff) bytes.swap16();
    return withoutBom(bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8"));
  } catch {
    return undefined;
  }
}

const versionOfText = (text: string | undefined): string => (text === undefined ? "" : digest(text));

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path).replaceAll("\\", "/");
  } catch {
    return path;
  }
}

function entriesOf(folder: string): Entries {
  const entries: Entries = { files: [], directories: [] };
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const kind = entry.isFile() ? "file" : entry.isDirectory() ? "directory" : kindOf(`${folder}/${entry.name}`);
      if (kind !== "none") entries[kind === "file" ? "files" : "directories"].push(entry.name);
    }
  } catch {
    // To a compiler, a folder that cannot be read is empty.
  }
  return { files: entries.files.sort(), directories: entries.directories.sort() };
}

/** No wildcard of a tsconfig.json goes into these. */
export const isHiddenFolder = (name: string): boolean => name === "node_modules" || name.startsWith(".");

/** The names in a listing that count, with a slash after each folder's. */
const namesOf = ({ files, directories }: Entries, sources: RegExp): string[] => [
  ...files.filter((name) => sources.test(name)),
  ...directories.filter((name) => !isHiddenFolder(name)).map((name) => `${name}/`),
];

/** A new folder with no source in it, such as a build's output, changes nothing, but has to stay so. */
function listsTheSame(folder: string, before: readonly string[], sources: RegExp): boolean {
  const now = new Set(namesOf(entriesOf(folder), sources));
  if (!before.every((name) => now.delete(name) || name.endsWith("/"))) return false;
  return [...now].every((name) => name.endsWith("/") && listsTheSame(`${folder}/${name.slice(0, -1)}`, [], sources));
}

function holds(fact: Fact, sources: RegExp): boolean {
  const [question, path, answer] = fact;
  if (question === "kind") return kindOf(path) === answer;
  if (question === "real") return realPathOf(path) === answer;
  if (question === "entries") return listsTheSame(path, answer, sources);
  if (isInstalled(path)) return stampOf(path) === answer;
  const stamp = settledStampOf(path);
  if (stamp !== "" && stamp === fact[3]) return true;
  if (versionOfText(textOf(path)) !== answer) return false;
  fact[3] = stamp;
  return true;
}

const sourcesOf = (allowsJs: boolean): RegExp => (allowsJs ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/);

export const allHold = (facts: readonly Fact[], allowsJs: boolean): boolean =>
  facts.every((fact) => holds(fact, sourcesOf(allowsJs)));

/** One view of the file system: each question is put once, and its answer is kept. */
export class Disk implements Files {
  readonly facts: Fact[] = [];
  readonly allowsJs: boolean;
  readonly #kinds = new Map<string, Kind>();
  readonly #realPaths = new Map<string, string>();
  readonly #entries = new Map<string, Entries>();
  readonly #versions = new Map<string, string>();
  readonly #texts = new Map<string, string | undefined>();

  constructor(allowsJs: boolean) {
    this.allowsJs = allowsJs;
  }

  isCurrent(): boolean {
    return allHold(this.facts, this.allowsJs);
  }

  kindOf(path: string): Kind {
    // The fact of its text says so already.
    if (this.#texts.get(path) !== undefined) return "file";
    return this.#once(this.#kinds, path, kindOf, (kind) => ["kind", path, kind]);
  }

  realPath(path: string): string {
    return this.#once(this.#realPaths, path, realPathOf, (real) => ["real", path, real]);
  }

  entries(folder: string): Entries {
    const sources = sourcesOf(this.allowsJs);
    return this.#once(this.#entries, folder, entriesOf, (entries) => ["entries", folder, namesOf(entries, sources)]);
  }

  /** An installed file is known by its stamp, and the project's own by its text, which a checkout leaves alone. */
  versionOf(file: string): string {
    if (isInstalled(file)) return this.#once(this.#versions, file, stampOf, (stamp) => ["text", file, stamp, ""]);
    let stamp = "";
    const load = (): string => {
      stamp = settledStampOf(file);
      return versionOfText(this.#texts.set(file, textOf(file)).get(file));
    };
    return this.#once(this.#versions, file, load, (version) => ["text", file, version, stamp]);
  }

  read(file: string): string | undefined {
    this.versionOf(file);
    return isInstalled(file) ? textOf(file) : this.#texts.get(file);
  }

  #once<Answer>(
    answers: Map<string, Answer>,
    path: string,
    ask: (path: string) => Answer,
    factOf: (answer: Answer) => Fact,
  ): Answer {
    let answer = answers.get(path);
    if (answer === undefined) {
      answer = ask(path);
      answers.set(path, answer);
      this.facts.push(factOf(answer));
    }
    return answer;
  }
}

/** `texts` stand in for files, or for files that do not exist. */
export function overlay(files: Files, texts: ReadonlyMap<string, string>): Files {
  return {
    kindOf: (path) => (texts.has(path) ? "file" : files.kindOf(path)),
    realPath: (path) => files.realPath(path),
    entries: (folder) => files.entries(folder),
    versionOf: (file) => (texts.has(file) ? versionOfText(texts.get(file)) : files.versionOf(file)),
    read: (file) => texts.get(file) ?? files.read(file),
  };
}
