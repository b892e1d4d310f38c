// What the build step looks at in a module, in the order of the text.
import { perProgram } from "../compiler/cache.js";
import type { Node, Program } from "../compiler/compiler.js";
import { isCall, isClassWithCode } from "../describe/syntax.js";

/** The nodes that hold a match of `sign`. The syntax of all other code is not read. */
function nodesWith(program: Program, file: string, sign: RegExp): Node[] {
  const source = program.sourceFile(file);
  const text = source?.text ?? "";
  const nodes: Node[] = [];
  // No recursion: a long chain of operators is a very deep tree.
  const pending: Node[] = source ? [source] : [];
  const children: Node[] = [];
  const push = (child: Node): void => void children.push(child);
  /** No sign lies from `searched` up to `found`. */
  let [searched, found] = [0, -1];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { pos } = node;
    if (pos > found || pos < searched) {
      sign.lastIndex = searched = pos;
      found = sign.exec(text)?.index ?? text.length;
    }
    if (found >= node.end) continue;
    nodes.push(node);
    node.forEachChild(push);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
  return nodes;
}

/** Calls, also with `new`, and tagged templates. */
export const callsIn = perProgram((program: Program, file: string): readonly Node[] =>
  nodesWith(program, file, /[(`]/g).filter((node) => isCall(program, node)),
);

export const classesIn = perProgram((program: Program, file: string): readonly Node[] =>
  nodesWith(program, file, /class/g).filter((node) => isClassWithCode(program, node)),
);
