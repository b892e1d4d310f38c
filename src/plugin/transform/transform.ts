import type { SourceMap } from "magic-string";
import type { OpenFile, Workspace } from "../compiler/workspace.js";
import { withoutBom } from "../files.js";
import { type Call, findCalls } from "./calls.js";
import type { Habits } from "./habits.js";
import { isRemoved, type Removal } from "./removal.js";
import { rewrite } from "./rewrite.js";
import { mayHaveCalls } from "./screen.js";
import { sitesOf } from "./sites.js";

export interface TransformOptions extends Removal {
  /** By default, only typeprint's own calls get types. */
  readonly habits?: Habits;
}

export interface Transformed {
  readonly warnings?: readonly string[];
  readonly file: OpenFile;
  /** Absent when the module stays as it is. */
  readonly output?: { readonly code: string; readonly map: SourceMap };
  /** Set when the code is not what the file holds, so the compiler's positions do not apply to it. */
  readonly isAltered?: true;
}

/** Adds static types to the calls in a module, and removes calls. Gives nothing for one that has no call of typeprint. */
export function transform(
  workspace: Workspace,
  path: string,
  code: string,
  removal: TransformOptions,
): Transformed | undefined {
  const text = withoutBom(code);
  const screened = workspace.programOf(path);
  if (!screened || !mayHaveCalls(screened, text)) return undefined;
  let file = workspace.open(path);
  if (file && file.source.text !== text && workspace.refresh(file)) file = workspace.open(path);
  if (!file) return undefined;
  const { program, source } = file;
  const calls = findCalls(program, source);
  if (calls.length === 0) return undefined;
  if (source.text !== text) return { file, isAltered: true };

  const removed: Call[] = [];
  const kept: Call[] = [];
  for (const call of calls) {
    if (call.node.end <= (removed.at(-1)?.node.end ?? 0) && call.node.pos >= (removed.at(-1) as Call).node.pos)
      continue;
    if (isRemoved(program, call, removal)) removed.push(call);
    else kept.push(call);
  }
  const edited = rewrite(program, source, code, { removed, ...sitesOf(program, kept) });
  if (!edited.hasChanged()) return { file };
  const map = edited.generateMap({ source: path, includeContent: true, hires: "boundary" });
  return { file, output: { code: edited.toString(), map } };
}
