import { type LogRecord, withArgumentTypes } from "../log/record.js";
import { hostTypes } from "../types/call-types.js";
import type { Descriptor } from "../types/descriptor.js";

/** A value of a host's call. Its static type stays with it however an adapter rearranges the call. */
export interface Argument {
  readonly value: unknown;
  readonly type?: Descriptor | undefined;
  /** The host would have written it as JSON, for `%j`. */
  readonly isJson?: boolean;
}

export const untyped = (value: unknown): Argument => ({ value });

/** `values`, in the order of the program's call, with the types that the build step has announced for them. */
export function announced(values: readonly unknown[]): Argument[] {
  const types = hostTypes(values);
  return values.map((value, index) => ({ value, type: types?.[index] }));
}

export const isHidden = ({ type }: Argument): boolean => type?.kind === "secret";

/** The argument's string, unless it has none or must not show it. */
export const textOf = (argument: Argument | undefined): string | undefined =>
  typeof argument?.value === "string" && !isHidden(argument) ? argument.value : undefined;

/** The arguments of a tagged template. There is one more text than there are values. */
export const templateArguments = (texts: readonly string[], values: readonly Argument[]): Argument[] => [
  untyped(Object.assign([...texts], { raw: texts })),
  ...values,
];

/** A record with these arguments and their types. If its host writes JSON, it shows nothing that JSON would hide. */
export function recordWith(rest: Omit<LogRecord, "args">, given: readonly Argument[], writesJson = false): LogRecord {
  const { time, level, scope, fields, site } = rest;
  const args = given.map(({ value }) => value);
  const types = given.map(({ type }) => type);
  const record = { time, level, scope, args, fields };
  return withArgumentTypes(
    site ? { ...record, site } : record,
    types,
    writesJson || given.some(({ isJson }) => isJson),
  );
}
