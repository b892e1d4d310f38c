import { type Argument, untyped } from "./arguments.js";
import { changedCopy } from "./records.js";

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** The data of `console.table(rows, columns)`, without the columns that the call leaves out. */
export function tableRows([rows = untyped(undefined), columns]: readonly Argument[]): Argument {
  const { value, type } = rows;
  const shown = columns?.value;
  // The console shows all of a Map or a Set.
  if (!Array.isArray(shown) || !isObject(value) || Object.keys(value).length === 0) return rows;
  const names = shown.map(String);
  const narrowed = (row: object): object =>
    changedCopy(row, new Map(Object.keys(row).flatMap((key) => (names.includes(key) ? [] : [[key, undefined]]))));
  const changes = new Map(Object.entries(value).map(([key, row]) => [key, isObject(row) ? narrowed(row) : {}]));
  return { value: changedCopy(value, changes), type };
}
