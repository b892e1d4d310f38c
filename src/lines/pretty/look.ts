// What pino-pretty's options say about the look of a line.
import { escapeControls, type FormatOptions, paint } from "../../format/index.js";
import { lineFormat } from "../../log/formats/line.js";
import type { Level } from "../../log/levels.js";
import { NO_FIELDS } from "../../log/record.js";
import { type Json, pathOf, valueAt } from "../data.js";
import type { LevelReading } from "../host-levels.js";
import { prettified } from "./custom-text.js";
import type { PrettySettings } from "./options.js";
import type { Entry } from "./reader.js";
import { timeMask } from "./time-mask.js";

/** An entry's text, with LF between its lines and none at its end. */
export type EntryFormat = (entry: Entry, color: boolean) => string;

const COLORED = { color: true };
const PLAIN = { color: false };

const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const STYLES = ["reset", "bold", "dim", "italic", "underline", "", "", "inverse", "hidden", "strikethrough"];

/** `name` is one of pino-pretty's, such as `red`, `bgBlueBright` or `bold`. Any other gives nothing. */
function inColor(name: string, text: string): string | undefined {
  const [, background, hue = "", bright] =
    /^(bg)?(.*?)(bright)?$/.exec(name.toLowerCase().replace("gray", "blackbright")) ?? [];
  const style = STYLES.indexOf(name);
  if (style >= 0) return `\x1b[${style}m${text}\x1b[${style && 20 + Math.max(style, 2)}m`;
  if (!HUES.includes(hue)) return undefined;
  const base = background ? 40 : 30;
  return `\x1b[${base + (bright ? 60 : 0) + HUES.indexOf(hue)}m${text}\x1b[${base + 9}m`;
}

/** With no option set, this gives the text of `lineFormat({ pretty })`. */
export function entryFormat(settings: PrettySettings, options: FormatOptions = {}): EntryFormat {
  const { translateTime = "SYS:yyyy-mm-dd HH:MM:ss", levelFirst, colorizeObjects = true, customColors } = settings;
  const pretty: FormatOptions = settings.singleLine ? { ...options, layout: options.layout ?? "line" } : options;
  const bodyOf = lineFormat({ pretty, timestamp: false, level: false });
  const headingOf = lineFormat({ timestamp: false });
  const timeText = timeMask(translateTime);
  const { time: ofTime, level: ofLevel } = Object.fromEntries(settings.customPrettifiers ?? []);
  const tags = new Map<Level, readonly [plain: string, colored: string]>();

  function tagOf({ level, name }: LevelReading, color: boolean): string {
    let both = tags.get(level);
    if (!both) {
      const empty = { time: 0, level, scope: "", args: [], fields: NO_FIELDS };
      both = [headingOf(empty, PLAIN).slice(0, -1), headingOf(empty, COLORED).slice(0, -1)];
      tags.set(level, both);
    }
    if (!color) return both[0];
    const custom = customColors?.get(`${name}`.toLowerCase()) ?? customColors?.get(level);
    return (custom && inColor(custom, both[0])) || both[1];
  }

  function stampOf(time: number, log: Json | undefined): string {
    if (!ofTime || !log) return `[${timeText(time)}]`;
    return escapeControls(prettified(ofTime, timeText(time), "time", log) ?? "");
  }

  function levelText(level: LevelReading, log: Json | undefined, color: boolean): string {
    if (!ofLevel || !log) return tagOf(level, color);
    const { levelKey = "level" } = settings;
    return escapeControls(prettified(ofLevel, valueAt(log, pathOf(levelKey)), levelKey, log, level.name) ?? "");
  }

  return ({ record, showsTime, level, stack, log }, color) => {
    const time = showsTime && !Number.isNaN(record.time) ? stampOf(record.time, log) : "";
    const stamp = color ? paint("marker", time) : time;
    const tag = level ? levelText(level, log, color) : "";
    const start = !stamp || !tag ? stamp + tag : levelFirst ? `${tag} ${stamp}` : `${stamp} ${tag}`;
    const endsWithTag = tag && !(levelFirst && stamp);
    const body = bodyOf(record, color && colorizeObjects ? COLORED : PLAIN);
    const gap = !start ? "" : record.scope ? (endsWithTag ? "" : " ") : body ? ": " : ":";
    if (stack === undefined) return start + gap + body;
    return start + gap + body + bodyOf({ ...record, scope: "", args: [`\n${stack.trimEnd()}`], fields: NO_FIELDS });
  };
}

/** `text` as it stands before a last line feed. */
export const withLineEnds = (text: string, { crlf }: PrettySettings): string =>
  crlf ? `${text.replaceAll("\n", "\r\n")}\r` : text;
