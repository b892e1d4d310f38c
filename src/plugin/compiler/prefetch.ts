// A type takes several questions to the native compiler. Asked together, they take a few round trips for each level of
// all the types.
import type * as native from "typescript/sync";
import { isInstalled, isPlatformFile } from "../files.js";
import { as, type Enums, type Node, type Prefetch, type PrefetchOptions, type Type } from "./compiler.js";
import type { NativeTypes } from "./native-types.js";
import { question } from "./questions.js";

/** A generic type may grow without end. */
const MAX_LEVELS = 8;

export function prefetcher(enums: Enums, api: native.API, ask: NativeTypes): Prefetch {
  const { TypeFlags, ObjectFlags, SymbolFlags, SyntaxKind } = enums;
  const seen = new Set<Type>();
  const opened = new Set<Type>();
  const flagsOf = (type: Type): number => (type.flags & TypeFlags.Object && type.objectFlags) || 0;

  function isOwn(type: Type): boolean {
    const symbol = ask.symbol.one(type);
    const file = symbol && ask.homeOf(symbol);
    return (
      file !== undefined && !isInstalled(file) && !isPlatformFile(file) && !(flagsOf(type) & ObjectFlags.Instantiated)
    );
  }

  const isData = (type: Type): boolean =>
    (type.flags & TypeFlags.Object) !== 0 &&
    !((ask.symbol.one(type)?.flags ?? 0) & (SymbolFlags.Function | SymbolFlags.Method));

  /** The client keeps these answers. */
  const indexes = question((types: native.Type[]) => api.batch(...types.map((type) => type.getIndexInfos.gen())));

  /** Gives the types of the next level. */
  function fetch(given: Type[], areWanted: boolean, isKnown: PrefetchOptions["isKnown"]): Type[] {
    ask.symbol.all(given);
    ask.alias.all(given);
    const types = given.filter((type) => !isKnown?.(type));
    for (const type of types) seen.add(type);
    // An enum is read from its declaration.
    const unions = types.filter(({ flags }) => flags & TypeFlags.Union && !(flags & TypeFlags.EnumLike));
    const references = types.filter((type) => flagsOf(type) & ObjectFlags.Reference);
    const targets = ask.target.all(references);
    const instances = references.filter((reference, index) => targets[index] !== reference);
    const objects = types.filter((type) => isData(type) && (areWanted || isOwn(type)));
    for (const type of objects) opened.add(type);
    // A package's types often extend one another.
    const derived = objects.filter((type) => !isOwn(type));
    ask.baseTypes.all(derived.filter((type) => flagsOf(type) & (ObjectFlags.Class | ObjectFlags.Interface)));
    indexes.all(as(derived));
    const fields = ask.properties.all(objects).flat();
    return [
      ...ask.origin.all(unions).filter((origin) => origin !== undefined),
      ...ask.constituents.all(unions).flat(),
      ...ask.typeArguments.all(instances).flat(),
      ...ask.typeOf.all(fields.filter(({ flags }) => !(flags & SymbolFlags.Method))),
    ];
  }

  const parts = TypeFlags.Object | TypeFlags.Union;

  function types(roots: readonly Type[], { areWanted = false, isKnown }: PrefetchOptions = {}): void {
    let level = roots;
    for (let depth = 0; depth < MAX_LEVELS && level.length > 0; depth++) {
      const isOpened = areWanted && depth === 0;
      const fresh = [...new Set(level)].filter((type) => type.flags & parts && !(isOpened ? opened : seen).has(type));
      level = fetch(fresh, isOpened, isKnown);
    }
  }

  function references(nodes: readonly Node[]): Type[] {
    const isShorthand = ({ parent }: Node): boolean => parent.kind === SyntaxKind.ShorthandPropertyAssignment;
    const symbols = [
      ...ask.symbolAt.all(nodes.filter((node) => !isShorthand(node))),
      ...ask.shorthandValue.all(nodes.filter(isShorthand).map(({ parent }) => parent)),
    ];
    return ask.typeOf.all(symbols.flatMap((symbol) => (symbol && !(symbol.flags & SymbolFlags.Alias) ? symbol : [])));
  }

  return { types, references };
}
