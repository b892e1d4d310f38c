// What the types of a compared value say about its parts.
import { classOf, shapesOf } from "../../format/index.js";
import { carriedType } from "../../types/carried.js";
import { type Descriptor, resolve } from "../../types/descriptor.js";
import { choose, variantOf, variantType } from "../../types/match.js";
import { isTyped } from "../../types/typed.js";

/** The types that an object's classes declare or carry, or that `typed` has given it. */
export function ownTypes(value: object): Descriptor[] {
  if (isTyped(value)) return [value.type];
  const info = classOf(Object.getPrototypeOf(value), value);
  const carried = carriedType(info.classes[0]);
  return carried ? [...shapesOf(info), carried] : [...shapesOf(info)];
}

/** The type of `owner[key]`, where `declared` is the type of `owner`. */
export function typeAt(declared: Descriptor | undefined, owner: object, key: unknown): Descriptor | undefined {
  const type = declared && resolve(declared);
  switch (type?.kind) {
    case "struct":
      return type.fields.get(key as string) ?? type.rest;
    case "list":
      return typeof key === "number" ? (type.items[key] ?? type.rest) : undefined;
    case "set":
      return type.item;
    case "map":
      return type.value;
    case "oneOf":
      return typeAt(choose(type.alternatives.values(), owner), owner, key);
    case "union": {
      const variant = variantOf(type, owner);
      return key === type.key
        ? type.tagEnum
        : variant === undefined
          ? undefined
          : typeAt(variantType(type, variant), owner, key);
    }
    default:
      return undefined;
  }
}

export const isSecretType = (type: Descriptor | undefined): boolean => !!type && resolve(type).kind === "secret";
