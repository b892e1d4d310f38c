import {
  DEFAULTS,
  escapeControls,
  givenOptions,
  render,
  type Settings,
  snapshotSettingsOf,
} from "../../format/index.js";
import { fieldsText } from "../../log/formats/line.js";
import { lineMessage, messageOf, oneLine } from "../../log/formats/message.js";
import { frozenRecord } from "../../log/freeze.js";
import { type LogRecord, templateOf, typesOf, withTypes } from "../../log/record.js";
import { logState } from "../../log/state.js";
import { withPins } from "../snapshots/pinning.js";
import { compilePins, type Pin } from "../snapshots/pins.js";
import { defaultVersion, presumedVersion, type Version } from "../snapshots/version.js";

/** A record whose values are copies made by the log call. An object with private state cannot be copied, and is shared. */
export interface CapturedRecord extends LogRecord {
  /** The text of the arguments, without a final plain object. */
  readonly message: string;
}

export interface LogTextOptions {
  /** Holds volatile data still, as in `createSerializer`. Each argument is a root, and so is the set of bound fields. */
  pin?: readonly Pin[] | undefined;
  /** As in `formatSnapshot`. Default: the variable `TYPEPRINT_SNAPSHOT_VERSION`, or 1. */
  version?: Version | undefined;
}

/** A record with the text that it had when it was logged. */
export interface Entry {
  readonly record: CapturedRecord;
  /** Those of `line`. */
  readonly settings: Settings;
  /** The line for a snapshot, within the usual limits of a log line. */
  readonly line: string;
  /** The line for a failure's report, with stack frames. */
  readonly report: string;
  /** An assertion has matched it. */
  isExpected: boolean;
}

const FIXED_TIME = "[1970-01-01 00:00:00] ";
const LIMIT_MARKER = /<(\d+ )?more>/;

/** The configured options that say what a value is. Those that say how it looks may depend on the terminal. */
function currentSettings(): Settings {
  const { redact, formatters, tags, alternatives, getters, toJSON } = logState().configuration?.pretty ?? DEFAULTS;
  return { ...DEFAULTS, redact, formatters, tags, alternatives, getters, toJSON, sortKeys: true, stack: false };
}

/** Text that a test holds keeps its version. */
function ofVersion(settings: Settings, version: Version): Settings {
  return { ...settings, version, view: snapshotSettingsOf(undefined).view };
}

function forSnapshot(settings: Settings, version: Version): Settings {
  return { ...ofVersion(settings, version), isSnapshot: true, getters: settings.getters === "all" ? "all" : "own" };
}

function lineOf(record: LogRecord, settings: Settings): string {
  const message = lineMessage(record, settings);
  const scope = record.scope && `(${escapeControls(settings.redact?.inText?.(record.scope) ?? record.scope)})`;
  return `[${record.level}]${scope}:${message && " "}${message}${fieldsText(record, oneLine(settings))}`;
}

export function entryOf(live: LogRecord): Entry {
  const current = currentSettings();
  const settings = forSnapshot(current, presumedVersion());
  // A message is compared with text written by hand, so its keys keep their order.
  const message = messageOf(live, oneLine({ ...ofVersion(current, settings.version), sortKeys: false }));
  return {
    record: Object.assign(frozenRecord(live), { message }),
    settings,
    line: lineOf(live, settings),
    report: lineOf(live, { ...current, stack: true }),
    isExpected: false,
  };
}

/** The record with its message text pinned, which the formatter takes as it is. */
function withPinnedText(record: LogRecord, { rewrite }: Settings): LogRecord {
  const pinned = (arg: unknown): unknown => (typeof arg === "string" ? rewrite?.(arg, [], 0, false) : arg);
  const args = typeof record.args[0] === "object" && templateOf(record.args) ? record.args : record.args.map(pinned);
  return withTypes({ ...record, args }, typesOf(record));
}

/**
 * The lines of `entries` for a snapshot: a fixed clock, and nothing cut.
 *
 * @throws RangeError when a value is too large or too deep to be complete.
 */
export function snapshotText(entries: readonly Entry[], options: LogTextOptions): string {
  givenOptions(options, ["pin", "version"]);
  const rules = compilePins(options.pin);
  const chosen = snapshotSettingsOf({ version: options.version ?? defaultVersion() });
  const { version, maxDepth, maxItems, maxString, maxBytes, maxOutput, strict } = chosen;
  const limits = { maxDepth, maxItems, maxString, maxBytes, maxOutput, strict };
  return withPins(rules, { ...forSnapshot(currentSettings(), version), ...limits }, undefined, (pinned) => {
    const lines = entries.map(({ record, settings, line }) => {
      const isCut = LIMIT_MARKER.test(line);
      if (!isCut && rules.length === 0 && settings.version === version) return line;
      const whole = { ...settings, ...limits, version };
      // A log line never throws, so the limits are tried first.
      if (isCut) for (const value of [...record.args, record.fields]) render(value, whole, undefined);
      return lineOf(withPinnedText(record, pinned), { ...whole, rewrite: pinned.rewrite });
    });
    return lines.map((line) => FIXED_TIME + line).join("\n");
  });
}
