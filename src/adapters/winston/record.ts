import { withoutColors } from "../../lines/data.js";
import { levelOfName } from "../../lines/host-levels.js";
import { errorFromStack } from "../../lines/json-error.js";
import { readTime } from "../../lines/json-record.js";
import { contextFields, now } from "../../log/channel.js";
import { currentConfiguration } from "../../log/configure.js";
import { asFields, bindFields, type LogFields, type LogRecord, mergeFields, NO_FIELDS } from "../../log/record.js";
import type { Descriptor } from "../../types/descriptor.js";
import { fieldType } from "../../types/field.js";
import { holdsSecret } from "../../types/secrets.js";
import { type Argument, recordWith, textOf, untyped } from "../arguments.js";
import { printfArguments } from "../printf.js";
import { changedCopy, dataOf, fieldOf, kindOf } from "../records.js";
import { ERROR_LINKS, fieldKeys, givenMessage, type Info, isObject } from "./info.js";
import { LEVEL, type Origins, originsOf, splatOf } from "./origins.js";
import { hasPlaceholder, isFilledIn, isMadeFrom, isPattern } from "./placeholders.js";

/** The fields of the info object that have not been accounted for yet. */
type Rest = Map<string, unknown>;

/** Removes `keys` from `from`, and gives an object that has them. */
function take(from: Rest, keys: readonly string[]): Info {
  const taken = Object.fromEntries(keys.filter((key) => from.has(key)).map((key) => [key, from.get(key)]));
  for (const key of keys) from.delete(key);
  return taken;
}

/**
 * Takes the copies of the fields of `source` out of `rest`, and gives `source` for them. Where an earlier format has
 * masked or removed one, the live value would undo that, so it gives a copy of the same class.
 */
function reunited(source: Info, rest: Rest, changes: Rest = new Map()): object {
  const links = kindOf(source) === "error" ? ERROR_LINKS.filter((key) => rest.has(key)) : [];
  for (const key of new Set([...fieldKeys(source), ...links])) {
    // These two are the record's own, whoever has set them.
    if (key === "timestamp" || (key === "label" && !rest.has(key))) continue;
    if (!Object.is(rest.get(key), source[key])) changes.set(key, rest.get(key));
    rest.delete(key);
  }
  return changes.size > 0 ? changedCopy(source, changes) : source;
}

/** The message and the value of `log(level, message, meta)`. */
function metaArguments(message: Argument, { value, type }: Argument, rest: Rest, links: readonly string[]): Argument[] {
  const meta = value as Info;
  if (kindOf(meta) === "plain") {
    const copies = take(rest, fieldKeys(meta));
    return Object.keys(copies).length > 0 ? [message, { value: copies, type }] : [message];
  }
  const text = textOf(message);
  const removed = kindOf(meta) === "error" ? links.filter((key) => !rest.has(key)) : [];
  const changes: Rest = new Map(removed.map((key) => [key, undefined]));
  if (text === undefined || !meta.message) return [message, { value: reunited(meta, rest, changes), type }];
  const given = givenMessage(text, meta);
  // If a format has rewritten the added part, it may have been to mask it.
  if (given === text) changes.set("message", "");
  return [untyped(given), { value: reunited(meta, rest, changes), type }];
}

/** `format.errors`, a child logger and the exception handler hand on an error as `stack` and `message`. */
function withError(args: Argument[], rest: Rest): Argument[] {
  const { stack, cause, error: thrown, exception, rejection } = Object.fromEntries(rest);
  if (typeof stack !== "string") return args;
  if ((exception === true || rejection === true) && kindOf(thrown) === "error") {
    take(rest, ["stack", "error", "trace", "date"]);
    return [`${args[0]?.value}`.replace(/:.*/s, ":"), thrown].map(untyped);
  }
  const error = errorFromStack(stack);
  if (!error) return args;
  take(rest, ["stack", "cause"]);
  if (cause !== undefined) error.cause = cause;
  return [...args.filter(({ value }, index) => index > 0 || value !== error.message), untyped(error)];
}

