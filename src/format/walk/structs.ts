import { resolve, type StructDescriptor } from "../../types/descriptor.js";
import { ownValue } from "../../types/match.js";
import { type ClassInfo, isMobxMark, ownName, PLAIN, plainKind } from "../kinds/index.js";
import type { Heading, Key } from "../notations/notation.js";
import { type Declaration, declarationOf } from "./declared.js";
import { fieldKeys, structSteps } from "./fields.js";
import { type KeyList, keyListOf } from "./key-lists.js";
import { readFields } from "./plain.js";
import { readDescribed } from "./shapes.js";
import type { Steps, Subject, Walk } from "./walk.js";

const MAX_TAG_LENGTH = 64;

/** Whether the field `key`, which holds `tag`, makes an object a variant of an unknown union. */
function isTag({ secrets }: Walk, key: string, tag: unknown, type: StructDescriptor | undefined): boolean {
  if (typeof tag !== "string" || tag === "" || tag.length > MAX_TAG_LENGTH) return false;
  if (!secrets.isIdle && (secrets.hides(key) || secrets.struck(tag) !== tag)) return false;
  // A field with a type of its own, such as an enum or a secret, prints as that type says.
  const declared = type && (type.fields.get(key) ?? type.rest);
  return !declared || resolve(declared).kind === "named";
}

/** Names the struct by its tag, or moves the tag to the front. Gives the keys that are then shown. */
function applyTag(walk: Walk, heading: Heading, value: object, list: KeyList, declaration?: Declaration): KeyList {
  const union = declaration?.union;
  const positions = union === undefined ? list.positionsOf(walk.settings.tags) : list.positionOf(union.key);
  for (let index = 0; index < positions.length; index++) {
    const position = positions[index] as number;
    const key = list.keys[position] as string;
    const tag = ownValue(value, key);
    if (!union && !isTag(walk, key, tag, declaration?.fields)) continue;
    if (union && (union.tagEnum || typeof tag === "string")) {
      heading.variant = { union: union.name, key, name: declaration.variant as string, variants: union.variants };
    } else if (heading.name === "" && !union) {
      heading.variant = { union: undefined, key, name: tag as string, variants: undefined };
    }
    return list.varied(position, heading.variant === undefined);
  }
  return list;
}

/** The getters of its class that an instance with fields shows beside them. */
function gettersBeside({ settings }: Walk, info: ClassInfo): readonly string[] {
  if (settings.getters === "all" || (settings.isSnapshot && settings.version > 1)) return info.getters;
  return settings.version > 1 && !settings.toJSON ? info.privateGetters : [];
}

function keysOf(walk: Walk, { info, value, symbols }: Subject, names: string[]): Key[] {
  const keys = fieldKeys(walk, value, names, symbols);
  if (info.getters.length === 0 || walk.settings.isHosted) return keys;
  const getters = keys.length > 0 ? gettersBeside(walk, info) : info.getters;
  return fieldKeys(walk, value, [...new Set([...names, ...getters])], symbols);
}

/** A plain object or an ordinary instance. */
export function readStruct(walk: Walk, subject: Subject): Steps | undefined {
  const { value, info, symbols } = subject;
  const { settings } = walk;
  const names = Object.keys(value);
  const shape = info === PLAIN && plainKind(names, settings)?.(value, "", settings);
  if (shape) return readDescribed(walk, subject, shape);
  let list = keyListOf(keysOf(walk, subject, names));
  walk.trail.depth++;
  const declaration = declarationOf(walk, subject);
  const fields = declaration?.fields;
  const mayNameItself = symbols.length > 0 && settings.version > 1 && !settings.toJSON;
  const name = declaration?.name || info.name || (mayNameItself ? ownName(value) : "");
  const heading: Heading = { name, variant: undefined, hasNullPrototype: info.hasNullPrototype, keys: list.keys };
  // A declared struct is no variant, so its fields keep their order.
  if (name === "" || info.name !== "" || declaration?.union) list = applyTag(walk, heading, value, list, declaration);
  heading.keys = list.keys;
  if (symbols.length === 0) return readFields(walk, value, heading, list, fields);
  return structSteps(walk, value, heading, fields, symbols.some(isMobxMark) ? (_key, isOwn) => isOwn : undefined);
}
