import { givenOptions, refuse } from "../format/index.js";
import { withoutColors } from "../lines/data.js";
import { levelOfName } from "../lines/host-levels.js";
import { errorFromStack } from "../lines/json-error.js";
import { readTime } from "../lines/json-record.js";
import { contextFields, now } from "../log/channel.js";
import { currentConfiguration } from "../log/configure.js";
import { lineFormat } from "../log/formats/line.js";
import type { RecordFormat } from "../log/formats/settings.js";
import { type LogRecord, NO_FIELDS } from "../log/record.js";
import { untyped } from "./arguments.js";
import { printfArguments } from "./printf.js";
import { kindOf } from "./records.js";

export interface WinstonFormatOptions {
  /** Default `lineFormat()`. */
  format?: RecordFormat | undefined;
  /** Default `false`: a format does not know where its text goes. */
  color?: boolean | undefined;
}

export interface WinstonFormat {
  transform<Info extends object>(info: Info): Info;
}

type Info = Record<string | symbol, unknown>;

const LEVEL = /* @__PURE__ */ Symbol.for("level");
const MESSAGE = /* @__PURE__ */ Symbol.for("message");
const SPLAT = /* @__PURE__ */ Symbol.for("splat");

/** With one of these in the message, winston copies nothing from the values to the info object. */
const PLACEHOLDER = /%[scdjifoO%]/;

const isObject = (value: unknown): value is Info => typeof value === "object" && value !== null;

/** Removes `keys` from `from`, and gives an object that has them. */
function take(from: Map<string, unknown>, keys: readonly string[]): Info {
  const taken = Object.fromEntries(keys.filter((key) => from.has(key)).map((key) => [key, from.get(key)]));
  for (const key of keys) from.delete(key);
  return taken;
}

/** The message and the values of `log(level, message, meta, ...more)`. It takes their copies out of `rest`. */
function metaArguments(message: unknown, meta: Info, rest: Map<string, unknown>): unknown[] {
  const keys = Object.keys(meta).filter((key) => key !== "level" && key !== "message");
  // An earlier format may have masked or removed a copy, and the live value would undo that.
  const isIntact = keys.every((key) => rest.has(key) && (key === "timestamp" || Object.is(rest.get(key), meta[key])));
  const copies = take(rest, keys);
  if (kindOf(meta) === "plain") return Object.keys(copies).length > 0 ? [message, copies] : [message];
  const inner = take(
    rest,
    ["stack", "cause"].filter((key) => meta[key]),
  );
  const appended = typeof meta.message === "string" ? ` ${meta.message}` : "";
  const hasAppended = appended !== "" && typeof message === "string" && message.endsWith(appended);
  // The class comes along, since it may declare secrets.
  const rebuilt = (): object =>
    Object.setPrototypeOf(
      { ...copies, ...inner, ...(hasAppended && { message: meta.message }) },
      Object.getPrototypeOf(meta),
    );
  return [hasAppended ? message.slice(0, -appended.length) : message, isIntact ? meta : rebuilt()];
}

/** A child logger, `format.errors` and the exception handler hand on an error as `stack` and `message`. */
function withError(args: unknown[], rest: Map<string, unknown>): unknown[] {
  const { stack, cause, error: thrown, exception } = Object.fromEntries(rest);
  if (typeof stack !== "string") return args;
  if (exception === true && kindOf(thrown) === "error") {
    take(rest, ["stack", "error", "trace", "date"]);
    return [`${args[0]}`.replace(/:.*/s, ":"), thrown];
  }
  const error = errorFromStack(stack);
  if (!error) return args;
  take(rest, ["stack", "cause"]);
  if (cause !== undefined) error.cause = cause;
  return [...args.filter((arg, index) => index > 0 || arg !== error.message), error];
}

function argumentsOf(info: Info, rest: Map<string, unknown>): unknown[] {
  // For `error(err)` the caller's own object is the info object.
  if (kindOf(info) !== "plain") {
    take(
      rest,
      [...rest.keys()].filter((key) => key !== "label" && key !== "timestamp"),
    );
    return [info];
  }
  const message = typeof info.message === "string" ? withoutColors(info.message) : info.message;
  const splat: unknown[] = Array.isArray(info[SPLAT]) ? info[SPLAT] : [];
  const [meta, ...more] = splat;
  if (typeof message === "string" && PLACEHOLDER.test(message) && splat.length > 0) {
    return printfArguments([message, ...splat].map(untyped)).map(({ value }) => value);
  }
  const args = isObject(meta) ? [...metaArguments(message, meta, rest), ...more] : [message, ...splat];
  return withError(message === undefined || args[0] === "" ? args.slice(1) : args, rest);
}

function recordOf(info: Info): LogRecord {
  const rest = new Map(Object.entries(info).filter(([key]) => key !== "level" && key !== "message"));
  const args = argumentsOf(info, rest);
  const name = String(info[LEVEL] ?? info.level);
  const level = levelOfName(name);
  if (!level) rest.set("level", name);
  const label = rest.get("label");
  if (typeof label === "string") rest.delete("label");
  const timestamp = rest.get("timestamp");
  const time = typeof timestamp === "string" ? readTime(timestamp) : undefined;
  if (time !== undefined) rest.delete("timestamp");
  return {
    time: time ?? now(currentConfiguration()),
    level: level ?? "info",
    scope: typeof label === "string" ? label : "",
    args,
    fields: contextFields(rest.size > 0 ? Object.fromEntries(rest) : NO_FIELDS),
  };
}

/**
 * Runs `work` while the keys that winston has put on the caller's objects are not enumerable. A copy without them
 * would lack private fields.
 */
function withoutWinstonKeys(values: readonly unknown[], work: () => string): string {
  const marked = values.filter((value): value is Info => isObject(value) && Object.hasOwn(value, LEVEL));
  const places = marked.flatMap((owner) =>
    ["level", "label", "timestamp", LEVEL, MESSAGE]
      .filter((key) => Object.prototype.propertyIsEnumerable.call(owner, key))
      .map((key) => ({ owner, key })),
  );
  for (const { owner, key } of places) Reflect.defineProperty(owner, key, { enumerable: false });
  try {
    return work();
  } finally {
    for (const { owner, key } of places) Reflect.defineProperty(owner, key, { enumerable: true });
  }
}

/**
 * A format for winston that gives our line. winston's own levels and transports decide what is written, and where.
 *
 * @example winston.createLogger({ format: winstonFormat(), transports: [new winston.transports.Console()] })
 */
export function winstonFormat(options: WinstonFormatOptions = {}): WinstonFormat {
  givenOptions(options, ["format", "color"]);
  const { format = lineFormat(), color = false } = options;
  if (typeof format !== "function") refuse("format", "a function, such as lineFormat() or jsonFormat()");
  if (typeof color !== "boolean") refuse("color", "true or false");
  return {
    transform(info) {
      const record = recordOf(info as Info);
      const last = record.args.at(-1);
      const values = [...record.args, ...(kindOf(last) === "plain" ? dataValues(last as object) : [])];
      return Object.assign(info, { [MESSAGE]: withoutWinstonKeys(values, () => format(record, { color })) });
    },
  };
}

const dataValues = (owner: object): unknown[] =>
  Object.values(Object.getOwnPropertyDescriptors(owner)).map(({ value }) => value);
