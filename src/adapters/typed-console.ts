// Imported for its effect: `console` prints values through the formatter. Each method hands its finished text to the
// console's own, which keeps its streams, groups and timers.
import { type FormatOptions, renderApart, settingsOf } from "../format/index.js";
import { hosted } from "../log/formats/message.js";
import { derivedSettings } from "../log/formats/settings.js";
import { shared } from "../platform/shared.js";
import { STDERR, STDOUT, wantsColor } from "../platform/streams.js";
import { type Argument, announced, untyped } from "./arguments.js";
import { filledText } from "./printf.js";
import { tableCells, tableRows } from "./table.js";

type Method = (...args: unknown[]) => void;

const settingsNow = derivedSettings(undefined, (settings) => settings);

const valueText = ({ value, type, isJson }: Argument, options: FormatOptions): string =>
  renderApart(value, settingsOf(options, isJson ? hosted(settingsNow()) : settingsNow()), type).text;

/** A string is the program's own output, so it is neither escaped nor cut. */
const literal = (text: string): string => settingsNow().redact?.inText?.(text) ?? text;

const messageText = (args: readonly Argument[], options: FormatOptions): string =>
  filledText(args, (argument) => valueText(argument, options), literal);

const WHOLE: FormatOptions = { maxItems: Infinity, maxOutput: Infinity };

/** The console draws its table from the unredacted values, and reads them past hooks and getters. */
function holdsSecret(call: readonly Argument[]): boolean {
  const isMarked = (argument: Argument): boolean =>
    valueText(argument, { ...WHOLE, maxDepth: 32, maxString: Infinity }).includes("<redacted>");
  if (isMarked(tableRows(call))) return true;
  const cells = settingsNow().redact && tableCells(call);
  return cells === "unreadable" || isMarked(untyped(cells));
}

/** Of the options of `console.dir`, in which `null` is no limit. */
function dirOptions(given: unknown): FormatOptions {
  const { depth, maxArrayLength, maxStringLength, colors } = Object(given);
  const limit = (count: unknown, more = 0): number | undefined =>
    count === null ? Infinity : typeof count === "number" && count >= 0 ? Math.floor(count) + more : undefined;
  return {
    maxDepth: limit(depth, 1),
    maxItems: limit(maxArrayLength),
    maxString: limit(maxStringLength),
    maxOutput: Infinity,
    color: colors === true,
  };
}

function install(): true {
  const own = { ...console } as unknown as Record<keyof Console, Method>;
  const out = { color: wantsColor(STDOUT) };
  const err = { color: wantsColor(STDERR) };
  /** The first `kept` arguments are no part of the message. */
  const printing =
    (name: keyof Console, options: FormatOptions, kept = 0): Method =>
    (...call) => {
      const message = announced(call).slice(kept);
      own[name].call(console, ...call.slice(0, kept), ...(message.length > 0 ? [messageText(message, options)] : []));
    };
  const assert = printing("assert", err, 1);
  const methods: Partial<Record<keyof Console, Method>> = {
    log: printing("log", out),
    info: printing("info", out),
    debug: printing("debug", out),
    dirxml: printing("dirxml", out),
    group: printing("group", out),
    groupCollapsed: printing("groupCollapsed", out),
    timeLog: printing("timeLog", out, 1),
    warn: printing("warn", err),
    error: printing("error", err),
    assert: (...call) => (call[0] ? undefined : assert(...call)),
    dir(...call) {
      const [subject = untyped(undefined)] = announced(call);
      own.log.call(console, valueText(subject, dirOptions(call[1])));
    },
    table(...call) {
      const given = announced(call);
      if (holdsSecret(given)) own.log.call(console, valueText(tableRows(given), { ...out, ...WHOLE }));
      else own.table.apply(console, call);
    },
    trace(...call) {
      const trace: { name: string; message: string; stack?: string } = {
        name: "Trace",
        message: messageText(announced(call), err),
      };
      Error.captureStackTrace?.(trace, methods.trace);
      own.error.call(console, trace.stack ?? `Trace: ${trace.message}`);
    },
  };
  Object.assign(console, methods);
  return true;
}

shared("typed-console", install);
