import { dirname, relative } from "node:path";
import { isKind, type Node, type Program, unwrap } from "../compiler/compiler.js";
import type { OpenFile } from "../compiler/workspace.js";
import { awaitedPart, entryOf, lazyPart, partOf } from "../describe/expression.js";
import { type Part, UNKNOWN } from "../describe/part.js";
import { areInseparable, calleeOf, isSuspended, lastName } from "../describe/syntax.js";
import { tabulate } from "../describe/tabulate.js";
import { writtenName } from "../files.js";
import type { ForeignSite, Site, Table } from "../table.js";
import { callbackParts } from "./callbacks.js";
import type { Call } from "./calls.js";
import { calleesOf } from "./foreign.js";
import type { Habits } from "./habits.js";
import { forwardsOf, mayBeNumber } from "./parameters.js";

/** A site, and the argument that passes through it. Without one, the list of all arguments does. */
export interface Announcement {
  readonly site: Site | ForeignSite;
  readonly value?: Node | undefined;
}

/** The positions of a call's types in its module's table. */
interface Positions {
  readonly types: readonly (number | null)[];
  readonly rest: number | null;
}

const isSpread = (program: Program, node: Node): boolean => isKind(program, node, "SpreadElement");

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
  const { role, values, isTemplate, awaits } = call;
  if (awaits && index === 0) return awaits === "resolves" ? awaitedPart(program, node) : UNKNOWN;
  if (((role === "format" || role === "context") && index > 0) || (role === "assert" && index === 0)) return UNKNOWN;
  if (isKind(program, node, "StringLiteral", "NoSubstitutionTemplateLiteral", "TemplateExpression")) return UNKNOWN;
  if (role === "log" && values.length === 1 && !isTemplate) return lazyPart(program, node);
  return role === "map" ? asMap(program, node) : partOf(program, node);
}

const matcherOf = (program: Program, { node }: Call): string => lastName(program, calleeOf(node)) as string;

const comparesValues = (matcher: string): boolean => !/^to(Have|Contain)/.test(matcher);

/** What was received, and the matcher's arguments. A literal is read as what it is compared with: its own part is last. */
function comparedParts(program: Program, call: Call): Part[] {
  const parts = call.values.map((node, index) => valuePart(program, call, node, index));
  const [received, expected] = parts as [Part, Part?];
  const matcher = matcherOf(program, call);
  if (!expected || !/^to(Be|(Strict)?Equal|MatchObject|Contain(Equal)?)$/.test(matcher)) return parts;
  const node = unwrap(program, call.values[1] as Node);
  const isLiteral = isKind(program, node, "ObjectLiteralExpression", "ArrayLiteralExpression");
  if (!isLiteral && entryOf(program, expected).kind !== "named") return parts;
  return [received, comparesValues(matcher) ? received : itemOf(program, received), expected];
}

/** The part of the items of a final spread, and then those of the arguments before any spread. */
function partsOf(program: Program, call: Call): Part[] {
  if (call.isCallback) return [UNKNOWN, ...callbackParts(program, call.node)];
  if (call.role === "comparison") return [UNKNOWN, ...comparedParts(program, call)];
  const spread = call.values.findIndex((node) => isSpread(program, node));
  const fixed = spread < 0 ? call.values : call.values.slice(0, spread);
  const parts = fixed.map((node, index) => valuePart(program, call, node, index));
  const final = spread >= 0 && spread === call.values.length - 1 ? call.values[spread]?.expression : undefined;
  const list = final && entryOf(program, partOf(program, final));
  if (list?.kind === "list") parts.push(...list.items);
  const rest = (list?.kind === "list" ? list.rest : list?.kind === "set" && list.item) || UNKNOWN;
  return call.isTemplate ? [rest, UNKNOWN, ...parts] : [rest, ...parts];
}

const isKnown = ({ types, rest }: Positions): boolean => [rest, ...types].some((position) => position !== null);

/** Whether a call with no types has to say so, or its numbers would be taken for those of a call around it. */
const hasNumbers = (program: Program, { values }: Call): boolean => values.some((node) => mayBeNumber(program, node));

function comparisonSite(program: Program, call: Call, positions: Positions): Announcement[] {
  if (!isKnown(positions) && !hasNumbers(program, call)) return [];
  const compares = comparesValues(matcherOf(program, call)) ? "values" : "parts";
  const [received, expected = received] = call.values;
  const site: Site = { types: positions.types, compares, isAwaited: call.awaits && true };
  return [{ site, value: call.awaits ? received : expected }];
}

function forwardsIn(program: Program, { node, values, isTemplate, isCallback }: Call): Site["forwards"] {
  // A template's first argument is its text.
  return isCallback ? undefined : forwardsOf(program, node, isTemplate ? [node, ...values] : values);
}

function describesPrimitives(table: Table, position: number | null): boolean {
  const entry = table[position ?? -1];
  if (entry?.kind === "oneOf") return entry.alternatives.some(([, each]) => describesPrimitives(table, each));
  if (entry?.kind === "added") return describesPrimitives(table, entry.type);
  return entry?.kind === "enum" || entry?.kind === "flags" || entry?.kind === "secret";
}

