import { type Flags, listOf } from "../flags.js";

export type Json = Record<string, unknown>;

/** Paths by their first key. `true` stands for a key with all that is inside it. */
type Tree = Map<string, Tree | true>;

export interface KeySelection {
  /** Whether the part of the line's heading that comes from one of these keys is shown. */
  shows(...keys: string[]): boolean;
  /** Removes what is left out inside the line's values, and gives the line's own keys that are left out. */
  apply(json: Json): readonly string[];
}

const PROCESS_KEYS = ["pid", "hostname"];
const NO_KEYS: readonly string[] = [];

/** `a\.b` is the key `a.b`. */
export const unescapeKey = (key: string): string => key.replaceAll("\\.", ".");

function treeOf(paths: string): Tree {
  const root: Tree = new Map();
  for (const path of listOf(paths)) {
    const keys = path.split(/(?<!\\)\./).map(unescapeKey);
    const last = keys.pop() as string;
    let tree: Tree | true = root;
    for (const key of keys) {
      if (tree === true) break;
      if (!tree.has(key)) tree.set(key, new Map());
      tree = tree.get(key) as Tree | true;
    }
    if (tree !== true) tree.set(last, true);
  }
  return root;
}

/** The keys of `owner` that are left out, after deleting the deeper ones. */
function leftOut(owner: Json, tree: Tree, includes: boolean): string[] {
  return Object.keys(owner).filter((key) => {
    const branch = tree.get(key);
    const value = owner[key] as Json;
    if (branch === true) return !includes;
    if (branch === undefined || typeof value !== "object" || value === null) return includes;
    for (const inner of leftOut(value, branch, includes)) delete value[inner];
    return includes && Object.keys(value).length === 0;
  });
}

/** `--include` and `--ignore`. As in pino-pretty, the first wins, and either replaces the default. */
export function keySelection({ include, ignore }: Flags): KeySelection {
  const paths = include ?? ignore;
  if (paths === undefined) {
    // pino and bunyan put both on every line. In our lines and winston's they are the caller's own data.
    const isStamped = (json: Json): boolean =>
      "pid" in json && "hostname" in json && (typeof json.level === "number" || !("message" in json));
    return { shows: () => true, apply: (json) => (isStamped(json) ? PROCESS_KEYS : NO_KEYS) };
  }
  const tree = treeOf(paths);
  const includes = include !== undefined;
  const wholeKeys = !includes && [...tree.values()].every((branch) => branch === true) && [...tree.keys()];
  return {
    shows: (...keys) => keys.some((key) => tree.get(key) === true) === includes,
    apply: (json) => wholeKeys || leftOut(json, tree, includes),
  };
}
