// A primitive has no identity, so its type follows it through a wrapper only where the source shows that it is the
// wrapper's own parameter.
import type { Forwards } from "../../types/call-types.js";
import { perProgram } from "../compiler/cache.js";
import { constantInitializer, isKind, type Node, type Program, type Type, unwrap } from "../compiler/compiler.js";
import { collectionOf } from "../describe/collections.js";
import { partsOf } from "../describe/explore.js";
import { referencedSymbol } from "../describe/expression.js";
import { fieldsOf, restOf } from "../describe/fields.js";
import { isLibrary } from "../describe/names.js";
import { membersOf, type Part } from "../describe/part.js";
import { primitiveOf } from "../describe/primitives.js";
import { descendants, functionAround, isAssignment } from "../describe/syntax.js";
import { writtenParameter } from "../describe/written.js";

/** How deep literals and collections are looked into. */
const MAX_DEPTH = 4;

/** `any`, `unknown`, `object`, or what depends on a type parameter. */
const isUnspecified = (program: Program, type: Type): boolean =>
  !primitiveOf(program, type) &&
  !(type.flags & (program.enums.TypeFlags.Object | program.enums.TypeFlags.Intersection));

/** A class, or an interface of a package, says all that a caller could. */
function isPlainData(program: Program, type: Type): boolean {
  const { Class, Interface } = program.enums.SymbolFlags;
  const symbol = program.symbolOf(type);
  return !symbol || !(symbol.flags & (isLibrary(program, symbol) ? Class | Interface : Class));
}

function saysTooLittle(program: Program, written: Type, depth: number): boolean {
  if (written.flags & program.enums.TypeFlags.EnumLike) return false;
  return membersOf(program, [written]).some((type) => {
    if (isUnspecified(program, type)) return true;
    if (primitiveOf(program, type) || depth > 1) return false;
    const collection = collectionOf(program, type);
    const isData = !collection && isPlainData(program, type);
    const fields = isData ? [...fieldsOf(program, type).values()].flatMap(({ types }) => types) : [];
    const parts = collection ? [...collection.items, ...collection.rest] : isData && (restOf(program, type) ?? fields);
    return [parts || []].flat().some((part) => saysTooLittle(program, part, depth + 1));
  });
}

/** Looks at least as deep as `saysTooLittle` does. A shape that was read from syntax is never unspecified. */
const isSpeltOut = (part: Part, depth: number): boolean =>
  "entry" in part &&
  (depth > 1 || partsOf(part).every((inner) => isSpeltOut(inner, part.entry.kind === "union" ? depth : depth + 1)));

/** False if syntax alone shows that `isOpen` is. */
export const mayBeOpen = perProgram((program: Program, parameter: Node): boolean => {
  if (isKind(program, parameter.type, "StringKeyword", "NumberKeyword", "BooleanKeyword")) return false;
  const shape = writtenParameter(program, parameter);
  return !shape || !isSpeltOut(shape, 0);
});

/** Whether a caller may know more about the argument than the parameter's type says. */
export const isOpen = perProgram((program: Program, parameter: Node): boolean => {
  if (!mayBeOpen(program, parameter)) return false;
  if (parameter.type?.getText().includes("{}")) return true;
  return saysTooLittle(program, program.checker.getTypeAtLocation(parameter), 0);
});

