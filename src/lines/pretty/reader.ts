// What pino-pretty's options say about a record's content. The transport, `pinoDestination` and the command share it.
import { type PathTest, secret } from "../../format/index.js";
import type { LogRecord } from "../../log/record.js";
import { isObject, type Json, valueAt } from "../data.js";
import { type Head, type Hints, type Place, placesOf, take } from "../head.js";
import type { LevelReading } from "../host-levels.js";
import { recordOf } from "../json-record.js";
import { hidesPlace, redactedCopy, redactMoving, redactNested } from "../secrets.js";
import { formattedMessage, prettify } from "./custom-text.js";
import { keySelection } from "./keys.js";
import type { PrettySettings } from "./options.js";

/** A line that has been read. */
export interface Entry {
  /** Its time is NaN if the line has none. */
  readonly record: LogRecord;
  readonly showsTime: boolean;
  /** Missing if the line has no level, or it is left out. */
  readonly level: LevelReading | undefined;
  /** Lines that follow the record. */
  readonly stack: string | undefined;
  /** The whole line after redaction, if an option makes text of it. */
  readonly log: Json | undefined;
}

/** What is known about a line beside its text. */
export interface Surroundings {
  readonly hides: PathTest | undefined;
  /** pino's option: `null` if it is known to be unset. */
  readonly nestedKey?: string | null | undefined;
  /** The logger's name, `null` for none, where that is known. A `name` that differs was logged. */
  readonly name?: string | null | undefined;
}

export interface EntryReader {
  /** What the options say about the keys of lines. */
  readonly hints: Hints;
  /** Whether the options leave out any of an object that is no record. pino-pretty prints those as records too. */
  changes(json: Json): boolean;
  /** It takes `json` apart. */
  read(json: Json, head: Head, surroundings: Surroundings): Entry;
}

/** pino-pretty has these in its heading, so they stay when the fields are hidden. */
const HEADING_KEYS = ["pid", "hostname", "name", "caller"];

/** Loggers keep these for themselves. A `name` or a `label` may as well have been logged. */
const USUAL_KEYS = ["msg", "message", "scope"];

/** Where `nestedKey` would have put what was logged: pino writes only the message after it. */
function lastKey(json: Json, messageKey: string | undefined): string | undefined {
  let last: string | undefined;
  for (const key in json) if (key !== messageKey) last = key;
  return last;
}

/** Whether a rule hides a value that only our guess takes out of the fields. */
const isGuessHidden = (place: Place, hides: PathTest | undefined): boolean =>
  hides !== undefined && !USUAL_KEYS.includes(place.join(".")) && hidesPlace(hides, place);

/** Gives nothing for a value that has been left out, or that stays a field to be redacted there. */
function takeText(json: Json, place: Place | undefined, hides: PathTest | undefined): string | undefined {
  const isFree = place && typeof valueAt(json, place) === "string" && !isGuessHidden(place, hides);
  return isFree ? (take(json, place) as string) : undefined;
}

export function entryReader(settings: PrettySettings): EntryReader {
  const { hideObject, errorProps, messageFormat, customPrettifiers = [], singleLine } = settings;
  const { levelKey = "level", timestampKey = "time" } = settings;
  const selection = keySelection(settings);
  const makesText = messageFormat !== undefined || customPrettifiers.length > 0;
  const [level, time, message] = [settings.levelKey, settings.timestampKey, settings.messageKey].map((key) =>
    key === undefined ? undefined : placesOf(key),
  );

  /** The keys that stay of a line's fields, if not all do. */
  function shownFields(json: Json): readonly string[] | undefined {
    if (json.type !== "Error" || typeof json.stack !== "string") return hideObject ? HEADING_KEYS : undefined;
    if (errorProps?.[0] === "*" || (!errorProps && !hideObject)) return undefined;
    return [...HEADING_KEYS, "type", "stack", ...(errorProps ?? [])];
  }

  function read(json: Json, head: Head, { hides, nestedKey, name }: Surroundings): Entry {
    const { level, levelPlace, timePlace, messagePlace, stackPlace } = head;
    const isPino = head.writer === "pino";
    const nested = hides && isPino && (nestedKey === undefined ? lastKey(json, messagePlace?.[0]) : nestedKey);
    if (nested) redactNested(json, nested, hides);
    if (hides) redactMoving(json, hides, messagePlace?.join("."));
    const log = makesText ? redactedCopy(json, hides) : json;
    // bunyan's format version.
    if (
      json.v === 0 &&
      json.hostname !== undefined &&
      typeof json.time === "string" &&
      lastKey(json, undefined) === "v"
    )
      json.v = undefined;

    const showsLevel = selection.shows(levelPlace, levelKey);
    if (levelPlace) take(json, levelPlace);
    if (timePlace) take(json, timePlace);
    // A message that is an object is left out as fields are.
    const isMessageData = messagePlace !== undefined && isObject(valueAt(json, messagePlace));
    let message = messagePlace && !isMessageData ? take(json, messagePlace) : undefined;
    const isNameLogged = name !== undefined && name !== (json.name ?? null);
    selection.apply(json, head.isStamped);
    const shown = shownFields(json);
    if (shown) for (const key in json) if (!shown.includes(key) && key !== head.scopePlace?.[0]) json[key] = undefined;
    if (makesText) prettify(json, log, customPrettifiers, head.scopePlace?.[0]);

    if (messageFormat) message = formattedMessage(settings, log, messagePlace?.[0] ?? "msg", level?.name ?? "");
    else if (isMessageData) message = take(json, messagePlace);
    else if (messagePlace && !settings.messageKey && !isPino && isGuessHidden(messagePlace, hides))
      message = secret(undefined);
    if (level?.keepsName && showsLevel) json[levelPlace?.join(".") ?? "level"] = level.name;

    const showsName = isNameLogged && selection.shows(undefined, "name") && !isGuessHidden(["name"], hides);
    const scope = isNameLogged ? showsName && name : takeText(json, head.scopePlace, hides);
    const stack = singleLine ? undefined : takeText(json, stackPlace, hides);
    return {
      record: recordOf(json, head, scope || "", message),
      showsTime: selection.shows(timePlace, timestampKey),
      level: showsLevel ? level : undefined,
      stack,
      log: makesText ? log : undefined,
    };
  }

  return {
    hints: { level, time, message, customLevels: settings.customLevels, isPino: false, levelNumber: undefined },
    changes: (json) =>
      hideObject === true ||
      customPrettifiers.some(([key]) => Object.hasOwn(json, key)) ||
      selection.apply(json, false),
    read,
  };
}
