import { isKind, type Node, type Program } from "../compiler/compiler.js";
import { calleeOf, isCall, lastName, valuesOf } from "../describe/syntax.js";
import type { Role } from "./api.js";
import { assertionAt } from "./assertions.js";
import { isOnlyCalled, possibleCallbacks } from "./callbacks.js";
import { calleesOf } from "./foreign.js";
import type { Habits } from "./habits.js";

/** A call or a tagged template that may hand values to typeprint. */
export interface Call {
  /** For an assertion, the matcher's call. For a callback, the function that is passed. */
  readonly node: Node;
  readonly role: Role | "foreign" | "snapshot" | "comparison";
  /** The arguments, the values of a template, or what an assertion receives and then what it expects. */
  readonly values: readonly Node[];
  readonly isTemplate?: boolean;
  readonly isCallback?: boolean;
  /** An assertion on how a promise settles. */
  readonly awaits?: "resolves" | "rejects" | undefined;
}

/** They send a function's text to a browser, or move it above the module's imports. */
const MOVERS = /^(\$\$?eval|evaluate\w*|addInitScript|waitForFunction|execute(Async)?Script|mock|hoisted)$/;

/** Whether the node is in a function that cannot use what the build step adds to its module. */
function runsElsewhere(program: Program, node: Node): boolean {
  for (let outer = node.parent; outer?.parent; outer = outer.parent) {
    const taker = outer.body && isCall(program, outer.parent) ? lastName(program, calleeOf(outer.parent)) : undefined;
    if (taker !== undefined && MOVERS.test(taker)) return true;
  }
  return false;
}

/** No other call can be put around `super(…)`, or around the class in `new new Factory(…)`. */
const mustStandAlone = (program: Program, node: Node): boolean =>
  isKind(program, calleeOf(node), "SuperKeyword") ||
  (isKind(program, node.parent, "NewExpression") && calleeOf(node.parent) === node);

/** Those of the `written` calls that may print. Outer calls come before those inside them. */
export function findCalls(program: Program, written: readonly Node[], habits: Habits): Call[] {
  const passed = written.flatMap((call) => possibleCallbacks(program, call));
  const roles = calleesOf(program, habits).rolesOf([...written.map(calleeOf), ...passed]);
  const calls = written.flatMap((node, index): Call | [] => {
    const role = roles[index];
    if (role === "foreign" && (runsElsewhere(program, node) || mustStandAlone(program, node))) return [];
    if (!role) return assertionAt(program, node, habits.comparisons) ?? [];
    return { node, role, values: valuesOf(node), isTemplate: node.tag !== undefined };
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