/** A list costs an allocation, which a call with only texts beside one value is spared. */
function wholeCall(program: Program, { values }: Call, site: ForeignSite): Announcement {
  const texts = values.map((node) => (isKind(program, node, "StringLiteral") ? (node.text as string) : null));
  const [value, ...others] = values.filter((_, index) => texts[index] === null);
  if (!value || others.length > 0 || isSpread(program, value)) return { site };
  return { site: { ...site, rest: undefined, texts }, value };
}

/** An object is announced by itself, which costs no list. A primitive is known only among its neighbours. */
function foreignSites(program: Program, call: Call, positions: Positions, table: Table): Announcement[] {
  const { values, isTemplate, isCallback } = call;
  const types = positions.types.slice(isTemplate ? 1 : 0);
  const forwards = isTemplate ? undefined : forwardsIn(program, call);
  if (!isKnown(positions) && !forwards && !hasNumbers(program, call)) return [];
  const needsList =
    isCallback ||
    forwards ||
    types.some((position) => describesPrimitives(table, position)) ||
    values.some((node, index) => isSpread(program, node) || (index > 0 && isSuspended(program, node)));
  // A bound function's parameters are not where its arguments stand, so a primitive could get another's name.
  const isShifted = call.isBound && !areInseparable(program, values);
  if (needsList && !isTemplate && !isShifted) return [wholeCall(program, call, { ...positions, forwards })];
  const typed = values.flatMap((value, at) =>
    types[at] === null ? [] : { site: { types: [types[at] ?? null] }, value },
  );
  return typed.length > 0 ? typed : [{ site: { types: [] }, value: values.at(-1) }];
}

/** Under `bufferLogs`, Nest's logger holds its calls until the application has started. */
const mayBeBuffered = ({ source }: OpenFile): boolean => source.text.includes("@nestjs/common");

function keptIfLate(file: OpenFile, call: Call, habits: Habits, announcements: Announcement[]): Announcement[] {
  if (announcements.length === 0) return announcements;
  const callee = call.isCallback ? call.node : calleeOf(call.node);
  if (!mayBeBuffered(file) && !calleesOf(file.program, habits).printsLater(callee)) return announcements;
  return announcements.map(({ site, value }) => ({ site: { ...site, isKept: true }, value }));
}

function placeOf({ source, config }: OpenFile, node: Node): Site["place"] {
  const line = source.text.slice(0, node.getStart()).split(/\r\n?|\n/).length;
  return [relative(dirname(config.path), writtenName(source.fileName)).replaceAll("\\", "/"), line];
}

function ownSite(file: OpenFile, call: Call, positions: Positions, { wrappers }: Habits): Announcement[] {
  const { program } = file;
  const { node, role, values, isCallback } = call;
  const isFollowed = wrappers && !/^(snapshot|builder|map)$/.test(role);
  const forwards = isFollowed ? forwardsIn(program, call) : undefined;
  // A serializer only looks at the slot, so each snapshot has to replace what an earlier one may have left there.
  const isNeeded = /^(snapshot|dump|check)$/.test(role) || isKnown(positions) || forwards;
  if (!isNeeded && !(isFollowed && hasNumbers(program, call))) return [];
  const isList = isCallback || values.length === 0 || values.some((each) => isSpread(program, each));
  const site: Site = {
    types: positions.types,
    reads: isCallback && role !== "log" ? 1 : undefined,
    rest: isList ? positions.rest : undefined,
    isAwaited: call.awaits && true,
    isAdded: isCallback || role === "context" || undefined,
    isBlank: isNeeded ? undefined : true,
    forwards,
    source: role === "dump" ? values[0]?.getText().replace(/\s*\n\s*/g, " ") : undefined,
    place: role === "dump" ? placeOf(file, node) : undefined,
  };
  return [{ site, value: isList ? undefined : values.at(-1) }];
}

export interface Sites {
  readonly table: Table;
  /** A call that has nothing to announce is left out. */
  readonly announcements: ReadonlyMap<Call, readonly Announcement[]>;
}

/** What each of these calls has to announce, with their types in one table. */
export function sitesOf(file: OpenFile, calls: readonly Call[], habits: Habits): Sites {
  const { program } = file;
  const parts = calls.map((call) => partsOf(program, call));
  const { table, positions } = tabulate(program, parts.flat());
  const announcements = new Map<Call, Announcement[]>();
  for (const [index, call] of calls.entries()) {
    const [rest = null, ...types] = positions.splice(0, parts[index]?.length);
    const found =
      call.role === "foreign"
        ? keptIfLate(file, call, habits, foreignSites(program, call, { types, rest }, table))
        : call.role === "comparison"
          ? comparisonSite(program, call, { types, rest })
          : ownSite(file, call, { types, rest }, habits);
    if (found.length > 0) announcements.set(call, found);
  }
  return { table, announcements };
}
