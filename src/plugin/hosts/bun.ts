// Bun's bundler, and its run time, where `typeprint/register` installs the same plugin.
import { readFileSync } from "node:fs";
import { checkOptions, type PluginOptions } from "../options.js";
import { Step } from "../step.js";
import { definesProduction, loaderOf } from "./esbuild.js";

interface Build {
  /** Only the bundler has these. */
  readonly config?: { readonly define?: Record<string, string> };
  onStart?(start: () => void): void;
  onLoad(which: { filter: RegExp }, load: (module: { path: string }) => object | undefined): void;
}

declare const Bun: { plugin(plugin: object): void };

const OWN_SCRIPT = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/;
/** The run time needs the text of every file that a plugin asks for, and runs it as an ES module. */
const OWN_MODULE = /^(?!.*[\\/]node_modules[\\/]).*\.(m?ts|tsx)$/;

function setup(build: Build, options: PluginOptions): void {
  const step = new Step(process.cwd(), options);
  const isBundler = build.config !== undefined;
  if (isBundler) build.onStart?.(() => step.invalidate());
  build.onLoad({ filter: isBundler ? OWN_SCRIPT : OWN_MODULE }, ({ path }) => {
    const code = readFileSync(path, "utf8");
    const { output, warnings } = step.run(path, code, isBundler && definesProduction(build.config?.define));
    for (const warning of warnings) console.warn(warning);
    return output || !isBundler ? { contents: output?.code ?? code, loader: loaderOf(path) } : undefined;
  });
}

export function bunPlugin(options: PluginOptions = {}): object {
  checkOptions(options);
  return { name: "typeprint", setup: (build: Build) => setup(build, options) };
}

export const registerBun = (): void => Bun.plugin(bunPlugin());
