import { inspect } from "node:util";
import { afterEach, describe, expect, test } from "vitest";
import {
  configure,
  format,
  formatSnapshot,
  inspectable,
  jsonFormat,
  log,
  logger,
  prettyFormat,
  reset,
  shape,
  t,
  writerSink,
} from "../../src/index.js";

afterEach(reset);

const TEXT = "got Bearer hush-8841 today";
const redact = [{ text: /Bearer \S+/ }, { key: "card", keep: 4 }];

describe("a text rule reaches", () => {
  test.each([
    ["a string", TEXT],
    ["a short flat object", { a: TEXT }],
    ["a list of strings", new Array(30).fill(TEXT)],
    ["a key", { [TEXT]: 1 }],
    ["a Map's key", new Map([[TEXT, 1]])],
    ["a tag", { kind: "Bearer hush" }],
    ["a String object", Object(TEXT)],
    ["a symbol", Symbol(TEXT)],
    ["a pattern", new RegExp(TEXT)],
    ["a header", new Headers({ authorization: TEXT })],
    ["an error's message and stack", new Error(`first\n${TEXT}`)],
    ["a cause", new Error("a", { cause: TEXT })],
    ["a hook's text", { [format]: () => TEXT }],
    ["an inspect method's text", { [inspect.custom]: () => TEXT }],
    [
      "what a hook throws",
      {
        [format]() {
          throw new Error(TEXT);
        },
      },
    ],
    ["the end of a string that is cut", `${"a".repeat(9980)} Bearer hush${"h".repeat(50)}`],
  ])("%s", (_, value) => {
    const json = jsonFormat({ pretty: { redact } });
    for (const text of [
      prettyFormat(value, { redact }),
      prettyFormat(value, { redact, notation: "zig", color: true }),
      formatSnapshot(value, { redact }),
      json({ time: 0, level: "info", scope: "", args: ["a", { value }], fields: {} }),
    ]) {
      expect(text).not.toContain("hush");
      expect(text).toContain("<redacted>");
    }
  });

  test("a URL", () => {
    expect(prettyFormat(new URL("https://shop.test/sk_8841?a=sk_12"), { redact: { text: /sk_\d+/ } })).toBe(
      'URL("https://shop.test/<redacted>?a=<redacted>")',
    );
  });

  test.each([
    ["a message", () => log.info(TEXT)],
    ["a later argument", () => log.info("got", 1, TEXT)],
    ["a template's text", () => log.info`got Bearer hush ${1}`],
    ["a match across a template's parts", () => log.info`got Bearer ${"hush"}`],
    ["a match across arguments", () => log.info("got Bearer", "hush")],
    ["a bound field", () => log.with({ header: TEXT }).info("a")],
    ["a scope", () => logger("Bearer hush").info("a")],
    ["an error", () => log.error(new Error(TEXT))],
  ])("in a record: %s", (_, call) => {
    const lines = [];
    const write = (line) => lines.push(line);
    configure({ pretty: { redact }, sinks: [writerSink(write), writerSink(write, { format: jsonFormat() })] });
    call();
    expect(lines).toEqual([expect.stringContaining("<redacted>"), expect.stringContaining("<redacted>")]);
    expect(lines.join()).not.toContain("hush");
    JSON.parse(lines[1]);
  });
});

test("keep shows the end of a value, in each notation", () => {
  const value = {
    card: "4000056655665556",
    short: { card: "1234" },
    url: new URL("https://a.test/?card=4000056655665556"),
  };
  expect(prettyFormat(value, { redact, layout: "line" })).toBe(
    '{ card: <redacted>5556, short: { card: <redacted> }, url: URL("https://a.test/?card=<redacted>5556") }',
  );
  const record = {
    time: 0,
    level: "info",
    scope: "",
    args: ["a", value],
    fields: { paid: { card: 4000056655665556n } },
  };
  expect(jsonFormat({ pretty: { redact } })(record).match(/<redacted>\d*/g)).toEqual([
    "<redacted>5556",
    "<redacted>",
    "<redacted>5556",
    "<redacted>5556",
  ]);
});

test("keep shows nothing of a declared secret", () => {
  const type = t.struct("Payment", { card: t.secret });
  expect(prettyFormat({ card: "4000056655665556" }, { redact, type })).toBe("Payment { card: <redacted> }");
});

test("a declared secret is struck from an inspect method's text, with no rule", () => {
  class Credentials {
    static [shape] = t.struct("Credentials", { token: t.secret });
    token = "hush";
  }
  class Client {
    credentials = new Credentials();
    [inspect.custom]() {
      return `Client ${inspect(this.credentials)}`;
    }
  }
  expect(prettyFormat(new Client())).toBe("Client Credentials { token: '<redacted>' }");
});

test("inspectable follows the rules of configure", () => {
  configure({ pretty: { redact: "pin" } });
  const Card = inspectable(
    class Card {
      pin = 8841;
    },
  );
  expect(inspect(new Card())).toBe("Card { pin: <redacted> }");
});
