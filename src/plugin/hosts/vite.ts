import { resolve } from "node:path";
import { Lookout } from "../cache/lookout.js";
import { compilerPath, findUp } from "../files.js";
import type { PluginOptions } from "../options.js";
import { Step, type StepResult } from "../step.js";
import { checkLibrary } from "./library.js";
import { runOnId, transformHook, watchedFiles } from "./rollup.js";
import { ServedModules } from "./served.js";

interface Config {
  readonly root: string;
  readonly isProduction: boolean;
  readonly command: "serve" | "build";
  readonly build: { readonly watch: object | null };
  readonly server: { readonly watch?: object | null };
  readonly logger: { warn(message: string): void };
}

interface Environment {
  readonly mode?: string;
  readonly moduleGraph: {
    getModulesByFile(file: string): Set<object> | undefined;
    onFileChange(file: string): void;
  };
}

type Watcher = NodeJS.EventEmitter & { readonly closed?: boolean; add(file: string): void };

/** Before Vite 6 the server is its one environment. */
type Server = Environment & {
  readonly environments?: Record<string, Environment>;
  readonly watcher: Watcher;
  reloadModule(module: object): void;
};

interface Update {
  readonly file: string;
  readonly modules: readonly object[];
}

type DefineKey = (generate: (module: { id: string; sourceCode: string }) => string | undefined) => void;

interface Vitest {
  readonly config: { readonly watch: boolean };
  readonly projects: readonly { readonly config: Record<"setupFiles" | "globalSetup", string | string[]> }[];
  readonly state: { getPaths(): string[] };
  readonly vite: { readonly watcher: Watcher };
  /** Public since Vitest 4, which renamed the method. */
  readonly watcher?: Partial<Record<"onFileChange" | "onChange", (file: string) => void>>;
}

/** Every file from which a run starts. In watch mode any other may follow. */
function entriesOf({ config, projects, state }: Vitest): string[] {
  const tests = config.watch ? [] : state.getPaths();
  const setUp = projects.flatMap((project) => [project.config.setupFiles, project.config.globalSetup].flat());
  return tests.length > 0 ? [...tests, ...setUp] : [];
}

interface VitestContext {
  readonly vitest: Vitest;
  readonly defineCacheKeyGenerator?: DefineKey;
  readonly experimental_defineCacheKeyGenerator?: DefineKey;
}

export function vitePlugin(options?: PluginOptions): object {
  let step = new Step(process.cwd(), options);
  /** Only a build in watch mode has one. A server hears of every file. */
  let lookout: Lookout | undefined;
  let isProduction: boolean | undefined;
  let keepsModules = false;
  let vitest: Vitest | undefined;
  const environments: Environment[] = [];
  const watchers = new Set<Watcher>();
  let served: ServedModules | undefined;
  /** What the latest event of each file has outdated. */
  const outdated = new Map<string, readonly string[]>();

  function run(id: string, code: string): StepResult | undefined {
    if (vitest) step.setEntries(entriesOf(vitest));
    const runStep = (): StepResult | undefined => runOnId(step, id, code, isProduction);
    const result = runStep();
    if (result && keepsModules) served?.add(id.replace(/\?.*/s, ""), result, runStep);
    return result;
  }

  /** Vite keeps the transformed text of a module whose import has changed, and only updates its timestamps. */
  function expireDependents(file: string, isUpdate: boolean): void {
    step.invalidate();
    if (!served) return;
    const modules = served.outdatedBy(file, isUpdate);
    // Before Vite 6, no hook is asked what to update for a file that comes or goes.
    const older = isUpdate ? [] : (environments as Server[]).filter((each) => each.watcher);
    outdated.set(file, modules);
    for (const module of modules) {
      for (const { moduleGraph } of environments) moduleGraph.onFileChange(module);
      for (const server of older)
        server.moduleGraph.getModulesByFile(module)?.forEach((each) => void server.reloadModule(each));
      // Vitest remembers a module's cache key until it hears of that module, and then also runs its tests again.
      (vitest?.watcher?.onFileChange ?? vitest?.watcher?.onChange)?.call(vitest?.watcher, module);
    }
  }

  function watch(file: string): void {
    // One that a restart has closed would open again.
    for (const watcher of watchers) if (!watcher.closed) watcher.add(file);
  }

  function report(file: string): void {
    // A server follows a file that it has served.
    const isServed = environments.some(({ moduleGraph }) => moduleGraph.getModulesByFile(file));
    if (vitest) expireDependents(file, true);
    else if (!isServed) for (const watcher of watchers) watcher.emit("change", file);
  }

  /** The update of a file that only has types, or of a component, reaches no module that prints them. */
  function withDependents({ moduleGraph }: Environment, { file, modules }: Update): object[] | undefined {
    const dependents = (outdated.get(file) ?? []).flatMap((module) => [
      ...(moduleGraph.getModulesByFile(module) ?? []),
    ]);
    return dependents.length > 0 ? [...new Set([...modules, ...dependents])] : undefined;
  }

  return {
    name: "typeprint",
    enforce: "pre",
    // Found only after the transform, the runtime would make the dev server reload the page.
    config: ({ root = "." }) =>
      findUp(resolve(root), "node_modules/typeprint") ? { optimizeDeps: { include: ["typeprint/runtime"] } } : {},
    configResolved(config: Config) {
      step.close();
      step = new Step(config.root, options);
      step.invalidate();
      isProduction = config.isProduction;
      keepsModules = config.command === "serve" ? config.server.watch !== null : Boolean(config.build.watch);
      lookout = config.command === "build" && keepsModules ? new Lookout(config.root, options) : undefined;
      if (config.command === "build") return checkLibrary(step);
      const { root, logger } = config;
      served ??= new ServedModules({
        root,
        report,
        watch,
        warn: (text) => logger.warn(text),
      });
    },
    configureServer(server: Server) {
      // Nuxt gives one plugin to two servers.
      environments.push(...(server.environments ? Object.values(server.environments) : [server]));
      watchers.add(server.watcher);
    },
    // Vitest's cache on disk knows only a module's own text, but its types come from other files too.
    configureVitest(context: VitestContext) {
      ({ vitest } = context);
      // The server of one of several projects watches nothing itself.
      if (vitest.config.watch) {
        const { watcher } = vitest.vite;
        watchers.add(watcher);
        keepsModules = true;
        watcher.setMaxListeners(watcher.getMaxListeners() + 1);
        watcher.on("all", (event, file: string) => expireDependents(compilerPath(file), event === "change"));
      }
      const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      define?.(({ id, sourceCode }) => run(id, sourceCode)?.cacheKey());
    },
    transform: transformHook(run, (_, result) => (lookout ? watchedFiles(result, lookout) : [])),
    watchChange: (file: string, { event }: { event: string }) => expireDependents(file, event === "update"),
    hotUpdate(this: { environment: Environment }, update: Update) {
      return withDependents(this.environment, update);
    },
    // Before Vite 6.
    handleHotUpdate: (update: Update & { server: Server }) => withDependents(update.server, update),
    buildEnd(this: { environment?: Environment }) {
      if (!keepsModules || this.environment?.mode === "dev") step.close();
      served?.close();
    },
    closeWatcher() {
      step.close();
      lookout?.stop();
    },
  };
}
