import { perProgram } from "../compiler/cache.js";
import type { Node, Program } from "../compiler/compiler.js";
import { isAmbient, isCall } from "../describe/syntax.js";

/** What the build step looks at in a module, in the order of the text. */
export interface Landmarks {
  /** Calls and tagged templates. */
  readonly calls: readonly Node[];
  readonly classes: readonly Node[];
}

/** Code with none of these holds no landmark, and its syntax need not be read. */
const SIGN = /[(`]|class/g;

export const landmarksOf = perProgram((program: Program, file: string): Landmarks => {
  const { ClassDeclaration, ClassExpression } = program.enums.SyntaxKind;
  const source = program.sourceFile(file);
  const text = source?.text ?? "";
  const calls: Node[] = [];
  const classes: Node[] = [];
  // No recursion: a long chain of operators is a very deep tree.
  const pending: Node[] = source ? [source] : [];
  const children: Node[] = [];
  const push = (child: Node): void => void children.push(child);
  /** No sign lies from `searched` up to `sign`. */
  let [searched, sign] = [0, -1];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { pos, kind } = node;
    if (pos > sign || pos < searched) {
      SIGN.lastIndex = searched = pos;
      sign = SIGN.exec(text)?.index ?? text.length;
    }
    if (sign >= node.end) continue;
    if (isCall(program, node)) calls.push(node);
    else if ((kind === ClassDeclaration || kind === ClassExpression) && !isAmbient(program, node)) classes.push(node);
    node.forEachChild(push);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
  return { calls, classes };
});
