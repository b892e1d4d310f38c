// The React Compiler knows that `console` and hooks leave their arguments as they are, but not that the build step's
// functions do. It would stop memoizing a value that is passed through one, and an effect on it would run without end.
import { isKind, type Node, type Program, unwrap } from "../compiler/compiler.js";
import { calleeOf, descendants, functionAround, isCall, lastName } from "../describe/syntax.js";

const isHookCall = (program: Program, node: Node | undefined): boolean =>
  node !== undefined && isCall(program, node) && /^use([A-Z\d]|$)/.test(lastName(program, calleeOf(node)) ?? "");

/** The component or hook that runs this node as it renders. */
function rendererOf(program: Program, node: Node): Node | undefined {
  const around = functionAround(node);
  if (!around || around.modifiers?.some((each) => isKind(program, each, "AsyncKeyword"))) return undefined;
  const taker = isCall(program, around.parent) ? around.parent : undefined;
  const isWrapped = taker && /^(memo|forwardRef)$/.test(lastName(program, calleeOf(taker)) ?? "");
  if (isWrapped || /^([A-Z]|use[A-Z\d])/.test((around.name ?? around.parent.name)?.text ?? "")) return around;
  return taker && !isHookCall(program, taker) ? rendererOf(program, around) : undefined;
}

/** Whether the call hands `console` or a hook a value that a component has made. Props and state are frozen anyway. */
export function passesMemoizedValue(program: Program, call: Node): boolean {
  const isConsole = calleeOf(call).expression?.text === "console";
  const renderer = isConsole || isHookCall(program, call) ? rendererOf(program, call) : undefined;
  const made = descendants(renderer?.body)
    .filter((node) => isKind(program, node, "VariableDeclaration"))
    .filter(({ initializer }) => !isHookCall(program, initializer && unwrap(program, initializer)))
    .flatMap(({ name }) => descendants(name).flatMap(({ text }) => text ?? []));
  return made.length > 0 && descendants(call).some(({ text }) => text !== undefined && made.includes(text));
}
