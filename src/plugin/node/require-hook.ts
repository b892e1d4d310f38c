import Module, { createRequire } from "node:module";
import { isOwnTypeScript } from "../files.js";
import { compile, resolveSource } from "./loader.js";

interface Loading {
  readonly filename?: string;
  _compile(code: string, file: string, ...rest: unknown[]): unknown;
}

interface Internals {
  readonly prototype: Loading;
  _resolveFilename(specifier: string, parent: Loading | undefined, ...rest: unknown[]): string;
}

/** `require` does not pass through the hooks of `module.register`. */
export function hookRequire(): void {
  const internals = Module as unknown as Internals;
  const { _resolveFilename, prototype } = internals;
  const { _compile } = prototype;
  const { extensions } = createRequire(import.meta.url);

  for (const extension of [".ts", ".cts", ".tsx"]) {
    const handler: NodeJS.RequireExtensions[string] = (module, file) =>
      isOwnTypeScript(file)
        ? _compile.call(module, compile(file, "commonjs", false) as string, file)
        : extensions[".js"](module, file);
    // Not enumerable, or `require("./a")` in any package would start to find a.ts.
    if (!extensions[extension])
      Object.defineProperty(extensions, extension, { value: handler, writable: true, configurable: true });
  }

  // Another loader, registered before or after this one, reads the file itself. Its result arrives here.
  prototype._compile = function (code, file, format, ...rest) {
    const isCommonJs = format === undefined || format === "commonjs";
    const typed = isCommonJs && isOwnTypeScript(file) ? compile(file, "commonjs", true) : undefined;
    return _compile.call(this, typed ?? code, file, format, ...rest);
  };

  internals._resolveFilename = function (specifier, parent, ...rest) {
    try {
      return _resolveFilename.call(this, specifier, parent, ...rest);
    } catch (error) {
      const importer = parent?.filename;
      const file = importer && isOwnTypeScript(importer) ? resolveSource(specifier, importer) : undefined;
      if (!file) throw error;
      return file;
    }
  };
}
