// Bun's bundler, and its run time, where `typeprint/register` installs the same plugin.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { checkOptions, type PluginOptions } from "../options.js";
import { Step, type StepResult } from "../step.js";
import { keepSnapshotColumns } from "./bun-snapshots.js";
import { definesProduction, loaderOf } from "./esbuild.js";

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
    return output && { contents: output.code, loader: loaderOf(path) };
  });
}

/**
 * Bun watches no file that a plugin has loaded, and none that holds only types, but it does watch an asset. `bun test`
 * does not say whether it watches.
 */
function watcher(): (module: string, files: readonly string[]) => void {
  const [modules, watched] = [new Set<string>(), new Set<string>()];
  return (module, files) => {
    // A module comes again after a hot reload.
    if (modules.has(module)) for (const set of [modules, watched]) set.clear();
    modules.add(module);
    for (const file of [module, ...files]) {
      // A file that is gone by now needs no watching.
      if (!watched.has(file)) import(`${file}?typeprint`, { with: { type: "file" } }).catch(() => {});
      watched.add(file);
    }
  };
}

/** Before Bun 1.5, a plugin has to give the text of every file that it asks for, and only an ES module then runs. */
function asModule(path: string, code: string): string {
  if (!COMMON_JS.test(code)) return `${code}\nexport {};`;
  throw new Error(`typeprint: this Bun cannot run the CommonJS in ${path}. Rename it to .cts, or upgrade to Bun 1.5.`);
}

function setUpRuntime(build: Build, step: Step): void {
  const watch = watcher();
  const isOlder = Bun.semver.order(Bun.version, "1.5.0") < 0;
  build.onLoad({ filter: isOlder ? OWN_MODULE : OWN_SCRIPT }, ({ path }) => {
    const code = readFileSync(path, "utf8");
    const { output, dependencies } = run(step, path, code, false);
    watch(path, dependencies());
    const loader = loaderOf(path);
    const compile = (text: string) => new Bun.Transpiler({ loader, minifyWhitespace: true }).transformSync(text);
    const edited = output && keepSnapshotColumns(code, output.code, compile);
    const contents = isOlder ? asModule(path, edited ?? code) : edited;
    return contents === undefined ? undefined : { contents, loader };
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

/** A worker gets no preload from its parent. */
function preloadInWorkers(): void {
  const host = globalThis as unknown as { Worker: new (url: unknown, options: object) => object };
  const register = createRequire(import.meta.url).resolve("typeprint/register");
  host.Worker = new Proxy(host.Worker, {
    construct: (Worker, [url, options], target) =>
      Reflect.construct(Worker, [url, { ...options, preload: [register, options?.preload ?? []].flat() }], target),
  });
}

export function registerBun(): void {
  Bun.plugin(bunPlugin());
  preloadInWorkers();
}
