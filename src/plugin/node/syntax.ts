import type { Compiler, Enums, Node } from "../compiler/compiler.js";
import { stepFor } from "./session.js";

/** What CommonJS lacks, or has with another meaning. */
export interface ModuleSyntax {
  readonly hasTopLevelAwait: boolean;
  /** Where each `import.meta` starts. */
  readonly importMetas: readonly number[];
  /** Where each `import(…)` ends. */
  readonly importCalls: readonly number[];
  /** Where each `const` starts by which the module makes its own `__dirname`, `__filename` or `require`. */
  readonly ownConstants: readonly number[];
}

const OWN_CONSTANT = /^const\s+(__dirname|__filename|require)\s*[=:]/;

function search({ SyntaxKind }: Enums, source: Node): ModuleSyntax {
  const importMetas: number[] = [];
  const importCalls: number[] = [];
  const ownConstants: number[] = [];
  let hasTopLevelAwait = false;
  const pending: [node: Node, isTopLevel: boolean][] = [[source, true]];
  for (const [node, isTopLevel] of pending) {
    const { kind } = node;
    if (kind === SyntaxKind.MetaProperty && node.getText() === "import.meta") importMetas.push(node.getStart());
    if (kind === SyntaxKind.CallExpression && node.expression?.kind === SyntaxKind.ImportKeyword)
      importCalls.push(node.end);
    if (kind === SyntaxKind.VariableStatement && node.parent === source && OWN_CONSTANT.test(node.getText()))
      ownConstants.push(node.getStart());
    const awaits = kind === SyntaxKind.AwaitExpression || kind === SyntaxKind.AwaitKeyword;
    const awaitsDisposal = kind === SyntaxKind.VariableDeclarationList && /^await\b/.test(node.getText());
    hasTopLevelAwait ||= isTopLevel && (awaits || awaitsDisposal);
    node.forEachChild((child) => void pending.push([child, isTopLevel && !node.parameters]));
  }
  return { hasTopLevelAwait, importMetas, importCalls, ownConstants };
}

export const parseModuleSyntax = (compiler: Compiler, file: string, text: string): ModuleSyntax =>
  compiler.parse(text, file, (source) => search(compiler.enums, source));

export function moduleSyntaxOf(file: string, text: string): ModuleSyntax {
  if (!/\bawait\b|\bimport\s*[.(]/.test(text))
    return { hasTopLevelAwait: false, importMetas: [], importCalls: [], ownConstants: [] };
  const { cache, workspace } = stepFor(file);
  return cache.plain({ file, topic: "syntax", input: text }, () => parseModuleSyntax(workspace.compiler, file, text));
}
