// What is known about an expression beyond its type: the declaration behind a narrowed value, and its secrecy.
import {
  constantInitializer,
  followAlias,
  isKind,
  type Node,
  type Program,
  symbolAt,
  type Type,
  type TypeSymbol,
  unwrap,
} from "../compiler/compiler.js";
import type { Entry } from "../table.js";
import { placeOf } from "./aliases.js";
import { collectionOf } from "./collections.js";
import { constantEnum } from "./enums.js";
import { fieldsOf, restOf } from "./fields.js";
import { isUnion, membersOf, objectsOf, type Part, type Place, SECRET, UNKNOWN } from "./part.js";
import { filesWithSecrets, hasSecretTag, isSecret } from "./secrets.js";
import { shapeOf } from "./shape.js";

/** Constants may name one another in a circle. */
const MAX_DEPTH = 32;

const REFERENCES = ["Identifier", "PropertyAccessExpression", "ElementAccessExpression"];

export const entryOf = (program: Program, part: Part): Entry<Part> =>
  ("entry" in part ? part : shapeOf(program, part)).entry;

/** Whether the part has a name that a narrower type would lose. */
function namesVariants(program: Program, part: Part): boolean {
  const entry = entryOf(program, part);
  if (entry.kind === "oneOf") return entry.alternatives.some(([, each]) => namesVariants(program, each));
  return entry.kind === "union" || entry.kind === "enum" || entry.kind === "flags" || entry.kind === "added";
}

export function referencedSymbol(program: Program, node: Node): TypeSymbol | undefined {
  if (isKind(program, node.parent, "ShorthandPropertyAssignment")) {
    return followAlias(program, program.checker.getShorthandAssignmentValueSymbol(node.parent));
  }
  const key = node.argumentExpression;
  if (key && !isKind(program, key, "StringLiteral")) return undefined;
  if (key) {
    const { checker } = program;
    const owner = (): Type => checker.getNonNullableType(checker.getTypeAtLocation(node.expression as Node));
    return symbolAt(program, key) ?? checker.getPropertyOfType(owner(), key.text as string);
  }
  return isKind(program, node, ...REFERENCES) ? symbolAt(program, node) : undefined;
}

/** The nearest annotation that an expression's type comes from. */
export function annotationOf(program: Program, written: Node, depth: number): Node | undefined {
  const node = unwrap(program, written);
  if (isKind(program, node, "AsExpression")) return node.type;
  if (depth > MAX_DEPTH) return undefined;
  if (node.argumentExpression || isKind(program, node, "AwaitExpression", "CallExpression")) {
    return annotationOf(program, node.expression as Node, depth + 1);
  }
  const symbol = referencedSymbol(program, node);
  const declaration = symbol && program.declarations(symbol)[0];
  if (!declaration || declaration.type) return declaration?.type;
  const loop = declaration.parent?.parent;
  const source = isKind(program, loop, "ForOfStatement") ? loop.expression : declaration.initializer;
  return source && (source.type ?? annotationOf(program, source, depth + 1));
}

/** The type that a reference has before any narrowing. */
function declaredType(program: Program, node: Node, symbol: TypeSymbol | undefined): Type | undefined {
  const { checker } = program;
  if (symbol) return checker.getTypeOfSymbol(symbol);
  if (!node.argumentExpression) return undefined;
  const owner = checker.getNonNullableType(checker.getTypeAtLocation(node.expression as Node));
  const collection = collectionOf(program, owner);
  if (!collection) return restOf(program, owner);
  return (
    collection.items[Number(node.argumentExpression.text)] ?? (collection.items[0] ? undefined : collection.rest[0])
  );
}

