import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, type Type, type TypeSymbol } from "../compiler/compiler.js";
import { placeOf } from "./aliases.js";
import { isLibrary, isPlatform, positionOf } from "./names.js";
import { type Place, propertiesOf, sortBy } from "./part.js";
import { isSecret, secretsOfMapped } from "./secrets.js";

export interface Field extends Place {
  readonly symbol: TypeSymbol;
  readonly isOptional: boolean;
  readonly isSecret: boolean;
}

/** Types that extend one another share most of their fields. */
const fieldOf = perProgram((program: Program, symbol: TypeSymbol): Field => {
  const annotation = () => (isLibrary(program, symbol) ? undefined : program.declarations(symbol)[0]?.type);
  const { types, aliases } = placeOf(program, program.checker.getTypeOfSymbol(symbol), annotation);
  const isOptional = (symbol.flags & program.enums.SymbolFlags.Optional) !== 0;
  return { types, aliases, symbol, isOptional, isSecret: isSecret(program, symbol) };
});

const orderOf = perProgram((program: Program, symbol: TypeSymbol) => [...positionOf(program, symbol), symbol.name]);

/** The properties that may hold data under a string key, in the order of their declarations. */
export const fieldsOf = perProgram((program: Program, type: Type): ReadonlyMap<string, Field> => {
  const { SymbolFlags } = program.enums;
  const properties = [...propertiesOf(program, type).values()].filter(
    ({ flags, name }) => !(flags & SymbolFlags.Method) && !/^(__[@#]|#|\uFFFD|\u00FE)/.test(name),
  );
  const symbols = sortBy(properties, (symbol) => orderOf(program, symbol));
  // In one question.
  program.typesOf(symbols);
  const fields = new Map<string, Field>();
  for (const symbol of symbols) fields.set(symbol.name, fieldOf(program, symbol));
  for (const symbol of secretsOfMapped(program, type, symbols)) {
    fields.set(symbol.name, { ...fieldOf(program, symbol), isSecret: true });
  }
  return fields;
});

/** Whether its declarations show that the type extends nothing and has no index signature, which saves asking. */
export function isSelfContained(program: Program, type: Type): boolean {
  const symbol = program.symbolOf(type);
  const declarations = symbol && !isPlatform(program, symbol) ? program.declarations(symbol) : [];
  const isListed = (member: Node) => member.name?.text !== undefined || isKind(program, member, "Constructor");
  return (
    declarations.length > 0 &&
    declarations.every(
      (node) =>
        isKind(program, node, "InterfaceDeclaration", "ClassDeclaration", "TypeLiteral", "ObjectLiteralExpression") &&
        !node.heritageClauses &&
        (node.members ?? node.properties)?.every(isListed),
    )
  );
}

/** The type of the fields that a record does not list. */
export const restOf = perProgram((program: Program, type: Type): Type | undefined => {
  if (isSelfContained(program, type)) return undefined;
  const indexes = program.indexTypes(type);
  const keyedBy = (name: string) => indexes.find(({ key }) => key.intrinsicName === name)?.value;
  return keyedBy("string") ?? keyedBy("number");
});
