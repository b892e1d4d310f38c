// Which calls of other people's functions get types. A project pays only for those that can reach typeprint, and that
// is decided from text alone, before any compiler is started.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { findUp } from "../files.js";

/** Plain data, on which the step's output depends. */
export interface Habits {
  /** Calls to the project's functions that pass their parameters on to a printing call. */
  readonly wrappers: boolean;
  /** Calls to `console`, and to methods that are named for a level. */
  readonly logging: boolean;
  /** Further functions and methods, by name. */
  readonly names: readonly string[];
  /** Assertions, whose failures the set-up file prints. */
  readonly comparisons: boolean;
  /** The React Compiler reads the output. */
  readonly memoizes?: boolean;
}

const LOGGER = String.raw`(?:\b(?:log|logger|libraryLogger)\b[^{}]*\}|\*(?:\s*as\s+[\w$]+)?)\s*from\s*["']typeprint["']`;
const USES_LOGGER = new RegExp(String.raw`${LOGGER}|\(\s*["']typeprint["']\s*\)|typeprint/(?:adapters|console)\b`);
const USES_SET_UP = /typeprint\/(?:vitest|jest)(?![\w-])/;

const READABLE = /\.(?:[cm]?[jt]sx?|vue|svelte)$|^(?:package|deno|jest\.config|nodemon)\.json$|^bunfig\.toml$/;
const SKIPPED_FOLDER = /^(?:\..*|node_modules|dist|build|out|coverage)$/;
const MAY_SET_UP = /set-?up|config|package\.json$/i;

/** A project with more is taken to use everything. */
const MAX_FILES = 20_000;

export function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    // The compiler's own declarations have no file.
    return "";
  }
}

/** Relative to `root`, the nearest first. */
export function filesIn(root: string): string[] {
  const files: string[] = [];
  const folders = [""];
  for (const folder of folders) {
    if (files.length + folders.length > MAX_FILES) return [...files, ...folders];
    try {
      for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
        if (entry.isDirectory() && !SKIPPED_FOLDER.test(entry.name)) folders.push(`${folder}${entry.name}/`);
        else if (READABLE.test(entry.name)) files.push(folder + entry.name);
      }
    } catch {
      // A folder that cannot be listed cannot be built either.
    }
  }
  return files;
}

/** Whether the package in `folder` depends on typeprint, and so may hand out its logger. */
export const dependsOnTypeprint = (folder: string): boolean =>
  /"(?:peerD|d)ependencies"\s*:\s*\{[^}]*"typeprint"\s*:/.test(textOf(join(folder, "package.json")));

function hasLoggerPackage(root: string): boolean {
  const listed = /"dependencies"\s*:\s*\{([^}]*)\}/.exec(textOf(join(root, "package.json")))?.[1] ?? "";
  return [...listed.matchAll(/"([^"]+)"\s*:/g)].some(([, name]) => {
    const folder = findUp(root, `node_modules/${name}`);
    return folder !== undefined && dependsOnTypeprint(folder);
  });
}

interface Uses {
  readonly logger: boolean;
  readonly setUp: boolean;
  readonly reactCompiler: boolean;
}

export function usesIn(root: string): Uses {
  const files = filesIn(root);
  const isHuge = files.length > MAX_FILES;
  const mentions = (pattern: RegExp) => (file: string) => {
    const text = textOf(join(root, file));
    return text.includes("typeprint") && pattern.test(text);
  };
  const setUpFiles = files.filter((file) => MAY_SET_UP.test(file));
  return {
    logger: isHuge || files.some(mentions(USES_LOGGER)) || hasLoggerPackage(root),
    setUp: isHuge || setUpFiles.some(mentions(USES_SET_UP)),
    reactCompiler: setUpFiles.some(mentions(/react-?compiler/i)),
  };
}

/**
 * Gives the function that tells a module's habits. It searches the build's `root`, the module's own package and this
 * process's flags, each once: make a new one when files may have changed.
 */
export function habitsFinder(root: string, option: boolean | readonly string[] | undefined): (path: string) => Habits {
  const flags = [...process.execArgv, ...process.argv, process.env.NODE_OPTIONS].join(" ");
  const isProject = ["package.json", "tsconfig.json"].some((name) => existsSync(join(root, name)));
  const manifests = new Map<string, string | undefined>();
  const searched = new Map<string, Uses>();
  const search = (folder: string): Uses => {
    if (!searched.has(folder)) searched.set(folder, usesIn(folder));
    return searched.get(folder) as Uses;
  };
  return (path) => {
    const home = dirname(findUp(dirname(path), "package.json", manifests) ?? path);
    const uses = (isProject ? [root, home] : [home]).map(search);
    return {
      wrappers: option !== false,
      logging: option === undefined ? USES_LOGGER.test(flags) || uses.some(({ logger }) => logger) : option !== false,
      names: typeof option === "object" ? option : [],
      comparisons: USES_SET_UP.test(flags) || uses.some(({ setUp }) => setUp),
      memoizes: uses.some(({ reactCompiler }) => reactCompiler),
    };
  };
}
