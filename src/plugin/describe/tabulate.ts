import type { Program } from "../compiler/compiler.js";
import { type Entry, mapParts, type Table } from "../table.js";
import { isPlatform } from "./names.js";
import { type Part, type Place, type Shape, UNKNOWN } from "./part.js";
import { follow, type Route, START } from "./route.js";
import { shapeOf } from "./shape.js";

/** How often a generic type may stand inside itself with new arguments, as `Nest<T[]>` does in `Nest<T>`. */
const MAX_NESTING = 12;
/** A bound on such types in all, for those that grow in several directions. */
const MAX_NESTED = 300;
/** How many types of installed packages in a row are followed. */
const MAX_LIBRARY_DEPTH = 3;
/** How many collections may stand directly inside one another. */
const MAX_COLLECTION_DEPTH = 6;

/** Gives what stands for a place that is not to be followed. */
export type Limit = (program: Program, place: Place, route: Route) => Shape | undefined;

interface Item {
  readonly route: Route;
  entry: Entry<Item>;
  isInformative: boolean;
}

export function partsOf<Each>(entry: Entry<Each>): Each[] {
  const parts: Each[] = [];
  mapParts(entry, (part) => parts.push(part));
  return parts;
}

/** Reads all that `roots` lead to, breadth first, so that each type is reached by its shortest route. */
function explore(program: Program, roots: readonly Part[], limit?: Limit): { items: Item[]; roots: Item[] } {
  const items = new Map<Shape, Item>();
  let nested = 0;

  function add(shape: Shape, route: Route): Item {
    const item = items.get(shape) ?? { route, entry: UNKNOWN.entry as Entry<never>, isInformative: false };
    items.set(shape, item);
    return item;
  }

  function enter(place: Place, from: Route): Item {
    const { route, repeats } = follow(program, from, place);
    const standIn = limit?.(program, place, route);
    if (standIn) return add(standIn, route);
    if (route.libraryDepth > MAX_LIBRARY_DEPTH) return add(UNKNOWN, from);
    const shape = shapeOf(program, place);
    if (items.has(shape)) return add(shape, route);
    if (route.collectionDepth > MAX_COLLECTION_DEPTH) return add(UNKNOWN, from);
    const isWithinBounds = repeats < 2 || (repeats < MAX_NESTING && nested++ < MAX_NESTED);
    return add(isWithinBounds ? shape : uninstantiated(program, place), route);
  }

  const itemOf = (part: Part, route: Route): Item => ("entry" in part ? add(part, route) : enter(part, route));
  const rootItems = roots.map((root) => itemOf(root, START));
  for (const [shape, item] of items) item.entry = mapParts(shape.entry, (part) => itemOf(part, item.route));
  return { items: [...items.values()], roots: rootItems };
}

/** The generic type itself. It has the name, the secrets and every field that does not depend on the arguments. */
function uninstantiated(program: Program, place: Place): Shape {
  const types = place.types.map((written) => {
    const type = program.checker.getNonNullableType(written);
    const symbol = program.aliasOf(type) ?? program.symbolOf(type);
    const isDeclared = symbol && symbol.flags & program.enums.SymbolFlags.Type && !isPlatform(program, symbol);
    return isDeclared ? program.checker.getDeclaredTypeOfSymbol(symbol) : undefined;
  });
  return types.every((type) => type !== undefined) ? shapeOf(program, { types }) : UNKNOWN;
}

/** Marks the items that change how some value prints. */
function markInformative(items: readonly Item[]): void {
  const holders = new Map<Item, Item[]>(items.map((item) => [item, []]));
  for (const item of items) for (const part of partsOf(item.entry)) holders.get(part)?.push(item);
  const informative = new Set(
    items.filter(
      ({ entry }) => /^(enum|flags|union|secret)$/.test(entry.kind) || (entry.kind === "struct" && entry.name),
    ),
  );
  for (const item of informative) {
    item.isInformative = true;
    for (const holder of holders.get(item) ?? []) informative.add(holder);
  }
}

/** The descriptors of `roots`, and the position of each. A root that adds nothing to a value's text has none. */
export function tabulate(
  program: Program,
  roots: readonly Part[],
  limit?: Limit,
): { table: Table; positions: (number | null)[] } {
  const explored = explore(program, roots, limit);
  markInformative(explored.items);
  // A `oneOf` chooses by the keys of its alternatives, and the Zig notation shows the fields of a variant.
  const chosen = new Set(
    explored.items.flatMap(({ entry }) => (entry.kind === "oneOf" || entry.kind === "union" ? partsOf(entry) : [])),
  );
  const unknown: Item = { ...(explored.items[0] as Item), entry: UNKNOWN.entry as Entry<never>, isInformative: false };
  const kept = new Map<Item, number>();
  const positionOf = (given: Item): number => {
    const item = given.isInformative || chosen.has(given) || given.entry.kind === "named" ? given : unknown;
    if (!kept.has(item)) kept.set(item, kept.size);
    return kept.get(item) as number;
  };
  const positions = explored.roots.map((item) => (item.isInformative ? positionOf(item) : null));
  const table: Entry<number>[] = [];
  for (const item of kept.keys()) table.push(mapParts(trimmed(item.entry, chosen.has(item)), positionOf));
  return { table, positions };
}

function trimmed(entry: Entry<Item>, isChosen: boolean): Entry<Item> {
  if (entry.kind !== "struct") return entry;
  const rest = entry.rest?.isInformative ? entry.rest : undefined;
  if (isChosen) return { ...entry, rest, optional: entry.optional?.length ? entry.optional : undefined };
  return { ...entry, rest, optional: undefined, fields: entry.fields.filter(([, type]) => rest || type.isInformative) };
}
