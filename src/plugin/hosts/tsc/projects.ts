// Which projects a tsc command line compiles.
import { existsSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { findUp } from "../../files.js";
import type { Emitter, Project } from "./emitter.js";

export interface Command {
  readonly isBuild: boolean;
  /** The flags that only `tsc --build` has, in lower case and without their dashes. */
  readonly buildFlags: readonly string[];
  /** The other arguments, as the compiler reads them. */
  readonly parsed: Project;
}

const BUILD_FLAG = /^--?(verbose|v|dry|d|force|f|clean|stopBuildOnErrors)$/i;
const WRITES_NOTHING = ["help", "version", "all", "init", "showConfig", "listFilesOnly"];

export function commandOf(emitter: Emitter, args: readonly string[]): Command {
  const isBuild = /^--?(b|build)$/i.test(args[0] ?? "");
  const flags = isBuild ? args.filter((arg) => BUILD_FLAG.test(arg)) : [];
  const rest = args.slice(Number(isBuild)).filter((arg) => !flags.includes(arg));
  const buildFlags = flags.map((flag) => flag.replace(/^-+/, "").toLowerCase());
  const parsed = emitter.parseArguments(rest);
  // `--outDir null` takes back an option of the project. TypeScript 7 does not report that.
  const unset = rest.flatMap((arg, index) => (rest[index + 1] === "null" ? [[arg.replace(/^-+/, ""), undefined]] : []));
  return { isBuild, buildFlags, parsed: { ...parsed, options: { ...parsed.options, ...Object.fromEntries(unset) } } };
}

const absolute = (path: string): string => resolve(path).replaceAll(sep, "/");

const configAt = (path: string): string =>
  absolute(statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, "tsconfig.json") : path);

/** Reads the configuration as it is now. A project that tsc cannot find is left to tsc's own message. */
export function projectsOf(emitter: Emitter, { isBuild, buildFlags, parsed }: Command): Project[] {
  const { fileNames, options } = parsed;
  if (WRITES_NOTHING.some((name) => options[name])) return [];
  if (buildFlags.some((flag) => ["dry", "d", "clean"].includes(flag))) return [];
  if (!isBuild && fileNames.length > 0) return [{ ...parsed, fileNames: fileNames.map(absolute) }];

  const single = (options.project as string | undefined) ?? findUp(process.cwd(), "tsconfig.json") ?? ".";
  const paths = new Set((isBuild ? (fileNames.length > 0 ? fileNames : ["."]) : [single]).map(configAt));
  const projects: Project[] = [];
  for (const path of paths) {
    if (!existsSync(path)) continue;
    const project = emitter.readProject(path);
    projects.push({ ...project, options: { ...project.options, ...options } });
    if (isBuild) for (const reference of project.references) paths.add(configAt(reference.path));
  }
  return projects;
}
