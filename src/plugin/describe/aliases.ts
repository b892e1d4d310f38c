// The checker forgets an alias such as `type User = z.infer<typeof schema>` or `type Draft = Partial<Order>`.
// Such a name is recovered from the annotation that mentions it.
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, symbolAt, type Type } from "../compiler/compiler.js";
import { aliasDeclaration, isLibrary, isPlatform, nameOf } from "./names.js";
import { isUnion, objectsOf, type Place, typeArguments } from "./part.js";

/** A recursive collection has to end somewhere. */
const MAX_DEPTH = 4;

function lacksName(program: Program, type: Type, depth: number): boolean {
  if (depth > MAX_DEPTH || nameOf(program, type) || objectsOf(program, [type]).length === 0) return false;
  const origin = isUnion(program, type) ? program.origin(type) : undefined;
  if (origin && isUnion(program, origin))
    return program.constituents(origin).some((each) => lacksName(program, each, depth));
  return objectsOf(program, [type]).some((member) => {
    const items = typeArguments(program, member);
    if (items.length > 0) return items.some((item) => lacksName(program, item, depth + 1));
    const isMapped = (member.objectFlags ?? 0) & program.enums.ObjectFlags.Mapped;
    return !nameOf(program, member) && (isMapped || !isPlatform(program, program.symbolOf(member)));
  });
}

const isNameless = perProgram((program: Program, type: Type): boolean => lacksName(program, type, 0));

/** The place of a value of `type`. Its annotation is sought only if the type lacks a name. */
export function placeOf(program: Program, type: Type, annotation: () => Node | undefined): Place {
  if (!isNameless(program, type)) return { types: [type], aliases: undefined };
  const aliases = new Map<Type, string>();
  const search = (node: Node | undefined): void => {
    if (!node || isKind(program, node, "TypeLiteral", "FunctionType")) return;
    const symbol = node.typeName && symbolAt(program, node.typeName);
    const declaration = symbol && !isLibrary(program, symbol) ? aliasDeclaration(program, symbol) : undefined;
    if (symbol && declaration && !declaration.typeParameters) {
      const aliased = program.checker.getDeclaredTypeOfSymbol(symbol);
      if (!nameOf(program, aliased)) aliases.set(aliased, symbol.name);
    }
    node.forEachChild(search);
  };
  search(annotation());
  return { types: [type], aliases: aliases.size > 0 ? aliases : undefined };
}
