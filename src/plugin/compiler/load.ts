import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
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
      throw new Error(`typeprint: TypeScript ${version} is not supported. Install ${SUPPORTED}.`);
    }
    return { name, version, isNative: major >= 7, require };
  }
  throw new Error(`typeprint: cannot find the package "${name}" from ${folder}. Install TypeScript ${SUPPORTED}.`);
}

export function startCompiler({ name, isNative, require }: Installation, folder: string): Compiler {
  if (!isNative) return classicCompiler(require(name));
  return nativeCompiler(require(`${name}/sync`), require(`${name}/ast`), require(`${name}/fs`), folder);
}
