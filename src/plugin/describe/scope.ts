// Finds the declaration of a name at the top of a module from syntax alone. Where there is any doubt, it finds none.
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program } from "../compiler/compiler.js";
import { isOwnTypeScript, isPlatformFile } from "../files.js";
import { textIn } from "./syntax.js";

interface Scope {
  /** By name: declarations, and the items of imports. */
  readonly locals: ReadonlyMap<string, readonly Node[]>;
  /** Statements such as `export { a }` and `export * from "b"`. */
  readonly exports: readonly Node[];
}

const isExported = (program: Program, { modifiers }: Node): boolean =>
  isKind(program, modifiers?.[0], "ExportKeyword") && !isKind(program, modifiers?.[1], "DefaultKeyword");

function declaredBy(program: Program, statement: Node): readonly Node[] {
  const { importClause, declarationList } = statement;
  if (!importClause) return declarationList?.declarations ?? [statement];
  const bindings = importClause.namedBindings;
  return isKind(program, bindings, "NamedImports")
    ? [importClause, ...(bindings?.elements ?? [])]
    : [importClause, bindings ?? importClause];
}

/** A file that is no module has none: its declarations merge with those of other files. */
const scopeOf = perProgram((program: Program, file: string): Scope | undefined => {
  const statements = isOwnTypeScript(file) ? program.sourceFile(file)?.statements : undefined;
  const locals = new Map<string, Node[]>();
  const exports: Node[] = [];
  let isModule = false;
  for (const statement of statements ?? []) {
    if (isKind(program, statement, "ExportDeclaration")) exports.push(statement);
    isModule ||= isKind(program, statement, "ImportDeclaration", "ExportDeclaration") || isExported(program, statement);
    for (const node of declaredBy(program, statement)) {
      const name = node.name?.text;
      if (name !== undefined) locals.get(name)?.push(node) ?? locals.set(name, [node]);
    }
  }
  return isModule ? { locals, exports } : undefined;
});

/** The names to which some `declare module` may add. */
const augmentedNames = perProgram((program: Program): ReadonlySet<string> => {
  const texts = program.fileNames().map((file) => (isPlatformFile(file) ? "" : textIn(program, file)));
  const declared = texts
    .filter((text) => /\bdeclare\s+module\b/.test(text))
    .flatMap((text) => [...text.matchAll(/\b(?:interface|enum|namespace)\s+([^\s<{]+)/g)]);
  return new Set(declared.map(([, name]) => name as string));
});

/** `seen` holds the files that have been searched, since re-exports may form a circle. */
function importedFrom(program: Program, statement: Node, name: string, seen: Set<string>): Node | undefined {
  const file = program.fileOfModule?.(statement.moduleSpecifier as Node);
  if (file === undefined || seen.has(file)) return undefined;
  seen.add(file);
  const { locals, exports = [] } = scopeOf(program, file) ?? {};
  if (locals?.get(name)?.some((node) => isExported(program, node))) return declarationIn(program, file, name, seen);
  for (const list of exports) {
    const item = list.exportClause?.elements?.find((each) => each.name?.text === name);
    const local = (item?.propertyName ?? item?.name)?.text;
    if (local === undefined) continue;
    return list.moduleSpecifier ? importedFrom(program, list, local, seen) : declarationIn(program, file, local, seen);
  }
  if (locals?.has(name) || exports.some(({ exportClause }) => exportClause?.name?.text === name)) return undefined;
  for (const star of exports) {
    const found = star.exportClause ? undefined : importedFrom(program, star, name, seen);
    if (found) return found;
  }
  return undefined;
}

/** The one declaration that a name has, if it is at the top of one of the project's modules. */
export function declarationIn(program: Program, file: string, name: string, seen?: Set<string>): Node | undefined {
  const [node, other] = scopeOf(program, file)?.locals.get(name) ?? [];
  if (!node || other || augmentedNames(program).has(name)) return undefined;
  if (!isKind(program, node, "ImportSpecifier")) return isKind(program, node.parent, "SourceFile") ? node : undefined;
  const imported = node.propertyName?.text ?? name;
  if (augmentedNames(program).has(imported)) return undefined;
  return importedFrom(program, node.parent.parent.parent, imported, seen ?? new Set());
}

/** Whether the names of types mean here what they mean at the top of the module. */
export function isAtTop(program: Program, node: Node): boolean {
  for (let outer = node.parent; !isKind(program, outer, "SourceFile"); outer = outer.parent) {
    if (outer.typeParameters || outer.statements || isKind(program, outer, "ClassExpression")) return false;
  }
  return true;
}

/** Whether a module leaves this name to the platform. */
export const isGlobalIn = (program: Program, file: string, name: string): boolean =>
  scopeOf(program, file)?.locals.has(name) === false;
