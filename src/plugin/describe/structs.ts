import type { Program, Type } from "../compiler/compiler.js";
import { fieldsOf, restOf } from "./fields.js";
import { type Naming, type Part, type Place, SECRET, type Shape } from "./part.js";

function ownStruct(program: Program, type: Type, { name, added }: Naming, aliases: Place["aliases"]): Shape {
  const fields: [string, Part][] = [];
  const optional: string[] = [];
  for (const [key, field] of fieldsOf(program, type)) {
    fields.push([key, field.isSecret ? SECRET : aliases && !field.aliases ? { types: field.types, aliases } : field]);
    if (field.isOptional) optional.push(key);
  }
  const rest = restOf(program, type);
  return { entry: { kind: "struct", name, added, fields, optional, rest: rest && { types: [rest], aliases } } };
}

/** One struct that is right for a value of any of `types`. A field is secret if it is so in any of them. */
export function structShape(
  program: Program,
  types: readonly Type[],
  naming: Naming,
  aliases: Place["aliases"],
): Shape {
  if (types.length === 1) return ownStruct(program, types[0] as Type, naming, aliases);
  const all = types.map((type) => ({ fields: fieldsOf(program, type), rest: restOf(program, type) }));
  const keys = [...new Set(all.flatMap(({ fields }) => [...fields.keys()]))];
  const fields = keys.map((key): [string, Part] => {
    const declared = all.flatMap((each) => each.fields.get(key) ?? []);
    if (declared.some((field) => field.isSecret)) return [key, SECRET];
    const fieldTypes = all.flatMap((each) => each.fields.get(key)?.types ?? each.rest ?? []);
    return [key, { types: fieldTypes, aliases: declared[0]?.aliases ?? aliases }];
  });
  const optional = keys.filter((key) => all.some((each) => each.fields.get(key)?.isOptional !== false));
  const rests = all.flatMap(({ rest }) => rest ?? []);
  const rest = rests.length > 0 ? { types: rests, aliases } : undefined;
  return { entry: { kind: "struct", ...naming, fields, optional, rest } };
}

/** Whether `type` requires a key that a value of `other` does not have. */
export function hasKeyUnknownTo(program: Program, type: Type, other: Type): boolean {
  if (restOf(program, other)) return false;
  return [...fieldsOf(program, type)].some(
    ([key, { isOptional }]) =>
      !isOptional && !(key in Object.prototype) && !program.checker.getPropertyOfType(other, key),
  );
}
