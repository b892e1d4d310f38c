// What a class carries for its instances. Other classes carry their own, so it stays small.
import { perProgram } from "../compiler/cache.js";
import type { Program, Type } from "../compiler/compiler.js";
import { partsOf } from "./explore.js";
import { fieldsOf } from "./fields.js";
import { isLibrary } from "./names.js";
import { objectsOf, type Part, type Place, placeKey, SECRET, type Shape, UNKNOWN } from "./part.js";
import { isGeneric, type Route } from "./route.js";
import { filesWithSecrets, standsBesideSecret } from "./secrets.js";
import { shapeOf } from "./shape.js";
import { structShape } from "./structs.js";
import { WrittenShape } from "./written.js";

/** Past this many types a class carries only those that lead to a secret: each class has a copy of its own. */
const MAX_NAMED = 100;

/** A generic type may grow without end. */
const MAX_SEARCHED = 300;

function structWith(program: Program, types: readonly Type[], keeps: (key: string, part: Part) => boolean): Shape {
  const { entry } = structShape(program, types, {}, undefined);
  if (entry.kind !== "struct") return UNKNOWN;
  return { entry: { ...entry, fields: entry.fields.filter(([key, part]) => part === SECRET || keeps(key, part)) } };
}

/** The fields that the project has declared. Those of a framework's base class are its own business. */
export const carriedShape = (program: Program, instance: Type): Shape =>
  structWith(program, [instance], (key) => !isLibrary(program, fieldsOf(program, instance).get(key)?.symbol));

const isInstalledClass = (program: Program, type: Type): boolean =>
  isClass(program, type) && isLibrary(program, program.symbolOf(type));

function isClass(program: Program, type: Type): boolean {
  return ((type.objectFlags ?? 0) & program.enums.ObjectFlags.Class) !== 0;
}

/** The shapes from which no secret can be reached. */
const harmlessOf = perProgram(() => new Set<Shape>());

function leadsToSecret(program: Program, start: Part): boolean {
  const shapeFor = (part: Part): Shape => {
    if ("entry" in part) return part;
    const isClosed = (type: Type): boolean =>
      isLibrary(program, program.symbolOf(type)) && !isGeneric(program, type) && !standsBesideSecret(program, type);
    const objects = objectsOf(program, part.types);
    return objects.every(isClosed) || objects.some((type) => isInstalledClass(program, type))
      ? UNKNOWN
      : shapeOf(program, part);
  };
  const harmless = harmlessOf(program);
  const shapes = new Set([shapeFor(start)]);
  for (const shape of shapes) {
    if (shape.entry.kind === "secret") return true;
    if (shapes.size > MAX_SEARCHED) return false;
    if (!harmless.has(shape)) for (const part of partsOf(shape)) shapes.add(shapeFor(part));
  }
  for (const shape of shapes) harmless.add(shape);
  return false;
}

/** A plain object may stand where a class is declared, and then carries nothing: so the secrets stay. */
const secretsOfClasses = perProgram((program: Program, { types }: Place): Shape => {
  if (filesWithSecrets(program).length === 0) return UNKNOWN;
  const classes = objectsOf(program, types);
  const isOwn = !classes.some((type) => isInstalledClass(program, type));
  return structWith(program, classes, (_, part) => isOwn && leadsToSecret(program, part));
}, placeKey);

/** What a carried table holds in place of a type that it does not follow. */
export function classLimit(
  program: Program,
  place: Part,
  { libraryDepth, serviceDepth }: Route,
  count: number,
): Shape | undefined {
  const isLeftOut = (): boolean =>
    count > MAX_NAMED && !(filesWithSecrets(program).length > 0 && leadsToSecret(program, place));
  if ("entry" in place) return place instanceof WrittenShape && isLeftOut() ? UNKNOWN : undefined;
  const objects = objectsOf(program, place.types);
  if (objects.length === 0) return undefined;
  if (isLeftOut()) return UNKNOWN;
  if (serviceDepth === 0) {
    return objects.every((type) => isClass(program, type)) ? secretsOfClasses(program, place) : undefined;
  }
  // A package's container may hold the project's values.
  const isFollowed = (type: Type) =>
    standsBesideSecret(program, type) || (libraryDepth === 1 && isGeneric(program, type));
  return objects.some(isFollowed) ? undefined : UNKNOWN;
}
