// A wrapper hands a parameter on to a printing function. Most functions can be ruled out with no question to the checker.
import { dirname } from "node:path";
import { perProgram, perText } from "../compiler/cache.js";
import { type Program, unwrap } from "../compiler/compiler.js";
import { nodeAt, textIn } from "../describe/syntax.js";
import { findUp, isInstalled } from "../files.js";
import { dependsOnTypeprint } from "./habits.js";
import { mayBeOpen } from "./parameters.js";
import { NAME, namingFiles } from "./screen.js";

const DECLARATIONS = /\.d\.[cm]?ts$/;

/** The declaration files of packages that use typeprint. Their functions may print, though no body shows it. */
export const builtWithTypeprint = perProgram((program: Program): ReadonlySet<string> => {
  const manifests = new Map<string, string | undefined>();
  const isOfUser = (file: string): boolean =>
    isInstalled(file) || dependsOnTypeprint(dirname(findUp(dirname(file), "package.json", manifests) ?? file));
  return new Set(namingFiles(program).filter((file) => DECLARATIONS.test(file) && isOfUser(file)));
});

const functionsIn = perText((text) => text.match(/(?<=\b(?:function|const) )[\w$]+/g) ?? []);

const PARAMETERS = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))+\)`;

/** What follows the name of a function with parameters. It admits some calls too, which their syntax then tells apart. */
const HEADS = [
  // A method or a declared function: a call's first argument has no type, and its last is followed by no body.
  String.raw`\s*(?:<[^]{0,300}?>\s*)?(?:\(\s*(?:\.\.\.)?${NAME}+\??\s*:|${PARAMETERS}\s*[{:])`,
  // A variable or a field, perhaps with a type of its own.
  String.raw`\s*(?::\s*[\w$.]+(?:<[^=;(){}]{0,300}>|\["\w+"\])?\s*)?[=:]\s*(?:async\s*)?(?:function\b|[(<]|${NAME}+\s*=>)`,
];
const HEAD = new RegExp(String.raw`(?<!${NAME}|\.)${NAME}+(?=${HEADS.join("|")})`, "g");

/** From text alone: the syntax of every file would cost more than the build. */
const headsIn = perText((text) => Array.from(text.matchAll(HEAD), ({ 0: name, index }) => ({ name, position: index })));

/** Where each name of the project's functions stands. */
const placesOfNames = perProgram((program: Program) => {
  const places = new Map<string, [file: string, position: number][]>();
  for (const file of program.fileNames().filter((each) => !isInstalled(each) && !DECLARATIONS.test(each))) {
    for (const { name, position } of headsIn(file, textIn(program, file))) {
      places.get(name)?.push([file, position]) ?? places.set(name, [[file, position]]);
    }
  }
  return places;
});

const builtNames = perProgram(
  (program: Program) =>
    new Set([...builtWithTypeprint(program)].flatMap((file) => functionsIn(file, textIn(program, file)))),
);

/** A function whose parameters all spell out their types has nothing to learn from its callers. */
function mayTakeAnything(program: Program, file: string, position: number): boolean {
  const name = nodeAt(program.sourceFile(file), position);
  const owner = name?.parent?.name === name ? name?.parent : undefined;
  const parameters = (owner?.initializer ? unwrap(program, owner.initializer) : owner)?.parameters;
  return parameters?.some((parameter) => mayBeOpen(program, parameter)) === true;
}

/** With more functions of one name, a question to the checker costs less than their syntax. */
const MAX_READ = 16;

/** False if no function of this name is a wrapper. */
export const mayNameWrapper = perProgram((program: Program, name: string): boolean => {
  const places = placesOfNames(program).get(name) ?? [];
  if (builtNames(program).has(name) || places.length > MAX_READ) return true;
  return places.some(([file, position]) => mayTakeAnything(program, file, position));
});
