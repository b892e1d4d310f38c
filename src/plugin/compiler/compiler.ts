// What the plugin needs of a TypeScript compiler. The classic API (5 and 6) and the native one (7) each fit this.
import type { Files } from "./disk.js";

/** The compiler's own objects are passed through, so each side reads them as its own types. */
export const as = <Target>(value: unknown): Target => value as Target;

/** A syntax node. Which of the optional parts it has depends on its kind. */
export interface Node {
  readonly kind: number;
  readonly flags: number;
  /** The start of the comments and white space before it. */
  readonly pos: number;
  readonly end: number;
  readonly parent: Node;
  readonly text?: string;
  readonly name?: Node;
  readonly propertyName?: Node;
  readonly typeName?: Node;
  readonly type?: Node;
  readonly types?: readonly Node[];
  readonly expression?: Node;
  readonly argumentExpression?: Node;
  readonly arguments?: readonly Node[];
  readonly initializer?: Node;
  readonly tag?: Node;
  readonly template?: Node;
  readonly templateSpans?: readonly Node[];
  readonly properties?: readonly Node[];
  readonly elements?: readonly Node[];
  readonly members?: readonly Node[];
  readonly parameters?: readonly Node[];
  readonly typeParameters?: readonly Node[];
  readonly heritageClauses?: readonly Node[];
  readonly body?: Node;
  readonly statements?: readonly Node[];
  readonly operand?: Node;
  readonly whenTrue?: Node;
  readonly whenFalse?: Node;
  readonly left?: Node;
  readonly right?: Node;
  readonly operatorToken?: Node;
  readonly dotDotDotToken?: Node;
  readonly questionDotToken?: Node;
  /** A field's question or exclamation mark, in the native compiler. */
  readonly postfixToken?: Node;
  readonly questionToken?: Node;
  readonly literal?: Node;
  readonly elementType?: Node;
  readonly typeArguments?: readonly Node[];
  readonly importClause?: Node;
  readonly namedBindings?: Node;
  readonly exportClause?: Node;
  readonly moduleSpecifier?: Node;
  readonly attributes?: Node;
  readonly declarationList?: Node;
  readonly declarations?: readonly Node[];
  readonly modifiers?: readonly Node[];
  getStart(): number;
  getText(): string;
  getSourceFile(): SourceFile;
  forEachChild(visit: (child: Node) => void): void;
}

export interface SourceFile extends Node {
  readonly fileName: string;
  /** Without a byte order mark. */
  readonly text: string;
  readonly statements: readonly Node[];
  /** The specifier of each import, `import()` and `require`. */
  readonly imports: readonly Node[];
  /** Missing in a global script. */
  readonly externalModuleIndicator?: unknown;
}

export interface Type {
  readonly id: number;
  readonly flags: number;
  readonly objectFlags?: number;
  readonly value?: unknown;
  readonly intrinsicName?: string;
  readonly isThisType?: boolean;
}

export interface TypeSymbol {
  readonly name: string;
  readonly flags: number;
}

export interface Signature {
  readonly parameters: readonly unknown[];
  getParameters(): readonly TypeSymbol[];
}

type Enum<Name extends string> = { readonly [name in Name]: number };

/** The values differ between the compilers. */
export interface Enums {
  readonly SyntaxKind: { readonly [name: string]: number };
  readonly NodeFlags: Enum<"Const">;
  readonly ElementFlags: Enum<"Variable">;
  readonly JsxEmit: Enum<"Preserve" | "React" | "ReactNative" | "ReactJSX">;
  readonly ModuleKind: Enum<"CommonJS" | "ESNext" | "Node16" | "Preserve">;
  readonly ModuleResolutionKind: Enum<"Bundler">;
  readonly ScriptTarget: Enum<"ES2015" | "ES2022">;
  readonly ObjectFlags: Enum<"Class" | "Interface" | "Reference" | "Mapped" | "Instantiated" | "ObjectLiteral">;
  readonly SymbolFlags: Enum<
    | "Alias"
    | "Class"
    | "Enum"
    | "Function"
    | "Interface"
    | "Method"
    | "Optional"
    | "Property"
    | "Type"
    | "TypeLiteral"
    | "ValueModule"
    | "Variable"
  >;
  readonly TypeFlags: Enum<
    | "Any"
    | "BigIntLike"
    | "BooleanLike"
    | "BooleanLiteral"
    | "EnumLike"
    | "ESSymbolLike"
    | "Intersection"
    | "Never"
    | "Null"
    | "NumberLike"
    | "NumberLiteral"
    | "Object"
    | "StringLike"
    | "StringLiteral"
    | "Undefined"
    | "Union"
    | "Void"
  >;
}

/** The methods that both checkers have under one name. */
export interface Checker {
  getAliasedSymbol(symbol: TypeSymbol): TypeSymbol;
  getAwaitedType(type: Type): Type | undefined;
  getBaseConstraintOfType(type: Type): Type | undefined;
  getBaseTypes(type: Type): readonly Type[];
  getContextualType(expression: Node): Type | undefined;
  getDeclaredTypeOfSymbol(symbol: TypeSymbol): Type;
  getExportsOfModule(module: TypeSymbol): readonly TypeSymbol[];
  getNonNullableType(type: Type): Type;
  getPropertiesOfType(type: Type): readonly TypeSymbol[];
  getPropertyOfType(type: Type, name: string): TypeSymbol | undefined;
  getReturnTypeOfSignature(signature: Signature): Type;
  getShorthandAssignmentValueSymbol(property: Node): TypeSymbol | undefined;
  /** Kind 0 gives the call signatures. */
  getSignaturesOfType(type: Type, kind: 0): readonly Signature[];
  getSymbolAtLocation(node: Node): TypeSymbol | undefined;
  getTypeArguments(reference: Type): readonly Type[];
  getTypeAtLocation(node: Node): Type;
  getTypeOfSymbol(symbol: TypeSymbol): Type;
  getTypePredicateOfSignature(signature: Signature): unknown;
  isTupleType(type: Type): boolean;
}

