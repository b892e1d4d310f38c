// What the build step asks the native compiler about types, in a form that takes many questions at a time.
import type * as native from "typescript/sync";
import { isPlatformFile } from "../files.js";
import { as, type Enums, type Node, type Type, type TypeSymbol } from "./compiler.js";
import { isAsDeclared, WrittenField, writtenFields } from "./members.js";
import { callOnEach, callWithEach, type Question, question, unless } from "./questions.js";

export interface NativeTypes {
  readonly typeAt: Question<Node, Type>;
  readonly symbolAt: Question<Node, TypeSymbol | undefined>;
  readonly shorthandValue: Question<Node, TypeSymbol | undefined>;
  readonly typeOf: Question<TypeSymbol, Type>;
  readonly symbol: Question<Type, TypeSymbol | undefined>;
  readonly alias: Question<Type, TypeSymbol | undefined>;
  readonly origin: Question<Type, Type | undefined>;
  readonly constituents: Question<Type, readonly Type[]>;
  readonly target: Question<Type, Type>;
  readonly typeArguments: Question<Type, readonly Type[]>;
  readonly baseTypes: Question<Type, readonly Type[]>;
  readonly properties: Question<Type, readonly TypeSymbol[]>;
  declarations(symbol: TypeSymbol): readonly Node[];
  homeOf(symbol: TypeSymbol): string | undefined;
}

export function nativeTypes(enums: Enums, api: native.API, project: native.Project): NativeTypes {
  const { checker } = project;
  const { NumberKeyword, StringKeyword, BooleanKeyword } = enums.SyntaxKind;

  /** The client makes each method anew for each type, so none is called for a part that the type says it lacks. */
  function optionalPart<Answer>(field: string, ask: (types: native.UnionType[]) => Answer[]) {
    const lacks = (type: Type): boolean => field in type && type[field as keyof Type] === undefined;
    const { one, all } = question<Type, Answer>(as(ask));
    const partOf = (type: Type): Answer | undefined => (lacks(type) ? undefined : one(type));
    function partsOf(types: readonly Type[]): (Answer | undefined)[] {
      all(types.filter((type) => !lacks(type)));
      return types.map(partOf);
    }
    return { one: partOf, all: partsOf };
  }

  const resolved = question<TypeSymbol, readonly Node[]>((symbols) =>
    as<native.Symbol[]>(symbols).map((each) =>
      as(each.declarations.flatMap((handle) => handle.resolve(project) ?? [])),
    ),
  );
  const declarations = (symbol: TypeSymbol): readonly Node[] =>
    symbol instanceof WrittenField ? [symbol.declaration] : resolved.one(symbol);
  const homeOf = (symbol: TypeSymbol): string | undefined =>
    as<native.Symbol>(symbol instanceof WrittenField ? symbol.owner : symbol).declarations[0]?.path;

  const keywords = new Map<number | undefined, () => Type>([
    [NumberKeyword, checker.getNumberType],
    [StringKeyword, checker.getStringType],
    [BooleanKeyword, checker.getBooleanType],
  ]);
  const keywordType = question<number | undefined, Type | undefined>((kinds) =>
    kinds.map((kind) => keywords.get(kind)?.()),
  );
  const typeAt = question<Node, Type>((nodes) => checker.getTypeAtLocation(as<[]>(nodes)));

  function typesOf(symbols: TypeSymbol[]): Type[] {
    const fields = symbols.filter((symbol) => symbol instanceof WrittenField);
    typeAt.all(fields.filter((field) => !keywordTypeOf(field)).map(({ declaration }) => declaration));
    return unless<TypeSymbol, Type>(
      (symbol) =>
        symbol instanceof WrittenField ? (keywordTypeOf(symbol) ?? typeAt.one(symbol.declaration)) : undefined,
      (others) => checker.getTypeOfSymbol(as<[]>(others)),
    )(symbols);
  }

  const keywordTypeOf = ({ flags, declaration }: WrittenField): Type | undefined =>
    flags & enums.SymbolFlags.Optional ? undefined : keywordType.one(declaration.type?.kind);

  const symbol = optionalPart(
    "symbol",
    callOnEach(api, (type) => type.getSymbol),
  );

  const baseTypes = question<Type, readonly Type[]>(as(callWithEach(api, checker.getBaseTypes)));

  const written = question((types: Type[]) =>
    types.map((type) => {
      const owner = symbol.one(type);
      // The platform's files are large, and JavaScript declares its types in comments.
      const isRead = owner && isAsDeclared(enums, type, owner) && isTypeScript(homeOf(owner) ?? "");
      const fields = isRead ? writtenFields(enums, owner, declarations(owner)) : undefined;
      return owner && fields && { fields, isDerived: declarations(owner)[0]?.heritageClauses !== undefined };
    }),
  );

  /** Of two fields with one name, the type's own counts, and then that of its first base. */
  function propertiesAsWritten(type: Type): readonly TypeSymbol[] | undefined {
    const { fields, isDerived } = written.one(type) ?? {};
    if (!fields || !isDerived) return fields;
    const byName = new Map<string, TypeSymbol>();
    for (const list of [fields, ...properties.all(baseTypes.one(type))]) {
      for (const field of list) if (!byName.has(field.name)) byName.set(field.name, field);
    }
    return [...byName.values()];
  }

  const askProperties = unless(propertiesAsWritten, as(callOnEach(api, (type: native.Type) => type.getProperties)));
  const properties = question((types: Type[]): (readonly TypeSymbol[])[] => {
    symbol.all(types);
    const bases = baseTypes.all(types.filter((type) => written.one(type)?.isDerived));
    properties.all(bases.flat());
    return askProperties(types);
  });

  return {
    typeAt,
    symbolAt: question((nodes) => checker.getSymbolAtLocation(as<[]>(nodes))),
    shorthandValue: question(as(callWithEach(api, checker.getShorthandAssignmentValueSymbol))),
    typeOf: question(typesOf),
    symbol,
    alias: optionalPart(
      "aliasSymbol",
      callOnEach(api, (type) => type.getAliasSymbol),
    ),
    origin: optionalPart(
      "origin",
      callOnEach(api, (type) => type.getOrigin),
    ),
    constituents: question(as(callOnEach(api, (union: native.UnionType) => union.getTypes))),
    target: question(as(callOnEach(api, (reference: native.TypeReference) => reference.getTarget))),
    typeArguments: question(as(callWithEach(api, checker.getTypeArguments))),
    baseTypes,
    properties,
    declarations,
    homeOf,
  };
}

const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file) && !isPlatformFile(file);
