// Finds the level, time, message and scope of a JSON log line, whichever logger wrote it.
import { firstKey, isObject, type Json, pathOf, valueAt } from "./data.js";
import { type LevelNumbers, type LevelReading, readLevel, type Scale } from "./host-levels.js";
import { readTime } from "./time.js";

/** The keys that lead to a value of the line. */
export type Place = readonly string[];

/** Where a name may be: a dotted one is a single key in some lines, and nested in others. */
export function placesOf(name: string): Place[] {
  const path = pathOf(name);
  return path.length > 1 ? [[path.join(".")], path] : [path];
}

const placesOfAll = (names: string): Place[] => names.split(/\s+/).flatMap(placesOf);

// The keys of zap, slog, zerolog, logrus, log15 and hclog; structlog, python-json-logger and loguru; Logback and Log4j;
// Monolog, Serilog, .NET and Rust's tracing; ECS, GELF, journald and Google Cloud.
const LEVELS = /* @__PURE__ */ placesOfAll(`severity log.level levelname level_name lvl @level @l loglevel log_level
  logLevel LogLevel Level severity_text severityText record.level.name PRIORITY`);
const TIMES = /* @__PURE__ */ placesOfAll(`ts t @t asctime datetime timeMillis instant Timestamp
  record.time.timestamp __REALTIME_TIMESTAMP`);
const MESSAGES = /* @__PURE__ */ placesOfAll(`event short_message @message @m @mt Message MESSAGE textPayload
  jsonPayload.message fields.message record.message`);
const SCOPES = /* @__PURE__ */ placesOfAll("logger logger_name loggerName log.logger @module Category SourceContext");
const STACKS = /* @__PURE__ */ placesOfAll(`stacktrace stack_trace error.stack_trace exception exc_info stack_info @x
  Exception full_message`);

const LEVEL: Place = ["level"];
const TIME: Place = ["time"];
const USUAL_TIMES: readonly Place[] = [TIME, ["timestamp"], ["@timestamp"]];
const MSG: Place = ["msg"];
const MESSAGE: Place = ["message"];
const SCOPE_BY_WRITER = { typeprint: ["scope"], winston: ["label"], pino: ["name"], other: ["name"] } as const;

/** Milliseconds in 1973. A smaller number under a key that may be the caller's own is a duration. */
const EARLIEST = 1e11;

/** What is known about a line from elsewhere. The places are tried in order, and no others then. */
export interface Hints {
  readonly level: readonly Place[] | undefined;
  readonly time: readonly Place[] | undefined;
  readonly message: readonly Place[] | undefined;
  readonly customLevels: LevelNumbers | undefined;
  readonly isPino: boolean;
  /** The level's number, where pino has told it. */
  readonly levelNumber: number | undefined;
}

/** A place is missing where the line has nothing that can be read there. */
export interface Head {
  /** `pino` stands for bunyan too, and `winston` for all with a named `level` and a `message`. */
  readonly writer: keyof typeof SCOPE_BY_WRITER;
  /** pino and bunyan put `pid` and `hostname` on every line. In other lines they are the caller's own data. */
  readonly isStamped: boolean;
  readonly level: LevelReading | undefined;
  readonly levelPlace: Place | undefined;
  readonly time: number | undefined;
  readonly timePlace: Place | undefined;
  readonly messagePlace: Place | undefined;
  readonly scopePlace: Place | undefined;
  /** A stack in another language's form, which stays text. */
  readonly stackPlace: Place | undefined;
}

const isText = (value: unknown): value is string => typeof value === "string";
const isThere = (value: unknown): boolean => value !== undefined;

const find = (json: Json, places: readonly Place[], test: (value: unknown) => boolean): Place | undefined =>
  places.find((place) => json[place[0] as string] !== undefined && test(valueAt(json, place)));

const hasStamp = (json: Json): boolean =>
  json.pid !== undefined && json.hostname !== undefined && (typeof json.level === "number" || !("message" in json));

function levelOf(json: Json, hints: Hints, isPino: boolean): [LevelReading | undefined, Place | undefined] {
  const isSyslog = json.short_message !== undefined || json.PRIORITY !== undefined || json.version === "1.1";
  const scale: Scale = isPino ? "pino" : isSyslog ? "syslog" : "unknown";
  const read = (value: unknown): LevelReading | undefined => readLevel(value, hints.customLevels, scale);
  const at = (place: Place | undefined): ReturnType<typeof levelOf> => [place && read(valueAt(json, place)), place];
  if (hints.level) {
    const named = find(json, hints.level, (value) => read(value) !== undefined);
    if (named || !hints.isPino) return at(named);
  }
  const usual = read(json.level);
  if (usual && (!usual.keepsName || firstKey(json) === "level")) return [usual, LEVEL];
  if (!usual && hints.levelNumber !== undefined) return [read(hints.levelNumber), undefined];
  // pino starts with the level, under whatever key `formatters.level` gave it.
  const others = hints.isPino ? [[firstKey(json) ?? ""], ...LEVELS] : LEVELS;
  const isNamed = (value: unknown): boolean => {
    const reading = read(value);
    return reading?.isKnown === true && isText(reading.name);
  };
  return at(find(json, others, isNamed) ?? (usual ? LEVEL : find(json, LEVELS, isText)));
}

