// What command.mjs feeds to the command.
import fc from "fast-check";

const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  joined(
    [
      "Error",
      "TypeError",
      ": ",
      "\n",
      "\r",
      "    at f (a.js:1:2)",
      "\nCaused by: ",
      "  <2 frames as above>",
      "\x1b[31m",
      "\x1b[2J",
      "\x9b",
      "\ud800",
      "漢",
      "🚀",
      'Error("")',
    ],
    8,
  ),
  fc.constantFrom(
    "info",
    "warn",
    "off",
    "constructor",
    "__proto__",
    "2031-01-01T02:00:00Z",
    "9999-12-31T23:59:59-23:59",
    "0000-01-01",
    "2031-13-45",
    "1".repeat(30),
  ),
);

const key = fc.oneof(
  fc.constantFrom(..."level time timestamp msg message name scope label err error stack type cause errors".split(" ")),
  fc.constantFrom(..."aggregateErrors pid hostname v kind raw length toString __proto__ constructor 0".split(" ")),
  text,
);

const objectOf = (entries) => `{${entries.map(([name, value]) => `${JSON.stringify(name)}:${value}`).join(",")}}`;

/** JSON as text, so that it can have what no value gives: long numbers and repeated keys. */
export const { documents } = fc.letrec((tie) => ({
  documents: fc.oneof(
    { maxDepth: 4 },
    text.map((string) => JSON.stringify(string)),
    fc.constantFrom(
      ..."null true -0 -5 30 35.5 1e400 -1e400 1924999200000 99999999999999".split(" "),
      "9".repeat(1200),
    ),
    fc.bigInt().map(String),
    fc.array(tie("documents"), { maxLength: 4 }).map((items) => `[${items.join(", ")}]`),
    fc.array(fc.tuple(key, tie("documents")), { maxLength: 5 }).map(objectOf),
  ),
}));

const records = fc
  .tuple(
    fc.constantFrom(
      [["level", "30"]],
      [
        ["level", '"error"'],
        ["message", '"m"'],
      ],
      [
        ["time", "0"],
        ["level", '"info"'],
        ["message", '"m"'],
      ],
    ),
    fc.array(fc.tuple(key, documents), { maxLength: 6 }),
  )
  .map((entries) => objectOf(entries.flat()));

export const logLines = fc
  .array(fc.oneof(records, records, records, documents, text), { maxLength: 5 })
  .map((lines) => lines.join("\n"));

const junk = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  fc.constantFrom(...'{}[]",:\\\r\n\0\ufeff').map((character) => Buffer.from(character)),
);

/** The texts as bytes in some encoding, with a few bytes removed or put in. */
export const damaged = (texts) =>
  fc
    .tuple(
      texts,
      fc.constantFrom("utf8", "utf8", "utf16le", "latin1"),
      fc.array(fc.tuple(fc.nat(), fc.nat(2), junk), { maxLength: 2 }),
    )
    .map(([content, encoding, edits]) =>
      edits.reduce(
        (bytes, [position, removed, inserted]) => {
          const at = position % (bytes.length + 1);
          return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
        },
        Buffer.from(content, encoding),
      ),
    );

const paths = fc
  .array(fc.oneof(key, fc.constantFrom(".", ".", ",", "\\", "*")), { maxLength: 5 })
  .map((parts) => parts.join(""));

export const flagLists = fc
  .array(
    fc.oneof(
      fc.tuple(
        fc.constantFrom("-i", "-I", "-m", "-a", "--levelKey", "--redact", "--tags", "--level", "-L", "-x"),
        paths,
      ),
      fc.tuple(fc.constant("-t"), joined(["SYS:", "UTC:", ..."ymdHhMsltToZW'\": \x1b"], 8)),
      fc.tuple(
        fc.constantFrom("--width", "--indent", "--max-depth", "--max-items", "--max-string", "--max-output"),
        fc.constantFrom("0", "1", "Infinity"),
      ),
      fc.constantFrom(["-c"], ["-S"], ["--sort-keys"], ["--notation", "zig"], ["-L", "35"], ["-x", "constructor:30"]),
    ),
    { maxLength: 3 },
  )
  .map((flags) => flags.flat());

const record = (fields) => `{"level":50,${fields}}`;
const withStack = (stack) => record(`"err":${JSON.stringify({ type: "Error", message: "m", stack })}`);
const keys = (count) => Array.from({ length: count }, (_, index) => `"k${index}":1`).join(",");

/** Inputs whose size follows a count. Each character stands for a byte. */
export const GROWING = {
  "many lines": (count) => `${record('"msg":"m"')}\n`.repeat(count),
  "broken lines": (count) => "{ a: 1 }\n".repeat(count),
  "blank lines": (count) => `{}${"\r\n ".repeat(count)}x`,
  spaces: (count) => `${" ".repeat(count)}{${" ".repeat(count)}}${" ".repeat(count)}{`,
  "closing braces": (count) => `{"a":"${"}".repeat(count)}"}\n\n x`,
  "byte-order marks": (count) => `${"\xef\xbb\xbf".repeat(count)}1`,
  "bytes that are not UTF-8": (count) => `"${"\xff\xe2\x82".repeat(count)}"`,
  "unfinished colour codes": (count) => `${"\x1b[1;".repeat(count)}\x1b[${"1;".repeat(count)}`,
  "unclosed nesting": (count) => '{"a":['.repeat(count),
  "deep nesting": (count) => record(`"n":10000000000000000,"a":${"[".repeat(count)}${"]".repeat(count)}`),
  "a long integer": (count) => record(`"n":${"7".repeat(count)}`),
  "many integers": (count) => record(`"n":[${"10000000000000000,".repeat(count)}1]`),
  escapes: (count) => record(`"n":10000000000000000,"msg":"${"\\n\\u001b".repeat(count)}"`),
  "wide text": (count) => record(`"a":["${"\\u6f22\\u0301".repeat(count)}"]`),
  "many keys": (count) => record(keys(count)),
  "a long time": (count) => record(`"time":"${"1".repeat(count)}x"`),
  "a long level": (count) => `{"message":"m","level":"${"\\u001b[1".repeat(count)}"}`,
  "a long scope": (count) => record(`"name":"${"a:".repeat(count)}"`),
  "many frames": (count) => withStack(`Error: m${"\n    at f (a.js:1:2)".repeat(count)}`),
  "spaces in a stack": (count) => withStack(`Error: m\n${" ".repeat(count)}x\n    at ${" (".repeat(count)}`),
  "many causes": (count) => withStack(`Error: m${"\nCaused by: Error: m".repeat(count)}`),
  "many errors": (count) => record(`"e":[${'{"type":"Error","message":"m"},'.repeat(count)}1]`),
  "shared frames": (count) => {
    const cause = {
      type: "Error",
      message: "m",
      stack: `Error: m${`\n  <${count} frames as above>`.repeat(count / 100)}`,
    };
    const stack = `Error: m${"\n    at f (a.js:1:2)".repeat(count / 100)}`;
    return record(`"err":${JSON.stringify({ type: "Error", message: "m", stack, cause })}`);
  },
};