/** Whether `owner.key`, or `key` after `const { key } = owner`, reads a secret. */
function readsSecret(program: Program, node: Node, symbol: TypeSymbol): boolean {
  const binding = node.expression ? undefined : program.declarations(symbol)[0];
  if (binding && isKind(program, binding, "Parameter")) return hasSecretTag(binding);
  if (node.expression ? program.homeOf(symbol) : !isKind(program, binding?.parent, "ObjectBindingPattern")) {
    return node.expression !== undefined && isSecret(program, symbol);
  }
  const key = binding ? ((binding.propertyName ?? binding.name)?.text ?? "") : symbol.name;
  const owner = program.checker.getTypeAtLocation(binding?.parent ?? (node.expression as Node));
  const field = program.checker.getPropertyOfType(owner, key);
  if (field && program.homeOf(field)) return isSecret(program, field);
  return objectsOf(program, [owner]).some((type) => fieldsOf(program, type).get(key)?.isSecret);
}

/** A struct with those of its fields hidden that `other` hides. */
function withSecretsOf(program: Program, part: Part, other: Part): Part {
  const [entry, hiding] = [entryOf(program, part), entryOf(program, other)];
  if (entry.kind !== "struct" || hiding.kind !== "struct") return part;
  const secrets = hiding.fields.filter(([, field]) => field === SECRET);
  return secrets.length > 0 ? { entry: { ...entry, fields: [...new Map([...entry.fields, ...secrets])] } } : part;
}

function referencePart(program: Program, node: Node, place: Place, depth: number): Part {
  const symbol = referencedSymbol(program, node);
  if (symbol && readsSecret(program, node, symbol)) return SECRET;
  const owner = node.expression && constantEnum(program, symbolAt(program, node.expression));
  if (owner && (!owner.entry.added || owner.entry.members.some(([, name]) => name === symbol?.name))) return owner;

  const initializer = constantInitializer(program, symbol);
  if (initializer && isKind(program, initializer, ...REFERENCES, "BinaryExpression", "ConditionalExpression")) {
    const part = partOf(program, initializer, depth + 1);
    if (part === SECRET || namesVariants(program, part)) return part;
  }
  if (initializer && isKind(program, initializer, "ObjectLiteralExpression") && filesWithSecrets(program).length > 0) {
    return withSecretsOf(program, place, partOf(program, initializer, depth + 1));
  }
  const declared = declaredType(program, node, symbol);
  if (!declared || !isUnion(program, declared)) return place;
  const wide = placeOf(program, declared, () => annotationOf(program, node, 0));
  return namesVariants(program, wide) ? wide : place;
}

/** The fields of an object literal are each read from their own expression. */
function objectPart(program: Program, node: Node, place: Place, depth: number): Part {
  const entry = entryOf(program, place);
  if (entry.kind !== "struct") return place;
  const fields = new Map(entry.fields);
  const properties = node.properties ?? [];
  for (const [index, property] of properties.entries()) {
    const key = property.name?.text;
    const value = isKind(program, property, "ShorthandPropertyAssignment") ? property.name : property.initializer;
    if (key === undefined || !value || fields.get(key) === SECRET) continue;
    const part = partOf(program, value, depth + 1);
    const mayBeReplaced = properties.slice(index + 1).some(({ name }) => name?.text === undefined);
    if (!mayBeReplaced || part === SECRET) fields.set(key, part);
  }
  return { entry: { ...entry, fields: [...fields] } };
}

/** `Access.Read | Access.Write` has the type `number`. */
function combinedFlags(program: Program, node: Node, depth: number): Part | undefined {
  if (!isKind(program, node.operatorToken, "BarToken", "AmpersandToken", "CaretToken")) return undefined;
  const [left, right] = [node.left, node.right].map((side) => {
    const operand = unwrap(program, side as Node);
    const isComplement = isKind(program, operand, "PrefixUnaryExpression") && operand.getText().startsWith("~");
    return partOf(program, isComplement ? (operand.operand as Node) : operand, depth + 1);
  }) as [Part, Part];
  const [entry, other] = [left, right].map((part) => {
    const outer = entryOf(program, part);
    return outer.kind === "added" ? entryOf(program, outer.type) : outer;
  });
  if (entry?.kind !== "flags" || entry !== other) return undefined;
  return entry.added ? { entry: { kind: "added", type: { entry } } } : left;
}

