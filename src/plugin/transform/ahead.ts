// The native compiler answers several times faster if it is asked about many things at once. Nothing here changes a result.
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, type Type, unwrap } from "../compiler/compiler.js";
import { partsOf } from "../describe/explore.js";
import type { Part, Shape } from "../describe/part.js";
import { calleeOf, functionAround, textIn } from "../describe/syntax.js";
import { AskedField, writtenClass, writtenType } from "../describe/written.js";
import { isOwnTypeScript } from "../files.js";
import { type Call, findCalls } from "./calls.js";
import { calleesOf, mayPrint } from "./foreign.js";
import type { Habits } from "./habits.js";
import { callsIn, classesIn } from "./landmarks.js";
import { mayBeOpen } from "./parameters.js";
import { mayHaveTypedClass, mayPrintByName } from "./screen.js";

const followedOf = perProgram(() => new Set<Part>());

/** Asks about these types, and about the fields that cannot be read from syntax in all that they and `shapes` lead to. */
function askAboutTypes(program: Program, types: readonly Type[], shapes: readonly Shape[] = []): void {
  const followed = followedOf(program);
  const parts: Part[] = [...shapes];
  function isKnown(type: Type): boolean {
    const shape = writtenType(program, type);
    if (shape) parts.push(shape);
    return shape !== undefined;
  }
  for (let level = types; level.length + parts.length > 0; ) {
    program.prefetch?.types(level, { isKnown });
    const fields: Node[] = [];
    for (let part = parts.pop(); part; part = parts.pop()) {
      if (followed.has(part)) continue;
      followed.add(part);
      if (part instanceof AskedField) fields.push(part.declaration);
      else if ("entry" in part) for (const inner of partsOf(part)) parts.push(inner);
    }
    level = program.typesAt(fields);
  }
}

/** The values that these calls print, and those written inside them. */
export function printedValues(program: Program, calls: readonly Call[]): Node[] {
  const nodes = calls.flatMap(({ values }) => values.map((value) => unwrap(program, value)));
  for (const node of nodes) {
    if (!isKind(program, node, "ObjectLiteralExpression", "ArrayLiteralExpression")) continue;
    for (const inner of node.properties ?? node.elements ?? []) {
      const isShorthand = isKind(program, inner, "ShorthandPropertyAssignment");
      const value = node.properties ? (isShorthand ? inner.name : inner.initializer) : inner;
      if (value) nodes.push(unwrap(program, value));
    }
  }
  return nodes.filter((node) => !isKind(program, node, "StringLiteral", "SpreadElement", "OmittedExpression"));
}

export function askAboutValues(program: Program, calls: readonly Call[]): void {
  if (!program.prefetch || calls.length === 0) return;
  const asked = printedValues(program, calls);
  const references = asked.filter((node) => isKind(program, node, "Identifier", "PropertyAccessExpression"));
  const owners = references.flatMap(
    ({ expression }) => (isKind(program, expression, "Identifier") && expression) || [],
  );
  const declared = program.prefetch.references(references);
  program.prefetch.references(owners);
  askAboutTypes(program, [...program.typesAt(asked), ...declared]);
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
  const calls = files.filter(logs).map((file) => callsIn(program, file));
  const callees = files
    .filter((file) => calleesOf(program, habits).mayBeCalledIn(textIn(program, file)))
    .flatMap((file) => callsIn(program, file).map(calleeOf))
    .filter((each) => mayPrint(program, each, habits));
  const classes = files.flatMap((file) => (mayHaveTypedClass(textIn(program, file)) ? classesIn(program, file) : []));
  const asked = program.typesAt([...classes.filter((node) => !writtenClass(program, node)), ...callees]);
  askAboutTypes(
    program,
    asked,
    classes.flatMap((node) => writtenClass(program, node) ?? []),
  );
  const functions = new Set(habits.wrappers ? calls.flat().map(functionAround) : []);
  const parameters = [...functions]
    .flatMap((each) => [...(each?.parameters ?? [])])
    .filter((each) => mayBeOpen(program, each));
  prefetch.types(program.typesAt(parameters));
  askAboutValues(
    program,
    calls.flatMap((written) => findCalls(program, written, habits)),
  );
}
