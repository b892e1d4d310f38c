// Each question to the native compiler is a round trip to its process, and a type takes several. Asked together, they
// take a few for each level of all the types. The client keeps the answers.
import type * as native from "typescript/sync";
import { isInstalled, isPlatformFile } from "../files.js";
import type { Enums, Type } from "./compiler.js";

interface Questions {
  readonly api: native.API;
  readonly enums: Enums;
  typesOf(symbols: readonly unknown[]): Type[];
  typeArguments(references: readonly Type[]): (readonly Type[])[];
}

/** A generic type may grow without end. */
const MAX_LEVELS = 8;

/** A batch is passed as arguments, for which the stack has only so much room. */
const BATCH = 4000;

export function prefetcher({ api, enums, typesOf, typeArguments }: Questions): (types: readonly Type[]) => void {
  const { TypeFlags, ObjectFlags, SymbolFlags } = enums;
  const seen = new Set<Type>();
  const flagsOf = (type: Type): number => (type.flags & TypeFlags.Object && type.objectFlags) || 0;

  function isOwn(type: native.Type): boolean {
    const file = type.getSymbol()?.declarations[0]?.path;
    return (
      file !== undefined && !isInstalled(file) && !isPlatformFile(file) && !(flagsOf(type) & ObjectFlags.Instantiated)
    );
  }

  /** Gives the types of the next level. */
  function fetch(types: native.Type[], areWanted: boolean): Type[] {
    const unions = types.filter(({ flags }) => flags & TypeFlags.Union) as native.UnionType[];
    const references = types.filter((type) => flagsOf(type) & ObjectFlags.Reference) as native.TypeReference[];
    api.batch(
      ...types.flatMap((type) => [type.getSymbol.gen(), type.getAliasSymbol.gen()]),
      ...unions.flatMap((union) => [union.getTypes.gen(), union.getOrigin.gen()]),
      ...references.map((reference) => reference.getTarget.gen()),
    );
    const isData = (type: native.Type): boolean =>
      (type.flags & TypeFlags.Object) !== 0 &&
      !((type.getSymbol()?.flags ?? 0) & (SymbolFlags.Function | SymbolFlags.Method));
    const objects = types.filter((type) => isData(type) && (areWanted || isOwn(type)));
    // A package's types often extend one another.
    const derived = objects.filter((type) => !isOwn(type));
    api.batch(
      ...objects.map((type) => type.getProperties.gen()),
      ...derived.flatMap((type) => [type.getBaseTypes.gen(), type.getIndexInfos.gen()]),
    );
    const fields = objects.flatMap((type) => type.getProperties()).filter(({ flags }) => !(flags & SymbolFlags.Method));
    return [
      ...unions.flatMap((union) => [...union.getTypes(), union.getOrigin() ?? union]),
      ...typeArguments(references.filter((reference) => reference.getTarget() !== reference)).flat(),
      ...typesOf(fields),
    ];
  }

  const parts = TypeFlags.Object | TypeFlags.Union;
  return (roots) => {
    let level = roots;
    for (let depth = 0; depth < MAX_LEVELS && level.length > 0; depth++) {
      const isNew = (type: Type): boolean => depth === 0 || !seen.has(type);
      const types = [...new Set(level)].filter((type) => type.flags & parts && isNew(type)) as native.Type[];
      for (const type of types) seen.add(type);
      const batches = Array.from({ length: Math.ceil(types.length / BATCH) }, (_, at) =>
        types.slice(at * BATCH, (at + 1) * BATCH),
      );
      level = batches.flatMap((batch) => fetch(batch, depth === 0));
    }
  };
}
