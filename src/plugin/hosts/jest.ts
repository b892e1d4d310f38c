// typeprint/jest-transformer: the step, in front of the transformer that compiles.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { PluginOptions } from "../options.js";
import { Step, type StepResult } from "../step.js";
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

function mapToSource(compiled: Compiled, { output, warnings }: StepResult): Compiled {
  for (const warning of warnings) console.warn(warning);
  if (!output) return compiled;
  const { code, map: inline } = splitInlineMap(compiled.code);
  const given = compiled.map ?? inline;
  if (!given) return compiled;
  const map = leadToSource(given, output.map);
  return { code: withInlineMap(code, map), map };
}

/** Jest calls this once for each test file, which is also the only sign that files may have changed. */
const steps = new Map<string, Step>();

export function createTransformer(given: TransformerOptions): Transformer {
  const { transformer, ...options } = given ?? {};
  const [name, transformerConfig = {}] = Array.isArray(transformer) ? transformer : [transformer];
  if (typeof name !== "string") {
    throw new TypeError(
      'typeprint: name the transformer that compiles, as in ["typeprint/jest-transformer", { transformer: "ts-jest" }]',
    );
  }
  for (const step of steps.values()) step.invalidate();
  let next: Transformer | undefined;

  function prepare(code: string, path: string, context: Context) {
    const root = context.config.rootDir;
    const key = JSON.stringify([root, options]);
    const step = steps.get(key) ?? new Step(root, options);
    steps.set(key, step);
    next ??= loadTransformer(root, name, transformerConfig);
    const result = step.run(path, code);
    // Jest adds the counters for coverage itself, through the finished map, and so counts nothing that the step adds.
    const nextContext = { ...context, instrument: false, transformerConfig };
    return { next, result, args: [result.output?.code ?? code, path, nextContext] as const };
  }

  return {
    getCacheKey(code, path, context) {
      const { next, result, args } = prepare(code, path, context);
      const { configString, instrument, supportsStaticESM } = context;
      const parts = [next.getCacheKey?.(...args), result.cacheKey(), code, path, configString, instrument];
      return createHash("sha256")
        .update(JSON.stringify([...parts, supportsStaticESM]))
        .digest("hex");
    },
    process(code, path, context) {
      const { next, result, args } = prepare(code, path, context);
      return mapToSource(next.process(...args), result);
    },
    async processAsync(code, path, context) {
      const { next, result, args } = prepare(code, path, context);
      return mapToSource(await (next.processAsync ? next.processAsync(...args) : next.process(...args)), result);
    },
  };
}

export default { createTransformer };