function writerOf(json: Json): Head["writer"] {
  if (isText(json.level) && json.message !== undefined) {
    if (firstKey(json) === "time") return "typeprint";
    if (json.time === undefined) return "winston";
  }
  return typeof json.level === "number" && json.time !== undefined ? "pino" : "other";
}

function messagePlaceOf(json: Json, writer: Head["writer"]): Place | undefined {
  if (json.message !== undefined && (json.msg === undefined || (writer !== "pino" && isText(json.level))))
    return MESSAGE;
  return json.msg === undefined ? undefined : MSG;
}

/** A small count is a duration, unless it stands where a logger puts its time: then the clock is a test's. */
function usualTimePlace(json: Json): Place | undefined {
  const isDate = (value: unknown): boolean =>
    (readTime(value) ?? -1) >= (isText(value) && value.includes("-") ? 0 : EARLIEST);
  const isLeading = ([key]: Place): boolean => Object.keys(json).lastIndexOf(key as string, 1) >= 0;
  return (
    find(json, USUAL_TIMES, isDate) ??
    find(json, USUAL_TIMES.filter(isLeading), (value) => readTime(value) !== undefined)
  );
}

/** What `headOf` would find in pino's usual line, read by name, which is much quicker than by place. */
function pinoHeadOf({ level, time: given, msg, name }: Json, hints: Hints): Head | undefined {
  if (hints.level || hints.time || hints.message || typeof level !== "number" || msg === undefined) return undefined;
  const reading = readLevel(level, hints.customLevels, "pino");
  const time = readTime(given);
  if (reading?.keepsName !== false || time === undefined || time < EARLIEST) return undefined;
  return {
    writer: "pino",
    isStamped: true,
    level: reading,
    levelPlace: LEVEL,
    time,
    timePlace: TIME,
    messagePlace: MSG,
    scopePlace: isText(name) ? SCOPE_BY_WRITER.pino : undefined,
    stackPlace: undefined,
  };
}

export function headOf(json: Json, hints: Hints): Head {
  const isStamped = hints.isPino || hasStamp(json);
  return (isStamped && pinoHeadOf(json, hints)) || anyHeadOf(json, hints, isStamped);
}

function anyHeadOf(json: Json, hints: Hints, isStamped: boolean): Head {
  const [level, levelPlace] = levelOf(json, hints, isStamped);
  const writer = isStamped ? "pino" : writerOf(json);
  // In these lines every other key is the caller's data.
  const guesses = writer !== "pino" && writer !== "typeprint";
  const guess = (places: readonly Place[], test: (value: unknown) => boolean): Place | undefined =>
    guesses ? find(json, places, test) : undefined;

  const timeAt = hints.time
    ? find(json, hints.time, isThere)
    : (usualTimePlace(json) ?? guess(TIMES, (value) => (readTime(value) ?? 0) >= EARLIEST));
  const time = timeAt && readTime(valueAt(json, timeAt));
  const timePlace = time === undefined ? undefined : timeAt;
  const messagePlace = hints.message
    ? find(json, hints.message, isThere)
    : (messagePlaceOf(json, writer) ?? guess(MESSAGES, isText));
  const usualScope = SCOPE_BY_WRITER[writer];
  const scopePlace = isText(json[usualScope[0]]) ? usualScope : guess(SCOPES, isText);
  const stackPlace = guess(STACKS, (value) => isText(value) && value.includes("\n"));
  return { writer, isStamped, level, levelPlace, time, timePlace, messagePlace, scopePlace, stackPlace };
}

/** Data has levels, times and messages too, but seldom two of them. */
export function isRecord({ level, levelPlace, time, messagePlace }: Head): boolean {
  if (levelPlace === LEVEL && level?.keepsName === false) return true;
  return level ? time !== undefined || messagePlace !== undefined : time !== undefined && messagePlace !== undefined;
}

/** Removes the value at `place`, and the objects around it that this leaves empty. */
export function take(json: Json, place: Place, depth = 0): unknown {
  const key = place[depth] as string;
  const value = json[key];
  if (depth === place.length - 1) {
    // At the top, where `undefined` stands for no field, deleting would make the object slow to read.
    if (depth === 0) json[key] = undefined;
    else delete json[key];
    return value;
  }
  if (!isObject(value)) return undefined;
  const taken = take(value, place, depth + 1);
  if (firstKey(value) === undefined) delete json[key];
  return taken;
}
