import { givenOptions, refuse } from "../../format/index.js";
import { warnOnce } from "../../log/faults.js";
import { lineFormat } from "../../log/formats/line.js";
import type { RecordFormat } from "../../log/formats/settings.js";
import { dataOf, kindOf } from "../records.js";
import type { Info } from "./info.js";
import { LEVEL, MESSAGE, ORIGINS, unformatted, watchLoggers } from "./origins.js";
import { recordOf } from "./record.js";

export interface WinstonFormatOptions {
  /** Default `lineFormat()`. */
  format?: RecordFormat | undefined;
  /** Default `false`: a format does not know where its text goes. */
  color?: boolean | undefined;
  /** The package itself. Pass it where it is bundled or loaded by Jest, so that metadata keeps its class and secrets. */
  winston?: { createLogger(): object } | undefined;
}

export interface WinstonFormat {
  transform<Info extends object>(info: Info): Info;
}

const OUT_OF_REACH =
  "winston is bundled or loaded by a test runner, so the secrets that its metadata declares may show: " +
  "write winstonFormat({ winston })";
const OVERWRITES =
  "winstonFormat() replaces the text of the format before it, such as json() or printf(), and shows what that has " +
  "masked: remove that format, and use the option redact";

/**
 * Runs `work` while the keys that winston has put on the caller's objects are not enumerable. A copy without them
 * would lack private fields.
 */
function withoutWinstonKeys(values: readonly unknown[], work: () => string): string {
  const marked = values.filter((value): value is Info => dataOf(value, LEVEL) !== undefined);
  const places = marked.flatMap((owner) =>
    ["level", "label", "timestamp", LEVEL, MESSAGE, ORIGINS]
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
  givenOptions(options, ["format", "color", "winston"]);
  const { format = lineFormat(), color = false, winston } = options;
  if (typeof format !== "function") refuse("format", "a function, such as lineFormat() or jsonFormat()");
  if (typeof color !== "boolean") refuse("color", "true or false");
  if (winston !== undefined && typeof winston?.createLogger !== "function") refuse("winston", "the package winston");
  let needsSearch = !watchLoggers(winston);
  return {
    transform(info) {
      // winston may have been loaded after this format was made.
      if (needsSearch && !watchLoggers(undefined) && LEVEL in info) warnOnce(OUT_OF_REACH);
      needsSearch = false;
      // `format.errors()` leaves the message there.
      if (unformatted.delete(info) && MESSAGE in info && info[MESSAGE] !== (info as Info).message) warnOnce(OVERWRITES);
      const record = recordOf(info as Info);
      const last = record.args.at(-1);
      const values = [...record.args, ...(kindOf(last) === "plain" ? dataValues(last as object) : [])];
      return Object.assign(info, { [MESSAGE]: withoutWinstonKeys(values, () => format(record, { color })) });
    },
  };
}

const dataValues = (owner: object): unknown[] =>
  Object.values(Object.getOwnPropertyDescriptors(owner)).map(({ value }) => value);
