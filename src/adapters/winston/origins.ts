// winston hands a format one flat copy of a call's values and its logger's metadata, and under load it does so long
// after the call. By then their classes and static types are gone, and with those the secrets that they declare. No
// format can reach its logger, so two methods of winston's class are wrapped to note where the copy came from.
import { setField } from "../../lines/data.js";
import { asFields } from "../../log/record.js";
import { hostProcess } from "../../platform/host.js";
import { type Argument, announced, untyped } from "../arguments.js";
import { dataOf, failure, kindOf } from "../records.js";
import { ERROR_LINKS, fieldKeys, givenMessage, type Info, isObject, messageIn } from "./info.js";
import { hasPlaceholder, isPattern } from "./placeholders.js";

export interface Origins {
  /** The message, and the values after it. */
  readonly call: readonly Argument[];
  /** The info object before a child or a format copied it. For `error(err)` it is the caller's own. */
  readonly subject: Argument;
  /** `defaultMeta` and the metadata of child loggers, where a flat copy would not do. The innermost is first. */
  readonly bound: readonly Argument[];
  /** Which of an error's stack and cause the first format was given. Absent if the logger is not watched. */
  readonly links?: readonly string[];
  /** The message has a `%` that is no placeholder, and the first value's fields were copied all the same. */
  readonly isMerged?: boolean;
}

export const LEVEL = /* @__PURE__ */ Symbol.for("level");
export const MESSAGE = /* @__PURE__ */ Symbol.for("message");
export const SPLAT = /* @__PURE__ */ Symbol.for("splat");
/** Holds a function, in which no other format can see the values. It also marks the class that is watched. */
export const ORIGINS = /* @__PURE__ */ Symbol.for("typeprint.winston-origins");

const LOGGER_FILE = /[\\/]lib[\\/]winston[\\/]logger\.js$/;

export const splatOf = (info: Info): unknown[] => (Array.isArray(info[SPLAT]) ? info[SPLAT] : []);

function originsNow(info: Info, bound: readonly Argument[]): Origins {
  const [, ...call] = announced([info[LEVEL], info.message, ...splatOf(info), info]);
  const subject = call.pop() as Argument;
  return {
    call,
    // With values after the message, the info object is winston's own.
    subject: call.length > 1 ? untyped(info) : subject,
    bound: bound.filter(({ value, type }) => isObject(value) && (type || asFields(value) !== value)),
  };
}

/** For a logger that is not watched, they are what the info object still shows. */
export function originsOf(info: Info): Origins {
  const noted: unknown = Reflect.get(splatOf(info), ORIGINS) ?? info[ORIGINS];
  return typeof noted === "function" ? noted() : originsNow(info, []);
}

/** On the list of values the note survives winston's copies unseen. An enumerable key is added only for types' sake. */
function note(info: Info, origins: Origins): void {
  const { call, subject, bound } = origins;
  const value = (): Origins => origins;
  const isPlain =
    kindOf(subject.value) === "plain" && !subject.type && !call.some(({ type }) => type) && bound.length === 0;
  if (call.length > 1) Reflect.defineProperty(splatOf(info), ORIGINS, { value, configurable: true });
  if (!isPlain || ORIGINS in info) Reflect.set(info, ORIGINS, value);
}

function isReadable(value: object): boolean {
  try {
    return Array.isArray(Object.keys(value));
  } catch {
    return false;
  }
}

/**
 * winston drops the metadata if the message has a `%s` or the like, be it in a URL. We would print it past every format
 * that masks, so it is copied as for any other message. Says whether it was.
 */
function mergeDropped(info: Info, [, ...values]: readonly Argument[]): boolean {
  const { message } = info;
  const meta = values[0]?.value;
  if (typeof message !== "string" || !isObject(meta) || !isReadable(meta)) return false;
  if (!hasPlaceholder(givenMessage(message, meta)) || isPattern(message, values)) return false;
  for (const key of [...fieldKeys(meta), ...ERROR_LINKS]) {
    try {
      if (meta[key] !== undefined) setField(info, key, meta[key]);
    } catch (error) {
      setField(info, key, failure(error));
    }
  }
  const added = messageIn(meta);
  if (typeof added === "string" && added) info.message = `${message} ${added}`;
  return true;
}

/** The info objects that have reached a logger with no text. A transport's format gets a copy, which is not among them. */
export const unformatted = /* @__PURE__ */ new WeakSet<object>();

interface Logger {
  defaultMeta?: unknown;
  child(metadata: unknown): Logger;
  write(info: unknown, ...rest: unknown[]): unknown;
}

function watch(prototype: Logger): void {
  if (!prototype.child || ORIGINS in prototype) return;
  const { child, write } = prototype;
  /** The children through which a call is passing on its way to their root. */
  const passed: { metadata: Argument; info: Info }[] = [];

  function watchedChild(this: Logger, given: unknown): Logger {
    const metadata = announced([given])[0] as Argument;
    const made = child.call(this, given);
    const value = (info: Info): unknown => {
      passed.push({ metadata, info });
      try {
        return made.write(info);
      } finally {
        passed.length = 0;
      }
    };
    return Object.create(made, { write: { value } });
  }

  function watchedWrite(this: Logger, info: unknown, ...rest: unknown[]): unknown {
    const children = passed.splice(0);
    if (isObject(info)) {
      if (dataOf(info, MESSAGE) === undefined) unformatted.add(info);
      const bound = [untyped(this.defaultMeta), ...children.map(({ metadata }) => metadata)];
      const origins = originsNow(children[0]?.info ?? info, bound);
      const isMerged = mergeDropped(info, origins.call);
      note(info, { ...origins, isMerged, links: ERROR_LINKS.filter((key) => dataOf(info, key) !== undefined) });
    }
    return write.call(this, info, ...rest);
  }

  const method = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });
  Object.defineProperties(prototype, { child: method(watchedChild), write: method(watchedWrite), [ORIGINS]: {} });
}

/** Watches `winston`, and each copy of it that Node has loaded. It loads none, and tells whether it found any. */
export function watchLoggers(winston: { createLogger(): object } | undefined): boolean {
  // Each logger has a subclass of its own.
  if (winston) watch(Object.getPrototypeOf(Object.getPrototypeOf(winston.createLogger())));
  const host = hostProcess();
  const modules = host?.getBuiltinModule("node:module").createRequire(host.execPath).cache ?? {};
  const loaded = Object.keys(modules).flatMap(
    (file) => (LOGGER_FILE.test(file) && modules[file]?.exports?.prototype) || [],
  );
  for (const prototype of loaded) watch(prototype);
  return winston !== undefined || loaded.length > 0;
}
