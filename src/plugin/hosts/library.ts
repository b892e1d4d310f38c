// A bundler that also writes declarations takes `@secret` out of them under `removeComments`.
import { join } from "node:path";
import { sourcesThatLoseTags } from "../lost-tags.js";
import type { Step } from "../step.js";
import { textOf } from "../transform/habits.js";

/** A build tool may set up several builds of one package, one for each format. */
const checked = new Set<string>();

/** Warns once if the package that is built has declarations for its users, and they would lose a tag. */
export function checkLibrary({ workspace }: Step): void {
  const { root } = workspace;
  if (checked.has(root)) return;
  checked.add(root);
  if (!/"(types|typings|exports)"\s*:/.test(textOf(join(root, "package.json")))) return;
  const [file] = sourcesThatLoseTags(root, (source) => workspace.settingsOf(source));
  if (!file) return;
  console.warn(
    `typeprint: removeComments takes @secret out of the declarations of ${file}, so this package's users would print ` +
      "those fields. Turn it off in tsconfig.json, or write the declarations with `typeprint tsc`.",
  );
}
