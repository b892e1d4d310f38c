// Asking the checker about every call costs as much as checking the project. Most can be ruled out by their name: a
// function of typeprint is called by its own name, or by one that the project gives to a variable, a field or an import.
// Comments and strings are read as code here, which only lets more calls through.
import { perProgram, perText } from "../compiler/cache.js";
import type { Program } from "../compiler/compiler.js";
import { textIn } from "../describe/syntax.js";
import { isInstalled, isPlatformFile } from "../files.js";
import { FUNCTION_ROLES, METHODS } from "./api.js";
import { dependsOnTypeprint, type Habits } from "./habits.js";

const OWN_NAMES = [
  ...METHODS,
  ...Object.keys(FUNCTION_ROLES),
  ...["assert", "with", "struct", "tuple", "list", "map", "variant"],
  ...["toMatchSnapshot", "toMatchInlineSnapshot", "call", "apply"],
];

/** The levels of common loggers, from syslog, npm, pino, Nest and consola. */
export const LEVEL_NAMES: readonly string[] = [
  ...METHODS,
  ...["log", "warning", "fatal", "crit", "emerg", "verbose", "silly", "http", "success", "fail"],
];

/** The methods by which a logger takes fields. */
export const BINDING_NAMES: readonly string[] = ["child", "with", "setBindings", "assign"];

/** Any method of something that is called a logger may log, as in `this.logger.audit(…)`. */
export const LOGGER_NAME = /(?:^[#_]?l|L)og(?:ger)?$/;
const LOGGER_METHOD = /[lL]og(?:ger)?\??\.[\w$]+\(/;

/** Functions that may be passed to any function that only calls them. */
export const PRINTING_NAMES: readonly string[] = [...LEVEL_NAMES, "dump", "prettyFormat", "formatSnapshot"];

/** Methods of promises, collections and observables that call a function with their values. */
export const CALLBACK_TAKERS: readonly string[] = ["then", "catch", "forEach", "map", "flatMap", "tap", "subscribe"];

/** The matchers whose failure prints what was received or expected. */
export const COMPARISON =
  /\bto(?:Be\w*|(?:Strict)?Equal|Match(?:Object)?|Contain(?:Equal)?|Have(?:Property|Length|\w+With))\b/;

const KEYWORDS = "async await catch for function if import return super switch typeof while".split(" ");

/** One character of a name. */
export const NAME = String.raw`[\w$\u0080-\uffff]`;

/** A name in `import { a, b }` is that of a declaration elsewhere. */
const IMPORT_LIST = /\b(import|export)(?:\s+type)?\s*\{[\w$\s,]*\}/g;
const RENAMED = /\bas\s+([\w$]+)/g;

/** A declared name is never followed by arguments or a dot, unless it is a getter's. */
const DECLARED = new RegExp(String.raw`(?<!${NAME})(?:get\s+${NAME}+|${NAME}+(?!${NAME}|[(<.]))`, "g");

/** A name before arguments, which have no types, or arguments after any other expression, as in `log[level](…)`. */
const CALLED = new RegExp(
  String.raw`(?<!${NAME})(${NAME}+)(?:<|\s*\x60|\s*\((?!\s*${NAME}+\??:))|(?:[)\]]|\?\.|${NAME}!)\s*[(\x60]`,
  "g",
);

/** A builder's `map` never takes a function, and an array's nearly always does. */
const ARRAY_MAP = /\.map\(\s*(?=\([^()]*\)\s*=>|[\w$]+\s*=>|function\b)/g;

/** The project's files, and those of the installed packages that use typeprint. */
export function namingFiles(program: Program): string[] {
  const users = new Map<string, boolean>();
  return program.fileNames().filter((file) => {
    if (!isInstalled(file)) return !isPlatformFile(file);
    const folder = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? "";
    if (!users.has(folder)) users.set(folder, dependsOnTypeprint(folder));
    return users.get(folder);
  });
}

const namesIn = perText((code) => {
  const text = code.replace(IMPORT_LIST, (list) => list.match(RENAMED)?.join() ?? "");
  return new Set(text.match(DECLARED)?.map((name) => (name.startsWith("get") ? name.replace(/^get\s+/, "") : name)));
});

/** Every name by which a function of typeprint might be called. */
export const possibleNames = perProgram((program: Program): ReadonlySet<string> => {
  const names = new Set(OWN_NAMES);
  for (const file of namingFiles(program)) for (const name of namesIn(file, textIn(program, file))) names.add(name);
  return names;
});

/** A name that is a whole argument. */
const PASSED = new RegExp(String.raw`[(,]\s*(?:[\w$#?]+\.)*(?:${PRINTING_NAMES.join("|")})\s*[,)]`);
const TAKEN = new RegExp(String.raw`\b(?:${CALLBACK_TAKERS.join("|")})(?:<[^()]*>)?\(\s*[\w$#?.]+\s*[,)]`);

const LOGGER_CALLS = new Set([...LEVEL_NAMES, ...BINDING_NAMES]);

/** False only for code that makes no call of a function whose name `mayPrint` admits. */
export function mayHaveCalls(code: string, habits: Habits, mayPrint: (name: string) => boolean): boolean {
  if (mayPrintByName(code, habits) || mayAssert(code, habits) || TAKEN.test(code) || PASSED.test(code)) return true;
  for (const [, name] of code.replace(ARRAY_MAP, ";").matchAll(CALLED)) {
    if (name === undefined || (habits.logging && LOGGER_CALLS.has(name))) return true;
    if (!KEYWORDS.includes(name) && mayPrint(name)) return true;
  }
  return false;
}

const LOGGING = new RegExp(
  String.raw`\bconsole\s*[.[]|\.(?:${[...LEVEL_NAMES, "child"].join("|")})\b|\b(?:${LEVEL_NAMES.join("|")})\s*\(`,
);

/** Whether code may log although it knows nothing of typeprint. What imports it may then do so through it. */
export const mayPrintByName = (code: string, { logging, names }: Habits): boolean =>
  logging && (LOGGING.test(code) || LOGGER_METHOD.test(code) || names.some((name) => code.includes(name)));

const CLASS = /\bclass(?:\s+[\w$\u0080-\uffff]+)?\s*(?:[{<]|extends\b|implements\b)/;

/** Without one of these, the fields of a module's classes can have no name and no secret. */
const NAMES_TYPE = /\b(?:import|require|enum|interface|type|implements)\b|@secret|[:<|&]\s*[A-Z]/;

export const mayHaveTypedClass = (code: string): boolean => CLASS.test(code) && NAMES_TYPE.test(code);

const mayAssert = (code: string, { comparisons }: Habits): boolean =>
  /toMatch(Inline)?Snapshot/.test(code) || (comparisons && COMPARISON.test(code));

/** Whether code has an assertion or a class. Neither says anything about what imports it. */
export const mayNeedTypesItself = (code: string, habits: Habits): boolean =>
  mayAssert(code, habits) || mayHaveTypedClass(code);
