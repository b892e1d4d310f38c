// Runs in a thread of its own, where Node has no `registerHooks`.
import type { LoadHook, ResolveHook } from "node:module";
import { compiled, fallbackUrl, withFormat } from "./node/import-hook.js";

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    return next(fallbackUrl(specifier, context.parentURL, error), context);
  }
};

export const load: LoadHook = async (url, context, next) => compiled(url, await next(url, withFormat(url, context)));
