// A table in half the bytes, for built code: every class that carries types has one of its own.
import type { Entry, Table } from "./table.js";

/** Each kind's number is its position here. Built code depends on both orders, so only append. */
const LAYOUTS = [
  ["struct", "fields", "name", "optional", "rest", "added"],
  ["enum", "members", "name", "added"],
  ["flags", "members", "name", "added"],
  ["union", "variants", "name", "key", "tagEnum", "added"],
  ["oneOf", "alternatives", "name"],
  ["list", "items", "rest"],
  ["set", "item"],
  ["map", "key", "value"],
  ["added", "type"],
  ["secret"],
  ["named", "name"],
] as const;

/** The first five kinds start with a list of pairs, which is flattened. */
const WITH_PAIRS = 5;

/** Each entry is its kind's number and then its values, with `null` for one that is absent. */
export type PackedTable = readonly (readonly unknown[])[];

type Pairs = readonly (readonly [unknown, unknown])[];

/** Several times faster than `flat`. */
function flattened(pairs: Pairs): unknown[] {
  const flat: unknown[] = [];
  for (const [first, second] of pairs) flat.push(first, second);
  return flat;
}

export const pack = (table: Table): PackedTable =>
  table.map((entry) => {
    const kind = LAYOUTS.findIndex(([name]) => name === entry.kind);
    const row = (LAYOUTS[kind] as readonly string[]).map((key): unknown => entry[key as never] ?? null);
    row[0] = kind;
    if (kind < WITH_PAIRS) row[1] = flattened(row[1] as Pairs);
    while (row.at(-1) === null) row.pop();
    return row;
  });

const paired = (flat: readonly unknown[]): unknown[] =>
  flat.flatMap((first, index) => (index % 2 ? [] : [[first, flat[index + 1]]]));

/** Code from earlier releases holds its entries as they are. */
export const unpack = (table: Table | PackedTable): Table =>
  table.map((row) => {
    if (!Array.isArray(row)) return row;
    const [kind, ...keys] = LAYOUTS[row[0]] as readonly string[];
    const values = keys.map((key, at) => [
      key,
      at || row[0] >= WITH_PAIRS ? (row[at + 1] ?? undefined) : paired(row[1]),
    ]);
    return { kind, ...Object.fromEntries(values) };
  }) as Entry<number>[];
