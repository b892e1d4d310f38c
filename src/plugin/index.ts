import { bunPlugin } from "./hosts/bun.js";
import { esbuildPlugin } from "./hosts/esbuild.js";
import { rollupPlugin } from "./hosts/rollup.js";
import { vitePlugin } from "./hosts/vite.js";
import { webpackPlugin } from "./hosts/webpack.js";
import type { PluginOptions } from "./options.js";

export type { PluginOptions };

// biome-ignore lint/suspicious/noExplicitAny: each bundler's own plugin type would make users install all of them
type BundlerPlugin = any;

export interface Plugins {
  /** Also for Vitest. */
  readonly vite: (options?: PluginOptions) => BundlerPlugin;
  /** Also for tsup. */
  readonly esbuild: (options?: PluginOptions) => BundlerPlugin;
  readonly rollup: (options?: PluginOptions) => BundlerPlugin;
  /** Also for tsdown. */
  readonly rolldown: (options?: PluginOptions) => BundlerPlugin;
  readonly webpack: (options?: PluginOptions) => BundlerPlugin;
  readonly rspack: (options?: PluginOptions) => BundlerPlugin;
  /** For `Bun.build` and `Bun.plugin`. */
  readonly bun: (options?: PluginOptions) => BundlerPlugin;
}

/**
 * Gives each value that is printed, logged or put in a snapshot its static type.
 *
 * @example export default defineConfig({ plugins: [typeprint.vite()] });
 */
const typeprint: Plugins = {
  vite: vitePlugin,
  esbuild: esbuildPlugin,
  rollup: rollupPlugin,
  rolldown: rollupPlugin,
  webpack: webpackPlugin,
  rspack: webpackPlugin,
  bun: bunPlugin,
};

// So that `require("typeprint/plugin").webpack()` works as it reads.
export const { vite, esbuild, rollup, rolldown, webpack, rspack, bun } = typeprint;

export default typeprint;
