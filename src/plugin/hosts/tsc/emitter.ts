// What `typeprint tsc` needs of a compiler, beside its command. The classic API and the native one each fit this.
import type { CompilerOptions } from "../../compiler/compiler.js";

export interface Project {
  /** Absent when the command line names the files. */
  readonly path?: string | undefined;
  readonly fileNames: readonly string[];
  readonly options: CompilerOptions;
  readonly references: readonly { readonly path: string }[];
}

/** The text of each output file, by its path. */
export type Outputs = ReadonlyMap<string, string>;

export interface Emission {
  /** The files that have outputs. */
  sources(): readonly string[];
  emit(source: string, kind: "script" | "declaration"): Outputs;
  dispose(): void;
}

export interface Emitter {
  parseArguments(args: readonly string[]): Project;
  readProject(path: string): Project;
  /** `edits` gives some files another text than they have on disk. Nothing is written. */
  open(project: Project, edits?: ReadonlyMap<string, string>): Emission;
  close(): void;
}

export const isDeclaration = (path: string): boolean => /\.d\.(\w+\.)?[cm]?ts(\.map)?$/.test(path);
