// node --import typeprint/register app.ts
import Module, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import { compiled, fallbackUrl, withFormat } from "./node/import-hook.js";
import { hookRequire } from "./node/require-hook.js";

type Next<Context, Output> = (subject: string, context: Context) => Output;

const hooks = {
  resolve(specifier: string, context: ResolveHookContext, next: Next<ResolveHookContext, ResolveFnOutput>) {
    try {
      return next(specifier, context);
    } catch (error) {
      return next(fallbackUrl(specifier, context.parentURL, error), context);
    }
  },
  load: (url: string, context: LoadHookContext, next: Next<LoadHookContext, LoadFnOutput>) =>
    compiled(url, next(url, withFormat(url, context))),
};

// Node 22.15 and later.
const { registerHooks } = Module as { registerHooks?: (given: typeof hooks) => void };

process.setSourceMapsEnabled(true);
hookRequire();
if (registerHooks) registerHooks(hooks);
else Module.register("#register-hooks", import.meta.url);
