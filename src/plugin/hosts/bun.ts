// Bun's bundler, and its run time, where `typeprint/register` installs the same plugin.
import { readFileSync } from "node:fs";
import { checkOptions, type PluginOptions } from "../options.js";
import { Step, type StepResult } from "../step.js";
import { keepSnapshotColumns } from "./bun-snapshots.js";
import { definesProduction, loaderOf } from "./esbuild.js";
import { withInlineMap } from "./source-maps.js";

interface Build {
  /** Only the bundler has these. */
  readonly config?: { readonly define?: Record<string, string> };
  onStart?(start: () => void): void;
  onLoad(which: { filter: RegExp }, load: (module: { path: string }) => object | undefined): void;
}

declare const Bun: {
  readonly version: string;
  readonly semver: { order(one: string, other: string): number };
  readonly Transpiler: new (options: object) => { transformSync(code: string): string };
  plugin(plugin: object): void;
};

const OWN_SCRIPT = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/;
const OWN_MODULE = /^(?!.*[\\/]node_modules[\\/]).*\.(m?ts|tsx)$/;
const COMMON_JS = /^(module\.exports|exports\.\w+|export)\s*=/m;

function run(step: Step, path: string, code: string, isProduction?: boolean): StepResult {
  const result = step.run(path, code, isProduction);
  for (const warning of result.warnings) console.warn(warning);
  return result;
}

function setUpBundler(build: Build, step: Step): void {
  build.onStart?.(() => step.invalidate());
  build.onLoad({ filter: OWN_SCRIPT }, ({ path }) => {
    const { output } = run(step, path, readFileSync(path, "utf8"), definesProduction(build.config?.define));
    return output && { contents: withInlineMap(output.code, output.map), loader: loaderOf(path) };
  });
}

/** Bun watches no file that a plugin has loaded, and none that holds only types. It does watch an asset. */
function watch(files: readonly string[]): void {
  // A file that is gone by now needs no watching.
  for (const file of files) import(`${file}?typeprint`, { with: { type: "file" } }).catch(() => {});
}

function setUpRuntime(build: Build, step: Step): void {
  const isWatching = process.execArgv.some((flag) => flag === "--watch" || flag === "--hot");
  // Before 1.5, a plugin has to give the text of every file that it asks for, and that runs as an ES module.
  const onlyModules = Bun.semver.order(Bun.version, "1.5.0") < 0;
  build.onLoad({ filter: onlyModules ? OWN_MODULE : OWN_SCRIPT }, ({ path }) => {
    if (isWatching) watch([path]);
    const code = readFileSync(path, "utf8");
    if (onlyModules && COMMON_JS.test(code)) {
      console.warn(`typeprint: ${path} loses its CommonJS exports. Rename it to .cts, or upgrade to Bun 1.5.`);
    }
    const { output, dependencies } = run(step, path, code, false);
    if (isWatching) watch(dependencies());
    const loader = loaderOf(path);
    if (!output) return onlyModules ? { contents: code, loader } : undefined;
    const compile = (text: string): string =>
      new Bun.Transpiler({ loader, minifyWhitespace: true }).transformSync(text);
    return { contents: keepSnapshotColumns(code, output.code, compile), loader };
  });
}

export function bunPlugin(options: PluginOptions = {}): object {
  checkOptions(options);
  return {
    name: "typeprint",
    setup(build: Build) {
      // Bun itself needs no tsconfig.json.
      const step = new Step(process.cwd(), options, { isConfigOptional: true });
      (build.config ? setUpBundler : setUpRuntime)(build, step);
    },
  };
}

export const registerBun = (): void => Bun.plugin(bunPlugin());
