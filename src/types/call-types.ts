import { shared } from "../platform/shared.js";
import { added, type Descriptor, UNKNOWN } from "./descriptor.js";

/** A type for each value, by position. */
export type Types = readonly (Descriptor | undefined)[];

/** Where an argument list, or a literal in it, holds parameters of the function around the call. */
export interface Forwards {
  /** By position or key: a parameter's position, or a literal that holds some. */
  readonly parts?: { readonly [key: string]: number | Forwards };
  /** From the first position on, the items are the parameters from the second on. */
  readonly rest?: readonly [position: number, parameter: number];
  /** Another object is spread into this one. */
  readonly isCopy?: true;
}

/** The parameter, or the literal with parameters in it, that stands at `key`. */
export function sourceOf(forwards: Forwards | undefined, key: string): Forwards | number | undefined {
  const { parts = {}, rest } = forwards ?? {};
  if (Object.hasOwn(parts, key)) return parts[key];
  return rest && Number(key) >= rest[0] ? Number(key) - rest[0] + rest[1] : undefined;
}

/** What the build step knows about one call in the source. */
export interface CallTypes {
  /** The static type of each argument, by position. For a lazy log call it is the type of the result. */
  readonly types: () => Types;
  /** The source text of `dump`'s argument. */
  readonly source?: string | undefined;
  /** The file of a call to `dump`, relative to its project, and the line. */
  readonly place?: readonly [file: string, line: number] | undefined;
  readonly forwards?: Forwards | undefined;
  /** A caller further out may know more about the arguments. */
  readonly isOpen?: boolean | undefined;
  /** For an assertion: the types of what it received, and then of the matcher's arguments. */
  readonly compared?: (() => Types) | undefined;
}

/** The running calls to functions that are not typeprint's, but may hand their values on to it. */
export interface ForeignCalls {
  /** How many there are. */
  readonly depth: number;
  /** Set once an earlier one has left the types of its objects behind. */
  readonly kept: object | undefined;
  /** The types of `values`, given those of the call that has just brought them. A host may have copied an object. */
  readonly follow: (values: readonly unknown[], own: CallTypes | undefined, isHost: boolean) => Types | undefined;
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
  /** Set by the first foreign call. */
  foreign?: ForeignCalls | undefined;
}

let slot: CallSlot | undefined;

export function callSlot(): CallSlot {
  slot ??= shared<CallSlot>("call", () => ({ call: undefined, count: 0, last: undefined, foreign: undefined }));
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

/** As `takeCallTypes`, with what the foreign calls around this one have announced for the same values. */
export const takeTypes = (args: readonly unknown[], isHost = false): CallTypes | undefined =>
  withForeignTypes(args, takeCallTypes(args.length, args[args.length - 1]), isHost);

/** The second half of `takeTypes`, for a callee that computes some of `args` in between. */
export function withForeignTypes(
  args: readonly unknown[],
  own: CallTypes | undefined,
  isHost = false,
): CallTypes | undefined {
  const { foreign } = callSlot();
  const types = (foreign?.depth || ((isHost || own?.isOpen) && foreign?.kept)) && foreign?.follow(args, own, isHost);
  return types ? { ...own, types: () => types } : own;
}

/**
 * For an adapter: the types of the values that its host has just handed it, by position. List them in the order of the
 * user's call: an object is known anywhere, also as a copy with more keys, but a primitive only among its neighbours.
 */
export function hostTypes(values: readonly unknown[]): Types | undefined {
  const types = takeTypes(values, true)?.types();
  // In version 1 no adapter had types, even where its method has the type of one of ours.
  return types?.map((type) => (type && type.former !== UNKNOWN ? added(type) : type));
}

/**
 * Gives a function for the types of both sides of the assertion whose matcher has just begun, the received one first.
 * Call it before the comparison, which may run code that announces another call.
 */
export function comparedTypes(received: unknown, expected: unknown): (() => Types) | undefined {
  const { call, last } = callSlot();
  return Object.is(last, expected) || Object.is(last, received) ? call?.compared : undefined;
}
