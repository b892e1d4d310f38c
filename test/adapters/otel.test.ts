import { once } from "node:events";
import { createServer } from "node:http";
import { json, text } from "node:stream/consumers";
import { beforeAll, describe, expect, test } from "vitest";
import { otelSink, otelSpans } from "../../src/adapters/otel.js";
import { project } from "../support/project.js";
import { TIME } from "./lines.js";

const PACKAGES = [
  "api",
  "api-logs",
  "sdk-logs",
  "sdk-trace-node",
  "exporter-logs-otlp-http",
  "exporter-trace-otlp-http",
];
const appWith = (code) =>
  project(
    { "main.js": code },
    PACKAGES.map((name) => `@opentelemetry/${name}`),
  );

const PROGRAM = `
  import { trace } from "@opentelemetry/api";
  import { logs } from "@opentelemetry/api-logs";
  import { OTLPLogExporter } from "@opentelemetry/exporter-logs-otlp-http";
  import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
  import { BatchLogRecordProcessor, LoggerProvider } from "@opentelemetry/sdk-logs";
  import { BatchSpanProcessor, NodeTracerProvider } from "@opentelemetry/sdk-trace-node";
  import { breadcrumbs, configure, flush, log, logger } from "typeprint";
  import { pinoLogger } from "typeprint/adapters";
  import { otelSink, otelSpans } from "typeprint/otel";
  import { configureTracing, span } from "typeprint/trace";

  const receiver = process.argv[2];
  const exporter = new OTLPLogExporter({ url: receiver + "/v1/logs" });
  const provider = new LoggerProvider({ processors: [new BatchLogRecordProcessor({ exporter })] });
  const tracing = new NodeTracerProvider({
    spanProcessors: [new BatchSpanProcessor(new OTLPTraceExporter({ url: receiver + "/v1/traces" }))],
  });
  const options = { clock: () => ${TIME}, pretty: { redact: ["password", { text: /key=\\w+/ }] } };
  configure({ ...options, filter: "trace", sinks: [otelSink()] });
  configureTracing({ writer: otelSpans() });
  logs.setGlobalLoggerProvider(provider);
  tracing.register();

  for (const level of ["trace", "debug", "info", "notice", "warn", "error", "critical", "alert", "emergency"]) {
    logger("levels")[level]("level");
  }
  const owner = { hash: "secret", toJSON: () => ({ name: "Ada", password: "secret" }) };
  const fields = { ms: 912, owner, tags: new Set(["a"]), user: { id: 7n, password: "secret" } };
  logger("db").with({ ok: true, car: { constructor: "x" } }).warn("slow query", fields);
  const error = Object.assign(new RangeError("quota", { cause: new Error("db") }), { code: 7, password: "secret" });
  log.error("failed", error);
  pinoLogger().fatal({ err: error }, "as a field");

  const tracer = trace.getTracer("host");
  await tracer.startActiveSpan("request", async (request) => {
    await span("load", async () => {
      await null;
      log.info("in load");
      tracer.startActiveSpan("query", (query) => {
        span("parse", () => {});
        log.info("in query");
        query.end();
      });
      const open = span("by hand");
      log.info("in by hand");
      span("inner", () => {});
      open.close();
      log.info("after by hand");
    });
    await span("charge", async () => { throw error; }).catch(() => {});
    await span("odd", async () => { throw { password: "secret" }; }).catch(() => {});
    request.end();
  });

  configure({ ...options, callSite: true, sinks: [breadcrumbs(otelSink({ provider }))] });
  span("earlier key=secret", () => log.debug("crumb"));
  log.error("releases");
  await Promise.all([flush(), tracing.forceFlush()]);
  process.exit(0);`;

/** OTLP's tagged values as plain ones. */
function plain({ arrayValue, kvlistValue, ...scalar }) {
  if (arrayValue) return arrayValue.values.map(plain);
  return kvlistValue ? attributesOf(kvlistValue.values) : Object.values(scalar)[0];
}

const attributesOf = (list) => Object.fromEntries(list.map(({ key, value }) => [key, plain(value)]));

