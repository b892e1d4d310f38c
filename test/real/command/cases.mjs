// The calls and the options that are tried with pino-pretty and with typeprint. Each piece of data is a word such as
// `vPin`, so that two outputs can be compared by the words in them.

export function logCalls(pino, more, stream) {
  const settings = { level: "trace", name: "vName", base: { pid: "vPid", hostname: "vHost" }, redact: ["card"] };
  const log = pino({ ...settings, customLevels: { http: 35 }, ...more }, stream);
  log.trace("vTrace");
  log.debug({ "a.b": "vDotted", tags: { level: "warn" } }, "vDebug");
  log.child({ id: "vBound" }).info({ req: { url: "vUrl", headers: { cookie: "vCookie" } }, card: "vCard" }, "vInfo");
  log.http({ caller: "vCaller", list: ["vItem"] }, "vHttp");
  log.warn({ pin: "vPin", text: "vText" }, "\x1b[33m vWarn \x1b[39m");
  const error = Object.assign(new RangeError("vThrown"), {
    code: "vCode",
    stack: "RangeError: vThrown\n    at vFrame",
  });
  log.error({ err: error, failure: { type: "Error", message: "vOther", stack: "Error: vOther" } }, "vError");
  log.fatal({ only: "vOnly" });
}

const SEVERITY = { formatters: { level: (label) => ({ severity: label.toUpperCase() }) } };

/** Pairs of pino-pretty's options and pino's. */
export const CASES = [
  [{}],
  [{ colorize: true, translateTime: "SYS:standard", ignore: "pid,hostname" }],
  [{ colorize: true, colorizeObjects: false, customColors: "http:blue,info:gray", useOnlyCustomProps: false }],
  [{ colorize: false, translateTime: false, levelFirst: true, crlf: true }],
  [{ translateTime: "yyyy-mm-dd HH:MM:ss Z", singleLine: true, sync: true }],
  [{ ignore: "time,name,req.headers,a\\.b,err.code,msg" }],
  [{ ignore: "level,err,list,caller,no.such" }],
  [{ include: "level,time" }],
  [{ include: "name,pin", ignore: "pin" }],
  [{ hideObject: true }],
  [{ hideObject: true, messageFormat: "{req.url} {pin} {list} {req}", ignore: "pin,caller" }],
  [{ messageFormat: "{label} {if id}{id} - {end}{if none}{pin}{end}{msg}", levelLabel: "label", include: "level" }],
  [{ messageFormat: false, customPrettifiers: {}, errorLikeObjectKeys: ["failure"], errorProps: "" }],
  [{ minimumLevel: "warn" }],
  [{ minimumLevel: 30 }],
  [{ minimumLevel: "http", customLevels: "http:35", useOnlyCustomProps: false }],
  [{ messageKey: "text", hideObject: true }, { messageKey: "text" }],
  [{ timestampKey: "at" }, { timestamp: () => ',"at":1924999200000' }],
  [{ levelKey: "tags.level" }],
  [{ levelKey: "severity" }, SEVERITY],
  [{ ignore: "data.pin,data.req.headers" }, { nestedKey: "data" }],
].map(([options, pino = {}]) => [{ ignore: "hostname", ...options }, pino]);

/** These cannot cross to a thread. */
export const FUNCTION_CASES = [
  [
    {
      messageFormat: (log, key, _, { colors } = {}) => `${(colors?.red ?? String)(log.pin)} ${log[key]}`,
      include: "id",
    },
  ],
  [
    {
      customPrettifiers: { pin: () => "vMasked", req: (req) => req.url, name: () => "vRenamed", list: () => undefined },
    },
  ],
].map(([options]) => [{ ignore: "hostname", ...options }, {}]);
