let isWatched: boolean | undefined;

/** Next binds a `Date.now` of its own, and fails the prerender of a page that calls it. */
function isWatchedByNext(): boolean {
  try {
    // Spelled out, so that Next's bundler can replace it.
    return process.env.NEXT_RUNTIME === "nodejs" && Date.now.name === "bound now";
  } catch {
    return false;
  }
}

/**
 * Milliseconds since 1970. `Date.now` is looked up on each call, so that fake timers apply. Under Next, a new file's date
 * is the same clock unwatched; `performance.now()` would fall behind it whenever the process is frozen.
 */
export function systemTime(): number {
  isWatched ??= isWatchedByNext();
  return isWatched ? new File([], "").lastModified : Date.now();
}
