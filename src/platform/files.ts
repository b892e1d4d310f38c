import { hostProcess } from "./host.js";

/** @throws Error where there is none, as in a browser. */
export function fileSystem(): typeof import("node:fs") {
  const host = hostProcess();
  if (!host) throw new Error("typeprint: this runtime has no files");
  return host.getBuiltinModule("node:fs");
}

/** @throws TypeError for anything but a path or a `file:` URL. */
export function absolutePath(path: string | URL): string {
  fileSystem();
  if (typeof path === "string" && path !== "") return process.getBuiltinModule("node:path").resolve(path);
  if ((path as URL | undefined)?.protocol === "file:") return process.getBuiltinModule("node:url").fileURLToPath(path);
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
    const folder = process.getBuiltinModule("node:path").dirname(file);
    // Windows refuses to make a drive's root, though it exists.
    if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true });
    return fs.openSync(file, flags);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw Object.assign(new Error(`typeprint: cannot open ${file}: ${message}`, { cause }), { code });
  }
}
