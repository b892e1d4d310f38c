import { createRequire } from "node:module";
import { join } from "node:path";
import { classicCompiler } from "./classic.js";
import type { Compiler } from "./compiler.js";
import { nativeCompiler } from "./native.js";

const SUPPORTED = "5, 6, or 7.1 and later";

/** Starts the compiler that the package `name` holds, as seen from `folder` or else from typeprint itself. */
export function loadCompiler(folder: string, name: string): Compiler {
  for (const base of [join(folder, "package.json"), import.meta.url]) {
    const require = createRequire(base);
    let version: string;
    try {
      ({ version } = require(`${name}/package.json`));
    } catch {
      continue;
    }
    const [major = 0, minor = 0] = version.split(".").map(Number);
    if (major === 5 || major === 6) return classicCompiler(require(name));
    if (major < 7 || (major === 7 && minor < 1)) {
      throw new Error(`typeprint: TypeScript ${version} is not supported. Install ${SUPPORTED}.`);
    }
    if (process.versions.bun || process.versions.deno) {
      throw new Error(`typeprint: TypeScript ${version} can only be used from Node. Run Node, or use TypeScript 6.`);
    }
    return nativeCompiler(require(`${name}/sync`), require(`${name}/ast`), folder);
  }
  throw new Error(`typeprint: cannot find the package "${name}" from ${folder}. Install TypeScript ${SUPPORTED}.`);
}
