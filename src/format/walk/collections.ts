import type { ResolvedDescriptor } from "../../types/descriptor.js";
import type { Shape } from "../builder.js";
import { containerOf } from "../notations/notation.js";
import { asStruct, itemType } from "./declared.js";
import { fieldSteps, ownFieldKeys } from "./fields.js";
import { visit, visitAt } from "./visit.js";
import type { Steps, Walk } from "./walk.js";

const isPathKey = (key: unknown): key is PropertyKey =>
  typeof key === "string" || typeof key === "number" || typeof key === "symbol";

/** A list, set, map or tuple whose items come from an iterable. Only the items that are shown are taken from it. */
export function* collectionSteps(walk: Walk, shape: Shape, type: ResolvedDescriptor | undefined): Steps {
  const { notation, limits } = walk;
  const kind = shape.kind as "list" | "set" | "map" | "tuple";
  const container = containerOf(kind, shape.name);
  const hasSize = kind !== "tuple" && shape.name !== "";
  if (hasSize) container.size = shape.size;
  container.element = shape.arrayClass ?? (type?.kind === "list" ? type.rest : undefined);
  walk.trail.depth++;
  notation.open(container);

  const limit = limits.entries;
  let count = 0;
  for (const entry of shape.content as Iterable<unknown>) {
    if (count >= limit || !limits.admitsEntry(container, 2)) {
      limits.omit(container, shape.size !== undefined && shape.size > count ? shape.size - count : Infinity);
      break;
    }
    notation.item(container);
    let steps: Steps | undefined;
    if (kind === "map") {
      const { 0: key, 1: value } = entry as readonly [unknown, unknown];
      walk.trail.moveTo(count);
      steps = visit(walk, key, type?.kind === "map" ? type.key : undefined, true);
      if (steps) yield steps;
      notation.mapValue(container);
      const declared = type?.kind === "map" ? type.value : asStruct(type)?.rest;
      steps = visitAt(walk, isPathKey(key) ? key : count, value, declared);
    } else steps = visitAt(walk, count, entry, itemType(type, count));
    if (steps) yield steps;
    count++;
  }
  if (hasSize && container.omitted !== Infinity) container.finalSize = count + container.omitted;
  if (kind !== "tuple") container.keys = ownFieldKeys(walk, shape.fields);
  yield* fieldSteps(walk, container, shape.fields as object, asStruct(type));
}
