import { constantInitializer, isKind, type Node, type Program, symbolAt, unwrap } from "../compiler/compiler.js";
import { calleeOf } from "../describe/syntax.js";
import { apiOf, METHODS } from "./api.js";
import type { Call } from "./calls.js";

export interface Removal {
  /** The highest method whose calls are removed. */
  readonly strip: (typeof METHODS)[number] | undefined;
  /** Whether calls through `log.dev` are removed. */
  readonly production: boolean;
}

/** Constants may name one another in a circle. */
const MAX_STEPS = 32;

/** The members of `Logger` by which an expression was reached, last first: `log.dev.child("a").info` has three. */
function routeOf(program: Program, start: Node): string[] {
  const { checker } = program;
  const { loggerMembers } = apiOf(program);
  const route: string[] = [];
  let next: Node | undefined = start;
  for (let step = 0; next && step < MAX_STEPS; step++) {
    const node: Node = unwrap(program, next);
    if (isKind(program, node, "CallExpression")) {
      next = calleeOf(node);
      if (!/^(child|with)$/.test(next.name?.text ?? "")) break;
      continue;
    }
    const symbol = symbolAt(program, node.argumentExpression ?? node);
    // `log[level]` gives the symbol of `level`, which is no member.
    if (symbol && loggerMembers.has(symbol)) {
      route.push(symbol.name);
      next = node.expression;
      continue;
    }
    if (node.argumentExpression) {
      route.push("?");
      next = node.expression;
      continue;
    }
    const binding = symbol && program.declarations(symbol)[0];
    if (!binding || !isKind(program, binding, "BindingElement")) {
      next = constantInitializer(program, symbol);
      continue;
    }
    const declaration = binding.parent.parent;
    if (!(declaration.parent.flags & program.enums.NodeFlags.Const)) break;
    const key = (binding.propertyName ?? binding.name)?.text ?? "";
    const member = checker.getPropertyOfType(checker.getTypeAtLocation(binding.parent), key);
    if (!member || !loggerMembers.has(member)) break;
    route.push(key);
    next = declaration.initializer;
  }
  return route;
}

export function isRemoved(program: Program, { node, role, isCallback }: Call, { strip, production }: Removal): boolean {
  if ((role !== "log" && role !== "assert") || isCallback || (!strip && !production)) return false;
  const route = routeOf(program, calleeOf(node));
  if (production && route.includes("dev")) return true;
  return strip !== undefined && METHODS.slice(0, METHODS.indexOf(strip) + 1).some((method) => method === route[0]);
}
