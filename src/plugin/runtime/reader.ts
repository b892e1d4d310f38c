import type { Types } from "../../types/call-types.js";
import { added, type Descriptor } from "../../types/descriptor.js";
import { descriptorsOf } from "../../types/table.js";
import type { ForeignSite, Site, TableSource } from "../table.js";

/** Gives the types of a site's arguments, for their count. No descriptor is built until it is read. */
export function typeReader(
  table: TableSource,
): (site: Site | ForeignSite, isAdded: boolean) => (count?: number) => Types {
  let built: Descriptor[] | undefined;
  return ({ types, rest }, isAdded) => {
    let known: Types | undefined;
    const at = (position: number | null | undefined): Descriptor | undefined => {
      built ??= descriptorsOf(table(), true);
      const type = built[position ?? -1];
      return type && isAdded ? added(type) : type;
    };
    return (count = types.length): Types => {
      known ??= types.map(at);
      const further = count - known.length;
      return further > 0 ? [...known, ...Array(further).fill(at(rest))] : known;
    };
  };
}
