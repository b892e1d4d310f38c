// typeprint/next

import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Lookout } from "../cache/lookout.js";
import { checkOptions, type PluginOptions } from "../options.js";
import { addRule, type Compiler, followGlobals, lastingLookout, loaderPath, type WebpackConfig } from "./webpack.js";

interface NextConfig {
  readonly turbopack?: { readonly root?: string; readonly rules?: Record<string, unknown> };
  readonly outputFileTracingRoot?: string;
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const SCRIPTS = "*.{ts,tsx,mts,cts,js,jsx,mjs}";

function extend(config: NextConfig, options: PluginOptions): NextConfig {
  const root = config.outputFileTracingRoot || config.turbopack?.root;
  const turbopackRoot = root && resolve(root);
  // Turbopack refuses options that JSON cannot hold, such as `undefined`.
  const loaders = [{ loader: loaderPath(), options: JSON.parse(JSON.stringify({ ...options, turbopackRoot })) }];
  // It applies every rule that matches, in their order.
  const rules = { [SCRIPTS]: { condition: { not: "foreign" }, loaders }, ...config.turbopack?.rules };
  return {
    ...config,
    turbopack: { ...config.turbopack, rules },
    webpack(given, context) {
      const own = config.webpack ? config.webpack(given, context) : given;
      addRule(own, options);
      own.plugins.push({ apply: (compiler: Compiler) => followGlobals(compiler, options) });
      return own;
    },
  };
}

/** Next tells a configuration nothing of its folder, and `next build apps/web` runs in another. */
function applicationFolder(): string {
  const frame = /(?:\(|at (?:async )?)((?:file:|\/|\w:).*)[\\/]next\.config\.[\w.]+\S*:\d+/;
  const path = frame.exec(new Error().stack ?? "")?.[1];
  return path?.startsWith("file:") ? fileURLToPath(path) : (path ?? process.cwd());
}

let lookout: Lookout | undefined;

/** Turbopack has no hooks, and runs no loader for what its cache holds. `next start` builds nothing. */
function followGlobalsForTurbopack(options: PluginOptions): void {
  if (!process.env.TURBOPACK || process.argv[2] === "start") return;
  lookout ??= lastingLookout(applicationFolder(), options);
  lookout.look();
  if (process.env.NODE_ENV === "development") lookout.follow();
}

/**
 * Adds the build step to a Next configuration, for Turbopack and for webpack. `config` may also be a function or a
 * promise, as Next allows.
 *
 * @example export default withTypeprint({ reactStrictMode: true });
 */
export function withTypeprint<Config extends object>(config: Config, options: PluginOptions = {}): Config {
  checkOptions(options);
  followGlobalsForTurbopack(options);
  const add = (given: unknown): unknown => {
    if (typeof given === "function") return (...args: unknown[]) => add(given(...args));
    if (given instanceof Promise) return given.then(add);
    if (typeof given === "object" && given !== null) return extend(given, options);
    throw new TypeError("typeprint: withTypeprint needs Next's configuration: {} is enough");
  };
  return add(config) as Config;
}
