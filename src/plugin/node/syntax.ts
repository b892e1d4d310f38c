import type { Enums, Node } from "../compiler/compiler.js";
import { stepFor } from "./session.js";

/** What a module has that only an ES module may have. */
export interface ModuleSyntax {
  readonly hasTopLevelAwait: boolean;
  /** Where each `import.meta` starts. */
  readonly importMetas: readonly number[];
}

function search({ SyntaxKind }: Enums, source: Node): ModuleSyntax {
  const importMetas: number[] = [];
  let hasTopLevelAwait = false;
  const pending: [node: Node, isTopLevel: boolean][] = [[source, true]];
  for (const [node, isTopLevel] of pending) {
    const { kind } = node;
    if (kind === SyntaxKind.MetaProperty && node.getText() === "import.meta") importMetas.push(node.getStart());
    const awaits = kind === SyntaxKind.AwaitExpression || kind === SyntaxKind.AwaitKeyword;
    const awaitsDisposal = kind === SyntaxKind.VariableDeclarationList && /^await\b/.test(node.getText());
    hasTopLevelAwait ||= isTopLevel && (awaits || awaitsDisposal);
    node.forEachChild((child) => void pending.push([child, isTopLevel && !node.parameters]));
  }
  return { hasTopLevelAwait, importMetas };
}

export function moduleSyntaxOf(file: string, text: string): ModuleSyntax {
  if (!/\bawait\b|\bimport\.meta\b/.test(text)) return { hasTopLevelAwait: false, importMetas: [] };
  const { cache, workspace } = stepFor(file);
  return cache.plain({ file, topic: "syntax", input: text }, () =>
    workspace.compiler.parse(text, file, (source) => search(workspace.compiler.enums, source)),
  );
}
