import {
  COLORS,
  colored,
  escapeControls,
  exactWidth,
  type FormatOptions,
  givenOptions,
  paint,
  refuse,
  renderPairs,
  type Settings,
  settingsOf,
} from "../../format/index.js";
import type { Level } from "../levels.js";
import { type LogRecord, NO_FIELDS, typesOf } from "../record.js";
import { hosted, lineMessage, lineText, oneDeeper, oneLine } from "./message.js";
import { derivedSettings, markedAsFormat, type RecordFormat } from "./settings.js";
import { type TimestampStyle, timestampFormat } from "./timestamp.js";

export interface LineFormatOptions {
  /** `"seconds"` (default), `"milliseconds"`, `"iso"`, or `false` for none. */
  timestamp?: TimestampStyle | boolean | undefined;
  /** UTC instead of local time. Default `false`. */
  utc?: boolean | undefined;
  /** `false` drops the level. */
  level?: boolean | undefined;
  /** `false` drops the scope. */
  scope?: boolean | undefined;
  /** Starts all scopes in one column and gives each this many cells, so that the messages line up too. */
  align?: number | undefined;
  /** Gives all that stands before the message, in place of the options above. A space follows it. */
  prefix?: ((record: LogRecord) => string) | undefined;
  /** Formatter options over those of `configure`. Redaction adds to it. */
  pretty?: FormatOptions | undefined;
}

const LEVEL_COLORS = {
  trace: "dim",
  debug: "cyan",
  info: "green",
  notice: "magenta",
  warning: "yellow",
  error: "red",
  critical: "red",
  alert: "red",
  emergency: "red",
} as const;

/** A program may have a scope for each request, so only this many headings are kept. */
const MAX_SCOPES = 500;

function check(options: LineFormatOptions): void {
  const given = givenOptions(options, ["timestamp", "utc", "level", "scope", "align", "prefix", "pretty"]);
  for (const [name, value] of given) {
    if (name === "timestamp" && typeof value !== "boolean" && !/^(seconds|milliseconds|iso)$/.test(`${value}`)) {
      refuse(name, '"seconds", "milliseconds", "iso" or false');
    }
    if (/^(utc|level|scope)$/.test(name) && typeof value !== "boolean") refuse(name, "true or false");
    if (name === "align" && !(Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 200)) {
      refuse(name, "a whole number from 0 to 200");
    }
    if (name === "prefix" && typeof value !== "function") refuse(name, "a function");
  }
}

/** `[level](scope):` and the padding after it. */
function heading(level: Level, rawScope: string, options: LineFormatOptions, color: boolean): string {
  const { align } = options;
  const scope = options.scope === false || !rawScope ? "" : `(${escapeControls(rawScope)})`;
  const tag = options.level === false ? "" : `[${level}]`;
  const shownTag = color ? colored(COLORS[LEVEL_COLORS[level]], tag) : tag;
  const shownScope = color ? colored(COLORS.bold, scope) : scope;
  if (align === undefined) return shownTag + shownScope + (tag || scope ? ":" : "");
  const gap = " ".repeat(tag ? "[emergency]".length - tag.length : 0);
  const rest = " ".repeat(options.scope === false ? 0 : Math.max(align + "()".length - exactWidth(scope), 0));
  return scope ? `${shownTag}${gap}${shownScope}:${rest}` : `${shownTag}${tag ? ":" : " "}${gap}${rest}`;
}

const struckBy = ({ redact }: Settings): ((text: string) => string) => redact?.inText ?? String;

/** Gives the prefix and the space after it. */
type Prefix = (record: LogRecord) => string;

/** Joined into one piece, which is quicker to write again and again than what `+` gives. */
const spaced = (first: string, second = ""): string => (first || second) && [first, second, " "].join("");

/** The prefix of one scope and level, as it was at `time`. */
interface Kept {
  readonly level: Level;
  readonly scope: string;
  readonly heading: string;
  time: string | undefined;
  text: string;
}

function standardPrefix(options: LineFormatOptions, color: boolean, struck: (text: string) => string): Prefix {
  const { timestamp = true, utc = false } = options;
  const timeText = timestamp && timestampFormat(timestamp === true ? "seconds" : timestamp, utc);
  const byScope = new Map<string, { [level in Level]?: Kept }>();

  function keptFor(level: Level, scope: string): Kept {
    let byLevel = byScope.get(scope);
    if (!byLevel) {
      if (byScope.size >= MAX_SCOPES) byScope.clear();
      byLevel = {};
      byScope.set(scope, byLevel);
    }
    byLevel[level] ??= {
      level,
      scope,
      heading: heading(level, struck(scope), options, color),
      time: undefined,
      text: "",
    };
    return byLevel[level];
  }

  let kept: Kept | undefined;
  return ({ time: milliseconds, level, scope }) => {
    if (kept === undefined || kept.scope !== scope || kept.level !== level) kept = keptFor(level, scope);
    const time = timeText ? timeText(milliseconds) : "";
    if (kept.time !== time) {
      const stamp = time && (color ? paint("marker", `[${time}]`) : `[${time}]`);
      kept.text = spaced(stamp && `${stamp}${kept.heading.trim() ? " " : ":"}`, kept.heading);
      kept.time = time;
    }
    return kept.text;
  };
}

/** The context and bound fields, each as ` key=value`. `settings` should have the layout `"line"`. */
export function fieldsText(record: LogRecord, settings: Settings): string {
  const types = typesOf(record);
  return renderPairs(record.fields, oneDeeper(types?.isHosted ? hosted(settings) : settings), types?.fields);
}

/**
 * The format `[2031-01-01 02:00:00] [warning](db.pool): slow query { ms: 912 } requestId="r-7"`.
 *
 * @throws TypeError for an unknown option or a wrong value of one.
 */
export function lineFormat(options: LineFormatOptions = {}): RecordFormat {
  check(options);
  const { prefix } = options;
  const own = { ...options };
  const styleFor = (settings: Settings, color: boolean) => ({
    prefixOf: prefix
      ? (record: LogRecord) => spaced(customPrefix(struckBy(settings)(prefix(record))))
      : standardPrefix(own, color, struckBy(settings)),
    message: settingsOf({ color }, settings),
    fields: oneLine(settingsOf({ color }, settings)),
  });
  const stylesNow = derivedSettings(options.pretty, (each) => [styleFor(each, false), styleFor(each, true)] as const);
  return markedAsFormat((record, stream) => {
    const color = stream?.color === true;
    const style = stylesNow()[color ? 1 : 0];
    const start = style.prefixOf(record);
    let rest = lineMessage(record, style.message);
    if (record.fields !== NO_FIELDS) {
      const fields = fieldsText(record, style.fields);
      rest = rest ? rest + fields : fields.slice(1);
    }
    if (record.site) {
      const site = `<${escapeControls(record.site.file)}:${record.site.line}>`;
      rest += `${rest && " "}${color ? paint("marker", site) : site}`;
    }
    return rest ? start + rest : start.trimEnd();
  });
}

/** A prefix may hold a scope or a field, so it is made safe as a message is. Its colour codes stay. */
function customPrefix(prefix: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with ESC
  const parts = `${prefix}`.split(/(\x1b\[[\d;]*m)/);
  return parts.map((part, index) => (index % 2 === 0 ? lineText(part) : part)).join("");
}
