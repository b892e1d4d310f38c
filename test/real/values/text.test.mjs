import { createSecretKey, generateKeyPairSync } from "node:crypto";
import { createRequire } from "node:module";
import { inspect } from "node:util";
import axios, { AxiosError } from "axios";
import oldAxios from "axios-old";
import dayjs from "dayjs";
import { build } from "esbuild";
import got from "got";
import ky from "ky";
import ky2 from "ky2";
import { DateTime } from "luxon";
import moment from "moment";
import { createPinia, defineStore } from "pinia";
import { createElement, memo } from "react";
import { DataTypes, Model, Sequelize } from "sequelize";
import { describe, expect, test } from "vitest";
import { ref } from "vue";
import { z } from "zod";
import { project } from "../../support/project.js";
import { listen, thrown } from "./http.mjs";
import { values } from "./values.mjs";

const app = project({}, ["jsdom", "happy-dom"], "values");
const { formatSnapshot, jsonFormat, prettyFormat } = createRequire(app.path("main.js"))("typeprint");

const line = (value, options) => prettyFormat(value, { layout: "line", stack: false, ...options });
const TIME = '"2031-01-01T02:00:00.000Z"';

const TEXTS = {
  "temporal-polyfill PlainDate": 'Temporal.PlainDate("2031-01-01")',
  "temporal-polyfill Duration": 'Temporal.Duration("PT1H")',
  "@js-temporal Instant": 'Temporal.Instant("2031-01-01T02:00:00Z")',
  "@js-temporal ZonedDateTime": 'Temporal.ZonedDateTime("2031-01-01T03:00:00+01:00[Europe/Paris]")',
  dayjs: `Dayjs(${TIME})`,
  "dayjs in a zone": `Dayjs(${TIME}, "Asia/Tokyo")`,
  "dayjs duration": 'Duration("PT1H")',
  moment: `Moment(${TIME})`,
  "moment with an offset": `Moment(${TIME}, "+01:00")`,
  "moment duration": 'Duration("PT1H")',
  "Luxon DateTime": `DateTime(${TIME})`,
  "Luxon DateTime in a zone": `DateTime(${TIME}, "Asia/Tokyo")`,
  "Luxon Duration": 'Duration("PT1H")',
  "Luxon Interval": `Interval(DateTime(${TIME}), DateTime("2031-01-06T02:00:00.000Z"))`,
  "date-fns TZDate": `TZDate(${TIME}, "Asia/Tokyo")`,
  CalendarDate: 'CalendarDate("2031-01-01")',
  "axios headers": 'AxiosHeaders { etag: "w0" }',
  "happy-dom style": 'CSSStyleDeclaration("width: 1px;")',
  "Vue element": 'VNode { type: "a", props: { href: "/page/0" }, children: "hi", <more> }',
  URLPattern:
    'URLPattern { protocol: "*", username: "*", password: "*", hostname: "*", port: "*", ' +
    'pathname: "/v0/books/:id", search: "*", hash: "*" }',
  "ws CloseEvent": 'CloseEvent { type: "close", code: 4000, reason: "bye", wasClean: true, <more> }',
  "ws MessageEvent": 'MessageEvent { type: "message", data: "hi 0", <more> }',
  "jsdom CustomEvent": 'CustomEvent { type: "paid", detail: { id: 0 }, <more> }',
  "happy-dom CustomEvent": 'CustomEvent { type: "paid", detail: { id: 0 }, <more> }',
  "Zod 4 error":
    'ZodError("name: Invalid input: expected string, received number") { issues: [{ expected: "string", ' +
    'code: "invalid_type", path: ["name"], message: "Invalid input: expected string, received number" }] }',
  "Zod 3 error":
    'ZodError("name: Expected string, received number") { issues: [{ code: "invalid_type", expected: "string", ' +
    'received: "number", path: ["name"], message: "Expected string, received number" }] }',
  "decimal.js": 'Decimal("0.10000000000000000001")',
  "big.js": 'Big("0.10000000000000000001")',
  "bignumber.js": 'BigNumber("0.10000000000000000001")',
  "bn.js": 'BN("10000000000000000000")',
  long: 'Long("90071992547409903")',
  "fraction.js": 'Fraction("1/3")',
  "BSON ObjectId": 'ObjectId("65a1b2c3d4e5f60718293a40")',
  "BSON Decimal128": 'Decimal128("0.10")',
  "BSON UUID": 'UUID("3b241101-e2bb-4255-8caf-4136c566a960")',
  "Mongoose document":
    'Customer { name: "Ada", hash: "$2b$", tags: ["new"], lines: [{ sku: "A-Ada" }], ' +
    '_id: ObjectId("65a1b2c3d4e5f60718293a4b") }',
  "Sequelize row": 'Product { id: 1, title: "tea", <more> }',
  "React element":
    'ReactElement { type: "a", key: "k", props: { href: "/page/0", ' +
    'children: ReactElement { type: "b", props: { children: "hi" } } } }',
  "React 18 element": 'ReactElement { type: function Price, props: { type: "net", cents: 0 } }',
  "Preact element": 'VNode { type: "a", props: { href: "/page/0", children: "hi" } }',
  "XState snapshot": 'MachineSnapshot { status: "active", value: "off", context: { count: 0 }, <more> }',
  LRUCache: 'LRUCache(1) { "count" => 0 }',
};

