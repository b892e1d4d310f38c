// `removeComments` would take `@secret` out of a library's declarations, and its users would print those fields.
import { existsSync, readFileSync } from "node:fs";
import { SECRET_TAG } from "../library.js";
import type { Emitter, Project } from "./emitter.js";
import { type MayReplace, replaceOutput } from "./scripts.js";

/** Strings and the directives that start with three slashes are matched only to be passed over. */
const STRING_OR_COMMENT = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`|\/\/[/#].*|(\/\*[\s\S]*?\*\/|\/\/.*)/g;

/** Removes every comment but the tag. Each line keeps its number, so the declaration's map still holds. */
const withOnlyTags = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (whole, comment?: string) => {
    if (comment === undefined) return whole;
    return (
      comment.replace(/[^\r\n]/g, "") + (comment.startsWith("/**") && SECRET_TAG.test(comment) ? "/** @secret */" : "")
    );
  });

export function keepSecretTags(
  emitter: Emitter,
  project: Project,
  sources: readonly string[],
  mayReplace: MayReplace,
): void {
  const { removeComments, declaration, composite } = project.options;
  if (!removeComments || !(declaration ?? composite)) return;
  if (!sources.some((source) => SECRET_TAG.test(readFileSync(source, "utf8")))) return;
  const emission = emitter.open({ ...project, options: { ...project.options, removeComments: false } });
  // An inferred type carries its fields' comments into the declarations of other files.
  for (const source of sources) {
    const outputs = emission.emit(source, "declaration");
    const path = [...outputs.keys()].find((name) => !name.endsWith(".map"));
    if (!path || !SECRET_TAG.test(outputs.get(path) as string) || !existsSync(path) || !mayReplace(path)) continue;
    for (const [name, text] of outputs) {
      if (existsSync(name)) replaceOutput(name, name === path ? withOnlyTags(text) : text);
    }
  }
  emission.dispose();
}