describe("through the SDK and OTLP", () => {
  const bodies = [];
  let records = [];
  let spans = {};
  const recordOf = (body) => records.find((record) => plain(record.body) === body);

  beforeAll(async () => {
    const server = createServer(async (request, response) => {
      bodies.push(await json(request));
      response.setHeader("content-type", "application/json").end("{}");
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    try {
      const child = appWith(PROGRAM).start(process.execPath, ["main.js", `http://127.0.0.1:${server.address().port}`]);
      const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
      expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    } finally {
      server.close();
    }
    records = bodies
      .flatMap((body) => body.resourceLogs ?? [])
      .flatMap((resource) => resource.scopeLogs)
      .flatMap(({ scope, logRecords }) => logRecords.map((record) => ({ ...record, scope: scope.name })));
    const all = bodies.flatMap((body) => body.resourceSpans ?? []).flatMap((resource) => resource.scopeSpans);
    spans = Object.fromEntries(all.flatMap((scope) => scope.spans).map((span) => [span.name, span]));
  });

  test("a record has its severity", () => {
    const levels = records.filter(({ scope }) => scope === "levels");
    expect(levels.map(({ severityText, severityNumber }) => `${severityText} ${severityNumber}`).join(", ")).toBe(
      "trace 1, debug 5, info 9, notice 10, warning 13, error 17, critical 21, alert 22, emergency 23",
    );
    expect(recordOf("as a field").severityNumber).toBe(21);
  });

  test("a record has its time, scope and fields", () => {
    const record = recordOf("slow query");
    expect(record).toMatchObject({ scope: "db", timeUnixNano: `${TIME}000000` });
    expect(record.traceId).toBeUndefined();
    expect(attributesOf(record.attributes)).toEqual({
      ok: true,
      car: '{"constructor":"x"}',
      ms: 912,
      owner: { name: "Ada", password: "<redacted>" },
      tags: ["a"],
      user: { id: "7", password: "<redacted>" },
    });
  });

  const ERROR_TEXT = 'RangeError("quota") { code: 7, password: <redacted>, cause: Error("db") }';
  const exception = {
    "exception.type": "RangeError",
    "exception.message": "quota",
    "exception.stacktrace": expect.stringMatching(/^RangeError: quota\n {4}at .*\nCaused by: Error: db\n {4}at /s),
  };

  test("an error among the arguments or the fields is the exception", () => {
    expect(attributesOf(recordOf(`failed ${ERROR_TEXT}`).attributes)).toMatchObject({
      ...exception,
      error: { code: 7 },
    });
    expect(attributesOf(recordOf("as a field").attributes)).toMatchObject(exception);
  });

  test("our spans and OpenTelemetry's nest in each other", () => {
    const nameOf = (id) => Object.values(spans).find(({ spanId }) => spanId === id)?.name;
    expect(Object.fromEntries(Object.values(spans).map((span) => [span.name, nameOf(span.parentSpanId)]))).toEqual({
      request: undefined,
      load: "request",
      query: "load",
      parse: "query",
      "by hand": "load",
      inner: "by hand",
      charge: "request",
      odd: "request",
      "earlier <redacted>": undefined,
    });
  });

  test.each([
    ["in load", "load"],
    ["in query", "query"],
    ["in by hand", "by hand"],
    ["after by hand", "load"],
    ["crumb", "earlier <redacted>"],
  ])("the record %j has the ids of the span %j", (body, name) => {
    const { traceId, spanId } = spans[name];
    expect(traceId).toMatch(/^[\da-f]{32}$/);
    expect(recordOf(body)).toMatchObject({ traceId, spanId });
  });

  test("a span that fails has its status and exception", () => {
    expect(spans.load.status.code).toBe(0);
    expect(spans.charge.status).toEqual({ code: 2, message: "quota" });
    expect([spans.charge, spans.odd].map(({ attributes }) => attributesOf(attributes))).toEqual([
      { "error.type": "RangeError" },
      { "error.type": "_OTHER" },
    ]);
    expect(spans.charge.events.map(({ name }) => name)).toEqual(["exception"]);
    expect(attributesOf(spans.charge.events[0].attributes)).toEqual(exception);
    expect(attributesOf(spans.odd.events[0].attributes)).toEqual({ "exception.message": "{ password: <redacted> }" });
  });

  test("the call site has OpenTelemetry's names", () => {
    expect(attributesOf(recordOf("releases").attributes)).toEqual({
      "code.file.path": "main.js",
      "code.line.number": PROGRAM.split("\n").findIndex((line) => line.includes('"releases"')) + 1,
    });
  });

  test("no secret leaves the process", () => {
    expect(JSON.stringify(bodies)).not.toContain("secret");
  });
});

test("says so once when no SDK has been started", () => {
  const { stderr } = appWith(`
    import { configure, log } from "typeprint";
    import { otelSink, otelSpans } from "typeprint/otel";
    import { configureTracing, span } from "typeprint/trace";
    configure({ sinks: [otelSink()] });
    configureTracing({ writer: otelSpans() });
    for (const name of ["a", "b"]) span(name, () => log.info(name));`).node("main.js");
  const warning = (kind) =>
    `typeprint: OpenTelemetry has no ${kind} provider yet, so it discards what it gets; start its SDK first\n`;
  expect(stderr).toBe(warning("tracer") + warning("logger"));
});

test("refuses wrong options", () => {
  expect(() => otelSink({ provider: {} })).toThrow('option "provider" must be a LoggerProvider');
  expect(() => otelSpans({ provider: null })).toThrow('option "provider" must be a TracerProvider');
});
