// Keeps, of all the types that were reached, what changes some value's text.
import type { Program } from "../compiler/compiler.js";
import { type Entry, mapParts, type Table } from "../table.js";
import { explore, type Item, type Limit, partsIn } from "./explore.js";
import { type Part, UNKNOWN } from "./part.js";
import { START } from "./route.js";

/** With more types than this, a table is made as small as it can be. */
const LARGE = 200;

const NAMING_KINDS: ReadonlySet<string> = new Set(["enum", "flags", "union", "secret"]);

/** The parts of a package's client have names that nobody will see, and would fill the table. */
function isInformative({ shape: { entry }, route }: Item): boolean {
  if (entry.kind !== "struct") return NAMING_KINDS.has(entry.kind);
  return entry.name !== undefined && !(entry.added && route.serviceDepth > 0 && route.libraryDepth > 1);
}

/** The items that change how some value prints, and those that hold one. */
function informativeAmong(items: readonly Item[]): Set<Item> {
  const informative = new Set(items.filter(isInformative));
  const holders = new Map<Item, Item[]>();
  for (const item of items) {
    if (informative.has(item)) continue;
    for (const part of item.parts) holders.get(part)?.push(item) ?? holders.set(part, [item]);
  }
  for (const item of informative) holders.get(item)?.forEach((holder) => void informative.add(holder));
  return informative;
}

/** A struct that need not be whole keeps only what is informative. */
function entryOf(
  { shape: { entry }, parts }: Item,
  informative: ReadonlySet<Item>,
  isWhole: boolean,
  positionOf: (item: Item) => number,
): Entry<number> {
  if (entry.kind !== "struct") {
    let next = 0;
    return mapParts(entry, () => positionOf(parts[next++] as Item));
  }
  const last = parts[entry.fields.length];
  const rest = last && informative.has(last) ? last : undefined;
  const fields: [string, number][] = [];
  entry.fields.forEach(([key], index) => {
    const part = parts[index] as Item;
    if (isWhole || rest || informative.has(part)) fields.push([key, positionOf(part)]);
  });
  const optional = isWhole && entry.optional?.length ? entry.optional : undefined;
  return { kind: "struct", name: entry.name, added: entry.added, fields, optional, rest: rest && positionOf(rest) };
}

export interface Tabulated {
  readonly table: Table;
  /** The position of each root. One that adds nothing to a value's text has none. */
  readonly positions: (number | null)[];
}

/** Equal texts get the same number, in the order in which they first appear. */
function groupsOf(texts: readonly string[]): number[] {
  const numbers = new Map<string, number>();
  for (const text of texts) if (!numbers.has(text)) numbers.set(text, numbers.size);
  return texts.map((text) => numbers.get(text) as number);
}

/** Makes one of the entries that no value can tell apart. Those that look alike are split by their parts until that holds. */
export function merged({ table, positions }: Tabulated): Tabulated {
  const parts = table.map(partsIn);
  let groups = groupsOf(table.map((entry) => JSON.stringify(mapParts(entry, () => 0))));
  for (let before: number[] = []; `${before}` !== `${groups}`; ) {
    before = groups;
    groups = groupsOf(parts.map((each, index) => `${before[index]} ${each.map((part) => before[part])}`));
  }
  const kept: Entry<number>[] = [];
  for (const [index, entry] of table.entries()) {
    kept[groups[index] as number] ??= mapParts(entry, (part) => groups[part] as number);
  }
  return { table: kept, positions: positions.map((position) => groups[position ?? -1] ?? null) };
}

/** The descriptors of `roots`. */
export function tabulate(program: Program, roots: readonly Part[], limit?: Limit): Tabulated {
  const { items, roots: rootItems } = explore(program, roots, limit);
  const informative = informativeAmong(items);
  const isLarge = informative.size > LARGE;
  // A `oneOf` chooses by the keys of its alternatives, and the Zig notation shows the fields of a variant.
  const needsWholeParts = ({ shape: { entry }, route }: Item): boolean =>
    entry.kind === "oneOf" || (entry.kind === "union" && !(isLarge && route.libraryDepth > 0));
  const whole = new Set<Item>();
  for (const { parts } of items.filter(needsWholeParts)) for (const part of parts) whole.add(part);
  const unknown: Item = items.find(({ shape }) => shape === UNKNOWN) ?? { route: START, shape: UNKNOWN, parts: [] };
  const kept = new Map<Item, number>();
  const positionOf = (given: Item): number => {
    const item = informative.has(given) || whole.has(given) || given.shape.entry.kind === "named" ? given : unknown;
    if (!kept.has(item)) kept.set(item, kept.size);
    return kept.get(item) as number;
  };
  const positions = rootItems.map((item) => (informative.has(item) ? positionOf(item) : null));
  const table: Entry<number>[] = [];
  for (const item of kept.keys()) table.push(entryOf(item, informative, whole.has(item), positionOf));
  return isLarge ? merged({ table, positions }) : { table, positions };
}
