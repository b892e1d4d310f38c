// What the compiler knows of the function behind a callee.
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, symbolAt, type Type, unwrap } from "../compiler/compiler.js";
import { isLibrary } from "../describe/names.js";
import { calleeOf, isCall, lastName } from "../describe/syntax.js";

/** The project's function that a type is that of, or the constructor if it is that of a class, with its body. */
export const implementationOf = perProgram((program: Program, type: Type): Node | undefined => {
  const symbol = program.symbolOf(type);
  if (!symbol || isLibrary(program, symbol)) return undefined;
  const declarations = program.declarations(symbol);
  const owner = declarations.find((node) => isKind(program, node, "ClassDeclaration", "ClassExpression"));
  if (!owner) return declarations.find(({ body, parameters }) => body && parameters);
  const own = owner.members?.find((member) => isKind(program, member, "Constructor") && member.body);
  const [base] =
    own || !owner.heritageClauses ? [] : program.checker.getBaseTypes(program.checker.getDeclaredTypeOfSymbol(symbol));
  return base ? implementationOf(program, base) : own;
});

/** The type of what an annotated variable or field starts out as, or of that member of it. */
export function initialType(program: Program, node: Node): Type | undefined {
  const { checker } = program;
  const isMember = isKind(program, node, "PropertyAccessExpression");
  const symbol = isMember || isKind(program, node, "Identifier") ? symbolAt(program, node) : undefined;
  const initializer = symbol && program.declarations(symbol)[0]?.initializer;
  if (initializer) return checker.getTypeAtLocation(initializer);
  const owner = isMember ? initialType(program, unwrap(program, node.expression as Node)) : undefined;
  const member = owner && checker.getPropertyOfType(owner, lastName(program, node) ?? "");
  return member && checker.getTypeOfSymbol(member);
}

/** `audit`, for a variable or a field that starts out as `audit.bind(…)`. */
export function boundBy(program: Program, callee: Node): Node | undefined {
  const symbol = isKind(program, callee, "Identifier", "PropertyAccessExpression") && symbolAt(program, callee);
  const initializer = symbol && !isLibrary(program, symbol) ? program.declarations(symbol)[0]?.initializer : undefined;
  const method = initializer && isCall(program, initializer) ? calleeOf(initializer) : undefined;
  const target = method && lastName(program, method) === "bind" ? method.expression : undefined;
  // As in `save = this.save.bind(this)`.
  return target && symbolAt(program, target) !== symbol ? target : undefined;
}

export const isInferredGuard = perProgram(({ checker }: Program, type: Type): boolean =>
  checker.getSignaturesOfType(type, 0).some((each) => checker.getTypePredicateOfSignature(each)),
);

const returnsNever = perProgram(({ checker, enums }: Program, type: Type): boolean =>
  checker
    .getSignaturesOfType(type, 0)
    .some((each) => checker.getReturnTypeOfSignature(each).flags & enums.TypeFlags.Never),
);

export function neverReturns(program: Program, call: Node): boolean {
  const callee = calleeOf(call);
  const mayEndFlow = isKind(program, call.parent, "ExpressionStatement") && callee.expression?.text !== "console";
  return mayEndFlow && returnsNever(program, program.checker.getTypeAtLocation(callee));
}