test.each(Object.entries(TEXTS))("%s", async (name, text) => expect(line(await values[name](0))).toBe(text));

test("each has the same text when its library is minified", async () => {
  const contents = `
    import { prettyFormat } from "typeprint";
    import { values } from "./values.mjs";
    const texts = {};
    for (const name of ${JSON.stringify(Object.keys(TEXTS))}) {
      texts[name] = prettyFormat(await values[name](0), { layout: "line", stack: false });
    }
    process.stdout.write(JSON.stringify(texts), () => process.exit());`;
  await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    outfile: app.path("minified.mjs"),
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
    external: ["typeprint", "jsdom", "happy-dom", "pg-hstore"],
    bundle: true,
    minify: true,
    platform: "node",
    format: "esm",
    logLevel: "error",
  });
  const { stdout, stderr } = app.node("minified.mjs");
  expect(JSON.parse(stdout || "null"), stderr.slice(-2000)).toEqual({
    ...TEXTS,
    // These have the names of classes and functions that an application could have written.
    "ws CloseEvent": expect.stringMatching(/^[\w$]{1,3} \{ type: "close", code: 4000, reason: "bye", /),
    "ws MessageEvent": expect.stringMatching(/^[\w$]{1,3} \{ type: "message", data: "hi 0", /),
    "React 18 element": expect.stringMatching(/^ReactElement \{ type: function [\w$]{1,3}, props: /),
  });
});

test.each([
  ["decimal.js", "0.10000000000000000001"],
  ["BSON ObjectId", 'new ObjectId("65a1b2c3d4e5f60718293a40")'],
  ["Luxon Duration", 'Duration { values: {"hours":1} }'],
  ["moment with an offset", "Moment<2031-01-01T03:00:00+01:00>"],
  ["axios headers", '{\n  etag: "w0",\n}'],
  ["long", "Long {\n  high: 20971519,\n  low: -17,\n  unsigned: false,\n}"],
])("a version 1 snapshot of %s, which was right, stays", (name, text) => {
  expect(formatSnapshot(values[name](0))).toBe(text);
  expect(formatSnapshot(values[name](0), { version: 2, layout: "line" })).toBe(TEXTS[name]);
});

test.each([
  [() => dayjs.utc(0), /^M \{ \$D: 1, \$H: 0, /],
  [() => DateTime.utc(2031, { locale: "sv" }), /^DateTime \{ ts: 2031-01-01T00:00:00.000Z, zone: UTC, locale: sv \}$/],
  [() => createElement(Price), /^\{ \$\$typeof: Symbol.for\("react.transitional.element"\), /],
  [() => new AbortController(), /^AbortController \{ signal: AbortSignal \{ aborted: false \} \}$/],
  [() => new AxiosError("down", "E", { url: "/cart", timeout: 5 }), /config: \{ timeout: 5, url: "\/cart" \}/],
  [() => values["happy-dom style"](0), /^CSSStyleDeclaration \{ "0": "width", accentColor: "", /],
])("so does that of %s", (make, text) => {
  expect(formatSnapshot(make(), { layout: "line" })).toMatch(text);
});

test("an event's class keeps its own fields, and its inspect method", () => {
  class Paid extends Event {
    source = "web";
  }
  class Login extends Paid {
    [inspect.custom]() {
      return "Login(***)";
    }
  }
  expect(line([new Paid("paid"), new Login("login")])).toBe(
    '[Paid { type: "paid", source: "web", <more> }, Login(***)]',
  );
});

test("a Pinia store shows its own state, and no other store's", () => {
  const pinia = createPinia();
  defineStore("account", { state: () => ({ token: "tok_1" }) })(pinia);
  const cart = defineStore("cart", { state: () => ({ items: ["tea"] }), actions: { clear() {} } })(pinia);
  expect(line(cart)).toBe('Store { $id: "cart", items: ["tea"], <more> }');
});

test.each([
  ["a Pinia store", (extend) => defineStore("cart", { state: () => extend({}) })(createPinia())],
  ["an axios error", (extend) => extend(new AxiosError("no"))],
  ["a Zod error", (extend) => extend(z.string().safeParse(1).error)],
])("the short form of %s runs a getter of the program's only when asked to", (_, make) => {
  let runs = 0;
  const value = make((owner) => Object.defineProperty(owner, "total", { get: () => ++runs && 7, enumerable: true }));
  runs = 0;
  expect([line(value), runs]).toEqual([expect.stringContaining("total: <getter>"), 0]);
  expect(line(value, { getters: "own" })).toContain("total: 7");
});

test("a Pinia store that was set up with refs shows their values", () => {
  expect(line(defineStore("cart", () => ({ count: ref(2) }))(createPinia()))).toBe(
    'Store { $id: "cart", count: 2, <more> }',
  );
});

test("a subclass of axios's error keeps its name", () => {
  class Declined extends AxiosError {}
  expect(line(new Declined("no"))).toMatch(/^Declined\("no"\)/);
});

test("a date that is invalid, or in UTC, says so", () => {
  expect(line([dayjs("x"), moment("x", "YYYY", true), DateTime.fromISO("x"), dayjs.utc(0)])).toBe(
    '[Dayjs(NaN), Moment(NaN), DateTime(NaN, "unparsable"), Dayjs("1970-01-01T00:00:00.000Z", "+00:00")]',
  );
});

test("an Express request says that it is a short form", async () => {
  const request = await values["Express request"](0);
  expect(line(request)).toMatch(/^IncomingMessage \{ method: "GET", url: "\/cart\/0", .*, <more> \}$/);
  expect(formatSnapshot(request)).not.toContain("<more>");
});

test("a Zod error keeps a message and fields that the program gave it", () => {
  const error = Object.assign(z.string().safeParse(1).error, { message: "bad name", status: 422 });
  expect(line(error)).toMatch(/^ZodError\("bad name"\) \{ issues: \[.*\], status: 422 \}$/);
});

const Price = memo(function Price() {});

test("React's other marked objects are no elements", () => {
  expect(line(createElement(Price))).toMatch(/^ReactElement \{ type: \{ \$\$typeof: Symbol.for\("react.memo"\), /);
});

test("a model's own inspect method still hides what it hid", () => {
  class Member extends Model {
    [inspect.custom]() {
      return `Member ${this.name}`;
    }
  }
  const sequelize = new Sequelize({ dialect: "sqlite", dialectModule: {} });
  Member.init({ name: DataTypes.STRING, hash: DataTypes.STRING }, { sequelize });
  expect(line(Member.build({ name: "Ada", hash: "$2b$" }))).toBe("Member Ada");
});

test("a key's material is never shown", async () => {
  const secret = createSecretKey(Buffer.from("hunter2hunter2hu"));
  const imported = await crypto.subtle.importKey("raw", secret.export(), "AES-GCM", true, ["encrypt"]);
  expect(line([secret, generateKeyPairSync("ed25519").privateKey, imported], { getters: "all" })).toBe(
    '[SecretKeyObject { type: "secret", symmetricKeySize: 16 }, ' +
      'PrivateKeyObject { type: "private", asymmetricKeyType: "ed25519", asymmetricKeyDetails: {} }, ' +
      'CryptoKey { type: "secret", extractable: true, algorithm: { name: "AES-GCM", length: 128 }, usages: ["encrypt"] }]',
  );
});

describe("a failed request is short, and open to redaction", async () => {
  const { origin } = await listen();
  const url = `${origin}/401`;
  const body = { password: "pw_body" };
  const headers = { authorization: "Bearer tok_header" };
  const query = { token: "tok_query" };
  const config = { params: query, auth: { username: "ada", password: "pw_auth" }, proxy: false };

  test.each([
    ["axios", () => axios.post(url, body, config), true],
    ["axios 1.6", () => oldAxios.post(url, body, config), true],
    ["got", () => got.post(url, { json: body, searchParams: query, username: "ada", password: "pw_auth" }), true],
    ["ky", () => ky.post(url, { json: body, searchParams: query, headers }), false],
    ["ky 2", () => ky2.post(url, { json: body, searchParams: query, headers }), true],
  ])("%s", async (_, request, hasBody) => {
    const error = await thrown(request);
    const text = prettyFormat(error, { redact: ["token", "password"] });
    expect(text.split("\n").length).toBeLessThan(40);
    expect(text).toMatch(/method: "post"/i);
    expect(text).toMatch(/url: .*127\.0\.0\.1:\d+\/401/);
    expect(text).toMatch(/status(Code)?: 401/);
    expect(text.includes('error: "denied"')).toBe(hasBody);
    expect(text).toContain("<more>");
    expect(text).not.toMatch(/tok_|pw_/);
  });

  test.each([
    ["axios", axios, "http"],
    ["axios", axios, "fetch"],
    ["axios 1.6", oldAxios, "http"],
  ])("so is the response by itself, from %s", async (_, client, adapter) => {
    const { response } = await thrown(() => client.post(`${url}?token=tok_url`, body, { ...config, adapter }));
    const text = line(response, { redact: ["token", "password"] });
    expect(text).toMatch(/^AxiosResponse \{ .*status: 401, .*config: \{ method: "post", /);
    expect(text).toContain('error: "denied"');
    expect(text).not.toMatch(/tok_|pw_/);

    const format = jsonFormat({ pretty: { redact: ["token", "password"] } });
    for (const fields of [response, { response }]) {
      const json = format({ time: 0, level: "info", scope: "", args: ["sent", fields], fields: {} });
      const record = JSON.parse(json);
      expect(record.response ?? record).toMatchObject({ status: 401, config: { method: "post" } });
      expect(json).not.toMatch(/tok_|pw_/);
    }
  });

  test("and the query in the path of Node's own request", async () => {
    const { request } = await thrown(() => axios.get(url, config));
    expect(line(request, { redact: "token" })).toContain('path: "/401?token=<redacted>"');
  });

  test("with no response, and with a field of the program's", async () => {
    const error = await thrown(() => axios.get(`${origin}/hang`, { timeout: 1, proxy: false }));
    expect(line(Object.assign(error, { orderId: 7 }))).toBe(
      'AxiosError("timeout of 1ms exceeded") { isAxiosError: true, code: "ECONNABORTED", ' +
        `config: { method: "get", url: "${origin}/hang", <more> }, request: { <more> }, orderId: 7 }`,
    );
  });

  test("a path that hid a part of the whole error hides it still", async () => {
    const error = await thrown(() => axios.get(url, { proxy: false }));
    expect(line(error, { redact: "response.data.token" })).toContain("token: <redacted>");
  });
});
