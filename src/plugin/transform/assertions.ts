import { isKind, type Node, type Program, unwrap } from "../compiler/compiler.js";
import { calleeOf, lastName } from "../describe/syntax.js";
import type { Call } from "./calls.js";
import { COMPARISON } from "./screen.js";

const SNAPSHOT_MATCHER = /^toMatch(Inline)?Snapshot$/;

/** The `expect` of Vitest or Jest under any name, or a global one whose types the project does not load. */
function isExpect(program: Program, written: Node): boolean {
  const isSoft = isKind(program, written, "PropertyAccessExpression") && written.name?.text === "soft";
  const callee = isSoft ? (written.expression as Node) : written;
  const type = program.checker.getTypeAtLocation(callee);
  if (type.flags & program.enums.TypeFlags.Any) return callee.text === "expect";
  return /^(Jest)?Expect(Static)?$/.test((program.aliasOf(type) ?? program.symbolOf(type))?.name ?? "");
}

/** Reads `expect(x).toMatchSnapshot()` and, if `comparisons` are wanted, `expect(x).not.toEqual(y)` and the like. */
export function assertionAt(program: Program, node: Node, comparisons: boolean): Call | undefined {
  const callee = calleeOf(node);
  const matcher = isKind(program, callee, "PropertyAccessExpression") ? (callee.name?.text ?? "") : "";
  const isSnapshot = SNAPSHOT_MATCHER.test(matcher);
  if (!isSnapshot && !(comparisons && COMPARISON.test(matcher))) return undefined;
  const modifiers: (string | undefined)[] = [];
  let expectation = unwrap(program, callee.expression as Node);
  while (isKind(program, expectation, "PropertyAccessExpression")) {
    modifiers.push(lastName(program, expectation));
    expectation = unwrap(program, expectation.expression as Node);
  }
  if (!modifiers.every((name) => name === "resolves" || (!isSnapshot && (name === "not" || name === "rejects")))) {
    return undefined;
  }
  const received = isKind(program, expectation, "CallExpression") ? expectation.arguments?.[0] : undefined;
  const all = [received, ...(isSnapshot ? [] : (node.arguments ?? []))];
  const spread = all.findIndex((value) => isKind(program, value, "SpreadElement"));
  const values = spread < 0 ? all : all.slice(0, spread);
  if (!values[0] || !isExpect(program, calleeOf(expectation))) return undefined;
  const awaits = modifiers.find((name) => name !== "not") as Call["awaits"];
  return { node, role: isSnapshot ? "snapshot" : "comparison", values: values as Node[], awaits };
}
