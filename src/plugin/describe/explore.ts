// Follows types to all that they lead to, within bounds.
import type { Program } from "../compiler/compiler.js";
import { type Entry, mapParts } from "../table.js";
import { isPlatform } from "./names.js";
import { objectsOf, type Part, type Place, placeKey, type Shape, UNKNOWN } from "./part.js";
import { follow, type Route, START } from "./route.js";
import { standsBesideSecret } from "./secrets.js";
import { shapeOf } from "./shape.js";

/** How often a generic type may stand inside itself with new arguments, as `Nest<T[]>` does in `Nest<T>`. */
const MAX_NESTING = 12;
/** A bound on such types in all, for those that grow in several directions. */
const MAX_NESTED = 300;
/** How many types of installed packages in a row are always followed. Version 1 snapshots know no more. */
const MAX_LIBRARY_DEPTH = 3;
/** A bound on the types of plain data that lie deeper. */
const MAX_DEEPER = 1500;
/** How many collections may stand directly inside one another. */
const MAX_COLLECTION_DEPTH = 6;

/** Makes one number of two depths. */
const ROUTE_KEY = 1 << 16;

/** Gives what stands for a part that is not to be followed, once `count` types have been reached. */
export type Limit = (program: Program, part: Part, route: Route, count: number) => Shape | undefined;

export interface Item {
  readonly route: Route;
  shape: Shape;
  /** The item of each of the shape's parts. */
  parts: readonly Item[];
}

/** In the order in which `mapParts` takes them. */
export function partsIn<Each>(entry: Entry<Each>): Each[] {
  const parts: Each[] = [];
  mapParts(entry, (part) => parts.push(part));
  return parts;
}

const partsByShape = new WeakMap<Shape, readonly Part[]>();

export const partsOf = (shape: Shape): readonly Part[] =>
  partsByShape.get(shape) ?? (partsByShape.set(shape, partsIn(shape.entry)).get(shape) as Part[]);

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

class Exploration {
  readonly items: Item[] = [];
  readonly #program: Program;
  readonly #limit: Limit | undefined;
  /** Items whose parts are yet to be entered. */
  readonly #pending: Item[] = [];
  readonly #known = new Map<Shape, Item>();
  /** Unions share their members, but how far a member is followed depends on its route. */
  readonly #variants = new Map<Shape, Map<unknown, Item>>();
  /** The places beyond `MAX_LIBRARY_DEPTH`, which wait until all others are done. */
  readonly #deeper = new Map<unknown, [Item, Place]>();
  /** How many items there may be, once it is their turn. */
  #bound: number | undefined;
  #nested = 0;
  #described = 0;

  constructor(program: Program, limit: Limit | undefined) {
    this.#program = program;
    this.#limit = limit;
  }

  /** Breadth first, so that each type is reached by its shortest route. */
  read(roots: readonly Part[]): Item[] {
    const rootItems = roots.map((root) => this.#itemOf(root, START));
    this.#drain();
    this.#bound = this.items.length + MAX_DEEPER;
    for (const [item, place] of this.#deeper.values()) {
      item.shape = { entry: { kind: "added", type: place } };
      item.parts = [this.#enter(place, item.route)];
    }
    this.#drain();
    return rootItems;
  }

  #drain(): void {
    for (const item of this.#pending) {
      const { shape, route } = item;
      const { entry } = shape;
      item.parts = partsOf(shape).map((part) =>
        entry.kind === "union" && "entry" in part && part !== entry.tagEnum
          ? this.#variant(part, route)
          : this.#itemOf(part, route),
      );
    }
    this.#pending.length = 0;
  }

  #create(shape: Shape | undefined, route: Route): Item {
    const item: Item = { route, shape: shape ?? UNKNOWN, parts: [] };
    this.items.push(item);
    if (item.shape.entry.kind === "named") return item;
    this.#described++;
    this.#pending.push(item);
    return item;
  }

  #add(shape: Shape, route: Route): Item {
    let item = this.#known.get(shape);
    if (!item) {
      item = this.#create(shape, route);
      this.#known.set(shape, item);
    }
    return item;
  }

  #variant(shape: Shape, route: Route): Item {
    const byRoute = this.#variants.get(shape) ?? new Map<unknown, Item>();
    const key = route.generics.length > 0 ? route : route.libraryDepth * ROUTE_KEY + route.collectionDepth;
    const item = (this.#bound ? byRoute.values().next().value : byRoute.get(key)) ?? this.#create(shape, route);
    this.#variants.set(shape, byRoute.set(key, item));
    return item;
  }

  #itemOf(part: Part, route: Route): Item {
    if (!("entry" in part)) return this.#enter(part, route);
    return this.#add(this.#limit?.(this.#program, part, route, this.#described) ?? part, route);
  }

  #enter(place: Place, from: Route): Item {
    const program = this.#program;
    const { route, repeats } = follow(program, from, place);
    const standIn = this.#limit?.(program, place, route, this.#described);
    if (standIn) return this.#add(standIn, route);
    if (route.libraryDepth > MAX_LIBRARY_DEPTH) {
      const isWanted =
        route.serviceDepth === 0 || objectsOf(program, place.types).some((type) => standsBesideSecret(program, type));
      if (!isWanted) return this.#add(UNKNOWN, from);
      if (!this.#bound) return this.#postpone(place, from);
    }
    const shape = shapeOf(program, place);
    const known = this.#known.get(shape);
    if (known) return known;
    const isFull = this.items.length >= (this.#bound ?? Infinity) && partsOf(shape).length > 0;
    if (isFull || route.collectionDepth > MAX_COLLECTION_DEPTH) return this.#add(UNKNOWN, from);
    const isWithinBounds = repeats < 2 || (repeats < MAX_NESTING && this.#nested++ < MAX_NESTED);
    return this.#add(isWithinBounds ? shape : uninstantiated(program, place), route);
  }

  #postpone(place: Place, from: Route): Item {
    const key = placeKey(place);
    if (!this.#deeper.has(key)) this.#deeper.set(key, [this.#create(undefined, from), place]);
    return (this.#deeper.get(key) as [Item, Place])[0];
  }
}

/** All that `roots` lead to, and the item of each root. */
export function explore(program: Program, roots: readonly Part[], limit?: Limit): { items: Item[]; roots: Item[] } {
  const exploration = new Exploration(program, limit);
  return { roots: exploration.read(roots), items: exploration.items };
}
