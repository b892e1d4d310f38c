import { type LogRecord, type RecordTypes, withTypes } from "../log/record.js";
import { takeCallTypes } from "../types/call-types.js";
import { type Descriptor, resolve } from "../types/descriptor.js";

/** A value of a host's call. Its static type stays with it however an adapter rearranges the call. */
export interface Argument {
  readonly value: unknown;
  readonly type?: Descriptor | undefined;
}

export const untyped = (value: unknown): Argument => ({ value });

/** `values`, with the types that the build step has announced for them. They are given out once. */
export function announced(values: readonly unknown[]): Argument[] {
  const types = takeCallTypes(values.length, values.at(-1))?.types();
  return values.map((value, index) => ({ value, type: types?.[index] }));
}

export const isHidden = ({ type }: Argument): boolean => type !== undefined && resolve(type).kind === "secret";

/** The argument's string, unless it has none or must not show it. */
export const textOf = (argument: Argument | undefined): string | undefined =>
  typeof argument?.value === "string" && !isHidden(argument) ? argument.value : undefined;

/** The arguments of a tagged template. There is one more text than there are values. */
export const templateArguments = (texts: readonly string[], values: readonly Argument[]): Argument[] => [
  untyped(Object.assign([...texts], { raw: texts })),
  ...values,
];

/** A record with `args`, and with their types and those of its fields. */
export function recordWith(
  rest: Omit<LogRecord, "args">,
  args: readonly Argument[],
  fields?: RecordTypes["fields"],
): LogRecord {
  const types = args.some(({ type }) => type) ? args.map(({ type }) => type) : undefined;
  const record = { ...rest, args: args.map(({ value }) => value) };
  return types || fields ? withTypes(record, { args: types, fields }) : record;
}
