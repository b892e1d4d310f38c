// Where the values of parameters go inside a function. It goes by names, and errs towards too many places.
import { isKind, type Node, type Program } from "../compiler/compiler.js";
import { calleeOf, descendants, isAssignment, isCall, lastName, valuesOf } from "../describe/syntax.js";

/** Methods that keep their arguments in their receiver. */
const KEEPERS = /^(push|unshift|splice|set|add|append)$/;

/** The functions that `body` may give one of these parameters to, or a part of one, or something that holds one. */
export function calleesGiven(program: Program, parameters: readonly Node[], body: Node | undefined): Node[] {
  const namesIn = (node: Node | undefined): string[] =>
    descendants(node).flatMap((each) =>
      isKind(program, each, "Identifier", "PrivateIdentifier") ? (each.text as string) : [],
    );
  const held = new Set(parameters.flatMap(({ name }) => namesIn(name)));
  const isHeld = (node: Node | undefined): boolean => namesIn(node).some((name) => held.has(name));
  const hold = (node: Node | undefined): void => namesIn(node).forEach((name) => void held.add(name));
  const callees: Node[] = [];

  function follow(call: Node): void {
    const [callee, values] = [calleeOf(call), valuesOf(call)];
    const isGiven = values.some(isHeld);
    if (!isGiven && !isHeld(callee.expression)) return;
    if (isGiven) callees.push(callee);
    const name = lastName(program, callee) ?? "";
    if (isGiven && (KEEPERS.test(name) || name === "assign")) hold(name === "assign" ? values[0] : callee.expression);
    // A callback gets the items of the receiver, or the other arguments.
    for (const value of values) {
      if (value.parameters) for (const parameter of value.parameters) hold(parameter.name);
      else if (!isGiven && lastName(program, value) !== undefined) callees.push(value);
    }
  }

  for (const node of held.size > 0 ? descendants(body) : []) {
    if (isCall(program, node)) follow(node);
    else if (isKind(program, node, "VariableDeclaration") && isHeld(node.initializer)) hold(node.name);
    else if (isKind(program, node, "ForOfStatement") && isHeld(node.expression)) hold(node.initializer);
    else if (isAssignment(node) && isHeld(node.right)) hold(node.left);
  }
  return callees;
}
