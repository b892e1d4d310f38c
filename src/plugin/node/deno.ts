// Deno resolves and runs TypeScript by its own rules. Only the modules that gain types are compiled here.
import Module, { type LoadFnOutput } from "node:module";
import { fileURLToPath } from "node:url";
import { findCompiler, loadNative } from "../compiler/load.js";
import { isOwnTypeScript } from "../files.js";
import { compile } from "./emit.js";
import { sourceOf } from "./session.js";

function load(url: string, context: object, next: (url: string, context: object) => LoadFnOutput): LoadFnOutput {
  const loaded = next(url, context);
  const file = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (isOwnTypeScript(file) && /["']npm:typeprint(?!\/register)[@/"']/.test(sourceOf(file))) {
    process.emitWarning(
      `typeprint: ${file} gets no types from "npm:typeprint". Import "typeprint", from package.json.`,
    );
  }
  const source = isOwnTypeScript(file) && compile(file, file.endsWith(".cts") ? "commonjs" : "module", true);
  return source ? { ...loaded, source } : loaded;
}

export function registerDeno(): void {
  const { registerHooks } = Module as { registerHooks?: (hooks: { load: typeof load }) => void };
  if (!registerHooks) {
    throw new Error(
      "typeprint: this Deno has no module hooks. Upgrade it, or build with `typeprint tsc` and run that.",
    );
  }
  // Inside a hook, Deno cannot load the ES modules of the compiler's client.
  const installation = findCompiler(process.cwd(), "typescript");
  if (installation.isNative) loadNative(installation);
  registerHooks({ load });
}
