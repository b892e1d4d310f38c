import { type Context, context, type Span, SpanStatusCode, type TracerProvider, trace } from "@opentelemetry/api";
import { type LogAttributes, type LoggerProvider, logs, SeverityNumber } from "@opentelemetry/api-logs";
import { type FormatOptions, givenOptions, refuse, type Settings } from "../format/index.js";
import { warnOnce } from "../log/faults.js";
import { jsonParts } from "../log/formats/json.js";
import { forJson, messageOf } from "../log/formats/message.js";
import { derivedSettings } from "../log/formats/settings.js";
import type { Level } from "../log/levels.js";
import { errorIndex, type LogRecord, NO_FIELDS } from "../log/record.js";
import { type Sink, withInternals } from "../log/sink.js";
import { nearestOpen, traceState } from "../trace/tracer.js";
import type { SpanRecord, SpanWriter } from "../trace/writer.js";
import { dataOf, kindOf } from "./records.js";

export interface OtelSinkOptions {
  /** Default: the global one. */
  provider?: LoggerProvider | undefined;
  /** Formatter options over those of `configure`. Redaction adds to it. */
  pretty?: FormatOptions | undefined;
}

export interface OtelSpansOptions {
  /** Default: the global one. */
  provider?: TracerProvider | undefined;
}

/** The instrumentation scope of spans, and of records that have no scope. */
const NAME = "typeprint";

/** `critical` is what other loggers call `fatal`. */
const SEVERITIES: Record<Level, SeverityNumber> = {
  trace: SeverityNumber.TRACE,
  debug: SeverityNumber.DEBUG,
  info: SeverityNumber.INFO,
  notice: SeverityNumber.INFO2,
  warning: SeverityNumber.WARN,
  error: SeverityNumber.ERROR,
  critical: SeverityNumber.FATAL,
  alert: SeverityNumber.FATAL2,
  emergency: SeverityNumber.FATAL3,
};

/** For each of our spans, its counterpart and the one that was active in OpenTelemetry when it started. */
const counterparts = new WeakMap<SpanRecord, { span: Span; around: Span | undefined }>();

/** A span that is closed by hand cannot enter OpenTelemetry's context. It counts unless a newer one has. */
function contextInside(own: SpanRecord | undefined): Context {
  const active = context.active();
  const counterpart = own && counterparts.get(own);
  return counterpart && counterpart.around === trace.getSpan(active) ? trace.setSpan(active, counterpart.span) : active;
}

/** The API's stand-ins for a missing SDK discard everything. */
function warnIfMissing(provider: object, kind: string): void {
  if (!/^(Noop|Proxy)\w+Provider$/.test(provider.constructor?.name)) return;
  warnOnce(`OpenTelemetry has no ${kind} provider yet, so it discards what it gets; start its SDK first`);
}

const flushes = new WeakMap<LoggerProvider, Promise<unknown>>();

/** The SDK ignores a flush while one is running, and the records since that one began would stay behind. */
function flushInTurn(provider: LoggerProvider & { forceFlush?(): unknown }): Promise<unknown> {
  const start = async (): Promise<unknown> => provider.forceFlush?.();
  const flushed = flushes.get(provider)?.then(start, start) ?? start();
  flushes.set(provider, flushed);
  return flushed;
}

/** The attributes for an error as our JSON has it, which is redacted. */
function exceptionAttributes(json: unknown): Record<string, string> {
  const { type, message, stack } = Object(json);
  let stacktrace = stack;
  for (let { cause } = Object(json); stack && cause?.stack; cause = cause.cause) {
    stacktrace += `\nCaused by: ${cause.stack}`;
  }
  const all = { "exception.type": type, "exception.message": message, "exception.stacktrace": stacktrace };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => typeof value === "string"));
}