export interface PrefetchOptions {
  /** The given types have their fields read even if they are a package's. */
  readonly areWanted?: boolean;
  /** Whether all that lies inside a type is known by other means. */
  readonly isKnown?: (type: Type) => boolean;
}

/** Asks in one go what would be asked one question at a time. */
export interface Prefetch {
  /** About these types and the project's types inside them. */
  types(types: readonly Type[], options?: PrefetchOptions): void;
  /** About what these names stand for. Gives the declared types of those that are not imported. */
  references(nodes: readonly Node[]): Type[];
}

/** One state of a project's files, and what the two APIs spell differently. */
export interface Program {
  readonly enums: Enums;
  readonly checker: Checker;
  /** What `perProgram` has remembered. */
  readonly answers: Map<unknown, unknown>[];
  fileNames(): readonly string[];
  /** The file as the compiler read it, if that is at hand. */
  textOf(file: string): string | undefined;
  sourceFile(file: string): SourceFile | undefined;
  /** For each file, the files that declare the modules which it imports. */
  importsOf(files: readonly string[]): readonly (readonly string[])[];
  /** The one file that declares what this specifier imports. Only a compiler whose questions are costly tells. */
  fileOfModule?(specifier: Node): string | undefined;
  /** Gives nothing for a file from which the compiler emits none. */
  emit(file: string): Emitted | undefined;
  /** These take lists because each question to the native compiler is a round trip to its process. */
  typesAt(nodes: readonly Node[]): readonly Type[];
  typesOf(symbols: readonly TypeSymbol[]): readonly Type[];
  readonly prefetch?: Prefetch;
  /** Ask about these symbols through this interface: the checker may not know them. */
  propertiesOf(type: Type): readonly TypeSymbol[];
  symbolOf(type: Type): TypeSymbol | undefined;
  aliasOf(type: Type): TypeSymbol | undefined;
  aliasArguments(type: Type): readonly Type[];
  /** The members of a union or an intersection. */
  constituents(type: Type): readonly Type[];
  /** The union as it was composed, before the named unions in it were flattened. */
  origin(union: Type): Type | undefined;
  /** The generic type that a reference instantiates. */
  target(reference: Type): Type & { readonly elementFlags?: readonly number[] };
  indexTypes(type: Type): readonly { key: Type; value: Type }[];
  declarations(symbol: TypeSymbol): readonly Node[];
  /** The file of the first declaration, without loading its syntax. Its letter case may be lost. */
  homeOf(symbol: TypeSymbol): string | undefined;
  dispose(): void;
}

export type CompilerOptions = { readonly [option: string]: unknown };

export interface Config {
  readonly path: string;
  readonly fileNames: readonly string[];
  readonly options: CompilerOptions;
  readonly references: readonly { readonly path: string }[];
  readonly errors: readonly Diagnostic[];
}

export interface Diagnostic {
  readonly code: number;
  readonly text: string;
  readonly position: number | undefined;
}

export interface Emitted {
  readonly code: string;
  readonly map: string;
}

export interface Compiler {
  readonly enums: Enums;
  readConfig(path: string, files: Files): Config;
  /** Referenced projects are read from their sources. */
  createProgram(config: Config, rootFiles: readonly string[], files: Files): Program;
  /** The syntax lasts until `read` returns. */
  parse<Result>(code: string, fileName: string, read: (source: SourceFile) => Result): Result;
  transpile(code: string, fileName: string, options: CompilerOptions): Emitted & { errors: readonly Diagnostic[] };
  close(): void;
}

/** The JavaScript and its source map, among the files that a compiler wrote. */
export function emittedFrom(outputs: readonly (readonly [name: string, text: string])[]): Emitted | undefined {
  const code = outputs.find(([name]) => !name.endsWith(".map"))?.[1];
  const map = outputs.find(([name]) => name.endsWith(".map"))?.[1];
  return code === undefined || map === undefined ? undefined : { code, map };
}

export function isKind(program: Program, node: Node | undefined, ...kinds: string[]): boolean {
  if (node === undefined) return false;
  const { kind } = node;
  const { SyntaxKind } = program.enums;
  for (const name of kinds) if (kind === SyntaxKind[name]) return true;
  return false;
}

/** The symbol that an import or a re-export stands for. */
export const followAlias = ({ checker, enums }: Program, symbol: TypeSymbol | undefined): TypeSymbol | undefined =>
  symbol && symbol.flags & enums.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

export const symbolAt = (program: Program, node: Node): TypeSymbol | undefined =>
  followAlias(program, program.checker.getSymbolAtLocation(node));

/** Looks through what changes neither an expression's value nor what its type says. */
export function unwrap(program: Program, node: Node): Node {
  const isWrapper = isKind(program, node, "ParenthesizedExpression", "NonNullExpression", "SatisfiesExpression");
  return isWrapper ? unwrap(program, node.expression as Node) : node;
}

/** The initializer of a `const` that has no annotation, and so has that expression's type and value. */
export function constantInitializer(program: Program, symbol: TypeSymbol | undefined): Node | undefined {
  if (!symbol || !(symbol.flags & program.enums.SymbolFlags.Variable)) return undefined;
  const declaration = program.declarations(symbol).find((each) => isKind(program, each, "VariableDeclaration"));
  const isConstant = declaration && !declaration.type && declaration.parent.flags & program.enums.NodeFlags.Const;
  return isConstant && declaration.initializer ? unwrap(program, declaration.initializer) : undefined;
}
