import { existsSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import type { UnpluginBuildContext, UnpluginContext, UnpluginContextMeta, UnpluginOptions } from "unplugin";
import { dependenciesOf } from "./compiler/imports.js";
import { type OpenFile, Workspace } from "./compiler/workspace.js";
import { findUp, isInstalled } from "./files.js";
import { checkOptions, type PluginOptions } from "./options.js";
import { type Transformed, transform } from "./transform/transform.js";

const SOURCE = /\.[cm]?[jt]sx?$/;

/** Vite asks for a file's text, its address or a worker's stub under the file's own name. */
const NOT_A_MODULE = /[?&](raw|url|worker|sharedworker)(&|$)/;

function sourcePath(id: string): string | undefined {
  const path = id.replace(/\?.*/s, "");
  const isSource = SOURCE.test(path) && !/\.d\.[cm]?ts$/.test(path) && !NOT_A_MODULE.test(id);
  return isSource && isAbsolute(path) && !path.includes("\0") && !isInstalled(path) && existsSync(path)
    ? path
    : undefined;
}

/** What the plugin learns from the bundler's configuration. */
interface Host {
  root: string;
  isProduction?: boolean | undefined;
  /** Whether it keeps modules between builds, and so has to know what each depends on. */
  keepsModules: boolean;
}

interface VitestContext {
  experimental_defineCacheKeyGenerator?(generate: (module: { id: string; sourceCode: string }) => unknown): void;
}

export function hooksFor(options: PluginOptions | undefined = {}, { framework }: UnpluginContextMeta): UnpluginOptions {
  checkOptions(options);
  const host: Host = { root: process.cwd(), keepsModules: false };
  const strip = options.strip === "warning" ? "warn" : options.strip;
  let workspace: Workspace | undefined;
  let hasListedProject = false;

  function run(code: string, id: string): Transformed | undefined {
    const path = sourcePath(id);
    if (!path) return undefined;
    workspace ??= new Workspace(host.root, options);
    const production = options.production ?? host.isProduction ?? process.env.NODE_ENV === "production";
    return transform(workspace, path, code, { strip, production });
  }

  /** esbuild does not say whether it watches, and loads every module anew: one cheap list a build is enough. */
  function filesToWatch(file: OpenFile): readonly string[] {
    if (framework !== "esbuild") return host.keepsModules ? dependenciesOf(file) : [];
    if (hasListedProject) return [];
    hasListedProject = true;
    return [file.config.path, ...file.program.fileNames().filter((name) => !isInstalled(name))];
  }

  function handler(this: UnpluginBuildContext & UnpluginContext, code: string, id: string) {
    const result = run(code, id);
    if (!result) return undefined;
    if (result.isAltered) {
      this.warn(
        `typeprint: another plugin changed ${id} first, so its calls are left as they are. Run typeprint first.`,
      );
    }
    for (const file of filesToWatch(result.file)) this.addWatchFile(file);
    return result.output;
  }

  const invalidate = (): void => workspace?.invalidate();
  const close = (): void => workspace?.close();
  const closeUnlessWatching = (): void => void (host.keepsModules || close());
  const first = { order: "pre", handler } as never;

  return {
    name: "typeprint",
    enforce: "pre",
    transform: { filter: { id: /\.[cm]?[jt]sx?(\?|$)/ }, handler },
    watchChange(id) {
      if (SOURCE.test(id) || id.endsWith(".json")) invalidate();
    },
    rollup: {
      buildStart() {
        host.keepsModules = this.meta.watchMode;
        invalidate();
      },
      transform: first,
      buildEnd: closeUnlessWatching,
      closeWatcher: close,
    },
    vite: {
      // Found only after the transform, the runtime would make the dev server reload the page.
      config: ({ root = "." }) =>
        findUp(resolve(root), "node_modules/typeprint") ? { optimizeDeps: { include: ["typeprint/runtime"] } } : {},
      configResolved({ root, isProduction, command, build, server }) {
        const keepsModules = command === "serve" ? server.watch !== null : Boolean(build.watch);
        Object.assign(host, { root, isProduction, keepsModules });
      },
      transform: first,
      buildEnd() {
        if (!host.keepsModules || this.environment?.mode === "dev") close();
      },
      closeWatcher: close,
      // Vitest's cache on disk knows only a module's own text, but its types come from other files too.
      ...{
        configureVitest(context: VitestContext) {
          context.experimental_defineCacheKeyGenerator?.(({ id, sourceCode }) => (run(sourceCode, id) ? false : null));
        },
      },
    },
    esbuild: {
      onLoadFilter: SOURCE,
      setup({ initialOptions, onStart, onDispose }) {
        const { absWorkingDir, define, minify, platform = "browser" } = initialOptions;
        const mode = define?.["process.env.NODE_ENV"];
        host.root = absWorkingDir ?? host.root;
        // esbuild itself defines it for a minified browser build.
        host.isProduction = mode ? /^["']production["']$/.test(mode) : (minify && platform === "browser") || undefined;
        onStart(() => {
          hasListedProject = false;
          invalidate();
        });
        onDispose(close);
      },
    },
    webpack(compiler) {
      compiler.hooks.thisCompilation.tap("typeprint", () => {
        const { context, cache, optimization } = compiler.options;
        host.root = context ?? host.root;
        host.isProduction = optimization.nodeEnv ? optimization.nodeEnv === "production" : undefined;
        host.keepsModules = compiler.watchMode || Boolean(cache);
        invalidate();
      });
      compiler.hooks.done.tap("typeprint", () => void (compiler.watchMode || close()));
      compiler.hooks.watchClose.tap("typeprint", close);
    },
  };
}
