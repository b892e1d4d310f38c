import { isObject } from "../lines/data.js";
import { type Argument, untyped } from "./arguments.js";
import { changedCopy } from "./records.js";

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

/** The rows, a row, and a cell's fields. */
const LEVELS_SHOWN = 3;

function plainView(value: unknown, level: number, columns?: readonly unknown[]): unknown {
  if (!isObject(value) || level === LEVELS_SHOWN || ArrayBuffer.isView(value)) return value;
  const inner = (each: unknown): unknown => plainView(each, level + 1, columns);
  if (value instanceof Map) return new Map(Array.from(value, ([key, each]) => [key, plainView(each, level + 1)]));
  if (value instanceof Set) return Array.from(value, (each) => plainView(each, level + 1));
  const keys = level === 1 && columns ? columns.map(String).filter((key) => key in value) : Object.keys(value);
  return Object.fromEntries(keys.map((key) => [key, inner(Reflect.get(value, key))]));
}

/** What the console's table would show, as plain data. To read an iterator would use it up. */
export function tableCells([rows, columns]: readonly Argument[]): unknown {
  try {
    if (/ Iterator]$/.test(Object.prototype.toString.call(rows?.value))) return "unreadable";
    return plainView(rows?.value, 0, Array.isArray(columns?.value) ? columns.value : undefined);
  } catch {
    return "unreadable";
  }
}
