// The one step that every host calls: a module's path and text in, the text with static types out.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import { dependenciesOf } from "./compiler/imports.js";
import { Workspace } from "./compiler/workspace.js";
import { isInstalled } from "./files.js";
import { checkOptions, type PluginOptions } from "./options.js";
import { transform } from "./transform/transform.js";

export interface SourceMap {
  readonly version: number;
  readonly sources: string[];
  readonly sourcesContent: string[];
  readonly names: string[];
  readonly mappings: string;
}

export interface StepResult {
  /** Still TypeScript, with each line at its number. Absent when the module stays as it is. */
  readonly output?: { readonly code: string; readonly map: SourceMap } | undefined;
  /** For the host to show. */
  readonly warnings: readonly string[];
  /** The project's other files whose change may change the output. Only a host that keeps modules needs to ask. */
  dependencies(): readonly string[];
  /** For a host's own cache, beside the module's text: it changes exactly when the output does. */
  cacheKey(): string;
}

const UNTOUCHED: StepResult = { warnings: [], dependencies: () => [], cacheKey: () => "" };

/** A script of the project's own: no declaration file, and no part of an installed package. */
const isOwnSource = (path: string): boolean =>
  /(?<!\.d)\.[cm]?[jt]sx?$/.test(path) && isAbsolute(path) && !path.includes("\0") && !isInstalled(path);

export class Step {
  readonly #options: PluginOptions;
  readonly #workspace: Workspace;

  /** Starts nothing. The compiler and the option `tsconfig` are looked for from `root`. */
  constructor(root: string, options: PluginOptions = {}) {
    checkOptions(options);
    this.#options = options;
    this.#workspace = new Workspace(root, options);
  }

  /** `isProduction` is what the host says of the build, which the option `production` overrides. */
  run(path: string, code: string, isProduction?: boolean): StepResult {
    if (!isOwnSource(path) || !existsSync(path)) return UNTOUCHED;
    const { strip, production = isProduction ?? process.env.NODE_ENV === "production" } = this.#options;
    const result = transform(this.#workspace, path, code, { strip: strip === "warning" ? "warn" : strip, production });
    if (!result) return UNTOUCHED;
    const output = result.output && { code: result.output.code, map: JSON.parse(result.output.map.toString()) };
    const altered = `typeprint: another plugin changed ${path} first, so its calls are left as they are. Run typeprint first.`;
    return {
      output,
      warnings: result.isAltered ? [altered] : [],
      dependencies: () => dependenciesOf(result.file),
      cacheKey: () => (output ? createHash("sha256").update(output.code).digest("hex") : ""),
    };
  }

  /** Call it when any file may have changed, such as at the start of a build. It is cheap. */
  invalidate(): void {
    this.#workspace.invalidate();
  }

  /** Frees the compiler. The step can still be used. */
  close(): void {
    this.#workspace.close();
  }
}
