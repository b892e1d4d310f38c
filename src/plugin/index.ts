import { createUnplugin } from "unplugin";
import { hooksFor } from "./hooks.js";
import type { PluginOptions } from "./options.js";

export type { PluginOptions };

// biome-ignore lint/suspicious/noExplicitAny: each bundler's own plugin type would make users install all of them
type BundlerPlugin = any;

export interface Plugins {
  /** Also for Vitest. */
  readonly vite: (options?: PluginOptions) => BundlerPlugin;
  readonly esbuild: (options?: PluginOptions) => BundlerPlugin;
  readonly rollup: (options?: PluginOptions) => BundlerPlugin;
  readonly webpack: (options?: PluginOptions) => BundlerPlugin;
}

/**
 * Gives each value that is printed, logged or put in a snapshot its static type.
 *
 * @example export default defineConfig({ plugins: [typeprint.vite()] });
 */
const typeprint: Plugins = createUnplugin(hooksFor);

// So that `require("typeprint/plugin").webpack()` works as it reads.
export const { vite, esbuild, rollup, webpack } = typeprint;

export default typeprint;
