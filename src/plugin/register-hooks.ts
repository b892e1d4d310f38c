// Runs in a thread of its own, where Node has no `registerHooks` that works.
import type { LoadHook, ResolveHook } from "node:module";
import type { MessagePort } from "node:worker_threads";
import { CompilerLoading, importCompilers } from "./compiler/load.js";
import { compiled, fallback, loadJson, noteResolved, preferred, withFormat } from "./node/import-hook.js";
import { reportTo } from "./node/watch.js";

importCompilers();

export const initialize = (port: MessagePort | undefined): void => reportTo(port);

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return noteResolved(await next(preferred(specifier, context), context), context);
  } catch (error) {
    return noteResolved(await next(fallback(specifier, context, error), context), context);
  }
};

export const load: LoadHook = async (url, context, next) => {
  try {
    return loadJson(url, context) ?? compiled(url, context, await next(url, withFormat(url, context)));
  } catch (error) {
    if (!(error instanceof CompilerLoading)) throw error;
    await error.loading;
    return load(url, context, next);
  }
};
