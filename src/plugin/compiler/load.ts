import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { classicCompiler } from "./classic.js";
import type { Compiler } from "./compiler.js";
import { nativeCompiler } from "./native.js";

const SUPPORTED = "5, 6, or 7.1 and later";

export interface Installation {
  readonly name: string;
  readonly version: string;
  readonly isNative: boolean;
  /** Finds the package by its name. */
  readonly require: NodeJS.Require;
}

/** The compiler in the package `name`, as seen from `folder` or else from typeprint itself. It is not loaded. */
export function findCompiler(folder: string, name: string): Installation {
  for (const base of [join(folder, "package.json"), import.meta.url]) {
    const require = createRequire(base);
    let version: string;
    try {
      ({ version } = JSON.parse(readFileSync(require.resolve(`${name}/package.json`), "utf8")));
    } catch {
      continue;
    }
    const [major = 0, minor = 0] = version.split(".").map(Number);
    if (major < 5 || (major === 7 && minor < 1)) {
      throw new Error(
        `typeprint: TypeScript ${version} is not supported. Install ${SUPPORTED}. Run: npm install -D typescript@latest`,
      );
    }
    return { name, version, isNative: major >= 7, require };
  }
  throw new Error(`typeprint: cannot find the package "${name}" from ${folder}. Install TypeScript ${SUPPORTED}.`);
}

const NATIVE_PARTS = ["sync", "ast", "fs"];

/** Thrown where the compiler has to be imported. Do the work again once `loading` is fulfilled. */
export class CompilerLoading extends Error {
  readonly loading: Promise<unknown>;

  constructor(loading: Promise<unknown>) {
    super("typeprint: the compiler is still loading");
    this.loading = loading;
  }
}

/** By path. Absent where ES modules can be required. */
let imported: Map<string, unknown> | undefined;

/** For a thread that cannot `require` an ES module, which is what TypeScript 7's client is. */
export function importCompilers(): void {
  imported = new Map();
}

export function loadNative({ name, require }: Installation): unknown[] {
  const paths = NATIVE_PARTS.map((part) => require.resolve(`${name}/${part}`));
  const modules = imported;
  if (!modules) return paths.map((path) => require(path));
  if (paths.every((path) => modules.has(path))) return paths.map((path) => modules.get(path));
  throw new CompilerLoading(
    Promise.all(paths.map(async (path) => modules.set(path, await import(pathToFileURL(path).href)))),
  );
}

/** Node reads the map of each file that it loads, and the compiler's are large. */
function withoutSourceMaps<Loaded>(load: () => Loaded): Loaded {
  if (!process.sourceMapsEnabled) return load();
  process.setSourceMapsEnabled(false);
  try {
    return load();
  } finally {
    process.setSourceMapsEnabled(true);
  }
}

export function startCompiler(installation: Installation, folder: string): Compiler {
  if (!installation.isNative) return classicCompiler(withoutSourceMaps(() => installation.require(installation.name)));
  const [client, syntax, fs] = withoutSourceMaps(() => loadNative(installation)) as [never, never, never];
  return nativeCompiler(client, syntax, fs, folder);
}