function argumentsOf(info: Info, { call, subject, links, isMerged }: Origins, rest: Rest): Argument[] {
  const text = typeof info.message === "string" ? withoutColors(info.message) : undefined;
  if (kindOf(subject.value) !== "plain") {
    const source = subject.value as Info;
    const isRewritten = text !== undefined && text !== source.message;
    return [{ value: reunited(source, rest, new Map(isRewritten ? [["message", text]] : [])), type: subject.type }];
  }
  // A format may have replaced or removed a value since.
  const [first, ...values] = [info.message, ...splatOf(info)].map((value, index) =>
    call[index] && Object.is(call[index].value, value) ? call[index] : untyped(value),
  );
  const message = { value: text ?? info.message, type: first?.type };
  const [meta, ...more] = values;
  const [pattern = message] = call;
  let args = [message, ...values];
  if (text !== undefined && meta && isMerged) {
    // `format.splat()` has taken the `%` for a placeholder.
    if (isMadeFrom(text, pattern, values)) message.value = pattern.value;
  } else if (text !== undefined && meta) {
    if (isMadeFrom(text, pattern, values)) return printfArguments([pattern, ...values]);
    if (hasPlaceholder(givenMessage(text, meta.value))) return isPattern(text, values) ? printfArguments(args) : args;
    // A format that has rewritten the text may have masked a value in it.
    if (hasPlaceholder(givenMessage(textOf(pattern) ?? "", meta.value))) return [message];
    if (!links && isFilledIn(text, values, rest)) return [message];
  }
  if (meta && isObject(meta.value)) args = [...metaArguments(message, meta, rest, links ?? []), ...more];
  return withError(message.value === undefined || args[0]?.value === "" ? args.slice(1) : args, rest);
}

type Typing = readonly [key: string, type: Descriptor | undefined];

function structOf(typings: readonly Typing[]): Descriptor | undefined {
  const fields = new Map(typings.flatMap(([key, type]) => (type ? [[key, type]] : [])));
  return fields.size > 0 ? { kind: "struct", name: undefined, fields, isInferred: true } : undefined;
}

/** `format.metadata()` gathers the fields of `sources` in a new object, where they must keep their secrets. */
function gatheredType(gathered: unknown, sources: readonly Argument[]): Descriptor | undefined {
  if (kindOf(gathered) !== "plain") return undefined;
  const typeOf = (key: string): Descriptor | undefined =>
    sources
      .filter(({ value }) => isObject(value) && dataOf(value, key) === dataOf(gathered, key))
      .map((source) => fieldOf(source, key).type)
      .find((type) => type && holdsSecret(type));
  return structOf(Object.keys(gathered as object).map((key) => [key, typeOf(key)]));
}

/** Bound values become fields as they would through `log.with`. */
function fieldsOf(info: Info, { call, subject, bound }: Origins, rest: Rest): LogFields {
  // `format.splat()` moves the fields of further values to the info object.
  const merged = call
    .slice(1 + splatOf(info).length)
    .filter(({ value }) => isObject(value) && fieldKeys(value).some((key) => rest.has(key)));
  const parts = [...merged.reverse(), ...bound].map(({ value, type }): Argument => {
    const source = value as Info;
    if (asFields(source) !== source) return { value: reunited(source, rest), type };
    const kept = fieldKeys(source).filter((key) => Object.is(rest.get(key), source[key]));
    return { value: take(rest, kept), type };
  });
  const fields = parts.reduceRight((all: LogFields, { value, type }) => bindFields(all, value, type), NO_FIELDS);
  if (rest.size === 0) return fields;
  const sources = [subject, ...call, ...bound];
  const left = Object.fromEntries(rest);
  const own = kindOf(subject.value) === "plain" ? subject.type : undefined;
  const types = [...rest].map(
    ([key, value]): Typing => [key, (own && fieldType(own, left, key)) ?? gatheredType(value, sources)],
  );
  return mergeFields(fields, left, structOf(types));
}

export function recordOf(info: Info): LogRecord {
  const origins = originsOf(info);
  const rest = new Map(fieldKeys(info).map((key) => [key, info[key]]));
  const isOwnLabel = typeof info.label === "string" && dataOf(splatOf(info)[0], "label") !== info.label;
  if (isOwnLabel) rest.delete("label");
  const args = argumentsOf(info, origins, rest);
  const name = String(info[LEVEL] ?? info.level);
  const level = levelOfName(name);
  if (!level) rest.set("level", name);
  const timestamp = rest.get("timestamp");
  const time = typeof timestamp === "string" ? readTime(timestamp) : undefined;
  if (time !== undefined) rest.delete("timestamp");
  const scope = isOwnLabel ? (info.label as string) : "";
  const fields = contextFields(fieldsOf(info, origins, rest));
  return recordWith({ time: time ?? now(currentConfiguration()), level: level ?? "info", scope, fields }, args, true);
}
