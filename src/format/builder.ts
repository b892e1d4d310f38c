import { takeCallTypes } from "../types/call-types.js";
import { type Descriptor, UNKNOWN } from "../types/descriptor.js";

/**
 * The key of the method by which a value describes itself.
 *
 * @example
 * class Money {
 *   #cents = 250;
 *   [format](f: FormatBuilder) {
 *     return f.struct("Money", { cents: this.#cents }); // Money { cents: 250 }
 *   }
 * }
 */
export const format: unique symbol = /* @__PURE__ */ Symbol.for("typeprint.format");

/** What a builder method gives. Return it from the hook, or put it inside another. */
export interface FormatResult {
  readonly kind: string;
}

/** Describes a value's structure. Layout, colour, limits and redaction are the formatter's work. */
export interface FormatBuilder {
  /** `Money { cents: 250 }` */
  struct(name: string, fields?: object): FormatResult;
  /** `Point(1, 2)` */
  tuple(name: string, ...items: unknown[]): FormatResult;
  /** `Stack(2) [1, 2]` */
  list(name: string, items: Iterable<unknown>): FormatResult;
  /** `[1, 2]` */
  list(items: Iterable<unknown>): FormatResult;
  /** `Cache(1) { "a" => 1 }` */
  map(name: string, entries: Iterable<readonly [unknown, unknown]>): FormatResult;
  /** `Map(1) { "a" => 1 }` */
  map(entries: Iterable<readonly [unknown, unknown]>): FormatResult;
  /** `Shape.circle { radius: 2 }` */
  variant(union: string, tag: string, fields?: object): FormatResult;
  /** `Digest(2) [68 69 |hi|]` */
  bytes(name: string, bytes: ArrayBufferLike | ArrayBufferView): FormatResult;
  /** `Uint8Array(2) [68 69 |hi|]` */
  bytes(bytes: ArrayBufferLike | ArrayBufferView): FormatResult;
  /** The value as it would print with no hook. */
  default(): FormatResult;
}

type ShapeKind =
  | "struct"
  | "variant"
  | "tuple"
  | "list"
  | "set"
  | "map"
  | "bytes"
  | "default"
  // Only built-in kinds use the rest.
  | "url"
  | "regexp"
  | "function"
  | "element"
  | "opaque";

/** How a hook or a built-in kind describes a value to the walk. Nothing inside it has been read yet. */
export class Shape implements FormatResult {
  readonly kind: ShapeKind;
  readonly name: string;
  /** The items or entries; for a variant its tag; for a leaf its text. */
  readonly content: unknown;
  /** The object whose own fields are shown. */
  readonly fields: object | undefined;
  /** How many items there are, if that is known without going through them. */
  readonly size: number | undefined;
  /** The built-in class of a typed array. */
  arrayClass: string | undefined = undefined;
  /** The static type of the content or the fields, from the build step. */
  type: Descriptor | undefined = undefined;
  /** A short form, which leaves out some of the value's data and ends in a marker. */
  isPartial = false;

  constructor(kind: ShapeKind, name: string, content?: unknown, fields?: object, size?: number) {
    this.kind = kind;
    this.name = name;
    this.content = content;
    this.fields = fields;
    this.size = size;
  }
}

export function collectionShape(kind: "list" | "set" | "map", name: string, items: unknown): Shape {
  const { length, size = length } = items as { length?: number; size?: number };
  return new Shape(kind, name, items, undefined, Number.isInteger(size) ? size : undefined);
}

/** Adds the static types that the build step has announced for a builder method's arguments. */
function withTypes(args: readonly unknown[], shape: Shape): Shape {
  const types = takeCallTypes(args.length, args.at(-1))?.types();
  if (!types) return shape;
  const items = args.slice(1).map((_, index) => types[index + 1] ?? UNKNOWN);
  shape.type = shape.kind === "tuple" ? { kind: "list", items, rest: undefined } : types[args.length - 1];
  return shape;
}

function checkedName(name: unknown): string {
  if (typeof name === "string") return name;
  throw new TypeError("typeprint: the builder needs a name as its first argument");
}

const nameOr = (args: readonly unknown[], fallback: string): string =>
  args.length > 1 ? checkedName(args[0]) : fallback;

export const builder: FormatBuilder = {
  struct: (...args) => withTypes(args, new Shape("struct", checkedName(args[0]), undefined, args[1])),
  tuple: (...args) =>
    withTypes(args, new Shape("tuple", checkedName(args[0]), args.slice(1), undefined, args.length - 1)),
  list: (...args: unknown[]) => withTypes(args, collectionShape("list", nameOr(args, ""), args.at(-1))),
  map: (...args: unknown[]) => withTypes(args, collectionShape("map", nameOr(args, "Map"), args.at(-1))),
  variant: (...args) => withTypes(args, new Shape("variant", checkedName(args[0]), `${args[1]}`, args[2])),
  bytes: (...args: unknown[]) => new Shape("bytes", nameOr(args, "Uint8Array"), args.at(-1)),
  default: () => new Shape("default", ""),
};
