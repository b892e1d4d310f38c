import { truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { documentText, readDocument } from "../../src/cli/document.js";
import { BIN, commandProject, failure, success } from "./command.js";
import { inChunks } from "./in-process.js";

const STATE = '{\n  "id": 9007199254740993,\n  "name": "Zoë 🚀",\n  "pay": { "kind": "card", "pin": 1234 }\n}\n';
const PRINTED = '{ id: 9007199254740993n, name: "Zoë 🚀", pay: kind.card { pin: 1234 } }\n';

const app = commandProject({ "state.json": STATE, "STATE.JSON": STATE, "state.txt": STATE });

const read = (bytes, size = 65_536, warn = undefined) =>
  readDocument({ name: "a.json", chunks: inChunks(Buffer.from(bytes), size) }, warn);

describe("a document", () => {
  test("is a .json file, or any input with --value", () => {
    expect(app.typeprint(["state.json", "STATE.JSON"])).toEqual(success(PRINTED.repeat(2)));
    expect(app.typeprint(["--value"], STATE)).toEqual(success(PRINTED));
    expect(app.typeprint(["--value", "state.txt", "-"], "[1]")).toEqual(success(`${PRINTED}[1]\n`));
  });

  test("takes the formatter's options as flags", () => {
    const args = ["state.json", "--width=30", "--indent", "tab", "--sort-keys", "--redact", "pin", "--tags", ""];
    expect(app.typeprint([...args, "--max-string", "2"])).toEqual(
      success(
        '{\n\tid: 9007199254740993n,\n\tname: "Zo" <4 more>,\n\tpay: {\n\t\tkind: "ca" <2 more>,\n\t\tpin: <redacted>,\n\t},\n}\n',
      ),
    );
  });

  test("is printed whole, past the formatter's usual limits", () => {
    const list = Array.from({ length: 600 }, () => "x".repeat(400));
    const deep = `${"[".repeat(40)}"${"y".repeat(20_000)}"${"]".repeat(40)}`;
    expect(documentText([list, JSON.parse(deep)], { layout: "line" })).toBe(`[["${list.join('", "')}"], ${deep}]\n`);
  });

  test("gets a warning when its text is cut by a limit that nobody asked for", () => {
    const warnings = [];
    const warn = (warning) => warnings.push(warning);
    expect(documentText("x".repeat(100), { maxOutput: 10 }, undefined, warn)).toMatch(/ <\d+ more>\n$/);
    expect(warnings).toEqual([]);
    expect(documentText("x".repeat(50_000_010), {}, undefined, warn).slice(-20)).toMatch(/ <\d+ more>\n$/);
    expect(warnings).toEqual(["the output is cut at 50000000 characters; --max-output raises that limit"]);
  });

  test.each([
    ["a byte-order mark", `\ufeff${STATE}`],
    ["PowerShell's UTF-16", Buffer.from(`\ufeff${STATE.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${STATE}`, "utf16le").swap16()],
    ["UTF-16 with no mark", Buffer.from(STATE, "utf16le")],
    ["blank lines and no final line feed", `\n\n${STATE.replaceAll("\n", "\n\n").trimEnd()}`],
  ])("is the same with %s, in chunks of any size", async (_, bytes) => {
    for (const size of [1, 2, 3, 1000]) expect(documentText(await read(bytes, size), {})).toBe(PRINTED);
  });

  test("with bytes that are not UTF-8 is printed with a warning", () => {
    expect(app.typeprint(["--value"], Buffer.from('[\n "caf\xe9", "\xff"]', "latin1"))).toEqual({
      status: 0,
      stdout: '["caf\ufffd", "\ufffd"]\n',
      stderr: "typeprint: <stdin>:2:6: bytes that are not UTF-8 are shown as \ufffd, here and from here on\n",
    });
  });
});

describe("a broken document", () => {
  test("gets its name, line and column, and exit code 1", () => {
    app.write("broken.json", '{\n  "a": 1,\n}\n');
    expect(app.typeprint(["broken.json"])).toEqual(
      failure('broken.json:3:1: expected a key in double quotes, found "}"'),
    );
  });

  test.each([
    ["", "1:1: expected a value, found the end of the input"],
    ["\ufeff[1 2]", '1:4: expected "," or "]", found "2"'],
    ['{\r\n"a": 1\r"b"', '3:1: expected "," or "}", found "\\""'],
    ['["🚀", NaN]', '1:7: expected a value, found "NaN"'],
    ['{"a" 1}', '1:6: expected ":", found "1"'],
    ["{ // port\n}", "1:3: expected a key in double quotes, found a comment, which JSON does not allow"],
    ["[“a”]", '1:2: expected a value, found "“" (U+201C)'],
    ['"C:\\users"', "1:4: unknown escape; a backslash itself is written \\\\"],
    ['["a\nb"]', '1:4: expected the string\'s closing quote, found "\\n"'],
    ["[\x1b]", '1:2: expected a value, found "\\u001b"'],
    ['{"a":1}\n{"a":2}\n', '2:1: expected the end of the document, found "{"; to read log lines, use --lines'],
  ])("%j says where and why", async (text, message) => {
    await expect(read(text)).rejects.toMatchObject({ exitCode: 1, message: `a.json:${message}` });
  });

  test("that cannot be read is named", () => {
    expect(app.typeprint(["none.json"])).toEqual(failure("cannot read none.json: no such file or directory"));
    expect(app.typeprint(["node_modules"])).toEqual(failure("cannot read node_modules: it is a directory"));
  });
});

test.each([
  ["strings", `"${"x".repeat(1000)}"`, 60_000],
  ["small objects", "{}", 3_000_000],
])("a document of %s that would fill the heap is refused, and a smaller one is printed", (_, item, count) => {
  const run = (items) => {
    const input = `[${`${item},`.repeat(items)}1]`;
    const { status, stderr } = app.node(["--max-old-space-size=64", BIN, "--value"], { input });
    return { status, stderr };
  };
  expect(run(count)).toEqual({ status: 1, stderr: expect.stringMatching(/may not fit .* NODE_OPTIONS=--max-old/) });
  expect(run(count / 20)).toEqual({ status: 0, stderr: "" });
});

describe("a document over 256 MB", () => {
  const LIMIT = 256 * 2 ** 20;

  test("is refused as a file and as standard input", () => {
    app.write("huge.json", "");
    truncateSync(app.path("huge.json"), LIMIT + 1);
    expect(app.typeprint(["huge.json"])).toEqual(failure("huge.json is over 256 MB, the limit for a document"));
    expect(app.shell("typeprint --value < huge.json")).toEqual(
      failure("<stdin> is over 256 MB, the limit for a document"),
    );
  });

  test.each([
    ["before it is read, if its size is known", LIMIT + 1, 0],
    ["as soon as an endless pipe has given that much", undefined, 257],
  ])("is refused %s", async (_, size, expected) => {
    const megabyte = Buffer.alloc(2 ** 20, " ");
    let taken = 0;
    function* chunks() {
      while (++taken) yield megabyte;
    }
    await expect(readDocument({ name: "a.json", size, chunks: chunks() })).rejects.toThrow("a.json is over 256 MB");
    expect(taken).toBe(expected);
  });
});