/** The value is that of one of `branches`, as in `a ?? b`. */
function choicePart(program: Program, branches: readonly (Node | undefined)[], place: Place, depth: number): Part {
  const parts = branches.map((branch) => partOf(program, branch as Node, depth + 1));
  if (parts.includes(SECRET)) return SECRET;
  const [first, ...others] = parts.filter((part) => "entry" in part || membersOf(program, part.types).length > 0);
  const isShared = first && others.every((other) => entryOf(program, other) === entryOf(program, first));
  return isShared && namesVariants(program, first) ? first : place;
}

/** What the value of an expression is. */
export function partOf(program: Program, written: Node, depth = 0): Part {
  const node = unwrap(program, written);
  const type = program.checker.getTypeAtLocation(node);
  const place = placeOf(program, type, () => annotationOf(program, node, 0));
  if (depth > MAX_DEPTH) return place;
  if (isKind(program, node, ...REFERENCES)) return referencePart(program, node, place, depth);
  if (isKind(program, node, "ObjectLiteralExpression")) {
    const part = objectPart(program, node, place, depth);
    const satisfied = isKind(program, node.parent, "SatisfiesExpression") && node.parent.type;
    return satisfied ? withSecretsOf(program, part, { types: [program.checker.getTypeAtLocation(satisfied)] }) : part;
  }
  if (isKind(program, node.operatorToken, "AmpersandAmpersandToken")) {
    return partOf(program, node.right as Node, depth + 1) === SECRET ? SECRET : place;
  }
  if (isKind(program, node, "AsExpression", "TypeAssertionExpression")) {
    return partOf(program, node.expression as Node, depth + 1) === SECRET ? SECRET : place;
  }
  if (node.whenTrue) return choicePart(program, [node.whenTrue, node.whenFalse], place, depth);
  if (isKind(program, node.operatorToken, "QuestionQuestionToken", "BarBarToken")) {
    return choicePart(program, [node.left, node.right], place, depth);
  }
  if (isKind(program, node, "BinaryExpression")) return combinedFlags(program, node, depth) ?? place;
  const items = isKind(program, node, "ArrayLiteralExpression") ? node.elements : undefined;
  if (!items) return place;
  const isFixed = (item: Node): boolean => !isKind(program, item, "SpreadElement", "OmittedExpression");
  const parts = [...items].filter(isFixed).map((item) => partOf(program, item, depth + 1));
  if (parts.length === items.length) return { entry: { kind: "list", items: parts } };
  if (!parts.includes(SECRET)) return place;
  // After a spread no position is known, so a secret there hides all the later items.
  const count = [...items].findIndex((item) => !isFixed(item));
  const whole = entryOf(program, place);
  const rest = parts.slice(count).includes(SECRET) ? SECRET : whole.kind === "list" ? whole.rest : undefined;
  return { entry: { kind: "list", items: parts.slice(0, count), rest } };
}

/** The result of a function with no parameters, or the value itself if it is no such function. */
export function lazyPart(program: Program, written: Node): Part {
  const { checker } = program;
  const node = unwrap(program, written);
  const [signature] = checker.getSignaturesOfType(checker.getTypeAtLocation(node), 0);
  if (!signature || signature.parameters.length > 0) return partOf(program, node);
  const place = placeOf(program, checker.getReturnTypeOfSignature(signature), () => node.type);
  if (!node.body || node.type || /^async\b|^function\s*\*/.test(node.getText())) return place;
  if (!isKind(program, node.body, "Block")) return partOf(program, node.body);
  const last = node.body.statements?.at(-1);
  const hasOneReturn = isKind(program, last, "ReturnStatement") && node.getText().split(/\breturn\b/).length === 2;
  return hasOneReturn && last?.expression ? partOf(program, last.expression) : place;
}

/** What a promise resolves to. */
export function awaitedPart(program: Program, node: Node): Part {
  const type = program.checker.getAwaitedType(program.checker.getTypeAtLocation(node));
  return type ? placeOf(program, type, () => annotationOf(program, node, 0)) : UNKNOWN;
}
