import Module, { createRequire } from "node:module";
import { needsCompiling } from "../files.js";
import { compile } from "./emit.js";
import { needsCommonJs } from "./format.js";
import { resolveMissing, resolveSource } from "./resolve.js";
import { noteLoading } from "./session.js";

interface Loading {
  readonly filename?: string;
  _compile(code: string, file: string, ...rest: unknown[]): unknown;
}

interface Internals {
  readonly prototype: Loading;
  _resolveFilename(specifier: string, parent: Loading | undefined, ...rest: unknown[]): string;
}

/** Whether no other loader has taken an extension. Some releases have a handler of their own, which only strips types. */
const isOpen = (handler: { name: string } | undefined): boolean => !handler || /^load[CM]?TS$/.test(handler.name);

/** `require` does not pass through the hooks of `module.register`. It loads every TypeScript file as CommonJS. */
export function hookRequire(): void {
  const internals = Module as unknown as Internals;
  const { _resolveFilename, prototype } = internals;
  const { _compile } = prototype;
  const { extensions } = createRequire(import.meta.url);

  function handler(module: NodeJS.Module, file: string): unknown {
    if (!needsCompiling(file)) return extensions[".js"](module, file);
    noteLoading(file);
    return _compile.call(module, compile(file, "commonjs") as string, file);
  }

  for (const extension of [".ts", ".cts", ".mts", ".tsx", ".jsx"]) {
    // Not enumerable, or `require("./a")` in any package would start to find a.ts.
    if (isOpen(extensions[extension])) {
      Object.defineProperty(extensions, extension, {
        value: handler,
        writable: true,
        configurable: true,
        enumerable: false,
      });
    }
  }

  // Another loader, registered before or after this one, reads the file itself. Its result arrives here.
  prototype._compile = function (code, file, format, ...rest) {
    if (needsCommonJs(file, code)) return _compile.call(this, compile(file, "commonjs") as string, file);
    const isCommonJs = format === undefined || format === "commonjs";
    const typed = isCommonJs && needsCompiling(file) ? compile(file, "commonjs", true) : undefined;
    return _compile.call(this, typed ?? code, file, format, ...rest);
  };

  internals._resolveFilename = function (specifier, parent, ...rest) {
    const importer = parent?.filename;
    // With `paths`, `require.resolve` looks from other folders.
    if (!importer || Object(rest[1]).paths) return _resolveFilename.call(this, specifier, parent, ...rest);
    try {
      return _resolveFilename.call(this, resolveSource(specifier, importer) ?? specifier, parent, ...rest);
    } catch (error) {
      const file = resolveMissing(specifier, importer, error);
      if (!file) throw error;
      return _resolveFilename.call(this, file, parent, ...rest);
    }
  };
}
