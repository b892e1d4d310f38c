// What a project's tsconfig.json says, read with no compiler.
import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createFilesMatcher, createPathsMatcher, parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { compilerPath, findUp } from "../files.js";
import type { CompilerOptions } from "./compiler.js";
import { kindOf } from "./disk.js";

export interface Settings {
  readonly path: string;
  readonly json: TsConfigJsonResolved;
  /** The text of a configuration that no file holds. */
  readonly implied: string | undefined;
  /** Equal for two settings only if they say the same. */
  readonly key: string;
  readonly allowsJs: boolean;
  includes(file: string): boolean;
  /** Where `paths` and `baseUrl` send an import, in the order to try. */
  aliasesOf(specifier: string): string[];
}

export interface SettingsOptions {
  readonly tsconfig?: string | undefined;
  /** Gives a file with no tsconfig.json a modern project of its own, in place of an error. */
  readonly isConfigOptional?: boolean | undefined;
  /** Further options for that project. */
  readonly impliedOptions?: TsConfigJsonResolved["compilerOptions"];
  /** Options from a command line, as the compiler has read them. */
  readonly overrides?: CompilerOptions | undefined;
}

const IMPLIED = { strict: true, target: "es2022", module: "esnext", moduleResolution: "bundler" } as const;

function settingsOf(
  path: string,
  implied: TsConfigJsonResolved | undefined,
  overrides: CompilerOptions = {},
): Settings {
  const json = implied ?? parseTsconfig(path);
  const matches = createFilesMatcher({ path, config: json });
  const aliases = createPathsMatcher({ path, config: json });
  return {
    path,
    json,
    implied: implied && JSON.stringify(implied),
    key: JSON.stringify([path, json, overrides]),
    allowsJs: Boolean(overrides.allowJs ?? json.compilerOptions?.allowJs ?? json.compilerOptions?.checkJs),
    includes: (file) => matches(file) !== undefined,
    aliasesOf: (specifier) => aliases?.(specifier) ?? [],
  };
}

/** Finds the project that a file belongs to. It reads each configuration once. */
export class SettingsFinder {
  readonly #root: string;
  readonly #options: SettingsOptions;
  readonly #nearest = new Map<string, string | undefined>();
  readonly #byPath = new Map<string, Settings>();

  constructor(root: string, options: SettingsOptions) {
    this.#root = root;
    this.#options = options;
  }

  /** The nearest project, unless one that it references includes the file. */
  of(file: string): Settings {
    const nearest = this.#nearestTo(file);
    if (!nearest.json.references?.length) return nearest;
    const candidates = new Set([nearest]);
    for (const candidate of candidates) {
      if (candidate.includes(file)) return candidate;
      for (const reference of candidate.json.references ?? []) {
        const path = resolve(dirname(candidate.path), reference.path);
        const referenced = path.endsWith(".json") ? path : join(path, "tsconfig.json");
        if (kindOf(referenced) === "file") candidates.add(this.#read(referenced));
      }
    }
    // A configuration that only lists others has no options worth using.
    return [...candidates].find(({ json }) => (json.include ?? json.files)?.length !== 0) ?? nearest;
  }

  #nearestTo(file: string): Settings {
    const { tsconfig, isConfigOptional, impliedOptions } = this.#options;
    if (tsconfig !== undefined) {
      const path = resolve(this.#root, tsconfig);
      if (kindOf(path) === "file") return this.#read(realpathSync(path));
      throw new Error(`typeprint: the option tsconfig names ${path}, which is not a file.`);
    }
    // An installed package's own configuration is for building it, and may extend one that is not installed.
    const folder = dirname(file.replace(/(\/node_modules)\/.*/s, "$1"));
    const path = findUp(folder, "tsconfig.json", this.#nearest) ?? findUp(this.#root, "tsconfig.json", this.#nearest);
    if (path) return this.#read(path);
    if (isConfigOptional) {
      const compilerOptions = { ...IMPLIED, ...impliedOptions };
      return this.#read(join(this.#root, "tsconfig.json"), { compilerOptions, files: [] });
    }
    throw new Error(`typeprint: found no tsconfig.json in or above ${dirname(file)}. Create one: {} is enough.`);
  }

  #read(configPath: string, implied?: TsConfigJsonResolved): Settings {
    const path = compilerPath(configPath);
    try {
      if (!this.#byPath.has(path)) this.#byPath.set(path, settingsOf(path, implied, this.#options.overrides));
    } catch (error) {
      throw new Error(`typeprint: cannot read ${path}: ${(error as Error).message}`);
    }
    return this.#byPath.get(path) as Settings;
  }
}
