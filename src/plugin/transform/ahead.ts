// The native compiler answers several times faster if it is asked about many things at once. Nothing here changes a result.
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, unwrap } from "../compiler/compiler.js";
import { partsOf } from "../describe/explore.js";
import type { Part } from "../describe/part.js";
import { calleeOf, functionAround, textIn } from "../describe/syntax.js";
import { AskedField, writtenClass } from "../describe/written.js";
import { isOwnTypeScript } from "../files.js";
import { type Call, findCalls } from "./calls.js";
import { mayPrint } from "./foreign.js";
import type { Habits } from "./habits.js";
import { landmarksOf } from "./landmarks.js";
import { mayBeOpen } from "./parameters.js";
import { mayHaveTypedClass, mayPrintByName } from "./screen.js";

/** Asks about the values that these calls print, and those written inside them. */
export function askAboutValues(program: Program, calls: readonly Call[]): void {
  if (!program.prefetch || calls.length === 0) return;
  const nodes = calls.flatMap(({ values }) => values.map((value) => unwrap(program, value)));
  for (const node of nodes) {
    if (!isKind(program, node, "ObjectLiteralExpression", "ArrayLiteralExpression")) continue;
    for (const inner of node.properties ?? node.elements ?? []) {
      const isShorthand = isKind(program, inner, "ShorthandPropertyAssignment");
      const value = node.properties ? (isShorthand ? inner.name : inner.initializer) : inner;
      if (value) nodes.push(unwrap(program, value));
    }
  }
  const asked = nodes.filter((node) => !isKind(program, node, "StringLiteral", "SpreadElement", "OmittedExpression"));
  const references = asked.filter((node) => isKind(program, node, "Identifier", "PropertyAccessExpression"));
  const owners = references.flatMap(
    ({ expression }) => (isKind(program, expression, "Identifier") && expression) || [],
  );
  const declared = program.prefetch.references([...references, ...owners]).slice(0, references.length);
  program.prefetch.types([...program.typesAt(asked), ...declared], false);
}

/** The classes that cannot be read from their syntax, and the fields that cannot among all that the others lead to. */
function askedAbout(program: Program, classes: readonly Node[]): Node[] {
  const parts = new Set<Part>(classes.flatMap((node) => writtenClass(program, node) ?? []));
  for (const part of parts) if ("entry" in part) for (const inner of partsOf(part)) parts.add(inner);
  const fields = [...parts].filter((part) => part instanceof AskedField).map(({ declaration }) => declaration);
  return [...classes.filter((node) => !writtenClass(program, node)), ...fields];
}

/** The turn comes after this many modules, or after one in this many if that is more. */
const SHARE = 24;

const progressOf = perProgram((program: Program) => {
  const files = program.fileNames().filter(isOwnTypeScript);
  return { files, modulesLeft: Math.max(SHARE, Math.round(files.length / SHARE)) };
});

/** Call it for each module that is read. A build that has asked about a good part of a project will ask about the rest. */
export function askAboutProject(program: Program, habits: Habits): void {
  const { prefetch } = program;
  if (!prefetch || --progressOf(program).modulesLeft !== 0) return;
  const { files } = progressOf(program);
  const logs = (file: string): boolean => mayPrintByName(textIn(program, file), { ...habits, logging: true });
  const printing = files.filter(logs);
  const modules = [...new Set([...printing, ...files.filter((file) => mayHaveTypedClass(textIn(program, file)))])].map(
    (file) => landmarksOf(program, file),
  );
  const callees = modules.flatMap(({ calls }) => calls.map(calleeOf)).filter((each) => mayPrint(program, each, habits));
  const asked = askedAbout(
    program,
    modules.flatMap(({ classes }) => classes),
  );
  prefetch.types(program.typesAt([...asked, ...callees]), false);
  const calls = printing.map((file) => landmarksOf(program, file).calls);
  const functions = new Set(habits.wrappers ? calls.flat().map(functionAround) : []);
  const parameters = [...functions]
    .flatMap((each) => [...(each?.parameters ?? [])])
    .filter((each) => mayBeOpen(program, each));
  prefetch.types(program.typesAt(parameters), false);
  askAboutValues(
    program,
    calls.flatMap((written) => findCalls(program, written, habits)),
  );
}
