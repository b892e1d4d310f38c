export { instrument, type Span, span } from "./span.js";
export { configureTracing, type TracingOptions } from "./tracer.js";
export type { SpanEnd, SpanRecord, SpanWriter } from "./writer.js";
export { chromeSpans } from "./writers/chrome.js";
export { csvSpans } from "./writers/csv.js";
export { type LogSpansOptions, logSpans } from "./writers/log.js";
export type { SpanOutput } from "./writers/output.js";
