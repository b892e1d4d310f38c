// `@secret` is lost if it is in no doc comment, if its module is not found, or if `removeComments` takes it out of
// a package's declarations.
import { dirname, join } from "node:path";
import { SettingsFinder } from "./compiler/settings.js";
import { compilerPath, findUp, isOwnTypeScript } from "./files.js";
import { filesIn, textOf } from "./transform/habits.js";

export const SECRET_TAG = /[\s*]@secret(?![\w-])/;

const TAGGED_NAME =
  /[\s*]@secret(?![\w-])[\s\S]*?\*\/\s*(?:(?:public|protected|private|readonly|declare|override)\s+)*(\w+)/g;

/** The sources in `folder` whose tags are in no declaration that tsc writes for them, relative to that folder. */
export function sourcesThatLoseTags(folder: string, settingsOf: SettingsFinder["of"]): string[] {
  return filesIn(folder).filter((name) => {
    const file = compilerPath(join(folder, name));
    if (!isOwnTypeScript(file) || !SECRET_TAG.test(textOf(file))) return false;
    const settings = settingsOf(file);
    return Boolean(settings.json.compilerOptions?.removeComments) && settings.includes(file);
  });
}

function sourceOfLostTag(folder: string, declarations: readonly string[]): string | undefined {
  const declared = declarations.map(textOf).join("\n");
  if (SECRET_TAG.test(declared)) return undefined;
  const isDeclared = ([, name]: RegExpExecArray): boolean => new RegExp(String.raw`\b${name}\??[:;]`).test(declared);
  const settings = new SettingsFinder(folder, { isConfigOptional: true });
  try {
    return sourcesThatLoseTags(folder, (file) => settings.of(file))
      .map((name) => join(folder, name))
      .find((file) => [...textOf(file).matchAll(TAGGED_NAME)].some(isDeclared));
  } catch {
    // Another package's broken configuration is no reason to fail this build.
    return undefined;
  }
}

/** Warns once of each tag that hides nothing. */
export class LostTags {
  /** Manifests, places of stray tags, and imports. */
  readonly #checked = new Set<string>();

  warningsAt(strayTags: readonly string[]): string[] {
    return this.#fresh(strayTags).map(
      (place) => `typeprint: @secret does not hide its field at ${place}. Write /** @secret */ before the field.`,
    );
  }

  warningsOfImports(unfound: readonly string[]): string[] {
    return this.#fresh(unfound).map(
      (each) =>
        `typeprint: TypeScript cannot find ${each}, so values of its types print without names and show their ` +
        "@secret fields. Generate that file before the build, or add the alias to `paths` in tsconfig.json.",
    );
  }

  #fresh(subjects: readonly string[]): string[] {
    return subjects.filter((subject) => !this.#checked.has(subject) && this.#checked.add(subject));
  }

  /**
   * For the packages of the same workspace that a plain tsc has built without their tags. An installed package has no
   * sources to tell by. `files` are those of the project of `module`.
   */
  warningsFor(module: string, files: readonly string[]): string[] {
    const manifests = new Map<string, string | undefined>();
    const manifestOf = (file: string): string | undefined => findUp(dirname(file), "package.json", manifests);
    const packages = new Map<string, string[]>();
    for (const file of files.filter((each) => /\.d\.[cm]?ts$/.test(each))) {
      const manifest = manifestOf(file);
      if (!manifest || manifest === manifestOf(module) || this.#checked.has(manifest)) continue;
      packages.get(manifest)?.push(file) ?? packages.set(manifest, [file]);
    }
    return [...packages].flatMap(([manifest, declarations]) => {
      this.#checked.add(manifest);
      const source = sourceOfLostTag(dirname(manifest), declarations);
      if (!source) return [];
      return (
        `typeprint: removeComments has taken @secret out of the declarations of ${source}, so those fields are printed. ` +
        "Build that package with `typeprint tsc`, or turn the option off."
      );
    });
  }
}
