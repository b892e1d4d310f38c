// Edits a module's text. Every line keeps its number, for the tools that read no source map.
import { CARRIED } from "../../types/carried.js";
import { as, isKind, type Node, type Program, type SourceFile } from "../compiler/compiler.js";
import { areInseparable, calleeOf } from "../describe/syntax.js";
import type { Table } from "../table.js";
import type { Call } from "./calls.js";
import { neverReturns } from "./functions.js";
import type { Announcement, Sites } from "./sites.js";
import type { Splice } from "./splices.js";
import { expressionOf, Support } from "./support.js";

export interface Edits {
  /** Each has a table of its own. */
  readonly groups: readonly Sites[];
  readonly removed: readonly Call[];
  /** What each class carries. */
  readonly classes: ReadonlyMap<Node, Table>;
}

/** Text around the code from `first` to `last`. */
type Wrap = readonly [first: Node, last: Node, before: string, after: string];

const LINKS = ["PropertyAccessExpression", "ElementAccessExpression", "CallExpression", "NonNullExpression"];

const isInChain = (program: Program, node: Node | undefined): boolean =>
  isKind(program, node, ...LINKS) && (node?.questionDotToken !== undefined || isInChain(program, node?.expression));

/** The node, or the optional chain that goes on from it and into which nothing can be put. */
function wholeChain(program: Program, node: Node): Node {
  if (!isInChain(program, node)) return node;
  let chain = node;
  while (isKind(program, chain.parent, ...LINKS, "DeleteExpression") && chain.parent.expression === chain) {
    chain = chain.parent;
  }
  return chain;
}

/** Forgets the call's announcements once it has returned. */
function ending(program: Program, support: Support, call: Call, count: number): Wrap[] {
  const { node } = call;
  if (isKind(program, calleeOf(node), "SuperKeyword")) {
    // Fields are set after this call, which a compiler wants as a statement by itself.
    if (!node.parent.parent.statements) return [];
    return [[node, node, "", `;${support.helper("leave")}(${support.helper("depth")}() - ${count}, 0)`]];
  }
  const chain = wholeChain(program, call.node);
  if (call.role !== "foreign") return chain === call.node ? [[chain, chain, `${support.helper("done")}(`, ")"]] : [];
  // A compiler knows that the code after such a call is not reached only while the call is a statement by itself.
  if (neverReturns(program, call.node)) return [];
  return [[chain, chain, `${support.helper("leave")}(${support.helper("depth")}(), `, ")"]];
}

function announcing(program: Program, support: Support, call: Call, { site, value }: Announcement): Wrap[] {
  const { node, role, values, isTemplate, isCallback } = call;
  const [announce, index] = support.site(site, role === "foreign");
  if (isCallback) return [[node, node, `${support.helper("callback")}(${announce}, ${index}, `, ")"]];
  if (value) return [[value, value, `${announce}(${index}, ${isTemplate ? "(" : ""}`, isTemplate ? "))" : ")"]];
  const [first, last] = [values[0], values.at(-1) as Node];
  // A call with no arguments is announced before its callee is read.
  if (!first) return [[node, node, `(${announce}(${index}, []), `, ")"]];
  if (areInseparable(program, values)) {
    return [[first, last, `...${announce}(${index}, [`, support.isTypeScript ? "] as const)" : "])"]];
  }
  // In a list, an argument would lose the type that its parameter gives it.
  const held = values.slice(0, -1).map((each): Wrap => [each, each, `${support.helper("hold")}(`, ")"]);
  return [...held, [last, last, `${support.helper("gather")}(${announce}, ${index}, ${held.length}, `, ")"]];
}

/** A method that filled the last line of its class would count as a line that no test covers. */
const bodyStart = ({ members }: Node): number => as<Node>(members).pos;

/** The cast keeps a compiler from taking the method for part of the class's type. */
function carrying({ isTypeScript }: Support, table: Table): string {
  const key = `["${CARRIED}"${isTypeScript ? " as string" : ""}]`;
  return `/* istanbul ignore next */ static ${key}()${isTypeScript ? ": any" : ""} { return ${expressionOf(table)}; }`;
}

/** `code` is the text of `source`, perhaps after a byte order mark. */
export function rewrite(program: Program, source: SourceFile, code: string, edits: Edits): Splice[] {
  const offset = code.length - source.text.length;
  const support = new Support(source);
  // As in `return(log).info(…)`.
  const gapBefore = (start: number): string => (/[\w$]/.test(code[start - 1] ?? "") ? " " : "");
  const insertion = (position: number, text: string): Splice => [position + offset, position + offset, text];

  const removals = edits.removed.map(({ node }): Splice => {
    const start = node.getStart() + offset;
    const lineBreaks = code.slice(start, node.end + offset).replace(/[^\n]/g, "");
    return [start, node.end + offset, `${gapBefore(start)}void ${lineBreaks}0`];
  });
  let declarations = "";
  const wraps = edits.groups.flatMap(({ announcements, table }) => {
    const own = [...announcements].flatMap(([call, all]) => [
      ...(call.isCallback ? [] : ending(program, support, call, all.length)),
      ...all.flatMap((announcement) => announcing(program, support, call, announcement)),
    ]);
    if (own.length > 0) declarations += support.finishGroup(table);
    return own;
  });
  // Outer ones first. Of two around the same code, the earlier is the outer one.
  wraps.sort(
    ([leftFirst, leftLast], [rightFirst, rightLast]) => leftFirst.pos - rightFirst.pos || rightLast.end - leftLast.end,
  );
  const splices = [
    ...wraps.map(([, last, , after]) => insertion(last.end, after)).reverse(),
    ...Array.from(edits.classes, ([node, table]) => insertion(bodyStart(node), carrying(support, table))),
    ...wraps.map(([first, , before]) => insertion(first.getStart(), gapBefore(first.getStart() + offset) + before)),
    ...removals,
  ];
  if (wraps.length > 0) {
    const first = source.statements.find(
      (node) => !isKind(program, node, "ExpressionStatement") || !isKind(program, node.expression, "StringLiteral"),
    );
    splices.unshift(insertion((first as Node).getStart(), support.imports(program, source)));
    splices.push(insertion(source.text.length, declarations));
  }
  // Those at one position stay in the order above.
  return splices.sort(([left], [right]) => left - right);
}
