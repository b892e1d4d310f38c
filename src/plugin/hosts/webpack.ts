// webpack and Rspack.
import { createRequire } from "node:module";
import { checkOptions, type PluginOptions } from "../options.js";
import { EXTENSION } from "./modules.js";

export interface WebpackConfig {
  readonly module: { readonly rules: unknown[] };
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

export function webpackPlugin(options: PluginOptions = {}): object {
  checkOptions(options);
  return { name: "typeprint", apply: (compiler: { options: WebpackConfig }) => addRule(compiler.options, options) };
}
