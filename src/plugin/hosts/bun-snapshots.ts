// `bun test` reads no source map from a plugin, and writes an inline snapshot at the line and column of its matcher.

const MATCHER = /\.to(?:Match|ThrowErrorMatching)InlineSnapshot\b/;

/** What may take the place of the line break after `line`, and of a comment before that. */
const endsOf = (line: string): string[] =>
  [line, line.replace(/(^|\s)\/\/.*/, "")].flatMap((text) => [`${text.trimEnd()} `, `${text.trimEnd()};`]);

/**
 * Puts each matcher in `edited` back at its column in `source`, by moving what stands before it to the line above.
 * `compile` tells whether the program is still the same.
 */
export function keepSnapshotColumns(source: string, edited: string, compile: (code: string) => string): string {
  if (!MATCHER.test(source)) return edited;
  const columns = source.split("\n").map((line) => line.search(MATCHER));
  const compiled = (lines: readonly string[]): string | undefined => {
    try {
      return compile(lines.join("\n"));
    } catch {
      return undefined;
    }
  };
  let lines = edited.split("\n");
  const program = compiled(lines);
  for (const [index, wanted] of columns.entries()) {
    const line = lines[index] ?? "";
    const column = line.search(MATCHER);
    if (program === undefined || index === 0 || wanted < 0 || column <= wanted) continue;
    const rest = " ".repeat(wanted) + line.slice(column);
    const moved = endsOf(lines[index - 1] as string).map((above) =>
      lines.toSpliced(index - 1, 2, above + line.slice(0, column), rest),
    );
    lines = moved.find((candidate) => compiled(candidate) === program) ?? lines;
  }
  return lines.join("\n");
}
