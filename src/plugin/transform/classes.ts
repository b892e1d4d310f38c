import { isKind, type Node, type Program } from "../compiler/compiler.js";
import { carriedShape, classLimit } from "../describe/carried.js";
import { tabulate } from "../describe/tabulate.js";
import type { Table } from "../table.js";

function isAmbient(program: Program, node: Node | undefined): boolean {
  const isDeclared = node?.modifiers?.some((modifier) => isKind(program, modifier, "DeclareKeyword"));
  return node !== undefined && (isDeclared || isAmbient(program, node.parent));
}

export const findClasses = (program: Program, nodes: readonly Node[]): Node[] =>
  nodes.filter((node) => isKind(program, node, "ClassDeclaration", "ClassExpression") && !isAmbient(program, node));

/** The classes whose fields have a name or a secret. Each has a table to itself, which goes if the class is unused. */
export function tablesOf(program: Program, classes: readonly Node[]): Map<Node, Table> {
  const tables = new Map<Node, Table>();
  for (const [index, type] of program.typesAt(classes).entries()) {
    // An expression has the type of the constructor, and a declaration that of an instance.
    const symbol = isKind(program, classes[index], "ClassExpression") && program.symbolOf(type);
    const instance = symbol ? program.checker.getDeclaredTypeOfSymbol(symbol) : type;
    const { table } = tabulate(program, [carriedShape(program, instance)], classLimit);
    if (table.length > 0) tables.set(classes[index] as Node, table);
  }
  return tables;
}
