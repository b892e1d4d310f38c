// Symbols are most of what the native compiler sends. Those of a plain interface's fields say no more than its syntax.
import type { Enums, Node, Type, TypeSymbol } from "./compiler.js";

/** Stands for the compiler's symbol of a field, and so is never given to the checker. */
export class WrittenField implements TypeSymbol {
  readonly name: string;
  readonly flags: number;
  readonly declaration: Node;
  /** The symbol of the type that has the field. */
  readonly owner: TypeSymbol;

  constructor({ SymbolFlags }: Enums, declaration: Node, owner: TypeSymbol) {
    this.name = declaration.name?.text as string;
    this.flags = SymbolFlags.Property | (declaration.postfixToken ? SymbolFlags.Optional : 0);
    this.declaration = declaration;
    this.owner = owner;
  }
}

/** Whether an object type is just what its symbol declares, and not derived from that. */
export function isAsDeclared({ ObjectFlags, SymbolFlags, TypeFlags }: Enums, type: Type, symbol: TypeSymbol): boolean {
  const { Instantiated, Reference, Mapped, ObjectLiteral } = ObjectFlags;
  return (
    (type.flags & TypeFlags.Object) !== 0 &&
    !((type.objectFlags ?? 0) & (Instantiated | Reference | Mapped | ObjectLiteral)) &&
    (symbol.flags & (SymbolFlags.Interface | SymbolFlags.TypeLiteral)) !== 0
  );
}

/** The fields that an interface or a type literal lists, if it has one declaration with nothing else in it. */
export function writtenFields(
  enums: Enums,
  owner: TypeSymbol,
  declarations: readonly Node[],
): WrittenField[] | undefined {
  const { InterfaceDeclaration, TypeLiteral, PropertySignature, Identifier, StringLiteral } = enums.SyntaxKind;
  const [node] = declarations;
  if (!node || (node.kind !== TypeLiteral && node.kind !== InterfaceDeclaration) || declarations.length > 1)
    return undefined;
  const fields: WrittenField[] = [];
  for (const member of node.members ?? []) {
    const key = member.name?.kind;
    if (member.kind !== PropertySignature || (key !== Identifier && key !== StringLiteral)) return undefined;
    fields.push(new WrittenField(enums, member, owner));
  }
  return new Set(fields.map(({ name }) => name)).size === fields.length ? fields : undefined;
}