/** Whether the value may be a number that a caller further out has announced as the member of an enum. */
export function mayBeNumber(program: Program, written: Node): boolean {
  const node = unwrap(program, written);
  if (isKind(program, node, "NumericLiteral", "SpreadElement")) return true;
  if (/^["'`{[]/.test(node.getText()) && !node.expression && !node.left && !node.whenTrue) return false;
  const members = membersOf(program, [program.checker.getTypeAtLocation(node)]);
  return members.some((type) => isUnspecified(program, type) || primitiveOf(program, type)?.name === "number");
}

/** Reads the arguments of the calls in one function. */
class Wrapper {
  readonly #program: Program;
  readonly #node: Node;
  readonly #parameters: readonly Node[];

  constructor(program: Program, node: Node) {
    this.#program = program;
    this.#node = node;
    this.#parameters = node.parameters?.filter(({ name }) => name?.text !== "this") ?? [];
  }

  get hasOpenParameter(): boolean {
    return this.#parameters.some((parameter) => isOpen(this.#program, parameter));
  }

  items(items: readonly Node[], depth: number): Forwards | undefined {
    const spread = items.findIndex((item) => isKind(this.#program, item, "SpreadElement"));
    const fixed = spread < 0 ? items : items.slice(0, spread);
    const inner = spread < 0 ? undefined : this.#source(items[spread]?.expression as Node, depth);
    const from = typeof inner === "object" && !inner.parts && inner.rest?.[0] === 0 ? inner.rest[1] : undefined;
    return this.#forwards([...fixed.entries()], depth, from === undefined ? {} : { rest: [spread, from] });
  }

  #forwards(values: [string | number, Node][], depth: number, more: Forwards): Forwards | undefined {
    const sources = values.map(([key, value]) => [key, this.#source(value, depth)]);
    const parts = sources.filter(([, source]) => source !== undefined);
    if (parts.length > 0) return { ...more, parts: Object.fromEntries(parts) };
    return Object.keys(more).length > 0 ? more : undefined;
  }

  #source(written: Node, depth: number): Forwards | number | undefined {
    const program = this.#program;
    const node = unwrap(program, written);
    if (depth > MAX_DEPTH) return undefined;
    if (isKind(program, node, "AsExpression")) return this.#source(node.expression as Node, depth);
    if (isKind(program, node, "ArrayLiteralExpression")) return this.items(node.elements ?? [], depth + 1);
    if (isKind(program, node, "Identifier")) return this.#variable(node, depth);
    if (!isKind(program, node, "ObjectLiteralExpression")) return undefined;
    const properties = node.properties ?? [];
    const fields = properties.flatMap((property): [string, Node][] => {
      const value = isKind(program, property, "ShorthandPropertyAssignment") ? property.name : property.initializer;
      return value && property.name?.text !== undefined ? [[property.name.text, value]] : [];
    });
    const isCopy = properties.some((property) => isKind(program, property, "SpreadAssignment"));
    return this.#forwards(fields, depth + 1, isCopy ? { isCopy } : {});
  }

  #variable(node: Node, depth: number): Forwards | number | undefined {
    const program = this.#program;
    const symbol = referencedSymbol(program, node);
    const declaration = symbol && program.declarations(symbol)[0];
    const position = this.#parameters.findIndex(({ pos }) => pos === declaration?.pos);
    const parameter = declaration?.parent === this.#node ? this.#parameters[position] : undefined;
    if (!parameter) {
      const isLocal = declaration && functionAround(declaration) === this.#node;
      const initializer = isLocal ? constantInitializer(program, symbol) : undefined;
      return initializer && this.#source(initializer, depth + 1);
    }
    if (!isOpen(program, parameter) || this.#isChanged(node.text as string)) return undefined;
    return parameter.dotDotDotToken ? { rest: [0, position] } : position;
  }

  /** By name, so a variable that shadows the parameter counts too. */
  #isChanged(name: string): boolean {
    return descendants(this.#node.body).some((node) => {
      const { left, operand, expression, name: member } = node;
      const isAssigned = left?.text === name && isAssignment(node);
      const isShifted = expression?.text === name && /^(shift|unshift|splice|reverse|sort)$/.test(member?.text ?? "");
      return isAssigned || isShifted || (operand?.text === name && /\+\+|--/.test(operand.parent.getText()));
    });
  }
}

/** Where the arguments of a call hold parameters of the function around it. */
export function forwardsOf(program: Program, call: Node, values: readonly Node[]): Forwards | undefined {
  const outer = functionAround(call);
  const wrapper = outer && new Wrapper(program, outer);
  return wrapper?.hasOpenParameter ? wrapper.items(values, 0) : undefined;
}
