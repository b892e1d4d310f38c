import { escapeControls } from "../text/escape.js";

/**
 * The frames in an error's `stack`, each as `at name (file:line:column)`, and the lines that a program has added to
 * them, such as `Caused by: …`.
 */
export function framesOf(stack: string, message: unknown): string[] {
  // V8 starts the stack with the message, whose later lines may look like frames.
  const start = typeof message === "string" && message.includes("\n") ? stack.indexOf(message) : -1;
  const frames: string[] = [];
  for (const line of stack.slice(start < 0 ? 0 : start + (message as string).length).split(/\r?\n/)) {
    // Other engines write `name@file:line:column`.
    const other = /^([^@:\s]*)@(\S+:\d+)$/.exec(line);
    const isKept = /^\s+at |^\s*Caused by/i.test(line) || (frames.length > 0 && /\S/.test(line));
    if (other) frames.push(escapeControls(other[1] ? `at ${other[1]} (${other[2]})` : `at ${other[2]}`));
    else if (isKept) frames.push(escapeControls(line.trim()));
  }
  return frames;
}

/**
 * Replaces by a count the frames that `outer` has too. The shared run goes on until either stack ends, because the
 * engine cuts both at a fixed length.
 */
export function withoutShared(frames: readonly string[], outer: readonly string[]): string[] {
  const positions = new Map(outer.map((frame, index) => [frame, index] as const).reverse());
  for (let start = 0; start < frames.length; start++) {
    const offset = positions.get(frames[start] as string);
    if (offset === undefined) continue;
    const length = Math.min(frames.length - start, outer.length - offset);
    let same = 0;
    while (same < length && frames[start + same] === outer[offset + same]) same++;
    if (same === length) return frames.toSpliced(start, same, `<${same} frame${same > 1 ? "s" : ""} as above>`);
    start += same - 1;
  }
  return [...frames];
}
