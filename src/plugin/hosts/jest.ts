// typeprint/jest-transformer: the step, in front of the transformer that compiles.
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Lookout } from "../cache/lookout.js";
import { digest } from "../compiler/disk.js";
import type { PluginOptions } from "../options.js";
import { Step, type StepResult } from "../step.js";
import { noteFile, noteSetUp } from "./jest-shadow.js";
import { leadToSource, splitInlineMap, withInlineMap } from "./source-maps.js";

export interface TransformerOptions extends PluginOptions {
  /** The transformer that compiles, as Jest's `transform` takes it: `"ts-jest"`, or `["@swc/jest", { … }]`. */
  readonly transformer: string | readonly [name: string, options?: unknown];
}

/** What Jest hands over with each file. */
interface Context {
  readonly config: { readonly rootDir: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM: boolean;
}

interface Compiled {
  readonly code: string;
  readonly map?: string | object | null;
}

type Method<Result> = (code: string, path: string, context: Context) => Result;

export interface Transformer {
  readonly getCacheKey?: Method<string>;
  readonly process: Method<Compiled>;
  readonly processAsync?: Method<Promise<Compiled>>;
}

function loadTransformer(root: string, name: string, options: unknown): Transformer {
  const require = createRequire(join(root, "package.json"));
  let path: string;
  try {
    path = require.resolve(name.replace("<rootDir>", root));
  } catch (cause) {
    throw new Error(`typeprint: cannot find the transformer "${name}" from ${root}. Install it.`, { cause });
  }
  const exported = require(path);
  const factory = exported.default ?? exported;
  return factory.createTransformer?.(options) ?? factory;
}

type Edit = NonNullable<StepResult["output"]>;

function splitMap({ code, map }: Compiled): { code: string; map?: { sourcesContent?: string[] } } {
  const inline = splitInlineMap(code);
  const given = map || inline.map;
  return { code: inline.code, map: typeof given === "string" ? JSON.parse(given) : given };
}

/** ts-jest reads a file from disk the first time, whatever text it is given, and takes the text the second time. */
function finish(first: Compiled, edit: Edit, compileAgain: () => Compiled): Compiled {
  let { code, map } = splitMap(first);
  if ((map?.sourcesContent?.[0] ?? edit.code) !== edit.code) ({ code, map } = splitMap(compileAgain()));
  if (!map) return { code };
  const finished = leadToSource(map, edit.map);
  return { code: withInlineMap(code, finished), map: finished };
}

/** Under Babel, the factory of `jest.mock` may use only names that start with "mock". The length keeps the map right. */
const withMockNames = (edit: Edit): Edit => ({ ...edit, code: edit.code.replaceAll("__typeprint", "mock$tprint") });

/** Only with `--runInBand` does the process that watches also compile. Workers last for one run. */
const isWatching = process.argv.some((argument) => /^--watch(All)?(=true)?$/.test(argument));
const typeFiles = new Set<string>();
const lookouts = new Map<string, Lookout>();

function watch(root: string, options: PluginOptions, result: StepResult): void {
  const lookout = lookouts.get(root) ?? new Lookout(root, options);
  lookouts.set(root, lookout);
  for (const file of [...result.dependencies(), ...lookout.files(result.awaitedFiles())]) typeFiles.add(file);
}

/**
 * Jest keeps compiled modules in memory, by its configuration as JSON, and asks no transformer while a module's own
 * file is unchanged. So an edit to a file that types come from has to change that JSON.
 */
function expireWithTypes(options: object): void {
  function toJSON(): object {
    for (const lookout of lookouts.values()) lookout.look();
    const times = Array.from(typeFiles, (file) => statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0);
    const editedAt = times.reduce((latest, time) => Math.max(latest, time), 0);
    return editedAt > performance.timeOrigin ? { ...options, editedAt } : { ...options };
  }
  Object.defineProperty(options, "toJSON", { value: toJSON, configurable: true });
}

const steps = new Map<string, Step>();

/** Jest calls this for each test file. */
export function createTransformer(given: TransformerOptions): Transformer {
  const { transformer, ...options } = given ?? {};
  const [name, transformerConfig = {}] = Array.isArray(transformer) ? transformer : [transformer];
  if (typeof name !== "string") {
    throw new TypeError(
      'typeprint: name the transformer that compiles, as in ["typeprint/jest-transformer", { transformer: "ts-jest" }]',
    );
  }
  if (isWatching) {
    expireWithTypes(given);
    for (const step of steps.values()) step.invalidate();
  }
  noteSetUp();
  let loaded: Transformer | undefined;
  /** Jest asks for a module's key, and then for its code. */
  let last: { path: string; code: string; result: StepResult } | undefined;

  function runStep(root: string, path: string, code: string): StepResult {
    if (last?.path === path && last.code === code) return last.result;
    const key = JSON.stringify([root, options]);
    const step = steps.get(key) ?? new Step(root, options);
    steps.set(key, step);
    const result = step.run(path, code);
    if (isWatching) watch(root, options, result);
    last = { path, code, result };
    return result;
  }

  function prepare(code: string, path: string, context: Context) {
    const { rootDir } = context.config;
    noteFile();
    loaded ??= loadTransformer(rootDir, name, transformerConfig);
    const next = loaded;
    const { output: edit, warnings } = runStep(rootDir, path, code);
    const output = edit && /\bjest\b/.test(code) ? withMockNames(edit) : edit;
    // Jest adds the counters for coverage itself, through the finished map, and so counts nothing that the step adds.
    const args = [output?.code ?? code, path, { ...context, instrument: false, transformerConfig }] as const;
    const complete = (compiled: Compiled): Compiled => {
      for (const warning of warnings) console.warn(warning);
      return output ? finish(compiled, output, () => next.process(...args)) : compiled;
    };
    return { next, args, complete };
  }

  return {
    getCacheKey(code, path, context) {
      const { next, args } = prepare(code, path, context);
      const { configString, instrument, supportsStaticESM } = context;
      return digest(
        JSON.stringify([next.getCacheKey?.(...args), args[0], path, configString, instrument, supportsStaticESM]),
      );
    },
    process(code, path, context) {
      const { next, args, complete } = prepare(code, path, context);
      return complete(next.process(...args));
    },
    async processAsync(code, path, context) {
      const { next, args, complete } = prepare(code, path, context);
      return complete(await (next.processAsync ? next.processAsync(...args) : next.process(...args)));
    },
  };
}

export default { createTransformer };
