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
    const written = symbols.filter((symbol) => symbol instanceof WrittenField);
    typeAt.all(written.filter((field) => !keywordTypeOf(field)).map(({ declaration }) => declaration));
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

  function fieldsAsWritten(type: Type): readonly TypeSymbol[] | undefined {
    const owner = symbol.one(type);
    // The platform's files are large, and JavaScript declares its types in comments.
    const isRead = owner && isAsDeclared(enums, type, owner) && isTypeScript(homeOf(owner) ?? "");
    return isRead ? writtenFields(enums, owner, declarations(owner)) : undefined;
  }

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
    properties: question(unless(fieldsAsWritten, as(callOnEach(api, (type: native.Type) => type.getProperties)))),
    declarations,
    homeOf,
  };
}

const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file) && !isPlatformFile(file);