/** The SDK drops an object that has the key `constructor` anywhere in it, so that one goes as text. */
const attributeOf = (json: string): LogAttributes[string] =>
  /[{,]"constructor":/.test(json) ? json : JSON.parse(json);

function contentOf(record: LogRecord, settings: Settings): { body: string; attributes: LogAttributes } {
  const { args, site, fields: bound } = record;
  const { message, fields } = jsonParts(record, settings);
  if (site) fields.delete("site");
  const attributes = Object.fromEntries([...fields].map(([key, text]) => [key, attributeOf(text)]));
  const holdsError = (key: string): boolean => kindOf(dataOf(args.at(-1), key) ?? dataOf(bound, key)) === "error";
  const errorKey = errorIndex(args) >= 0 ? "error" : [...fields.keys()].find(holdsError);
  if (errorKey !== undefined) Object.assign(attributes, exceptionAttributes(attributes[errorKey]));
  if (site) Object.assign(attributes, { "code.file.path": site.file, "code.line.number": site.line });
  return { body: message, attributes };
}

/**
 * Hands each record to OpenTelemetry's logs API, redacted: its message as the body, its fields as attributes, its first
 * error as the exception, and with the active span. `flush()` flushes the provider; shutting it down is left to you.
 */
export function otelSink(options: OtelSinkOptions = {}): Sink {
  givenOptions(options, ["provider", "pretty"]);
  const { provider } = options;
  if (provider !== undefined && typeof provider?.getLogger !== "function") refuse("provider", "a LoggerProvider");
  const providerNow = (): LoggerProvider => provider ?? logs.getLoggerProvider();
  const settingsNow = derivedSettings(options.pretty, forJson);
  const prepare = (record: LogRecord): (() => void) => {
    const { level, scope } = record;
    const entry = {
      ...contentOf(record, settingsNow()),
      timestamp: new Date(record.time),
      severityNumber: SEVERITIES[level],
      severityText: level,
      context: contextInside(nearestOpen(traceState().current?.getStore())?.record),
    };
    return () => {
      warnIfMissing(providerNow(), "logger");
      providerNow()
        .getLogger(scope || NAME)
        .emit(entry);
    };
  };
  const sink: Sink = (record) => prepare(record)();
  sink.flush = () => flushInTurn(providerNow());
  return withInternals(sink, { prepare });
}

/**
 * A span writer that starts an OpenTelemetry span for each of ours, inside the active one. The SDK's clock times them.
 *
 * @example configureTracing({ writer: otelSpans() })
 */
export function otelSpans(options: OtelSpansOptions = {}): SpanWriter {
  givenOptions(options, ["provider"]);
  const { provider } = options;
  if (provider !== undefined && typeof provider?.getTracer !== "function") refuse("provider", "a TracerProvider");
  const settingsNow = derivedSettings(undefined, forJson);
  // Its own, since two writers may serve two providers.
  const spans = new WeakMap<SpanRecord, Span>();

  function recordFailure(span: Span, error: unknown): void {
    const record: LogRecord = { time: 0, level: "error", scope: "", args: [error], fields: NO_FIELDS };
    const settings = settingsNow();
    const json = kindOf(error) === "error" && jsonParts(record, settings).fields.get("error");
    const exception = json ? exceptionAttributes(JSON.parse(json)) : {};
    const message = exception["exception.message"] ?? messageOf(record, settings, 1);
    span.addEvent("exception", { ...exception, "exception.message": message });
    // The conventions' value for what has no class.
    span.setAttribute("error.type", exception["exception.type"] ?? "_OTHER");
    span.setStatus({ code: SpanStatusCode.ERROR, message });
  }

  return {
    start(record, parent) {
      const current: TracerProvider & { getDelegate?(): object } = provider ?? trace.getTracerProvider();
      warnIfMissing(current.getDelegate?.() ?? current, "tracer");
      const span = current.getTracer(NAME).startSpan(record.name, {}, contextInside(parent));
      spans.set(record, span);
      counterparts.set(record, { span, around: trace.getActiveSpan() });
    },
    around(record, work) {
      const span = spans.get(record);
      return span ? context.with(trace.setSpan(context.active(), span), work) : work();
    },
    end(record, { failure }) {
      const span = spans.get(record);
      if (span && failure) recordFailure(span, failure.error);
      span?.end();
    },
  };
}
