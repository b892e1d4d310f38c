import { perProgram } from "../compiler/cache.js";
import type { Program, Type, TypeSymbol } from "../compiler/compiler.js";
import { collectionOf } from "./collections.js";
import { isService } from "./installed.js";
import { isLibrary, isPlatform } from "./names.js";
import { objectsOf, type Place, placeKey, typeArguments } from "./part.js";
import { writtenType } from "./written.js";

/** How a type was reached. A type that never ends shows here. */
export interface Route {
  /** The generic types since the last one that is not generic. */
  readonly generics: readonly TypeSymbol[];
  /** How many of the last steps were types of installed packages. */
  readonly libraryDepth: number;
  /** The first of those steps that was a class or had methods, counted from 1, or 0. */
  readonly serviceDepth: number;
  /** How many of the last steps were the language's own collections. */
  readonly collectionDepth: number;
}

export const START: Route = { generics: [], libraryDepth: 0, serviceDepth: 0, collectionDepth: 0 };

function isBareCollection(program: Program, type: Type): boolean {
  const symbol = program.symbolOf(type);
  return (!symbol || isPlatform(program, symbol)) && !program.aliasOf(type) && !!collectionOf(program, type);
}

const isNamelessIntersection = (program: Program, type: Type): boolean =>
  (type.flags & program.enums.TypeFlags.Intersection) !== 0 && !program.aliasOf(type);

export const isGeneric = (program: Program, type: Type): boolean =>
  ((type.objectFlags ?? 0) & program.enums.ObjectFlags.Instantiated) !== 0 ||
  program.aliasArguments(type).length > 0 ||
  typeArguments(program, type).length > 0;

/** A mapped type may be a package's, but its fields are those of its argument. */
function isFromPackage(program: Program, type: Type): boolean {
  const symbol = program.symbolOf(type);
  const isMapped = (type.objectFlags ?? 0) & program.enums.ObjectFlags.Mapped;
  return !isMapped && isLibrary(program, symbol) && !isPlatform(program, symbol);
}

/** What passing through a place adds to any route. */
const stepOf = perProgram((program: Program, place: Place) => {
  if (place.types.every((type) => writtenType(program, type))) return undefined;
  const objects = objectsOf(program, place.types);
  if (objects.length === 0) return undefined;
  const structs = objects.filter((type) => !isBareCollection(program, type));
  const symbols = structs
    .flatMap((type) => (isNamelessIntersection(program, type) ? program.constituents(type) : [type]))
    .filter((type) => isGeneric(program, type))
    .flatMap((type) => program.aliasOf(type) ?? program.symbolOf(type) ?? []);
  const isForeign = structs.every((type) => isFromPackage(program, type));
  // The project's plain data starts a route anew.
  if (structs.length === objects.length && symbols.length === 0 && !isForeign) return undefined;
  return { structs, hasCollections: structs.length < objects.length, symbols: [...new Set(symbols)], isForeign };
}, placeKey);

/** The route one step further, and how often it has passed the generic type of that step before. */
export function follow(program: Program, from: Route, place: Place): { route: Route; repeats: number } {
  const step = stepOf(program, place);
  if (!step) return { route: START, repeats: 0 };
  const { structs, hasCollections, symbols, isForeign } = step;
  const libraryDepth = isForeign ? from.libraryDepth + Math.sign(structs.length) : 0;
  const isServing = (type: Type): boolean => isService(program, type) && !collectionOf(program, type);
  return {
    route: {
      generics: hasCollections || symbols.length > 0 ? [...from.generics, ...symbols] : [],
      libraryDepth,
      serviceDepth: isForeign ? from.serviceDepth || (structs.some(isServing) ? libraryDepth : 0) : 0,
      collectionDepth: hasCollections && symbols.length === 0 ? from.collectionDepth + 1 : 0,
    },
    repeats: Math.max(0, ...symbols.map((symbol) => from.generics.filter((each) => each === symbol).length)),
  };
}
