import { accessorText, format, isSecret, type Path, type PathTest } from "../../format/index.js";
import { type Descriptor, resolve, SECRET } from "../../types/descriptor.js";
import { isTyped, Typed } from "../../types/typed.js";
import { isAsymmetricMatcher } from "../snapshots/runner-values.js";
import { isSecretType, ownTypes, typeAt } from "./declared.js";
import { entriesLike, type Form, formOf, membersLike, namedParts, type Parts, partsOf, withParts } from "./parts.js";

/** Past this depth, or this many objects, the rest is printed as it is. */
const MAX_DEPTH = 64;
const MAX_OBJECTS = 10_000;

export type Pair = readonly [received: unknown, expected: unknown];

export interface Comparison {
  /** The runner's equality, as the matcher applies it. */
  readonly equals: (received: unknown, expected: unknown) => boolean;
  /** Only the fields that the expected value has are compared. */
  readonly isSubset: boolean;
  /** Classes and fields that hold `undefined` count. */
  readonly isStrict: boolean;
  readonly redact: PathTest | undefined;
}

export const pathText = (path: Path): string => `$${path.map(accessorText).join("")}`;

const isRecord = (form: Form): boolean => form === "plain" || form === "instance";

/** A string stays bare unless the type changes its text, since it may be the tag that names its object. */
function withType(value: unknown, type: Descriptor | undefined): unknown {
  const isNeeded = type && (typeof value !== "string" || !/^(named|oneOf)$/.test(resolve(type).kind));
  return isNeeded && !isTyped(value) ? new Typed(value, type) : value;
}

/**
 * Makes stand-ins for the two sides of an assertion. What one side's class or `secret()` declares applies to the other
 * side too, which is usually a literal.
 */
export class Alignment {
  /** Where the sides differ in a secret, and where in anything else. */
  readonly secretPaths: Path[] = [];
  readonly otherPaths: Path[] = [];
  /** The received side has fields that were not compared. */
  isPartial = false;
  readonly #comparison: Comparison;
  readonly #isForDiff: boolean;
  readonly #ancestors: Pair[] = [];
  #objects = 0;

  /** In a diff, parts that the runner finds equal get the same text, so that only real differences are marked. */
  constructor(comparison: Comparison, isForDiff: boolean) {
    this.#comparison = comparison;
    this.#isForDiff = isForDiff;
  }

  align(pair: Pair, type: Descriptor | undefined, path: Path = [], isSubset = this.#comparison.isSubset): Pair {
    const [received, expected] = pair;
    const { equals, redact } = this.#comparison;
    const isEqual = this.#isForDiff && equals(received, expected);
    const isDeclared =
      isSecretType(type) || pair.some((side) => isSecret(side) || (isTyped(side) && isSecretType(side.type)));
    if (isDeclared || (path.length > 0 && redact?.(path, path.length))) {
      if (!isEqual) this.secretPaths.push(path);
      if (isDeclared) return [new Typed(received, SECRET), new Typed(expected, SECRET)];
      return isEqual ? [received, received] : pair;
    }
    const found = this.secretPaths.length + this.otherPaths.length;
    const inner = isEqual && !isSubset ? undefined : this.#inside(pair, type, path, isSubset);
    if (isEqual) return inner ?? [received, received];
    if (inner && this.secretPaths.length + this.otherPaths.length > found) return inner;
    const [left, right] = pair.map((side) => (typeof side === "string" ? redact?.inText?.(side) : undefined));
    (left !== undefined && left === right ? this.secretPaths : this.otherPaths).push(path);
    return inner ?? pair;
  }

  /** Gives nothing unless both sides have parts of one kind. */
  #inside(pair: Pair, type: Descriptor | undefined, path: Path, isSubset: boolean): Pair | undefined {
    const [received, expected] = pair as [object, object];
    if (isAsymmetricMatcher(expected)) return this.#insideMatcher(received, expected, type, path);
    const start = this.#ancestors.findIndex(([left, right]) => left === received && right === expected);
    if (start >= 0) {
      // The formatter would not know a stand-in for the object that it stands for.
      const cycle = { [format]: () => `<cycle: ${pathText(path.slice(0, start))}>` };
      return [cycle, cycle];
    }
    const forms = [formOf(received), formOf(expected)] as const;
    const picks = isSubset && isRecord(forms[1]) && forms[0] !== "whole";
    const areAlike = forms.every(isRecord) || (forms[0] === forms[1] && !/whole|builtin/.test(forms[0]));
    if (!(picks || areAlike) || path.length > MAX_DEPTH || ++this.#objects > MAX_OBJECTS) return undefined;

    const given = partsOf(expected, forms[1]);
    const receivedParts = picks ? namedParts(received, given) : partsOf(received, forms[0]);
    const expectedParts = this.#inOrder(given, receivedParts, forms[1]);
    const parts = [receivedParts, expectedParts] as const;
    this.isPartial ||= picks && Object.keys(received).some((key) => !expectedParts.has(key));
    const isLoose = this.#isForDiff && !this.#comparison.isStrict && !isSubset && forms.every(isRecord);
    const declared = [...ownTypes(received), ...ownTypes(expected)];
    this.#ancestors.push(pair);
    for (const key of new Set([...receivedParts.keys(), ...expectedParts.keys()])) {
      const types = [...declared, type].map((each) => typeAt(each, received, key));
      const partType = types.find(isSecretType) ?? types.find(Boolean);
      if (parts.every((side) => side.has(key))) this.#alignPart(parts, key, partType, path, isSubset);
      else if (isLoose) for (const side of parts) if (side.get(key) === undefined) side.delete(key);
      for (const [index, side] of parts.entries()) {
        // The walk knows the types of an instance's fields, and those of a whole object with a static type.
        const isUntyped = picks || (declared.length > 0 && forms[index] === "plain");
        if (isUntyped && side.has(key)) side.set(key, withType(side.get(key), partType));
      }
    }
    this.#ancestors.pop();
    if (picks) return [withParts({}, "plain", receivedParts), withParts({}, "plain", expectedParts)];
    const expectedLooks = isLoose && forms[1] === "plain" && expectedParts.size > 0 ? received : expected;
    return [withParts(received, forms[0], receivedParts), withParts(expectedLooks, forms[1], expectedParts)];
  }

  /** The runners ignore the order of a Set or a Map, so a diff should not mark it. */
  #inOrder(expected: Parts, received: Parts, form: Form): Parts {
    if (form === "set") return membersLike(expected, received, this.#comparison.equals);
    return form === "map" ? entriesLike(expected, received) : expected;
  }

  #alignPart(
    parts: readonly [Parts, Parts],
    key: unknown,
    type: Descriptor | undefined,
    path: Path,
    isSubset: boolean,
  ): void {
    const [received, expected] = parts;
    const step = /^(string|number|symbol)$/.test(typeof key) ? (key as PropertyKey) : [...received.keys()].indexOf(key);
    const [left, right] = this.align([received.get(key), expected.get(key)], type, [...path, step], isSubset);
    received.set(key, left);
    expected.set(key, right);
  }

  /** `objectContaining` compares some fields, as `toMatchObject` does. */
  #insideMatcher(received: object, matcher: object, type: Descriptor | undefined, path: Path): Pair | undefined {
    if (`${matcher}` !== "ObjectContaining") return undefined;
    const [left, sample] = this.#inside([received, Reflect.get(matcher, "sample")], type, path, true) ?? [];
    if (!sample) return undefined;
    return [left, this.#isForDiff ? sample : Object.create(matcher, { sample: { value: sample } })];
  }
}
