import { escapeControls, type FormatOptions, moreText, paint, quote, render, settingsOf } from "../../format/index.js";
import { COLOR_CODE, type Json, valueAt } from "../../lines/data.js";
import { type Head, headOf, isRecord } from "../../lines/head.js";
import { entryFormat, withLineEnds } from "../../lines/pretty/look.js";
import { minimumTest } from "../../lines/pretty/minimum.js";
import type { PrettySettings } from "../../lines/pretty/options.js";
import { entryReader } from "../../lines/pretty/reader.js";
import { parseTypedFilter } from "../../log/filter.js";
import { ALL, LEVELS, rankOf } from "../../log/levels.js";
import { wrongUsage } from "../failure.js";
import type { CutLine, Line } from "../input/lines.js";
import { doubts, type Warn } from "./doubts.js";
import { type Found, findList, findObject } from "./find-json.js";
import { type Wrapper, wrapperOf } from "./wrapper.js";

/** The text for a line of input, with no line feed at its end. Gives nothing for a line that is left out. */
export type LinePrinter = (line: Line, warn: Warn) => string | undefined;

/** A program's own colours and tabs stay. What else could act on the terminal is escaped. */
const plainText = (line: string): string =>
  line
    .split(COLOR_CODE)
    .map((part, index) => (index % 2 === 0 ? escapeControls(part, "\t") : part))
    .join("");

/** Each line gets the prefix, as from the tool that put it there. A colour that it leaves on is turned off. */
function prefixed(before: string, text: string | undefined): string | undefined {
  if (!before || text === undefined) return text;
  const codes = before.match(COLOR_CODE);
  const prefix = plainText(before) + (codes && !/\[(0?|39|22)m$/.test(codes.at(-1) as string) ? "\x1b[0m" : "");
  return prefix + text.replaceAll("\n", () => `\n${prefix}`);
}

/** @throws Failure for a wrong filter or minimum level. */
export function linePrinter(level: string | undefined, pretty: PrettySettings, options: FormatOptions): LinePrinter {
  const { minimumLevel, customLevels, colorize: color = false } = pretty;
  const filter = parseTypedFilter(level ?? "", (problem) => wrongUsage(`--level has the wrong part ${problem}`));
  const minimum = minimumLevel === undefined ? undefined : minimumTest(minimumLevel, customLevels);
  if (minimumLevel && !minimum) {
    wrongUsage(`--minimum-level takes a number or a level (${LEVELS.join(", ")}), not ${quote(minimumLevel)}`);
  }
  const reader = entryReader(pretty);
  const fieldsReader = entryReader({ ...pretty, messageFormat: undefined });
  const format = entryFormat(pretty, options);
  const settings = settingsOf({ ...options, color, notation: "typescript", layout: "line" });
  const surroundings = { hides: settings.redact };
  const doubt = doubts(settings.redact !== undefined, filter ? "--level" : minimum && "--minimum-level");

  function recordText(json: Json, head: Head, warn: Warn): string | undefined {
    const { level } = head;
    if (level && minimum?.(level) === false) return undefined;
    // The scope counts even where it is not shown.
    const threshold = filter?.(head.scopePlace ? (valueAt(json, head.scopePlace) as string) : "") ?? ALL;
    if (rankOf(level?.isKnown ? level.level : "emergency") < threshold) return undefined;
    if (!level?.isKnown) doubt.ofLevel(level?.name, warn);
    return format(reader.read(json, head, surroundings), color) || undefined;
  }

  function cutText({ start, omitted }: CutLine, warn: Warn): string {
    // Keys cannot be found in a part of a line.
    const shown = settings.redact ? "" : start;
    const marker = moreText(omitted + start.length - shown.length);
    doubt.ofText(shown, warn);
    return `${plainText(shown)}${shown && " "}${color ? paint("marker", marker) : marker}`;
  }

  /** A line with no record passes through, but for what is to be hidden in its JSON. */
  function otherText(line: string, object: Found | undefined, warn: Warn): string {
    const found = settings.redact && (findList(line) ?? object);
    doubt.ofText(line, warn, found ? found.before + found.after : line);
    if (!found) return plainText(line.replace(/^\ufeff+/, ""));
    return plainText(found.before) + render(found.json, settings, undefined) + plainText(found.after);
  }

  function wrappedText({ text, time, others }: Wrapper, warn: Warn): string | undefined {
    const texts = text.split(/\r?\n|\r/).flatMap((line) => textOf(line, warn, time) ?? []);
    if (texts.length === 0) return undefined;
    // Such as the labels that Docker adds under `attrs`.
    const rest = format(fieldsReader.read(others, headOf({}, reader.hints), surroundings), color);
    return texts.join("\n") + (rest ? ` ${rest}` : "");
  }

  /** `outerTime` is that of the wrapper, if the line was in one. */
  function textOf(line: string, warn: Warn, outerTime?: number): string | undefined {
    const found = findObject(line);
    if (!found) return line.trim() ? otherText(line, found, warn) : undefined;
    const { before, json, after } = found;
    if (after) return otherText(line, found, warn);
    if (before) doubt.ofText(before, warn);
    const head = headOf(json, reader.hints);
    const wrapper = outerTime === undefined && wrapperOf(json, head, reader.hints);
    if (wrapper) return prefixed(before, wrappedText(wrapper, warn));
    if (!isRecord(head) && (before || !reader.changes(json))) return otherText(line, found, warn);
    return prefixed(
      before,
      recordText(json, outerTime && head.time === undefined ? { ...head, time: outerTime } : head, warn),
    );
  }

  return (line, warn) => {
    const text = typeof line === "string" ? textOf(line, warn) : cutText(line, warn);
    return text && withLineEnds(text, pretty);
  };
}
