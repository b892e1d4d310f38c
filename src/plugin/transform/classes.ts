import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, type Type } from "../compiler/compiler.js";
import { carriedShape, classLimit } from "../describe/carried.js";
import { isLibrary } from "../describe/names.js";
import { isClassWithCode } from "../describe/syntax.js";
import { tabulate } from "../describe/tabulate.js";
import { writtenClass } from "../describe/written.js";
import { isOwnTypeScript } from "../files.js";
import type { Table } from "../table.js";

const tableOf = perProgram(
  (program: Program, instance: Type): Table => tabulate(program, [carriedShape(program, instance)], classLimit).table,
);

/** What a class would have without a table of its own, if that can be relied on. Another module may not be built. */
function inheritedTable(program: Program, node: Node, instance: Type): Table | undefined {
  const [base] = node.heritageClauses ? program.checker.getBaseTypes(instance) : [];
  const symbol = base && program.symbolOf(base);
  const declaration = symbol && !isLibrary(program, symbol) ? program.declarations(symbol)[0] : undefined;
  if (!symbol || !declaration || !isClassWithCode(program, declaration)) return [];
  const table = tableOf(program, program.checker.getDeclaredTypeOfSymbol(symbol));
  const { fileName } = declaration.getSourceFile();
  if (table.length === 0 || fileName === node.getSourceFile().fileName) return table;
  return isOwnTypeScript(fileName) && !table.some(({ kind }) => kind === "secret") ? table : undefined;
}

/** The classes whose fields have a name or a secret. Each has a table to itself, which goes if the class is unused. */
export function tablesOf(program: Program, classes: readonly Node[]): Map<Node, Table> {
  const tables = new Map<Node, Table>();
  const asked = classes.filter((node) => !writtenClass(program, node));
  for (const node of classes) {
    const shape = writtenClass(program, node);
    const table = shape ? tabulate(program, [shape], classLimit).table : [];
    if (table.length > 0) tables.set(node, table);
  }
  for (const [index, type] of program.typesAt(asked).entries()) {
    const node = asked[index] as Node;
    // An expression has the type of the constructor, and a declaration that of an instance.
    const symbol = isKind(program, node, "ClassExpression") && program.symbolOf(type);
    const instance = symbol ? program.checker.getDeclaredTypeOfSymbol(symbol) : type;
    const table = tableOf(program, instance);
    const inherited = inheritedTable(program, node, instance);
    const isSame = table.length === inherited?.length && JSON.stringify(table) === JSON.stringify(inherited);
    if (!isSame) tables.set(node, table);
  }
  return tables;
}
