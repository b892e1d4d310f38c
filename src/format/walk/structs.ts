import { resolve, type StructDescriptor } from "../../types/descriptor.js";
import { ownValue } from "../../types/match.js";
import { type ClassInfo, PLAIN, plainKind } from "../kinds/index.js";
import { type Container, containerOf, type Key } from "../notations/notation.js";
import { type Declaration, declarationOf } from "./declared.js";
import { fieldKeys, fieldsOf } from "./fields.js";
import { readDescribed } from "./shapes.js";
import type { Place, Reader, Walk } from "./walk.js";

const MAX_TAG_LENGTH = 64;

/** Whether the field `key`, which holds `tag`, makes an object a variant of an unknown union. */
function isTag(walk: Walk, key: string, tag: unknown, type: StructDescriptor | undefined): boolean {
  if (typeof tag !== "string" || tag === "" || tag.length > MAX_TAG_LENGTH || walk.secrets.hides(key)) return false;
  if (walk.secrets.struck(tag) !== tag) return false;
  // A field with a type of its own, such as an enum or a secret, prints as that type says.
  const declared = type && (type.fields.get(key) ?? type.rest);
  return !declared || resolve(declared).kind === "named";
}

/** Names the container by its tag, or moves the tag to the front of `keys`. */
function applyTag(walk: Walk, container: Container, value: object, keys: Key[], declaration?: Declaration): void {
  const union = declaration?.union;
  for (const key of union ? [union.key] : walk.settings.tags) {
    let position = keys.length - 1;
    while (position >= 0 && keys[position] !== key) position--;
    if (position < 0) continue;
    const tag = ownValue(value, key);
    if (!union && !isTag(walk, key, tag, declaration?.fields)) continue;
    for (; position > 0; position--) keys[position] = keys[position - 1] as Key;
    keys[0] = key;
    if (union && (union.tagEnum || typeof tag === "string")) {
      container.variant = { union: union.name, key, name: declaration.variant as string, variants: union.variants };
    } else if (container.name || union) return;
    else container.variant = { union: undefined, key, name: tag as string, variants: undefined };
    keys.shift();
    return;
  }
}

/** The getters of its class that an instance with fields shows beside them. */
function gettersBeside({ settings }: Walk, info: ClassInfo): readonly string[] {
  if (settings.getters === "all" || (settings.isSnapshot && settings.version > 1)) return info.getters;
  return settings.version > 1 && !settings.toJSON ? info.privateGetters : [];
}

function keysOf(walk: Walk, { info, value, symbols }: Place, names: string[]): Key[] {
  if (info === PLAIN || info.getters.length === 0 || walk.settings.isHosted)
    return fieldKeys(walk, value, names, symbols);
  const hasFields = fieldKeys(walk, value, names, symbols).length > 0;
  return fieldKeys(
    walk,
    value,
    [...new Set([...names, ...(hasFields ? gettersBeside(walk, info) : info.getters)])],
    symbols,
  );
}

/** A plain object or an ordinary instance. */
export function readStruct(walk: Walk, place: Place): Reader {
  const { value, info } = place;
  const { settings } = walk;
  const names = Object.keys(value);
  const shape = info === PLAIN && !settings.toJSON && plainKind(names, settings)?.(value, "", settings);
  if (shape) return readDescribed(walk, place, shape);
  const keys = keysOf(walk, place, names);
  walk.trail.depth++;
  const declaration = declarationOf(walk, place);
  const container = containerOf("struct", declaration?.name || info.name, keys, place.start);
  // A declared struct is no variant, so its fields keep their order.
  if (info.name || !container.name || declaration?.union) applyTag(walk, container, value, keys, declaration);
  container.hasNullPrototype = info.hasNullPrototype;
  walk.notation.open(container);
  return fieldsOf(walk, container, value, declaration?.fields);
}
