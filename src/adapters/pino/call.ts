import { render, settingsOf } from "../../format/index.js";
import { currentConfiguration } from "../../log/configure.js";
import { hosted } from "../../log/formats/message.js";
import { bindFields, type LogFields, templateOf } from "../../log/record.js";
import { fieldType } from "../../types/field.js";
import { secretsOnly } from "../../types/secrets.js";
import type { Unchecked } from "../../types/type.js";
import { type Argument, textOf, untyped } from "../arguments.js";
import { filledText, printfArguments } from "../printf.js";
import { changedCopy, dataOf, failure, kindOf } from "../records.js";
import type { PinoSerializers } from "./logger-types.js";
import type { Redactor } from "./redact.js";
import { serialized } from "./serializers.js";

/** What a logger does to the values of a call before they are written. */
export interface Treatment {
  readonly serializers: PinoSerializers;
  readonly redact: Redactor | undefined;
  readonly formatLog: ((object: object) => object) | undefined;
  readonly prefix: string | undefined;
}

/** The argument after one of pino's `formatters`, whose result may be of any type. */
export function formatted(argument: Argument, formatter: ((object: object) => object) | undefined): Argument {
  const { value, type } = argument;
  const result = formatter ? formatter(value as object) : value;
  return result === value ? argument : { value: result, type: type && secretsOnly(type) };
}

/** The argument after the serializers and the redaction. It never throws. `isMerged` is for the fields of a line. */
export function treated(
  argument: Argument,
  serializers: PinoSerializers,
  redact: Redactor | undefined,
  isMerged = false,
): Argument {
  try {
    const { value, type } = serialized(argument, serializers, isMerged);
    return { value: redact ? redact(value) : value, type };
  } catch (error) {
    return untyped(failure(error));
  }
}

/** What pino makes of a first argument. A request or a response leads to the whole server, so it is cut down. */
function mergingObject(first: Argument, serializers: PinoSerializers): Argument {
  const value: Unchecked = first.value ?? {};
  const kind = kindOf(value);
  if (kind === "error") {
    const fields = first.type && new Map([["err", first.type]]);
    return { value: { err: value }, type: fields && { kind: "struct", name: undefined, fields } };
  }
  if (kind === "plain") return { value, type: first.type };
  if ("socket" in value && "headers" in value && value.method) {
    return untyped({ req: serializers.req ? value : { method: value.method, url: value.url } });
  }
  return "setHeader" in value ? untyped({ res: serializers.res ? value : { statusCode: value.statusCode } }) : first;
}

/** The message as one text, with its values filled in. */
function messageText(args: readonly Argument[]): string {
  const settings = settingsOf({ color: false, layout: "line" }, hosted(currentConfiguration().pretty));
  const valueText = ({ value, type }: Argument): string => render(value, settings, type);
  return filledText(args, valueText, (text) => text);
}

/** The message's arguments. pino drops a value that has no placeholder; here it is treated as the object is. */
function messageArguments(given: readonly Argument[], { serializers, redact }: Treatment): Argument[] {
  const applied = /%[sdifoOj]/.test(textOf(given[0]) ?? "") ? {} : serializers;
  return given.map((argument) => treated(argument, applied, redact));
}

/** What a path or a serializer for `msg` makes of the finished message, unless they leave it as it is. */
function replacedMessage(message: readonly Argument[], treatment: Treatment): Argument[] | undefined {
  const { serializers, redact, prefix = "" } = treatment;
  if (message.length === 0 || !(redact?.reachesMessage || serializers.msg)) return undefined;
  const text = prefix + messageText(message);
  const shown = dataOf(treated(untyped({ msg: text }), serializers, redact).value, "msg");
  return shown === text ? undefined : printfArguments(shown === undefined ? [] : [untyped(shown)]);
}

/** For a call with no message: the object's `msg` moves out of it, or its error gives the message. */
function withOwnMessage(object: Argument): [object: Argument, message: Argument[]] {
  const { value, type } = object;
  const own = kindOf(value) === "plain" ? dataOf(value, "msg") : undefined;
  if (typeof own !== "string") {
    const message = dataOf(dataOf(value, "err"), "message");
    return [object, typeof message === "string" ? [untyped(message)] : []];
  }
  const rest = changedCopy(value as object, new Map([["msg", undefined]]));
  return [{ value: rest, type }, [{ value: own, type: type && fieldType(type, value as object, "msg") }]];
}

/** A record's arguments and fields for pino's `(object?, message?, ...values)`. It never throws. */
export function readCall(
  call: readonly Argument[],
  bound: LogFields,
  treatment: Treatment,
): { args: Argument[]; fields: LogFields } {
  const { serializers, redact, formatLog, prefix = "" } = treatment;
  const [first = untyped(undefined)] = call;
  const hasObject = typeof first.value === "object" || first.value === undefined;
  const rest = hasObject ? call.slice(1) : call;
  const hasMessage = !hasObject || rest[0]?.value !== undefined;
  let message = hasMessage ? messageArguments(rest, treatment) : [];
  let object: Argument | undefined;
  let isMessageTreated = false;
  try {
    const given = mergingObject(hasObject ? first : untyped(undefined), serializers);
    object = treated(formatted(given, formatLog), serializers, redact, true);
    if (!hasMessage) {
      isMessageTreated = typeof dataOf(object.value, "msg") === "string" && kindOf(object.value) === "plain";
      [object, message] = withOwnMessage(object);
      const values = rest.slice(1).map((argument) => treated(argument, serializers, redact));
      message = message.length > 0 ? [untyped("%s"), ...message, ...values] : values;
    }
    if (kindOf(object.value) === "plain" && Object.keys(object.value as object).length === 0) object = undefined;
  } catch (error) {
    // Where nothing could have hidden a part of it, the formatter shows why it cannot be read.
    object = formatLog || redact ? untyped(failure(error)) : first;
  }
  const replaced = isMessageTreated ? undefined : replacedMessage(message, treatment);
  const args = replaced ?? printfArguments(message, message.length > 0 ? prefix : "");
  if (!object) return { args, fields: bound };
  if (!templateOf(args.map(({ value }) => value))) return { args: [...args, object], fields: bound };
  // A template has no last object for fields.
  return { args, fields: bindFields(bound, object.value, object.type) };
}
