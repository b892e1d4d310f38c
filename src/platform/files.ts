import { hostProcess } from "./host.js";

function hostWithFiles(): NodeJS.Process {
  const host = hostProcess();
  if (!host) throw new Error("typeprint: this runtime has no files");
  return host;
}

/** @throws Error where there is none, as in a browser. */
export const fileSystem = (): typeof import("node:fs") => hostWithFiles().getBuiltinModule("node:fs");

/** @throws TypeError for anything but a path or a `file:` URL, which may be a string. */
export function absolutePath(path: string | URL): string {
  const host = hostWithFiles();
  const isUrl = typeof path === "string" ? /^file:\//i.test(path) : (path as URL | undefined)?.protocol === "file:";
  if (isUrl) return host.getBuiltinModule("node:url").fileURLToPath(path);
  if (typeof path === "string" && path !== "") return host.getBuiltinModule("node:path").resolve(path);
  throw new TypeError("typeprint: a file needs a path or a file: URL");
}

/**
 * Opens a file to append to it (`"a"`) or replace it (`"w"`), creating its folders, and gives the descriptor.
 *
 * @throws Error with the path, and the system's `code`.
 */
export function openFile(path: string | URL, flags: "a" | "w"): number {
  const fs = fileSystem();
  const file = absolutePath(path);
  try {
    const folder = hostWithFiles().getBuiltinModule("node:path").dirname(file);
    // Windows refuses to make a drive's root, though it exists.
    if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true });
    return fs.openSync(file, flags);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw Object.assign(new Error(`typeprint: cannot open ${file}: ${message}`, { cause }), { code });
  }
}
