// Emits again, from the step's output, the scripts that tsc has written without static types.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { digest, stampOf } from "../../compiler/disk.js";
import { withoutBom } from "../../files.js";
import type { Step, StepResult } from "../../step.js";
import { leadToSource, splitInlineMap, withInlineMap } from "../source-maps.js";
import type { Emitter, Outputs, Project } from "./emitter.js";

/** Whether an output on disk may be replaced. */
export type MayReplace = (path: string) => boolean;

type Edit = NonNullable<StepResult["output"]>;

/**
 * A script from here ends with a digest of the text that it was compiled from. tsc leaves alone a script whose own
 * source is as before, though the names in it come from other files: the digest tells whether those still hold.
 */
const MARK = /^\/\/ typeprint (\S+)$/m;

const markIn = (path: string): string | undefined =>
  existsSync(path) ? MARK.exec(readFileSync(path, "utf8"))?.[1] : undefined;

function commonFolder(files: readonly string[]): string {
  let folder = dirname(files[0] ?? ".");
  while (folder !== dirname(folder) && !files.every((file) => file.startsWith(`${folder}/`))) folder = dirname(folder);
  return folder;
}

/** Gives the marks in the places where a source's script may be, which differ between the compiler's versions. */
function markReader({ path, options }: Project, sources: readonly string[]): (source: string) => string[] {
  const { outDir, rootDir } = options as { outDir?: string; rootDir?: string };
  const roots = new Set(rootDir ? [rootDir] : [commonFolder(sources), dirname(path ?? ".")]);
  return (source) => {
    const places = outDir ? [...roots].map((root) => join(outDir, relative(root, source))) : [source];
    const scripts = places.flatMap((place) =>
      place.endsWith("x") ? [".js", ".jsx"].map((end) => place.replace(/\.\w+$/, end)) : place.replace(/ts$/, "js"),
    );
    return scripts.flatMap((script) => markIn(script) ?? []);
  };
}

/** By path, the stamp of each file that has been replaced. */
const replaced = new Map<string, string>();

/** Whether tsc has not written the file since it was replaced. */
export const isOwnOutput = (path: string): boolean => replaced.get(path) === stampOf(path);

/** Replaces a file that tsc has written, and keeps its byte order mark. */
export function replaceOutput(path: string, text: string): void {
  const present = readFileSync(path, "utf8");
  const wanted = present.slice(0, present.length - withoutBom(present).length) + withoutBom(text);
  if (wanted !== present) writeFileSync(path, wanted);
  replaced.set(path, stampOf(path));
}

/** Adds the mark where it moves no code, and makes an inline map lead to the source. */
function finish(script: string, edit: Edit): string {
  const { code, map } = splitInlineMap(script);
  const marked = code.replace(/(\/\/# sourceMappingURL=.*\s*)?$/, `// typeprint ${digest(edit.code)}\n$&`);
  return map ? withInlineMap(marked, leadToSource(map, edit.map)) : marked;
}

function write(outputs: Outputs, edit: Edit | undefined, mayReplace: MayReplace): void {
  const path = [...outputs.keys()].find((name) => !name.endsWith(".map"));
  if (!path || !existsSync(path) || !mayReplace(path)) return;
  const [script, map] = [outputs.get(path) as string, outputs.get(`${path}.map`)];
  if (map) writeFileSync(`${path}.map`, edit ? JSON.stringify(leadToSource(map, edit.map)) : map);
  replaceOutput(path, edit ? finish(script, edit) : script);
}

export function addStaticTypes(
  emitter: Emitter,
  step: Step,
  project: Project,
  sources: readonly string[],
  mayReplace: MayReplace,
): void {
  const marksOf = markReader(project, sources);
  const edits = new Map<string, string>();
  const outdated = new Map<string, Edit | undefined>();
  for (const source of sources) {
    const { output, warnings } = step.run(source, withoutBom(readFileSync(source, "utf8")));
    for (const warning of warnings) process.stderr.write(`${warning}\n`);
    if (output) edits.set(source, output.code);
    const marks = marksOf(source);
    if (output ? !marks.includes(digest(output.code)) : marks.length > 0) outdated.set(source, output);
  }
  if (outdated.size === 0) return;
  const emission = emitter.open(project, edits);
  for (const [source, edit] of outdated) write(emission.emit(source, "script"), edit, mayReplace);
  emission.dispose();
}
