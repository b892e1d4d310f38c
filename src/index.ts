export type { FormatOptions, Formatter, Path, RedactRule, SnapshotOptions } from "./format/index.js";
export {
  createFormatter,
  dump,
  type FormatBuilder,
  type FormatResult,
  format,
  formatSnapshot,
  inspectable,
  prettyFormat,
  type Secret,
  secret,
} from "./format/index.js";
export { configure, flush, type LogOptions, reset } from "./log/configure.js";
export { withContext } from "./log/context.js";
export { type JsonFormatOptions, jsonFormat } from "./log/formats/json.js";
export { type LineFormatOptions, lineFormat } from "./log/formats/line.js";
export type { RecordFormat } from "./log/formats/settings.js";
export type { Level } from "./log/levels.js";
export { type Logger, type LogMethod, libraryLogger, log, logger, type Scope } from "./log/logger.js";
export type { LogFields, LogRecord } from "./log/record.js";
export type { Sink } from "./log/sink.js";
export { type BreadcrumbOptions, breadcrumbs } from "./log/sinks/breadcrumbs.js";
export { filtered } from "./log/sinks/filtered.js";
export { stderrSink, stdoutSink, type TextSinkOptions, writerSink } from "./log/sinks/text.js";
export type { CallSite } from "./platform/call-site.js";
export { assertStaticTypes } from "./types/assert-static-types.js";
export { type Descriptors, type FieldTypes, t } from "./types/t.js";
export type { Schema, Type, TypeDescriptor } from "./types/type.js";
export { shape, type Typed, typed } from "./types/typed.js";
