import { compilerPath } from "../files.js";
import type { Compiler, Config, Program, SourceFile } from "./compiler.js";
import { Disk, type Files, overlay } from "./disk.js";
import { findCompiler, type Installation, startCompiler } from "./load.js";
import { bundlerResolution, lacksExtensions } from "./resolution.js";
import { type Settings, SettingsFinder, type SettingsOptions } from "./settings.js";

export interface WorkspaceOptions extends SettingsOptions {
  readonly compiler?: string | undefined;
}

export interface OpenFile {
  readonly program: Program;
  readonly source: SourceFile;
  readonly config: Config;
}

/** A project as the compiler read it. A change to any of its files makes a new one. */
export interface Project {
  readonly config: Config;
  readonly disk: Disk;
  /** The disk, and the scripts that are embedded in other files. */
  readonly files: Files;
  readonly roots: Set<string>;
  program?: Program | undefined;
  /** The program from which JavaScript is emitted, for a host that needs one. */
  emitter?: Program | undefined;
}

/** Broken JSON, and a file that cannot be read or extended. An unknown option or an empty project does no harm. */
const isFatal = (code: number): boolean => code < 2000 || [5012, 5014, 5083, 5092, 6053, 18000].includes(code);

/** Keeps each project's program until its files change. The compiler starts when it is first needed. */
export class Workspace {
  readonly root: string;
  readonly #options: WorkspaceOptions;
  readonly #projects = new Map<string, Project>();
  readonly #embedded = new Map<string, string>();
  #settings: SettingsFinder;
  #installation: Installation | undefined;
  #compiler: Compiler | undefined;

  constructor(root: string, options: WorkspaceOptions = {}) {
    this.root = root;
    this.#options = options;
    this.#settings = new SettingsFinder(root, options);
  }

  get installation(): Installation {
    this.#installation ??= findCompiler(this.root, this.#options.compiler ?? "typescript");
    return this.#installation;
  }

  get compiler(): Compiler {
    this.#compiler ??= startCompiler(this.installation, this.root);
    return this.#compiler;
  }

  settingsOf(file: string): Settings {
    return this.#settings.of(compilerPath(file));
  }

  /** A JavaScript file needs `allowJs`. */
  hasTypes(file: string): boolean {
    return /\.[cm]?tsx?$/.test(file) || this.settingsOf(file).allowsJs;
  }

  projectOf(file: string): Project {
    const { path, implied, allowsJs } = this.settingsOf(file);
    let project = this.#projects.get(path);
    if (!project) {
      const disk = new Disk(allowsJs);
      const config = this.compiler.readConfig(path, implied ? overlay(disk, new Map([[path, implied]])) : disk);
      const error = config.errors.find(({ code }) => isFatal(code));
      if (error) throw new Error(`typeprint: cannot read ${path}: ${error.text}`);
      project = { config, disk, files: overlay(disk, this.#embedded), roots: new Set(config.fileNames) };
      this.#projects.set(path, project);
    }
    return project;
  }

  /** A file that no project includes joins the nearest one. */
  programOf(path: string): Program | undefined {
    const file = compilerPath(path);
    if (!this.hasTypes(file)) return undefined;
    const project = this.projectOf(file);
    const { config, files, roots, program } = project;
    if (program && (roots.has(file) || program.sourceFile(file))) return program;
    const { compiler } = this;
    const rootFiles = [...roots.add(file)];
    const lenient = lacksExtensions(this.settingsOf(file), rootFiles, files) && bundlerResolution(compiler.enums);
    project.program = compiler.createProgram(
      { ...config, options: { ...config.options, ...this.#options.overrides, ...lenient } },
      rootFiles,
      files,
    );
    program?.dispose();
    return project.program;
  }

  open(path: string): OpenFile | undefined {
    const program = this.programOf(path);
    const source = program?.sourceFile(compilerPath(path));
    return program && source && { program, source, config: this.projectOf(path).config };
  }

  /** Gives the text of a module that is no file of its own, such as a component's script. */
  embed(path: string, text: string): void {
    const file = compilerPath(path);
    if (this.#embedded.get(file) !== text) this.#drop(({ roots }) => roots.has(file));
    this.#embedded.set(file, text);
  }

  /** Says whether the file's project has changed since the compiler read it, and if so reads it again. */
  refresh({ source }: OpenFile): boolean {
    const project = this.projectOf(source.fileName);
    this.invalidate();
    return project !== this.#projects.get(project.config.path);
  }

  /** Forgets what is no longer true of the files. */
  invalidate(): void {
    this.#settings = new SettingsFinder(this.root, this.#options);
    this.#drop(({ disk }) => !disk.isCurrent());
  }

  /** Frees the compiler. The next use starts it again. */
  close(): void {
    this.#projects.clear();
    this.invalidate();
    this.#compiler?.close();
    this.#compiler = this.#installation = undefined;
  }

  #drop(isStale: (project: Project) => boolean): void {
    for (const [path, project] of this.#projects) {
      if (!isStale(project)) continue;
      project.program?.dispose();
      project.emitter?.dispose();
      this.#projects.delete(path);
    }
  }
}
