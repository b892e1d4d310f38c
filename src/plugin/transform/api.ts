import { readFileSync } from "node:fs";

import { perProgram } from "../compiler/cache.js";
import { followAlias, type Program, type Type, type TypeSymbol } from "../compiler/compiler.js";

/** What a function of typeprint does with its arguments. */
export type Role = "format" | "dump" | "log" | "assert" | "with" | "context" | "check" | "builder" | "map";

/** typeprint's own declarations, as one program sees them. A function is known by its type, whatever it is called. */
export interface Api {
  readonly roles: ReadonlyMap<Type, Role>;
  /** The members of `Logger`. */
  readonly loggerMembers: ReadonlySet<TypeSymbol>;
}

/** The logger's methods, from the lowest level to the highest. */
export const METHODS = ["trace", "debug", "info", "notice", "warn", "error", "critical", "alert", "emergency"] as const;

export const FUNCTION_ROLES: { readonly [name: string]: Role } = {
  prettyFormat: "format",
  formatSnapshot: "format",
  dump: "dump",
  withContext: "context",
  assertStaticTypes: "check",
};
const LOGGER_ROLES = { info: "log", assert: "assert", with: "with" } as const;
const BUILDER_ROLES = { struct: "builder", tuple: "builder", list: "builder", variant: "builder", map: "map" } as const;

function isTypeprint(manifest: string): boolean {
  try {
    return JSON.parse(readFileSync(manifest, "utf8")).name === "typeprint";
  } catch {
    return false;
  }
}

/** Of every copy: ESM beside CommonJS, or two versions. */
function ownFiles(program: Program): string[] {
  const verdicts = new Map<string, boolean>();
  return program.fileNames().filter((file) => {
    const root = /^(.*)\/dist\/(?:esm|cjs)\/(?:format|log|types)\//.exec(file)?.[1];
    if (root === undefined) return false;
    if (!verdicts.has(root)) verdicts.set(root, isTypeprint(`${root}/package.json`));
    return verdicts.get(root);
  });
}

export const apiOf = perProgram((program: Program): Api => {
  const { checker } = program;
  const roles = new Map<Type, Role>();
  const loggerMembers = new Set<TypeSymbol>();

  function addMembers(owner: TypeSymbol, names: { readonly [name: string]: Role }): readonly TypeSymbol[] {
    const members = checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(owner));
    for (const member of members) {
      if (Object.hasOwn(names, member.name)) roles.set(checker.getTypeOfSymbol(member), names[member.name] as Role);
    }
    return members;
  }

  function add(name: string, symbol: TypeSymbol): void {
    if (name === "Logger") for (const member of addMembers(symbol, LOGGER_ROLES)) loggerMembers.add(member);
    else if (name === "FormatBuilder") addMembers(symbol, BUILDER_ROLES);
    else if (name !== "createFormatter") roles.set(checker.getTypeOfSymbol(symbol), FUNCTION_ROLES[name] as Role);
    else {
      for (const signature of checker.getSignaturesOfType(checker.getTypeOfSymbol(symbol), 0)) {
        roles.set(checker.getReturnTypeOfSignature(signature), "format");
      }
    }
  }

  const wanted = `(${Object.keys(FUNCTION_ROLES).join("|")}|createFormatter|Logger|FormatBuilder)`;
  for (const file of ownFiles(program)) {
    if (!new RegExp(`^export [a-z ]+ ${wanted}\\b`, "m").test(readFileSync(file, "utf8"))) continue;
    const source = program.sourceFile(file);
    const module = source && checker.getSymbolAtLocation(source);
    for (const exported of module ? checker.getExportsOfModule(module) : []) {
      if (new RegExp(`^${wanted}$`).test(exported.name))
        add(exported.name, followAlias(program, exported) as TypeSymbol);
    }
  }
  return { roles, loggerMembers };
});
