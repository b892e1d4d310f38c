// A build that has asked about a good part of a project's classes will ask about the rest. The native compiler answers
// several times faster if it is asked about all of them at once.
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program } from "../compiler/compiler.js";
import { calleeOf, descendants, isCall, textIn } from "../describe/syntax.js";
import { isOwnTypeScript } from "../files.js";
import { findClasses } from "./classes.js";
import { mayPrint } from "./foreign.js";
import type { Habits } from "./habits.js";
import { mayHaveTypedClass, possibleWrappers } from "./screen.js";

/** The turn comes after this many modules, or after one in this many if that is more. */
const SHARE = 24;

const progressOf = perProgram((program: Program) => {
  const files = program.fileNames().filter(isOwnTypeScript);
  return { files, modulesLeft: Math.max(SHARE, Math.round(files.length / SHARE)) };
});

/** Call it for each module that has a class. */
export function askAhead(program: Program, habits: Habits): void {
  if (!program.prefetch || --progressOf(program).modulesLeft !== 0) return;
  const files = progressOf(program).files.filter((file) => mayHaveTypedClass(textIn(program, file)));
  const nodes = files.flatMap((file) => descendants(program.sourceFile(file)));
  const { EnumMember, TypeAliasDeclaration } = program.enums.SyntaxKind;
  const declared = nodes.flatMap((node): readonly Node[] => {
    if (node.kind === TypeAliasDeclaration && isKind(program, node.type, "UnionType")) return node.type?.types ?? [];
    return node.kind === EnumMember ? [node] : [];
  });
  const callees = nodes.filter((node) => isCall(program, node)).map(calleeOf);
  const wrappers = habits.wrappers ? possibleWrappers(program, habits) : new Set();
  const parameters = nodes.flatMap((node) =>
    node.body && wrappers.has(node.name?.text ?? "") ? [...(node.parameters ?? [])] : [],
  );
  program.typesAt([...declared, ...parameters]);
  const called = callees.filter((callee) => mayPrint(program, callee, habits));
  program.prefetch(program.typesAt([...findClasses(program, nodes), ...called]));
}
