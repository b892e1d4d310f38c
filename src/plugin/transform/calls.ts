import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, type SourceFile, symbolAt } from "../compiler/compiler.js";
import { calleeOf, isCall, lastName, nodeAt, valuesOf } from "../describe/syntax.js";
import type { Role } from "./api.js";
import { assertionAt } from "./assertions.js";
import { isOnlyCalled, possibleCallbacks } from "./callbacks.js";
import { calleesOf } from "./foreign.js";
import type { Habits } from "./habits.js";
import { passesMemoizedValue } from "./rendering.js";

/** A call or a tagged template that may hand values to typeprint. */
export interface Call {
  /** For an assertion, the matcher's call. For a callback, the function that is passed. */
  readonly node: Node;
  readonly role: Role | "foreign" | "snapshot" | "comparison";
  /** The arguments, the values of a template, or what an assertion receives and then what it expects. */
  readonly values: readonly Node[];
  readonly isTemplate?: boolean;
  /** The callee was made by `bind`, with arguments of its own. */
  readonly isBound?: boolean;
  readonly isCallback?: boolean;
  /** An assertion on how a promise settles. */
  readonly awaits?: "resolves" | "rejects" | undefined;
}

/** They send a function's text to a browser, or move it above the module's imports. */
const MOVERS = /^(\$\$?eval|evaluate\w*|addInitScript|waitForFunction|execute(Async)?Script|mock|hoisted)$/;

const STRINGIFIED = /\(\$\{([\w$]+)\}\)\(|(?<![\w$.])([\w$]+)\.toString\(\)|\bString\(([\w$]+)\)/dg;

/** The names that a module turns into text, as it does to send a function to a worker. */
const stringifiedIn = perProgram((_: Program, { text }: SourceFile) =>
  Array.from(text.matchAll(STRINGIFIED), (match) => ({
    name: match.slice(1).join(""),
    position: match.indices?.slice(1).find(Boolean)?.[0] ?? 0,
  })),
);

/** `String(error)` says nothing of a method that is called `error` too. */
function isStringified(program: Program, declaration: Node): boolean {
  const source = declaration.getSourceFile();
  return stringifiedIn(program, source).some(({ name, position }) => {
    const use = name === declaration.name?.text ? nodeAt(source, position) : undefined;
    const symbol = use && isKind(program, use, "Identifier") ? symbolAt(program, use) : undefined;
    return symbol !== undefined && program.declarations(symbol).includes(declaration);
  });
}

/** Whether the node is in a function that cannot use what the build step adds to its module. */
function runsElsewhere(program: Program, node: Node): boolean {
  for (let outer = node.parent; outer?.parent; outer = outer.parent) {
    const taker = outer.body && isCall(program, outer.parent) ? lastName(program, calleeOf(outer.parent)) : undefined;
    if (taker !== undefined && MOVERS.test(taker)) return true;
    if (outer.parameters && isStringified(program, outer.name ? outer : outer.parent)) return true;
  }
  return false;
}

/** As in `new new Module(…).Instance()`, whose outer `new` would go to any call that was put around the inner one. */
function isConstructed(program: Program, node: Node): boolean {
  const { parent } = node;
  const isMember = isKind(program, parent, "PropertyAccessExpression", "ElementAccessExpression");
  return (
    parent.expression === node && (isMember ? isConstructed(program, parent) : isKind(program, parent, "NewExpression"))
  );
}

/** What `call` or `apply` gives its function. A list that is not written out stands for its items. */
function appliedValues(program: Program, call: Node): readonly Node[] {
  const [receiver, ...values] = valuesOf(call);
  if (isKind(program, receiver, "SpreadElement")) return [];
  const isList = lastName(program, calleeOf(call)) === "apply" && isKind(program, values[0], "ArrayLiteralExpression");
  const items = [...(values[0]?.elements ?? [])];
  return isList && !items.some((item) => isKind(program, item, "OmittedExpression")) ? items : values;
}

/** Those of the `written` calls that may print. Outer calls come before those inside them. */
export function findCalls(program: Program, written: readonly Node[], habits: Habits): Call[] {
  const passed = written.flatMap((call) => possibleCallbacks(program, call));
  const roles = calleesOf(program, habits).rolesOf([...written.map(calleeOf), ...passed]);
  const calls = written.flatMap((node, index): Call | [] => {
    const role = roles[index];
    if (role === "foreign" && (runsElsewhere(program, node) || isConstructed(program, node))) return [];
    if (role === "foreign" && habits.memoizes && passesMemoizedValue(program, node)) return [];
    if (!role) return assertionAt(program, node, habits.comparisons) ?? [];
    const [callee, callees] = [calleeOf(node), calleesOf(program, habits)];
    const values = role === "foreign" && callees.isApplied(callee) ? appliedValues(program, node) : valuesOf(node);
    const isBound = role === "foreign" && callees.isBound(callee, program.checker.getTypeAtLocation(callee));
    return { node, role, values, isBound, isTemplate: node.tag !== undefined };
  });
  const callbacks = passed.flatMap((node, index): Call | [] => {
    const role = roles[written.length + index];
    const prints = role === "log" || role === "dump" || role === "format" || role === "foreign";
    return prints && isOnlyCalled(program, node) && !runsElsewhere(program, node)
      ? { node, role, values: [], isCallback: true }
      : [];
  });
  return [...calls, ...callbacks].sort(
    (left, right) => left.node.pos - right.node.pos || right.node.end - left.node.end,
  );
}
