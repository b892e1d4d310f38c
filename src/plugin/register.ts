// node --import typeprint/register app.ts
import Module, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import { registerBun } from "./hosts/bun.js";
import { registerDeno } from "./node/deno.js";
import { compiled, fallback, loadJson, noteResolved, preferred, withFormat } from "./node/import-hook.js";
import { hookRequire } from "./node/require-hook.js";
import { portForReports } from "./node/watch.js";

type Next<Context, Output> = (subject: string, context: Context) => Output;

const hooks = {
  resolve(specifier: string, context: ResolveHookContext, next: Next<ResolveHookContext, ResolveFnOutput>) {
    try {
      return noteResolved(next(preferred(specifier, context), context), context);
    } catch (error) {
      return noteResolved(next(fallback(specifier, context, error), context), context);
    }
  },
  load: (url: string, context: LoadHookContext, next: Next<LoadHookContext, LoadFnOutput>) =>
    loadJson(url, context) ?? compiled(url, context, next(url, withFormat(url, context))),
};

const { registerHooks } = Module as { registerHooks?: (given: typeof hooks) => void };

/** Before these releases, any such hook broke `require` inside a CommonJS package that was imported. */
const FIRST_SOUND_RELEASES: Record<number, readonly [minor: number, patch: number]> = {
  22: [22, 3],
  23: [Infinity, 0],
  24: [11, 1],
  25: [1, 0],
};

function hasSoundHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split(".").map(Number);
  const [firstMinor, firstPatch] = FIRST_SOUND_RELEASES[major] ?? [0, 0];
  return minor > firstMinor || (minor === firstMinor && patch >= firstPatch);
}

if (process.versions.bun) registerBun();
else if (process.versions.deno) registerDeno();
else {
  process.setSourceMapsEnabled(true);
  hookRequire();
  if (registerHooks && hasSoundHooks()) registerHooks(hooks);
  else {
    const port = portForReports();
    Module.register("#register-hooks", import.meta.url, { data: port, transferList: port ? [port] : [] });
  }
}
