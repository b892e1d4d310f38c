import { existsSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";

export const isInstalled = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);

/** The compiler may be linked from anywhere, so its own files are known by name. */
export const isPlatformFile = (file: string): boolean =>
  /\/lib\.(es|dom|web|scripthost|decorators)[\w.]*d\.ts$|\/node_modules\/(@types\/node|undici-types)\//.test(file);

/** No declaration file, and no part of an installed package. */
export const isOwnTypeScript = (file: string): boolean => /(?<!\.d)\.(tsx|[cm]?ts)$/.test(file) && !isInstalled(file);

/** What Node cannot run by itself. */
export const needsCompiling = (file: string): boolean => /(?<!\.d)\.([jt]sx|[cm]?ts)$/.test(file);

/** A relative path, or one with a part that is empty, `.` or `..`. */
const UNRESOLVED = /^(?!\/)|\/\.{0,2}(?:\/|$)/;

/** As a compiler spells it. */
export const compilerPath = (file: string): string =>
  sep === "/" && !UNRESOLVED.test(file) ? file : resolve(file).replaceAll(sep, "/");

/** The compiler's name for a script inside another file. Under the name App.vue.ts, an import of App.vue would find it. */
export const embeddedName = (path: string): string => path.replace(/\.\w+$/, ".embedded-script$&");

/** The file in which a module is written. */
export const writtenName = (file: string): string => file.replace(/\.embedded-script\.\w+$/, "");

export const withoutBom = (text: string): string => text.replace(/^\uFEFF/, "");

/** The nearest file called `name` in or above `folder`. `known` holds earlier answers, by folder. */
export function findUp(
  folder: string,
  name: string,
  known = new Map<string, string | undefined>(),
): string | undefined {
  if (!known.has(folder)) {
    const path = join(folder, name);
    const isTop = dirname(folder) === folder;
    known.set(folder, existsSync(path) ? path : isTop ? undefined : findUp(dirname(folder), name, known));
  }
  return known.get(folder);
}
