import { isKind, type Node, type Program } from "../compiler/compiler.js";
import { awaitedPart, entryOf, lazyPart, partOf } from "../describe/expression.js";
import { type Part, UNKNOWN } from "../describe/part.js";
import { tabulate } from "../describe/tabulate.js";
import type { Site, Table } from "../table.js";
import type { Call } from "./calls.js";

function itemOf(program: Program, part: Part): Part {
  const entry = entryOf(program, part);
  return (
    (entry.kind === "set" ? entry.item : entry.kind === "list" && entry.items.length === 0 && entry.rest) || UNKNOWN
  );
}

/** `f.map` also takes a list of pairs. */
function asMap(program: Program, node: Node): Part {
  const part = partOf(program, node);
  if (entryOf(program, part).kind === "map") return part;
  const pair = entryOf(program, itemOf(program, { types: [program.checker.getTypeAtLocation(node)] }));
  if (pair.kind !== "list") return UNKNOWN;
  const [key = pair.rest ?? UNKNOWN, value = pair.rest ?? UNKNOWN] = pair.items;
  return { entry: { kind: "map", key, value } };
}

function valuePart(program: Program, call: Call, node: Node, index: number): Part {
  const { role, values, isTemplate } = call;
  if (call.isAwaited) return awaitedPart(program, node);
  if ((role === "format" && index > 0) || (role === "assert" && index === 0)) return UNKNOWN;
  if (isKind(program, node, "StringLiteral", "NoSubstitutionTemplateLiteral", "TemplateExpression")) return UNKNOWN;
  if (role === "log" && values.length === 1 && !isTemplate) return lazyPart(program, node);
  return role === "map" ? asMap(program, node) : partOf(program, node);
}

/** The parts of the arguments before any spread, and of the items of a final spread. */
function partsOf(program: Program, call: Call): { parts: Part[]; rest: Part; hasSpread: boolean } {
  const spread = call.values.findIndex((node) => isKind(program, node, "SpreadElement"));
  const fixed = spread < 0 ? call.values : call.values.slice(0, spread);
  const parts = fixed.map((node, index) => valuePart(program, call, node, index));
  const final = spread >= 0 && spread === call.values.length - 1 ? call.values[spread]?.expression : undefined;
  const list = final && entryOf(program, partOf(program, final));
  if (list?.kind === "list") parts.push(...list.items);
  const rest = (list?.kind === "list" ? list.rest : list?.kind === "set" && list.item) || UNKNOWN;
  return { parts: call.isTemplate ? [UNKNOWN, ...parts] : parts, rest, hasSpread: spread >= 0 };
}

/** What each call has to announce, in one table for the module. A call about which nothing is known is left out. */
export function sitesOf(program: Program, calls: readonly Call[]): { table: Table; sites: Map<Call, Site> } {
  const read = calls.map((call) => ({ call, ...partsOf(program, call) }));
  const { table, positions } = tabulate(
    program,
    read.flatMap(({ parts, rest }) => [rest, ...parts]),
  );
  const sites = new Map<Call, Site>();
  for (const { call, parts, hasSpread } of read) {
    const [rest = null, ...types] = positions.splice(0, parts.length + 1);
    const source = call.role === "dump" ? call.values[0]?.getText().replace(/\s*\n\s*/g, " ") : undefined;
    const isKnown = source !== undefined || [rest, ...types].some((position) => position !== null);
    // A serializer only looks at the slot, so each snapshot has to replace what an earlier one may have left there.
    if (!isKnown && call.role !== "snapshot") continue;
    sites.set(call, {
      types,
      rest: hasSpread ? rest : undefined,
      isAwaited: call.isAwaited || undefined,
      source,
    });
  }
  return { table, sites };
}
