import { isKind, type Node, type Program, type SourceFile, type Type, unwrap } from "../compiler/compiler.js";
import { isUnion } from "../describe/part.js";
import { apiOf, type Role } from "./api.js";
import { possibleNames } from "./screen.js";

/** A call or a tagged template that hands values to typeprint. */
export interface Call {
  /** For a snapshot, the matcher's call. */
  readonly node: Node;
  readonly role: Role | "snapshot";
  /** The arguments, the values of a template, or what `expect` was given. */
  readonly values: readonly Node[];
  readonly isTemplate: boolean;
  /** A snapshot of what a promise resolves to. */
  readonly isAwaited?: boolean;
}

const SNAPSHOT_MATCHER = /^toMatch(Inline)?Snapshot$/;

export const calleeOf = (call: Node): Node => (call.tag ?? call.expression) as Node;

/** The `expect` of Vitest or Jest under any name, or a global one whose types the project does not load. */
function isExpect(program: Program, written: Node): boolean {
  const isSoft = isKind(program, written, "PropertyAccessExpression") && written.name?.text === "soft";
  const callee = isSoft ? (written.expression as Node) : written;
  const type = program.checker.getTypeAtLocation(callee);
  if (type.flags & program.enums.TypeFlags.Any) return callee.text === "expect";
  return /^(Jest)?Expect(Static)?$/.test((program.aliasOf(type) ?? program.symbolOf(type))?.name ?? "");
}

function snapshotCall(program: Program, node: Node): Call | undefined {
  const matcher = calleeOf(node);
  if (!isKind(program, matcher, "PropertyAccessExpression") || !SNAPSHOT_MATCHER.test(matcher.name?.text ?? "")) {
    return undefined;
  }
  const receiver = unwrap(program, matcher.expression as Node);
  const isAwaited = isKind(program, receiver, "PropertyAccessExpression") && receiver.name?.text === "resolves";
  const expectation = isAwaited ? unwrap(program, receiver.expression as Node) : receiver;
  const value = isKind(program, expectation, "CallExpression") ? expectation.arguments?.[0] : undefined;
  if (!value || isKind(program, value, "SpreadElement") || !isExpect(program, calleeOf(expectation))) return undefined;
  return { node, role: "snapshot", values: [value], isTemplate: false, isAwaited };
}

/** Outer calls come before those inside them. */
export function findCalls(program: Program, source: SourceFile): Call[] {
  const { roles } = apiOf(program);
  const hasSnapshots = /toMatch(Inline)?Snapshot/.test(source.text);
  if (roles.size === 0 && !hasSnapshots) return [];

  const { CallExpression, TaggedTemplateExpression } = program.enums.SyntaxKind;
  const names = possibleNames(program);
  const mayBeOurs = (callee: Node): boolean =>
    !isKind(program, callee, "Identifier", "PropertyAccessExpression") ||
    names.has((callee.name ?? callee).text?.replace(/^#/, "") ?? "");
  const nodes: Node[] = [];
  // No recursion: a long chain of operators is a very deep tree.
  const pending: Node[] = [source];
  const push = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { kind } = node;
    if ((kind === CallExpression || kind === TaggedTemplateExpression) && mayBeOurs(calleeOf(node))) nodes.push(node);
    node.forEachChild(push);
  }
  nodes.sort((left, right) => left.pos - right.pos || right.end - left.end);

  const types = program.typesAt(nodes.map(calleeOf));
  return nodes.flatMap((node, index): Call | [] => {
    const type = types[index] as Type;
    const role = roles.get(isUnion(program, type) ? program.checker.getNonNullableType(type) : type);
    if (!role) return (hasSnapshots && snapshotCall(program, node)) || [];
    const isTemplate = node.kind === TaggedTemplateExpression;
    const values = isTemplate ? node.template?.templateSpans?.map((span) => span.expression as Node) : node.arguments;
    return { node, role, values: [...(values ?? [])], isTemplate };
  });
}
