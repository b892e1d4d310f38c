import { hostProcess } from "./host.js";

export interface CallSite {
  /** Relative to the working directory when it lies inside it. */
  readonly file: string;
  readonly line: number;
}

/**
 * Where `callee` was called from, passing over the files that match `skipped`. It reads the stack as text, so the
 * runtime's source maps apply.
 */
export function callSiteOf(callee: (...args: never[]) => unknown, skipped?: RegExp): CallSite | undefined {
  try {
    const trace: { stack?: string } = {};
    Error.captureStackTrace(trace, callee);
    for (const frame of String(trace.stack).split("\n")) {
      const position = /:(\d+):\d+\)?$/.exec(frame);
      if (!position) continue;
      // V8 writes `at name (file:1:2)` or `at file:1:2`; other engines write `name@file:1:2`.
      const before = frame.slice(0, position.index);
      const file = before.replace(frame.endsWith(")") ? /^.*? \(/ : /^\s*at (async )?|^[^@]*@/, "");
      if (!file.startsWith("node:") && !skipped?.test(file)) return { file: shorten(file), line: Number(position[1]) };
    }
  } catch {}
  return undefined;
}

function shorten(location: string): string {
  const host = hostProcess();
  if (!host) return location;
  const file = location.startsWith("file:") ? host.getBuiltinModule("node:url").fileURLToPath(location) : location;
  const folder = host.cwd() + host.getBuiltinModule("node:path").sep;
  return file.startsWith(folder) ? file.slice(folder.length) : file;
}
