import { isObject, type Json, pathOf } from "../data.js";
import type { Place } from "../head.js";
import type { PrettySettings } from "./options.js";

/** Paths by their first key. `true` stands for a key with all that is inside it. */
type Tree = Map<string, Tree | true>;

/** What `include` and `ignore` leave of a line. */
export interface KeySelection {
  /** Whether a part of the heading is shown. `name` stands for it too, wherever the line has it. */
  shows(place: Place | undefined, name: string): boolean;
  /** Removes what is left out, and tells whether there was any. The default is for lines that are stamped. */
  apply(json: Json, isStamped: boolean): boolean;
}

function treeOf(paths: readonly string[]): Tree {
  const root: Tree = new Map();
  for (const path of paths) {
    const keys = pathOf(path);
    // Either form names a dotted key such as ECS's `log.level`.
    root.set(keys.join("."), true);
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

function prune(owner: Json, tree: Tree, includes: boolean, isLine: boolean): boolean {
  let hasRemoved = false;
  for (const key of includes ? Object.keys(owner) : tree.keys()) {
    const value = owner[key];
    if (value === undefined || !Object.hasOwn(owner, key)) continue;
    const branch = tree.get(key);
    const goesOn = typeof branch === "object" && isObject(value);
    if (goesOn && prune(value, branch, includes, false)) hasRemoved = true;
    if (goesOn ? !includes || Object.keys(value).length > 0 : (branch === true) === includes) continue;
    hasRemoved = true;
    // In the line itself `undefined` stands for no field, and is quicker.
    if (isLine) owner[key] = undefined;
    else delete owner[key];
  }
  return hasRemoved;
}

/** As in pino-pretty, `include` wins, and either replaces the default. */
export function keySelection({ include, ignore }: PrettySettings): KeySelection {
  const paths = include ?? ignore;
  const includes = include !== undefined;
  const tree = treeOf(paths ?? ["pid", "hostname"]);
  return {
    shows(place, name) {
      let branch: Tree | true | undefined = tree;
      for (const key of place ?? []) if (typeof branch === "object") branch = branch.get(key);
      return (branch === true || tree.get(name) === true) === includes;
    },
    apply: (json, isStamped) => (paths !== undefined || isStamped) && prune(json, tree, includes, true),
  };
}
