import { systemTime } from "../../platform/clock.js";
import { fileSystem } from "../../platform/files.js";

/** A rotation takes milliseconds, so a lock this old was left by a process that died. */
const STALE_LOCK_MS = 10_000;

/** Creates the file `lock`, unless another process holds it. */
function acquire(lock: string): boolean {
  const fs = fileSystem();
  const held = fs.statSync(lock, { throwIfNoEntry: false });
  if (held && Math.abs(systemTime() - held.mtimeMs) > STALE_LOCK_MS) fs.rmSync(lock, { force: true });
  try {
    fs.closeSync(fs.openSync(lock, "wx"));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}

/**
 * Moves a file to `<path>.1` and each older one a number up, over the last of `keep`. Processes that share the file
 * take turns: it does nothing while another is at it, and asks `isDue` once none can be.
 */
export function rotateFile(path: string, keep: number, isDue: () => boolean): void {
  const fs = fileSystem();
  const lock = `${path}.lock`;
  if (!acquire(lock)) return;
  try {
    if (!isDue()) return;
    // A symbolic link stays, and its target moves.
    const file = fs.realpathSync(path);
    const numbered = (number: number): string => (number === 0 ? file : `${file}.${number}`);
    let last = Math.min(1, keep);
    while (last < keep && fs.existsSync(numbered(last))) last++;
    for (let number = last; number > 0; number--) fs.renameSync(numbered(number - 1), numbered(number));
    if (keep === 0) fs.rmSync(file);
  } finally {
    fs.rmSync(lock, { force: true });
  }
}
