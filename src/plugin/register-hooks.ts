// Runs in a thread of its own, where Node has no `registerHooks` that works.
import type { LoadHook, ResolveHook } from "node:module";
import { compiled, fallback, loadJson, noteResolved, preferred, withFormat } from "./node/import-hook.js";

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return noteResolved(await next(preferred(specifier, context), context), context);
  } catch (error) {
    return next(fallback(specifier, context, error), context);
  }
};

export const load: LoadHook = async (url, context, next) =>
  loadJson(url, context) ?? compiled(url, context, await next(url, withFormat(url, context)));
