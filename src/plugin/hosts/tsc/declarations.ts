// `removeComments` would take `@secret` out of a library's declarations, and its users would print those fields.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SECRET_TAG } from "../../lost-tags.js";
import { type Emitter, isDeclaration, type Project } from "./emitter.js";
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

const hasTag = (file: string): boolean => existsSync(file) && SECRET_TAG.test(readFileSync(file, "utf8"));

/** tsc does not write a declaration again when only a comment has gone, so these may hold a tag that no source has. */
function declarationsOf({ options }: Project, sources: readonly string[]): string[] {
  const folder = (options.declarationDir ?? options.outDir) as string | undefined;
  if (!folder) return sources.map((source) => source.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts"));
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names.filter(isDeclaration).map((name) => join(folder, name));
}

export function keepSecretTags(
  emitter: Emitter,
  project: Project,
  sources: readonly string[],
  mayReplace: MayReplace,
): void {
  const { removeComments, declaration, composite } = project.options;
  if (!removeComments || !(declaration ?? composite)) return;
  if (!sources.some(hasTag) && !declarationsOf(project, sources).some(hasTag)) return;
  const emission = emitter.open({ ...project, options: { ...project.options, removeComments: false } });
  // An inferred type carries its fields' comments into the declarations of other files.
  for (const source of sources) {
    const outputs = emission.emit(source, "declaration");
    const path = [...outputs.keys()].find((name) => !name.endsWith(".map"));
    if (!path || !existsSync(path) || !mayReplace(path)) continue;
    if (!SECRET_TAG.test(outputs.get(path) as string) && !hasTag(path)) continue;
    for (const [name, text] of outputs) {
      if (existsSync(name)) replaceOutput(name, name === path ? withOnlyTags(text) : text);
    }
  }
  emission.dispose();
}
