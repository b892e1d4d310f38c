import type { Descriptor, ResolvedDescriptor } from "../../types/descriptor.js";
import type { Shape } from "../builder.js";
import type { Container, Doc } from "../notations/notation.js";
import { addFields, ownFieldKeys } from "./fields.js";
import { visit } from "./visit.js";
import type { Walk } from "./walk.js";

export function itemType(type: ResolvedDescriptor | undefined, index: number): Descriptor | undefined {
  return type?.kind === "list" ? (type.items[index] ?? type.rest) : type?.kind === "set" ? type.item : undefined;
}

export function visitItem(walk: Walk, key: PropertyKey, item: unknown, type: Descriptor | undefined): Doc {
  return walk.hides(key) ? walk.redacted(item) : visit(walk, item, type);
}

/** Takes room for the item after `count` others. Numbers share their lines, unless something else is among them. */
export function reserveItem(
  walk: Walk,
  container: Container,
  count: number,
  owedBefore: number,
  isPacked: boolean,
): boolean {
  walk.owedIndents = owedBefore + (isPacked ? (count >> 3) + 2 : count + 2) * (container.level + 1);
  return walk.reserve(2, 0);
}

/** Whether the notation has taken over `items`, the last of the `count` that the container has so far. */
export function spills({ notation }: Walk, container: Container, items: Doc[], count: number): boolean {
  if (count < notation.spillsAt || count % notation.spillsAt !== 0) return false;
  container.items = items;
  return !!notation.spill?.(container);
}

function visitEntry(
  walk: Walk,
  items: Doc[],
  entry: unknown,
  index: number,
  type: ResolvedDescriptor | undefined,
): void {
  const { 0: key, 1: value } = entry as readonly [unknown, unknown];
  const isPathKey = typeof key === "string" || typeof key === "number" || typeof key === "symbol";
  const valueType = type?.kind === "map" ? type.value : type?.kind === "struct" ? type.rest : undefined;
  walk.path[walk.depth - 1] = index;
  items.push(visit(walk, key, type?.kind === "map" ? type.key : undefined, true));
  items.push(visitItem(walk, isPathKey ? key : index, value, valueType));
}

/** A list, set, map or tuple whose items come from an iterable. Only the items that are shown are taken from it. */
export function visitCollection(walk: Walk, shape: Shape, type: ResolvedDescriptor | undefined): Doc {
  const kind = shape.kind as "list" | "set" | "map" | "tuple";
  const container = walk.open(kind, shape.name);
  if (kind === "map" ? type?.kind !== "map" : type?.kind !== "list" && type?.kind !== "set") walk.keepSecrets(type);
  container.element = shape.arrayClass ?? (type?.kind === "list" ? type.rest : undefined);

  let items: Doc[] = [];
  const limit = walk.entryLimit();
  const owed = walk.owedIndents;
  let isPacked = walk.notation.packs && kind === "list";
  let count = 0;
  let spilled = 0;
  for (const item of shape.content as Iterable<unknown>) {
    isPacked &&= typeof item === "number";
    if (count >= limit || !reserveItem(walk, container, count - spilled, owed, isPacked)) {
      walk.omit(container, shape.size !== undefined && shape.size > count ? shape.size - count : Infinity);
      break;
    }
    if (kind === "map") visitEntry(walk, items, item, count, type);
    else items.push(visitItem(walk, count, item, itemType(type, count)));
    if (spills(walk, container, items, ++count)) {
      items = [];
      spilled = count;
    }
  }
  container.items = items;
  if (kind !== "tuple" && shape.name && container.omitted !== Infinity) container.size = count + container.omitted;
  if (shape.fields && kind !== "tuple") {
    addFields(
      walk,
      container,
      shape.fields,
      ownFieldKeys(walk, shape.fields),
      type?.kind === "struct" ? type : undefined,
    );
  }
  return walk.close(container);
}
