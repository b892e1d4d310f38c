import { added, type Descriptor, resolve, SECRET, UNKNOWN } from "./descriptor.js";
import { choose, secretKeys, variantOf, variantType } from "./match.js";

function declaredField(owner: Descriptor, value: object, key: string): Descriptor | undefined {
  const type = resolve(owner);
  if (type.kind === "secret") return type;
  if (type.kind === "struct") return type.fields.get(key) ?? type.rest;
  if (secretKeys(type).includes(key)) return SECRET;
  const variant = type.kind === "union" ? variantOf(type, value) : undefined;
  const chosen =
    type.kind === "union" && variant !== undefined
      ? variantType(type, variant)
      : type.kind === "oneOf" && choose(type.alternatives.values(), value);
  const field = chosen && declaredField(chosen, value, key);
  return field ? added(field) : undefined;
}

/** The type of the field `key` of `value`, whose type is `owner`, for printing that field by itself. */
export function fieldType(owner: Descriptor, value: object, key: string): Descriptor | undefined {
  const field = declaredField(owner, value, key);
  if (!field || resolve(field).kind === "named") return undefined;
  return owner.former ? added(field, fieldType(owner.former, value, key) ?? UNKNOWN) : field;
}
