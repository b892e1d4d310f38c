// The native compiler takes several questions for each type, and every class is described, whether it is printed or not.
// So plain declarations are read from their syntax. Each shape here is the one that the checker's answers would give, and
// a field whose annotation is any less plain is left to the checker.
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, type Type } from "../compiler/compiler.js";
import type { Entry } from "../table.js";
import { placeOf } from "./aliases.js";
import { enumDeclaredBy } from "./enums.js";
import { isLibrary } from "./names.js";
import { named, type Part, type Place, SECRET, type Shape } from "./part.js";
import { declarationIn, isAtTop, isGlobalIn } from "./scope.js";
import { hasSecretTag } from "./secrets.js";
import { USUAL_TAGS } from "./tags.js";

/** A field that is left to the checker, which is asked when the field is reached. */
export class AskedField implements Place {
  readonly declaration: Node;
  readonly #program: Program;
  #place: Place | undefined;

  constructor(program: Program, declaration: Node) {
    this.#program = program;
    this.declaration = declaration;
  }

  get types(): readonly Type[] {
    return this.#asked().types;
  }

  get aliases(): Place["aliases"] {
    return this.#asked().aliases;
  }

  #asked(): Place {
    const { declaration } = this;
    this.#place ??= placeOf(
      this.#program,
      this.#program.checker.getTypeAtLocation(declaration),
      () => declaration.type,
    );
    return this.#place;
  }
}

/** An object or a collection. It is read when it is reached, so a type may contain itself. */
export class WrittenShape implements Shape {
  readonly #read: () => Entry<Part>;
  #entry: Entry<Part> | undefined;

  constructor(read: () => Entry<Part>) {
    this.#read = read;
  }

  get entry(): Entry<Part> {
    this.#entry ??= this.#read();
    return this.#entry;
  }
}

/** The fields of a declaration, by key. */
type Fields = ReadonlyMap<string, Node>;

const hasModifier = (program: Program, { modifiers }: Node, ...kinds: string[]): boolean =>
  modifiers?.some((modifier) => isKind(program, modifier, ...kinds)) === true;

/** Of a class, an interface or a type literal that inherits nothing, and has only fields and methods. */
function fieldsIn(program: Program, node: Node | undefined): Fields | undefined {
  if (!node || !isKind(program, node, "InterfaceDeclaration", "TypeLiteral", "ClassDeclaration")) return undefined;
  if (node.heritageClauses || node.typeParameters) return undefined;
  const isField = (parameter: Node): boolean =>
    hasModifier(program, parameter, "PublicKeyword", "ProtectedKeyword", "PrivateKeyword", "ReadonlyKeyword");
  const fields = new Map<string, Node>();
  for (const member of node.members ?? []) {
    if (isKind(program, member, "MethodDeclaration", "MethodSignature", "SemicolonClassElement")) continue;
    if (isKind(program, member.name, "PrivateIdentifier") || hasModifier(program, member, "StaticKeyword")) continue;
    const isConstructor = isKind(program, member, "Constructor");
    if (!isConstructor && !isKind(program, member, "PropertyDeclaration", "PropertySignature")) return undefined;
    for (const field of isConstructor ? [...(member.parameters ?? [])].filter(isField) : [member]) {
      const key = isKind(program, field.name, "Identifier") ? field.name?.text : undefined;
      if (key === undefined || fields.has(key)) return undefined;
      fields.set(key, field);
    }
  }
  return fields;
}

const isOptional = (program: Program, field: Node): boolean =>
  isKind(program, field.postfixToken ?? field.questionToken, "QuestionToken");

function fieldPart(program: Program, field: Node): Part {
  if (hasSecretTag(field)) return SECRET;
  const { type, initializer } = field;
  const isNew = !type && initializer && isKind(program, initializer, "NewExpression");
  const shape = type ? annotated(program, type) : isNew && collection(program, initializer.expression, initializer);
  return shape || new AskedField(program, field);
}

const struct = (program: Program, fields: Fields, name?: string): Shape =>
  new WrittenShape(() => ({
    kind: "struct",
    name,
    fields: Array.from(fields, ([key, field]) => [key, fieldPart(program, field)]),
    optional: [...fields.keys()].filter((key) => isOptional(program, fields.get(key) as Node)),
  }));

const listOf = (item: Shape | undefined): Shape | undefined =>
  item && new WrittenShape(() => ({ kind: "list", items: [], rest: item }));

/** As in `Map<K, V>` and `new Map<K, V>()`. */
function collection(program: Program, name: Node | undefined, node: Node): Shape | undefined {
  const text = isKind(program, name, "Identifier") ? (name?.text as string) : "";
  const kind = /^(?:Readonly)?(Array|Set|Map)$/.exec(text)?.[1];
  if (!kind || !isGlobalIn(program, node.getSourceFile().fileName, text)) return undefined;
  const [first, second] = Array.from(node.typeArguments ?? [], (each) => annotated(program, each));
  if (kind === "Array" || !first) return listOf(first);
  if (kind === "Set") return new WrittenShape(() => ({ kind: "set", item: first }));
  return second && new WrittenShape(() => ({ kind: "map", key: first, value: second }));
}

