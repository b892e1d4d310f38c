import type { Forwards } from "../types/call-types.js";
import type { PackedTable } from "../types/packed.js";
import type { Table } from "../types/table.js";

export { descriptorsOf, type Entry, mapParts, type Table } from "../types/table.js";

/** Gives a module's table. Code from earlier releases has one that is not packed. */
export type TableSource = () => Table | PackedTable;

/** One call in a module's source. It announces its last argument, unless a field here says otherwise. */
export interface Site {
  /** The position in the table of each argument's type. */
  readonly types: readonly (number | null)[];
  /** The type of further arguments. A call that has this field announces the list of all its arguments. */
  readonly rest?: number | null | undefined;
  /** How many of the arguments in that list the callee looks at, if not all. */
  readonly reads?: number | undefined;
  /** A matcher is handed what the announced promise settles with. */
  readonly isAwaited?: true | undefined;
  /**
   * For an assertion, `types` are those of what it received and of the matcher's arguments. It compares two whole
   * `values`, or looks for `parts` of the first.
   */
  readonly compares?: "values" | "parts" | undefined;
  /** A version 1 snapshot knows only the secrets of these types. */
  readonly isAdded?: true | undefined;
  /** It has no types, and says so lest its numbers be taken for those of a foreign call around it. */
  readonly isBlank?: true | undefined;
  /** Where the arguments hold parameters of the function around the call. */
  readonly forwards?: Forwards | undefined;
  /** The text of `dump`'s argument. */
  readonly source?: string | undefined;
  /** The file of a call to `dump`, relative to its project, and the line. */
  readonly place?: readonly [file: string, line: number] | undefined;
}

/** A call to another function than typeprint's. It announces one argument, or with `rest` the list of all. */
export interface ForeignSite extends Pick<Site, "types" | "rest" | "forwards"> {
  /** The callee may print its arguments after it has returned. */
  readonly isKept?: true | undefined;
  /** All arguments, if they are string literals but for the announced one, which is `null` here. */
  readonly texts?: readonly (string | null)[] | undefined;
}
