// A printing function that is passed as a callback is wrapped in one that announces its arguments. The wrapper is
// another object, so it is used only where nobody can compare the two, as `off(listener)` does.
import { isKind, type Node, type Program, type Type } from "../compiler/compiler.js";
import { placeOf } from "../describe/aliases.js";
import { annotationOf } from "../describe/expression.js";
import { type Part, UNKNOWN } from "../describe/part.js";
import { calleeOf, descendants, lastName } from "../describe/syntax.js";
import { implementationOf } from "./functions.js";
import { CALLBACK_TAKERS, PRINTING_NAMES } from "./screen.js";

/** The arguments of a call that may be printing functions. */
export function possibleCallbacks(program: Program, call: Node): readonly Node[] {
  const isTaker = CALLBACK_TAKERS.includes(lastName(program, calleeOf(call)) ?? "");
  return (call.arguments ?? []).filter((argument) => {
    const name = lastName(program, argument);
    return name !== undefined && (isTaker || PRINTING_NAMES.includes(name));
  });
}

/** Whether the function that is given this argument can do nothing with it but call it. */
export function isOnlyCalled(program: Program, argument: Node): boolean {
  const { checker } = program;
  const call = argument.parent;
  const callee = calleeOf(call);
  const taker = implementationOf(program, checker.getTypeAtLocation(callee));
  if (taker) {
    const parameters = taker.parameters?.filter(({ name }) => name?.text !== "this") ?? [];
    const parameter = parameters[[...(call.arguments ?? [])].indexOf(argument)];
    const name = parameter?.dotDotDotToken ? undefined : parameter?.name?.text;
    const uses = descendants(taker.body).filter((node) => node.text === name && isKind(program, node, "Identifier"));
    const isCalled = (use: Node): boolean =>
      isKind(program, use.parent, "CallExpression") && calleeOf(use.parent) === use;
    if (name !== undefined && uses.every(isCalled)) return true;
  }
  const name = lastName(program, callee) ?? "";
  if (name !== "subscribe" || !callee.expression) return CALLBACK_TAKERS.includes(name) && name !== "subscribe";
  return !checker.getPropertyOfType(checker.getTypeAtLocation(callee.expression), "unsubscribe");
}

/** The parts of the arguments with which a callback will be called. */
export function callbackParts(program: Program, argument: Node): Part[] {
  const { checker } = program;
  const expected = checker.getContextualType(argument);
  // A function that may be missing would be wrapped in one that is not.
  const own = checker.getTypeAtLocation(argument);
  const members = (type: Type) => (type.flags & program.enums.TypeFlags.Union ? program.constituents(type) : [type]);
  const signatures = expected ? members(expected).flatMap((type) => checker.getSignaturesOfType(type, 0)) : [];
  const [signature] = signatures;
  if (!signature || signatures.length > 1 || members(own).length > 1) return [];
  const parameters = signature.getParameters();
  const isRest = (index: number): boolean =>
    program.declarations(parameters[index] as (typeof parameters)[number])[0]?.dotDotDotToken !== undefined;
  const receiver = calleeOf(argument.parent).expression;
  return program
    .typesOf(parameters)
    .map((type, index) =>
      isRest(index) ? UNKNOWN : placeOf(program, type, () => receiver && annotationOf(program, receiver, 0)),
    );
}
