import type { Descriptor, StructDescriptor } from "../types/descriptor.js";
import { plainKind } from "./kinds/index.js";
import type { Json } from "./members.js";
import type { Key } from "./notations/notation.js";
import { labelOf, pairLabelOf } from "./notations/typescript.js";
import type { Settings } from "./options.js";
import { ASCII_IDENTIFIER, isPlain } from "./text/escape.js";
import { asStruct } from "./walk/declared.js";
import { type KeyList, keyListOf } from "./walk/key-lists.js";
import { NO_SLOT } from "./writer/stamps.js";

// Most of what is logged is a few fields with simple values. Starting a walk and reading the buffer back would double
// their time, so their text is joined from strings. Wherever any other rule might apply, this gives nothing.

/** So short that only an unusually small limit could cut it. */
const MAX_LENGTH = 400;

const [ONE_LINE, LINES, PAIRS, MEMBERS] = [0, 1, 2, 3];

/** By form: what stands before the first key, before a later one, and after the last value. */
const SEPARATORS = ["{ |, | }", "{\n  |,\n  |,\n}", "||", ",|,|"];

/** The text around the values. Each piece comes four times: with the quote of a string before it, after it, or both. */
function jointsOf(keys: readonly Key[], form: number): string[] {
  const [first, later, end] = (SEPARATORS[form] as string).split("|");
  const label = form === PAIRS ? pairLabelOf : form === MEMBERS ? (key: string) => `"${key}":` : labelOf;
  const joints = [...keys.map((key, index) => (index > 0 ? later : first) + label(key as string)), end];
  // `join` gives a string in one piece, which is quicker to use again.
  const quoted = (joint = ""): string[] =>
    [0, 1, 2, 3].map((at) => [at & 2 ? '"' : "", joint, at & 1 ? '"' : ""].join(""));
  return keys.every((key) => isPlain(key as string)) ? joints.flatMap(quoted) : [];
}

const isOrdinary = (settings: Settings): boolean =>
  settings.notation === "typescript" &&
  settings.layout !== "expanded" &&
  settings.indent === 2 &&
  settings.color === false &&
  settings.sortKeys === false &&
  settings.formatters === undefined &&
  settings.rewrite === undefined &&
  settings.redact?.inText === undefined &&
  settings.maxDepth > 0 &&
  settings.maxOutput > 4 * MAX_LENGTH;

function listOf(owner: object, settings: Settings): KeyList | undefined {
  const list = keyListOf(Object.keys(owner));
  const { length } = list.keys;
  return list.slot !== NO_SLOT && length > 0 && length <= settings.maxItems ? list : undefined;
}

/** That of a string has no quotes. */
function simpleText(value: unknown, maxString: number): string | undefined {
  if (typeof value === "string") {
    return value.length <= maxString && value.length < MAX_LENGTH && isPlain(value) ? value : undefined;
  }
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0) ? `${value}` : undefined;
  return value === true ? "true" : value === false ? "false" : value === null ? "null" : undefined;
}

/** For each enum, the text of the members that are plain names. */
const memberTexts = new WeakMap<Descriptor, Map<unknown, string>>();

function memberText(type: Descriptor, value: unknown): string | undefined {
  if (type.kind !== "enum" || Object.is(value, -0)) return undefined;
  let texts = memberTexts.get(type);
  if (texts === undefined) {
    const { name = "enum", members } = type;
    const plain = isPlain(name) ? [...members].filter(([, member]) => ASCII_IDENTIFIER.test(member)) : [];
    texts = new Map(plain.map(([each, member]) => [each, [name, member].join(".")]));
    memberTexts.set(type, texts);
  }
  return texts.get(value);
}

function joined(owner: object, list: KeyList, settings: Settings, form: number, struct?: StructDescriptor) {
  const { keys } = list;
  const types = struct && list.typesIn(struct);
  const { redact, maxString } = settings;
  list.joints[form] ??= jointsOf(keys, form);
  const joints = list.joints[form];
  let whole = struct?.name && form !== MEMBERS ? `${struct.name} ` : "";
  let before = 0;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    const value: unknown = Object.getOwnPropertyDescriptor(owner, key)?.value;
    const type = types?.[index];
    const isString = type === undefined && typeof value === "string";
    const text = type === undefined ? simpleText(value, maxString) : form !== MEMBERS && memberText(type, value);
    if (typeof text !== "string" || joints.length === 0 || redact?.([key], 1)) return undefined;
    whole = whole + joints[4 * index + before + (isString ? 1 : 0)] + text;
    before = isString ? 2 : 0;
  }
  return whole.length > MAX_LENGTH ? undefined : whole + joints[4 * keys.length + before];
}

/** The keys of a plain object that is no variant, has no hook, and has no type but a struct or a bare name. */
function flatList(value: object, settings: Settings, type: Descriptor | undefined): KeyList | undefined {
  if (typeof value !== "object" || value === null || !isOrdinary(settings)) return undefined;
  if (Object.getPrototypeOf(value) !== Object.prototype || Array.isArray(value)) return undefined;
  const list = listOf(value, settings);
  if (list === undefined || list.positionsOf(settings.tags).length > 0) return undefined;
  if (plainKind(list.keys as string[], settings)) return undefined;
  if (settings.toJSON && "toJSON" in value) return undefined;
  if (type === undefined || type.kind === "named") return list;
  const isAsDeclared = settings.version > 1 && !settings.alternatives;
  return type.kind === "struct" && isAsDeclared && isPlain(type.name ?? "") ? list : undefined;
}

const hasNoSymbols = (value: object): boolean => Object.getOwnPropertySymbols(value).length === 0;

export function flatText(value: unknown, settings: Settings, type: Descriptor | undefined): string | undefined {
  if (typeof value !== "object") {
    const text = type === undefined && isOrdinary(settings) ? simpleText(value, settings.maxString) : undefined;
    return text !== undefined && typeof value === "string" ? `"${text}"` : text;
  }
  try {
    const list = flatList(value as object, settings, type);
    if (list === undefined) return undefined;
    // A rule of redaction may print an object with the same keys.
    const { wasWide } = list;
    let text = joined(value as object, list, settings, wasWide ? LINES : ONE_LINE, asStruct(type));
    if (text === undefined || !hasNoSymbols(value as object)) return undefined;
    // Each field's line has two more characters, and the last a comma.
    const isWide = settings.layout === "fit" && text.length - (wasWide ? 2 * list.keys.length + 1 : 0) > settings.width;
    if (isWide !== wasWide) text = joined(value as object, list, settings, isWide ? LINES : ONE_LINE, asStruct(type));
    list.wasWide = isWide;
    return text;
  } catch {
    return undefined;
  }
}

/** `owner` is an object of our own, with the fields that were bound to a logger. */
export function flatPairs(owner: object, settings: Settings): string | undefined {
  const list = isOrdinary(settings) ? listOf(owner, settings) : undefined;
  return list && joined(owner, list, settings, PAIRS);
}

/** Of a value, or else of bound fields. */
export function flatJson(
  value: unknown,
  settings: Settings,
  type: Descriptor | undefined,
  isValue: boolean,
): Json | undefined {
  try {
    const list = isValue
      ? flatList(value as object, settings, type)
      : isOrdinary(settings) && listOf(value as object, settings);
    const text = list ? joined(value as object, list, settings, MEMBERS, asStruct(type)) : undefined;
    return list && text !== undefined && (!isValue || hasNoSymbols(value as object))
      ? { text, names: list.keys }
      : undefined;
  } catch {
    return undefined;
  }
}
