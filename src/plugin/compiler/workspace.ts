import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { findUp, withoutBom } from "../files.js";
import type { Compiler, Config, Program, SourceFile } from "./compiler.js";
import { loadCompiler } from "./load.js";

export interface WorkspaceOptions {
  readonly tsconfig?: string | undefined;
  readonly compiler?: string | undefined;
}

export interface OpenFile {
  readonly program: Program;
  readonly source: SourceFile;
  readonly config: Config;
}

interface Project {
  readonly config: Config;
  readonly roots: Set<string>;
  program?: Program | undefined;
}

/** Broken JSON, and a file that cannot be read or extended. An unknown option or an empty project does no harm. */
const isFatal = (code: number): boolean => code < 2000 || [5012, 5014, 5083, 5092, 6053, 18000].includes(code);

const compilerPath = (file: string): string => resolve(file).replaceAll(sep, "/");

/** Finds the project that a file belongs to, and keeps its program until the files change. */
export class Workspace {
  readonly #root: string;
  readonly #options: WorkspaceOptions;
  readonly #projects = new Map<string, Project>();
  #nearest = new Map<string, string | undefined>();
  #compiler: Compiler | undefined;

  constructor(root: string, options: WorkspaceOptions = {}) {
    this.#root = root;
    this.#options = options;
  }

  get compiler(): Compiler {
    this.#compiler ??= loadCompiler(this.#root, this.#options.compiler ?? "typescript");
    return this.#compiler;
  }

  configOf(file: string): Config {
    return this.#projectOf(compilerPath(file)).config;
  }

  /** A TypeScript file that no project includes joins the nearest one. A JavaScript file needs `allowJs`. */
  programOf(path: string): Program | undefined {
    const file = compilerPath(path);
    const project = this.#projectOf(file);
    const { config, roots, program } = project;
    if (!/\.[cm]?tsx?$/.test(file) && !(config.options.allowJs ?? config.options.checkJs)) return undefined;
    if (program && (roots.has(file) || program.sourceFile(file))) return program;
    project.program = this.compiler.createProgram(config, [...roots.add(file)]);
    program?.dispose();
    return project.program;
  }

  open(path: string): OpenFile | undefined {
    const program = this.programOf(path);
    const source = program?.sourceFile(compilerPath(path));
    return program && source && { program, source, config: this.configOf(path) };
  }

  /** Invalidates everything if the file has changed since the compiler read it, and says whether it had. */
  refresh({ source }: OpenFile): boolean {
    const isStale = withoutBom(readFileSync(source.fileName, "utf8")) !== source.text;
    if (isStale) this.invalidate();
    return isStale;
  }

  /** The next use reads the configuration and the files again. */
  invalidate(): void {
    for (const { program } of this.#projects.values()) program?.dispose();
    this.#projects.clear();
    this.#nearest = new Map();
  }

  /** Frees the compiler. The next use starts it again. */
  close(): void {
    this.#projects.clear();
    this.#nearest = new Map();
    this.#compiler?.close();
    this.#compiler = undefined;
  }

  #projectOf(file: string): Project {
    const nearest = this.#project(this.#configPath(file));
    const candidates = new Set([nearest]);
    for (const candidate of candidates) {
      if (candidate.roots.has(file)) return candidate;
      for (const { path } of candidate.config.references) {
        const referenced = path.endsWith(".json") ? path : join(path, "tsconfig.json");
        if (existsSync(referenced)) candidates.add(this.#project(referenced));
      }
    }
    // A configuration that only lists others has no options worth using.
    return [...candidates].find(({ config }) => config.fileNames.length > 0) ?? nearest;
  }

  #configPath(file: string): string {
    const { tsconfig } = this.#options;
    if (tsconfig !== undefined) {
      const path = resolve(this.#root, tsconfig);
      if (statSync(path, { throwIfNoEntry: false })?.isFile()) return realpathSync(path);
      throw new Error(`typeprint: the option tsconfig names ${path}, which is not a file.`);
    }
    const path =
      findUp(dirname(file), "tsconfig.json", this.#nearest) ?? findUp(this.#root, "tsconfig.json", this.#nearest);
    if (path) return path;
    throw new Error(`typeprint: found no tsconfig.json in or above ${dirname(file)}. Create one: {} is enough.`);
  }

  #project(configPath: string): Project {
    const path = compilerPath(configPath);
    let project = this.#projects.get(path);
    if (!project) {
      const config = this.compiler.readConfig(path);
      const error = config.errors.find(({ code }) => isFatal(code));
      if (error) throw new Error(`typeprint: cannot read ${path}: ${error.text}`);
      project = { config, roots: new Set(config.fileNames) };
      this.#projects.set(path, project);
    }
    return project;
  }
}
