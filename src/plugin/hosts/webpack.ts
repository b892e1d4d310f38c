// webpack and Rspack.
import { createRequire } from "node:module";
import { Lookout } from "../cache/lookout.js";
import { checkOptions, type PluginOptions } from "../options.js";
import { EXTENSION } from "./modules.js";

export interface WebpackConfig {
  readonly module: { readonly rules: unknown[] };
  readonly plugins: unknown[];
}

/** The part of webpack's compiler that the plugin and the loader use. */
export interface Compiler {
  readonly context: string;
  readonly watchMode?: boolean;
  readonly options: WebpackConfig & { readonly optimization?: { readonly nodeEnv?: string | false } };
  readonly hooks: Record<
    "beforeRun" | "watchRun" | "done" | "watchClose",
    { tap(name: string, run: () => void): void }
  >;
  readonly watching?: { invalidate(): void };
  readonly inputFileSystem?: { purge?(path: string): void };
  readonly fileTimestamps?: Map<string, unknown>;
  modifiedFiles?: ReadonlySet<string>;
}

export const loaderPath = (): string => createRequire(import.meta.url).resolve("typeprint/loader");

/** Of the loaders with `enforce: "pre"`, the last runs first. */
export function addRule(config: WebpackConfig, options: PluginOptions): void {
  const use = [{ loader: loaderPath(), options }];
  config.module.rules.push({
    test: new RegExp(`${EXTENSION}$`),
    exclude: /[\\/]node_modules[\\/]/,
    enforce: "pre",
    use,
  });
}

/** The loader and whoever updates the list for it have to mean the same file. */
export const lastingLookout = (root: string, { tsconfig }: PluginOptions): Lookout =>
  new Lookout(root, { tsconfig, isLasting: true });

/** Updates the list of globals before each build. It lies in node_modules, which Next and Rspack do not watch. */
export function followGlobals(compiler: Compiler, options: PluginOptions): void {
  const lookout = lastingLookout(compiler.context, options);
  let hasChanged = false;
  function tell(): void {
    if (!lookout.look() && !hasChanged) return;
    hasChanged = false;
    for (const file of lookout.files()) {
      compiler.inputFileSystem?.purge?.(file);
      compiler.fileTimestamps?.delete(file);
      compiler.modifiedFiles = new Set(compiler.modifiedFiles).add(file);
    }
  }
  compiler.hooks.beforeRun.tap("typeprint", tell);
  compiler.hooks.watchRun.tap("typeprint", () => {
    tell();
    lookout.follow(() => {
      hasChanged = true;
      compiler.watching?.invalidate();
    });
  });
  compiler.hooks.watchClose.tap("typeprint", () => lookout.stop());
}

export function webpackPlugin(options: PluginOptions = {}): object {
  checkOptions(options);
  return {
    name: "typeprint",
    apply(compiler: Compiler) {
      addRule(compiler.options, options);
      followGlobals(compiler, options);
    },
  };
}
