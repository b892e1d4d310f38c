import type { Descriptor } from "./descriptor.js";
import { type Type, toDescriptor } from "./type.js";

/** The key under which a class declares its type: `static [shape] = t.struct("Order", { status: StatusType })`. */
export const shape: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.shape");

/** Marks the prototype of `Typed` in every copy of typeprint. */
export const TYPED: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.typed");

/** A value together with its type. It prints as the value does. */
export class Typed<Value = unknown> {
  readonly value: Value;
  /** @internal */
  readonly type: Descriptor;

  /** @internal */
  constructor(value: Value, type: Descriptor) {
    this.value = value;
    this.type = type;
  }

  /** @internal */
  [TYPED](): void {}
}

/**
 * Carries a type to wherever a value goes: a log call, a field, a hook's result.
 *
 * @example prettyFormat([typed(1, StatusType)]) // [Status.Shipped]
 */
export function typed<Value, Given extends Value | null | undefined>(value: Given, type: Type<Value>): Typed<Given> {
  return new Typed(value, toDescriptor(type, "the second argument of typed"));
}

export function isTyped(value: unknown): value is Typed {
  try {
    return typeof value === "object" && value !== null && Object.hasOwn(Object.getPrototypeOf(value) ?? {}, TYPED);
  } catch {
    return false;
  }
}
