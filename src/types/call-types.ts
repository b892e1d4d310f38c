import { shared } from "../platform/shared.js";
import type { Descriptor } from "./descriptor.js";

/** What the build step knows about one call in the source. */
export interface CallTypes {
  /** The static type of each argument, by position. For a lazy log call it is the type of the result. */
  readonly types: () => readonly (Descriptor | undefined)[];
  /** The source text of `dump`'s argument. */
  readonly source?: string | undefined;
}

/**
 * Static types travel beside a call instead of inside its arguments, so that a mock, a custom sink or another
 * serializer sees the arguments as written. Transformed code fills this slot as it evaluates the last argument.
 */
export interface CallSlot {
  call: CallTypes | undefined;
  /**
   * How many arguments the call has, and the last of them: they tell a forwarded call from the announced one.
   * The count is -1 while a snapshot matcher with property matchers runs: the serializer is handed a copy of `last`.
   */
  count: number;
  last: unknown;
}

let slot: CallSlot | undefined;

export function callSlot(): CallSlot {
  slot ??= shared<CallSlot>("call", () => ({ call: undefined, count: 0, last: undefined }));
  return slot;
}

/** The types announced for the call that has just begun, if they are for these arguments. They are given out once. */
export function takeCallTypes(count: number, last: unknown): CallTypes | undefined {
  const announced = callSlot();
  const { call } = announced;
  if (call === undefined) return undefined;
  const isThisCall = announced.count === count && Object.is(announced.last, last);
  announced.call = announced.last = undefined;
  return isThisCall ? call : undefined;
}
