import { readFileSync } from "node:fs";
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program } from "../compiler/compiler.js";

/** `root` and all that is inside it, in the order of the text. */
export function descendants(root: Node | undefined): Node[] {
  const nodes: Node[] = [];
  // No recursion: a long chain of operators is a very deep tree.
  const pending = root ? [root] : [];
  const children: Node[] = [];
  const push = (child: Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    node.forEachChild(push);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
  return nodes;
}

/** The innermost node whose text, or the white space before it, holds `position`. */
export function nodeAt(root: Node | undefined, position: number): Node | undefined {
  let node = root;
  for (let outer: Node | undefined; node !== outer; ) {
    outer = node;
    outer?.forEachChild((child) => {
      if (child.pos <= position && position < child.end) node = child;
    });
  }
  return node;
}

export const isCall = ({ enums: { SyntaxKind } }: Program, { kind }: Node): boolean =>
  kind === SyntaxKind.CallExpression ||
  kind === SyntaxKind.TaggedTemplateExpression ||
  kind === SyntaxKind.NewExpression;

export const isAssignment = ({ operatorToken }: Node): boolean => /^[^=!<>]*=$/.test(operatorToken?.getText() ?? "");

export const calleeOf = (call: Node): Node => (call.tag ?? call.expression) as Node;

/** The arguments of a call, or the values of a tagged template. */
export const valuesOf = (call: Node): Node[] => [
  ...(call.tag ? (call.template?.templateSpans?.map((span) => span.expression as Node) ?? []) : (call.arguments ?? [])),
];

/** `b` for each of `b`, `a.b`, `a.#b` and `a["b"]`. */
export function lastName(program: Program, node: Node): string | undefined {
  if (isKind(program, node, "Identifier")) return node.text;
  if (isKind(program, node, "PropertyAccessExpression")) return node.name?.text?.replace(/^#/, "");
  return isKind(program, node.argumentExpression, "StringLiteral") ? node.argumentExpression?.text : undefined;
}

/** The nearest function, method or constructor that `node` stands in. */
export function functionAround(node: Node): Node | undefined {
  let outer: Node | undefined = node.parent;
  while (outer && !(outer.parameters && outer.body)) outer = outer.parent;
  return outer;
}

/** From the disk if need be, since the native compiler would send the file's syntax too. */
export const textIn = perProgram((program: Program, file: string): string => {
  try {
    return program.textOf(file) ?? readFileSync(file, "utf8");
  } catch {
    return program.sourceFile(file)?.text ?? "";
  }
});

/** Whether the node stands under `declare`. */
export function isAmbient(program: Program, node: Node | undefined): boolean {
  const isDeclared = node?.modifiers?.some((modifier) => isKind(program, modifier, "DeclareKeyword"));
  return node !== undefined && (isDeclared || isAmbient(program, node.parent));
}

export const isClassWithCode = (program: Program, node: Node): boolean =>
  isKind(program, node, "ClassDeclaration", "ClassExpression") && !isAmbient(program, node);

export const isSuspended = (program: Program, node: Node): boolean =>
  descendants(node).some((each) => isKind(program, each, "AwaitExpression", "YieldExpression"));

/** Whether arguments can be announced only as one list: their count is unknown, or other code may run between them. */
export const areInseparable = (program: Program, values: readonly Node[]): boolean =>
  values.some((node) => isKind(program, node, "SpreadElement") || isSuspended(program, node));
