// Each checker orders a union's members in its own way, and neither as they were written.
import { perProgram } from "../compiler/cache.js";
import { isKind, type Node, type Program, type Type, type TypeSymbol } from "../compiler/compiler.js";
import { fieldsOf } from "./fields.js";
import { aliasDeclaration, isPlatform, positionOf } from "./names.js";
import { isUnion, literalOf, objectsOf, sortBy } from "./part.js";

function unionNode(program: Program, type: Type): Node | undefined {
  const alias = isUnion(program, type) ? program.aliasOf(type) : undefined;
  const node = alias && !isPlatform(program, alias) ? aliasDeclaration(program, alias)?.type : undefined;
  return isKind(program, node, "UnionType") ? node : undefined;
}

/** The members that a union's alias lists, and those that their aliases list. */
function listed(program: Program, type: Type, seen: Set<Node>): Type[] {
  const node = unionNode(program, type);
  if (!node || seen.has(node)) return [type];
  seen.add(node);
  return program.typesAt(node.types ?? []).flatMap((member) => listed(program, member, seen));
}

/** Type literals need no list: each is declared where it is listed. */
const listedBy = perProgram((program: Program, union: Type): Type[] => {
  const isInline = unionNode(program, union)?.types?.every((node) => isKind(program, node, "TypeLiteral"));
  return isInline ? [] : listed(program, union, new Set());
});

const positionText = perProgram((program: Program, symbol: TypeSymbol | undefined): string => {
  const [file, offset] = positionOf(program, symbol);
  return `${file} ${`${offset}`.padStart(10, "0")}`;
});

/** Tells apart the instances of one generic type: by where their fields are declared, then by their literals. */
function fieldsText(program: Program, type: Type): string {
  const fields = objectsOf(program, [type]).includes(type) ? [...fieldsOf(program, type).values()] : [];
  const positions = fields.map(({ symbol }) => positionText(program, symbol)).reverse();
  return [...positions, ...fields.map(({ types }) => literalOf(program, types[0] as Type))].join();
}

/** In the order in which the alias of `whole` lists them, and otherwise in that of their declarations. */
export function inDeclaredOrder(program: Program, members: readonly Type[], whole: Type | undefined): Type[] {
  if (members.length < 2) return [...members];
  // An instance of a generic type has the symbol of the type that was written.
  const identity = (type: Type) => program.aliasOf(type) ?? program.symbolOf(type);
  const order = whole ? listedBy(program, whole) : [];
  const identities = order.map(identity);
  const counts = new Map<string, number>();
  const keys = members.map((member) => {
    const symbol = identity(member);
    const exact = order.indexOf(member);
    const index = exact < 0 && symbol ? identities.indexOf(symbol) : exact;
    const parts = member.flags & program.enums.TypeFlags.Intersection ? program.constituents(member) : [member];
    const position = parts.map((part) => positionText(program, identity(part))).join();
    const tie = `${index} ${position}`;
    counts.set(tie, (counts.get(tie) ?? 0) + 1);
    return { member, index: index < 0 ? order.length : index, position, tie };
  });
  const sorted = sortBy(keys, ({ member, index, position, tie }) => [
    index,
    position,
    counts.get(tie) === 1 ? "" : fieldsText(program, member),
  ]);
  return sorted.map(({ member }) => member);
}
