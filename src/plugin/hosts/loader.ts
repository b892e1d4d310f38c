// typeprint/loader, for webpack, Rspack and Turbopack.
import { normalize } from "node:path";
import { findUp } from "../files.js";
import type { PluginOptions } from "../options.js";
import { Step } from "../step.js";
import { runOnModule } from "./modules.js";
import { outsideRootWarning, rootTest } from "./turbopack.js";
import { type Compiler, lastingLookout } from "./webpack.js";

/** The part of webpack's loader context that this loader uses. Turbopack has no compiler and no compilation. */
export interface LoaderContext {
  readonly rootContext: string;
  readonly resourcePath: string;
  readonly _compiler?: Partial<Compiler>;
  readonly _compilation?: object;
  getOptions(): PluginOptions & { readonly turbopackRoot?: string };
  addDependency(path: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
  callback(error: null, code: string, map?: object): void;
}

/** Types also come from installed packages, and a bundler's cache on disk outlives an install. */
const LOCK_FILES = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"];

interface Build {
  readonly step: Step;
  /** What bears on every module. */
  readonly sharedFiles: readonly string[];
  /** The compilers and compilations that the step has run in. */
  readonly seen: WeakSet<object>;
  readonly canFollow: (file: string) => boolean;
  hasWarnedOfRoot?: true;
}

const builds = new Map<string, Build>();

function buildOf(context: LoaderContext): Build {
  const { rootContext: root, _compiler: compiler } = context;
  const { turbopackRoot, ...options } = context.getOptions();
  const key = JSON.stringify([root, options, turbopackRoot]);
  const build = builds.get(key) ?? {
    step: new Step(root, options),
    sharedFiles: [...LOCK_FILES.flatMap((name) => findUp(root, name) ?? []), ...lastingLookout(root, options).files()],
    seen: new WeakSet(),
    canFollow: process.env.TURBOPACK && !compiler?.hooks ? rootTest(root, turbopackRoot) : () => true,
  };
  builds.set(key, build);
  return build;
}

/** Tells the step when files may have changed, and when the build is over. */
function follow({ step, seen }: Build, { _compiler: compiler, _compilation: compilation }: LoaderContext): void {
  if (!compiler?.hooks || !compilation) return;
  if (!seen.has(compilation)) step.invalidate();
  if (!seen.has(compiler)) {
    compiler.hooks.done.tap("typeprint", () => void (compiler.watchMode || step.close()));
    compiler.hooks.watchClose.tap("typeprint", () => step.close());
  }
  seen.add(compiler).add(compilation);
}

/**
 * Gives each value that is printed, logged or put in a snapshot its static type. It has to run before other loaders.
 *
 * @example { test: /\.tsx?$/, enforce: "pre", loader: "typeprint/loader", options: { strip: "debug" } }
 */
export default function typeprintLoader(this: LoaderContext, code: string, map?: object): void {
  const build = buildOf(this);
  follow(build, this);
  const mode = this._compiler?.options?.optimization?.nodeEnv;
  const result = runOnModule(build.step, this.resourcePath, code, mode ? mode === "production" : undefined);
  for (const warning of result?.warnings ?? []) this.emitWarning(new Error(warning));
  const files = result?.dependencies() ?? [];
  const { canFollow, sharedFiles } = build;
  for (const file of [...files, ...sharedFiles].filter(canFollow)) this.addDependency(normalize(file));
  for (const file of result?.awaitedFiles().filter(canFollow) ?? []) this.addMissingDependency(normalize(file));
  // A configuration that is shared with other projects seldom changes a name.
  const outside = result?.output && files.find((file) => !canFollow(file) && !file.endsWith(".json"));
  if (outside && !build.hasWarnedOfRoot) {
    build.hasWarnedOfRoot = true;
    this.emitWarning(new Error(outsideRootWarning(outside)));
  }
  const output = result?.output;
  // Where Turbopack joins modules, it finds the map of each by `file`.
  this.callback(null, output?.code ?? code, output ? { ...output.map, file: this.resourcePath } : map);
}
