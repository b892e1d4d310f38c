import { describe, expect, test } from "vitest";
import { inChunks, jsonLines, printLogs } from "../in-process.js";

const LOG = `${jsonLines({ level: 30, msg: "Zoë 🚀" })}  plain 漢字\n${jsonLines({ level: 40, msg: "end" })}`;
const PRINTED = "[info]: Zoë 🚀\n  plain 漢字\n[warning]: end\n";
const WARNING = "bytes that are not UTF-8 are shown as \ufffd, here and from here on";

const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["nothing special", LOG],
  ["a byte-order mark", `\ufeff${LOG}`],
  ["a byte-order mark for each joined file", LOG.replace(/^(?=.)/gm, "\ufeff")],
  ["PowerShell's UTF-16", utf16(`\ufeff${LOG.replaceAll("\n", "\r\n")}`)],
  ["big-endian UTF-16", utf16(`\ufeff${LOG}`).swap16()],
  ["UTF-16 with no mark", utf16(LOG)],
  ["big-endian UTF-16 with no mark", utf16(LOG).swap16()],
  ["CRLF", LOG.replaceAll("\n", "\r\n")],
  ["CR", LOG.replaceAll("\n", "\r")],
  ["blank lines", `\n${LOG.replaceAll("\n", "\n\n \t\n")}`],
  ["spaces around the JSON", LOG.replaceAll("{", " {").replaceAll("}", "}\t")],
  ["no final line feed", LOG.trimEnd()],
])("a log with %s is the same in chunks of any size", async (_, content) => {
  for (const size of [1, 2, 3, 7, 1000]) {
    expect(await printLogs(inChunks(Buffer.from(content), size))).toEqual({ output: PRINTED, warnings: [] });
  }
});

test.each([
  ["", ""],
  ["\ufeff", ""],
  ["x", "x\n"],
])("the short input %j is read", async (input, output) => {
  expect(await printLogs(input)).toEqual({ output, warnings: [] });
});

describe("bytes that are no character", () => {
  test("get one warning, with their line", async () => {
    const bytes = Buffer.concat([Buffer.from("ok \ufffd\r\n\r\n"), Buffer.from("caf\xe9\n\xff\n", "latin1")]);
    for (const size of [1, 4, 1000]) {
      expect(await printLogs(inChunks(bytes, size))).toEqual({
        output: "ok \ufffd\ncaf\ufffd\n\ufffd\n",
        warnings: [`app.log:3: ${WARNING}`],
      });
    }
  });

  test("get it when the input ends inside a character", async () => {
    expect(await printLogs([Buffer.from("a🚀").subarray(0, -1)])).toEqual({
      output: "a\ufffd\n",
      warnings: [`app.log:1: ${WARNING}`],
    });
    expect(await printLogs([utf16("\ufeffab").subarray(0, -1)])).toEqual({
      output: "a\ufffd\n",
      warnings: [`app.log:1: ${WARNING.replace("UTF-8", "UTF-16LE")}`],
    });
  });
});

test.each(["fffe00007b000000", "0000feff0000007b"])("UTF-32 (%s) is refused by name", async (hex) => {
  await expect(printLogs(inChunks(Buffer.from(hex, "hex"), 1))).rejects.toThrow("app.log is UTF-32; save it as UTF-8");
});

describe("a long line", () => {
  const LIMIT = 16 * 2 ** 20;
  const print = async (text, args) => (await printLogs(inChunks(Buffer.from(text), 65_536), args)).output;

  test("of 16 MB is read whole", async () => {
    const message = "x".repeat(LIMIT - '{"level":30,"msg":""}'.length);
    const output = await print(jsonLines({ level: 30, msg: message }), ["--max-output", "Infinity"]);
    expect(output === `[info]: ${message}\n`).toBe(true);
  });

  test("over 16 MB is cut with a marker, and the stream goes on", async () => {
    expect(await print(`first\n${"x".repeat(LIMIT + 1)}\n${LOG}`)).toBe(
      `first\n${"x".repeat(10_000)} <${LIMIT + 1 - 10_000} more>\n${PRINTED}`,
    );
  });

  test("is measured in bytes, and cut at the end of the input too", async () => {
    expect(await print("漢".repeat(6_000_000))).toBe(`${"漢".repeat(10_000)} <5990000 more>\n`);
  });

  test("shows nothing that --redact could not check", async () => {
    expect(await print('{"pin":1,"a":"'.padEnd(LIMIT + 1, "x"), ["--redact", "pin"])).toBe(`<${LIMIT + 1} more>\n`);
  });
});