const referenced = (program: Program, node: Node): Node | undefined =>
  isKind(program, node.typeName, "Identifier") && !node.typeArguments
    ? declarationIn(program, node.getSourceFile().fileName, node.typeName?.text as string)
    : undefined;

const stringIn = (program: Program, type: Node | undefined): string | undefined =>
  isKind(program, type?.literal, "StringLiteral") ? type?.literal?.text : undefined;

/** A union whose variants each have a string of their own under the first of the usual tags. */
function taggedUnion(program: Program, members: readonly Node[], name: string): Shape | undefined {
  const variants = new Map<string, Fields>();
  let key: string | undefined;
  for (const member of members) {
    const declaration = referenced(program, member) ?? member;
    const fields = isKind(program, declaration, "ClassDeclaration") ? undefined : fieldsIn(program, declaration);
    key ??= USUAL_TAGS.find((tag) => fields?.has(tag));
    const tag = key === undefined ? undefined : fields?.get(key);
    const value = tag && !isOptional(program, tag) && !hasSecretTag(tag) ? stringIn(program, tag.type) : undefined;
    if (!fields || value === undefined || variants.has(value)) return undefined;
    variants.set(value, fields);
  }
  if (variants.size < 2) return undefined;
  return new WrittenShape(() => ({
    kind: "union",
    name,
    key: key as string,
    variants: Array.from(variants, ([value, fields]) => [value, struct(program, fields)]),
  }));
}

const areStrings = (program: Program, types: readonly Node[]): boolean =>
  types.every((type) => stringIn(program, type) !== undefined);

const declared = perProgram((program: Program, node: Node): Shape | undefined => {
  if (isKind(program, node, "EnumDeclaration")) return enumDeclaredBy(program, [node]);
  if (node.typeParameters || !isKind(program, node, "InterfaceDeclaration", "TypeAliasDeclaration")) return undefined;
  const name = node.name?.text as string;
  const body = node.type ?? node;
  if (isKind(program, body, "UnionType")) {
    const members = [...(body.types ?? [])];
    return areStrings(program, members) ? named("string") : taggedUnion(program, members, name);
  }
  const fields = fieldsIn(program, body);
  return fields && struct(program, fields, name);
});

const PRIMITIVES = { StringKeyword: "string", NumberKeyword: "number", BooleanKeyword: "boolean" };

const isAbsence = (program: Program, type: Node): boolean =>
  isKind(program, type.literal ?? type, "NullKeyword", "UndefinedKeyword");

function annotated(program: Program, type: Node): Shape | undefined {
  for (const kind in PRIMITIVES)
    if (isKind(program, type, kind)) return named(PRIMITIVES[kind as keyof typeof PRIMITIVES]);
  if (isKind(program, type, "TypeReference")) {
    const declaration = referenced(program, type);
    return declaration ? declared(program, declaration) : collection(program, type.typeName, type);
  }
  if (isKind(program, type, "ArrayType")) return listOf(annotated(program, type.elementType as Node));
  const members = isKind(program, type, "UnionType") ? [...(type.types ?? [])] : [type];
  const [first, ...others] = members.filter((member) => !isAbsence(program, member));
  if (first && areStrings(program, [first, ...others])) return named("string");
  return first && first !== type && others.length === 0 ? annotated(program, first) : undefined;
}

/** The shape of an interface or an alias that the checker has come to, if its declaration can be read. */
export const writtenType = perProgram((program: Program, type: Type): Shape | undefined => {
  const { ObjectFlags, TypeFlags } = program.enums;
  if (!program.fileOfModule || !(type.flags & (TypeFlags.Object | TypeFlags.Union))) return undefined;
  const isInterface = type.flags & TypeFlags.Object && (type.objectFlags ?? 0) & ObjectFlags.Interface;
  const symbol = isInterface ? program.symbolOf(type) : program.aliasOf(type);
  const [node] = symbol && !isLibrary(program, symbol) ? program.declarations(symbol) : [];
  const name = node?.name?.text;
  if (!node || name === undefined || declarationIn(program, node.getSourceFile().fileName, name) !== node)
    return undefined;
  const shape = declared(program, node);
  return shape instanceof WrittenShape ? shape : undefined;
});

/** The type of a parameter, if its annotation can be read. */
export function writtenParameter(program: Program, parameter: Node): Shape | undefined {
  const { type } = parameter;
  return program.fileOfModule && type && isAtTop(program, parameter) ? annotated(program, type) : undefined;
}

/** The fields of a class's instances, if the class is plain enough to be read from its syntax. */
export const writtenClass = perProgram((program: Program, node: Node): Shape | undefined => {
  const name = program.fileOfModule && node.name?.text;
  const isAlone = name !== undefined && declarationIn(program, node.getSourceFile().fileName, name) === node;
  const fields = isAlone ? fieldsIn(program, node) : undefined;
  return fields && struct(program, fields);
});
