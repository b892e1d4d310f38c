// A wrapper hands a parameter on to a printing function. Most functions can be ruled out with no question to the checker.
import { dirname } from "node:path";
import { perProgram, perText } from "../compiler/cache.js";
import type { Node, Program } from "../compiler/compiler.js";
import { nodeAt, textIn } from "../describe/syntax.js";
import { findUp, isInstalled } from "../files.js";
import { dependsOnTypeprint, type Habits } from "./habits.js";
import { outlineOf } from "./outline.js";
import { mayBeOpen } from "./parameters.js";
import { BINDING_NAMES, LEVEL_NAMES, namingFiles, OWN_NAMES } from "./screen.js";

const DECLARATIONS = /\.d\.[cm]?ts$/;

/** The declaration files of packages that use typeprint. Their functions may print, though no body shows it. */
export const builtWithTypeprint = perProgram((program: Program): ReadonlySet<string> => {
  const manifests = new Map<string, string | undefined>();
  const isOfUser = (file: string): boolean =>
    isInstalled(file) || dependsOnTypeprint(dirname(findUp(dirname(file), "package.json", manifests) ?? file));
  return new Set(namingFiles(program).filter((file) => DECLARATIONS.test(file) && isOfUser(file)));
});

const functionsIn = perText((text) => text.match(/(?<=\b(?:function|const) )[\w$]+/g) ?? []);
const outlineIn = perText(outlineOf);

/** Where the name of one of the project's functions stands. */
interface Head {
  readonly name: string;
  readonly file: string;
  readonly position: number;
}

/** For each name, the project's functions that mention it. */
function usersOfNames(program: Program): Map<string, Head[]> {
  const users = new Map<string, Head[]>();
  for (const file of program.fileNames().filter((each) => !isInstalled(each) && !DECLARATIONS.test(each))) {
    for (const { name, position, mentions } of outlineIn(file, textIn(program, file))) {
      const head = { name, file, position };
      for (const mention of mentions) users.get(mention)?.push(head) ?? users.set(mention, [head]);
    }
  }
  return users;
}

/** Tells the functions and methods that mention a printing function by its name, or one another. */
class Wrappers {
  readonly #program: Program;
  readonly #built: ReadonlySet<string>;
  readonly #heads = new Map<string, Set<Head>>();
  readonly #verdicts = new Map<string, boolean>();

  constructor(program: Program, { names }: Habits) {
    this.#program = program;
    this.#built = new Set([...builtWithTypeprint(program)].flatMap((file) => functionsIn(file, textIn(program, file))));
    const printing = [...OWN_NAMES.filter((name) => name !== "map"), ...LEVEL_NAMES, ...BINDING_NAMES, "console"];
    const reached = new Set([...printing, ...this.#built, ...names.map((name) => name.replace(/.*\./, ""))]);
    const users = usersOfNames(program);
    for (const name of reached) {
      for (const head of users.get(name) ?? []) {
        this.#heads.set(head.name, (this.#heads.get(head.name) ?? new Set()).add(head));
        reached.add(head.name);
      }
    }
  }

  /** False if no function of this name is a wrapper. */
  mayInclude(name: string): boolean {
    const heads = this.#heads.get(name);
    if (!heads || this.#built.has(name)) return this.#built.has(name);
    if (!this.#verdicts.has(name))
      this.#verdicts.set(
        name,
        [...heads].some((head) => this.#mayTakeAnything(head)),
      );
    return this.#verdicts.get(name) as boolean;
  }

  /** A function whose parameters all spell out their types has nothing to learn from its callers. */
  #mayTakeAnything({ file, position }: Head): boolean {
    const program = this.#program;
    const name = nodeAt(program.sourceFile(file), position);
    const owner: Node | undefined = name?.parent?.name === name ? name?.parent : undefined;
    const parameters = (owner?.initializer ?? owner)?.parameters;
    return !parameters || parameters.some((parameter) => mayBeOpen(program, parameter));
  }
}

export const wrappersOf = perProgram(
  (program: Program, habits: Habits) => new Wrappers(program, habits),
  ({ names }) => names.join(),
);
