// esbuild, and so tsup.
import { readFileSync } from "node:fs";
import { dirname, extname, relative, sep } from "node:path";
import { isInstalled, isOwnTypeScript } from "../files.js";
import { checkOptions, type PluginOptions } from "../options.js";
import { Step } from "../step.js";
import { checkLibrary } from "./library.js";
import { withInlineMap } from "./source-maps.js";

interface BuildOptions {
  readonly absWorkingDir?: string;
  readonly define?: Record<string, string>;
  readonly entryPoints?: object;
  readonly loader?: Record<string, string>;
  readonly minify?: boolean;
  readonly platform?: string;
  readonly sourcemap?: boolean | string;
}

interface Build {
  readonly initialOptions: BuildOptions;
  onStart(start: () => void): void;
  onLoad(which: { filter: RegExp; namespace: string }, load: (module: { path: string }) => object): void;
  onEnd(end: (result: { errors: readonly unknown[]; metafile?: { inputs: Record<string, object> } }) => void): void;
  onDispose(dispose: () => void): void;
}

/** What a build's `define` says of `NODE_ENV`. */
export function definesProduction(define: BuildOptions["define"]): boolean | undefined {
  const mode = define?.["process.env.NODE_ENV"];
  return mode ? /^["']production["']$/.test(mode) : undefined;
}

/** The name that esbuild and Bun have for a script's syntax. */
export const loaderOf = (path: string): string => extname(path).replace(/^\.[cm]?/, "");

const PASSED_OVER =
  "typeprint: another plugin loads the TypeScript files first, so values print without their types. " +
  "List typeprint first. tsup puts SWC first under emitDecoratorMetadata: build with tsdown or `typeprint tsc` instead.";

function setup(build: Build, options: PluginOptions): void {
  const { absWorkingDir, define, entryPoints = {}, loader, minify, platform = "browser" } = build.initialOptions;
  const root = absWorkingDir ?? process.cwd();
  const step = new Step(root, options);
  // esbuild itself defines it for a minified browser build.
  const isProduction = definesProduction(define) ?? ((minify && platform === "browser") || undefined);
  const hasTypeScript = Object.values(entryPoints).some((entry) => isOwnTypeScript(entry.in ?? entry));
  let sawTypeScript = false;
  /** What this build has been told to watch. */
  const typeFiles = new Set<string>();
  const folders = new Set<string>();

  build.onStart(() => {
    typeFiles.clear();
    folders.clear();
    step.invalidate();
    checkLibrary(step);
  });
  build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, ({ path }) => {
    if (isInstalled(path)) return {};
    sawTypeScript ||= isOwnTypeScript(path);
    const { output, warnings, dependencies } = step.run(path, readFileSync(path, "utf8"), isProduction);
    // esbuild does not say whether it watches.
    const watchFiles = dependencies(true).filter((file) => !typeFiles.has(file));
    for (const file of watchFiles) typeFiles.add(file);
    // A new file may declare what an import means.
    const watchDirs = [...new Set([path, ...watchFiles.filter(isOwnTypeScript)].map(dirname))].filter(
      (folder) => !folders.has(folder),
    );
    for (const folder of watchDirs) folders.add(folder);
    return {
      ...(output && {
        contents: build.initialOptions.sourcemap ? withInlineMap(output.code, output.map) : output.code,
        loader: loader?.[extname(path)] ?? loaderOf(path),
      }),
      warnings: warnings.map((text) => ({ text })),
      watchFiles,
      watchDirs,
    };
  });
  build.onEnd(({ errors, metafile }) => {
    // tsup has a watcher of its own, which follows only the inputs.
    if (metafile && define?.TSUP_FORMAT) {
      for (const file of typeFiles)
        metafile.inputs[relative(root, file).replaceAll(sep, "/")] ??= { bytes: 0, imports: [] };
    }
    // tsup shows no warning that is returned from here.
    if (hasTypeScript && !sawTypeScript && errors.length === 0) console.warn(PASSED_OVER);
    sawTypeScript = true;
  });
  build.onDispose(() => step.close());
}

export function esbuildPlugin(options: PluginOptions = {}): object {
  checkOptions(options);
  return { name: "typeprint", setup: (build: Build) => setup(build, options) };
}
