import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { unpacked } from "../../../src/cli/input/unpack.js";
import { commandProject, failure, success } from "../command.js";
import { inChunks, jsonLines } from "../in-process.js";

const app = commandProject();
const numbers = Array.from({ length: 20_000 }, (_, index) => index);
const LOG = jsonLines(...numbers.map((index) => ({ level: 30, msg: `${index}` })));
const PRINTED = numbers.map((index) => `[info]: ${index}\n`).join("");

test("gzip is read from a file or a pipe, in several members too", () => {
  app.write("app.log.1.gz", gzipSync(LOG));
  app.write("state.json.gz", gzipSync('{\n"a": 1\n}'));
  expect(app.typeprint(["app.log.1.gz", "state.json.gz"])).toEqual(success(`${PRINTED}{ a: 1 }\n`));
  expect(app.shell("cat app.log.1.gz app.log.1.gz | typeprint")).toEqual(success(PRINTED.repeat(2)));
});

test("where the chunks end makes no difference", async () => {
  async function* chunks(bytes) {
    yield* inChunks(bytes, 1);
  }
  expect(`${await buffer(unpacked(chunks(gzipSync("text"))))}`).toBe("text");
  for (const text of ["", "P", "PKG", "(a)"]) expect(`${await buffer(unpacked(chunks(Buffer.from(text))))}`).toBe(text);
});

test("a file that is cut short is printed as far as it goes, and fails", () => {
  expect(app.typeprint([], gzipSync(LOG).subarray(0, -4))).toEqual({
    ...failure("cannot read <stdin>: its gzip data is damaged or cut short (unexpected end of file)"),
    stdout: PRINTED,
  });
  expect(app.typeprint([], gzipSync("one\ntwo").subarray(0, -4)).stdout).toBe("one\ntwo\n");
  expect(app.typeprint([], Buffer.from("1f8b0800000000000003ffffffff", "hex")).status).toBe(1);
});

test("another kind of compression is named", () => {
  expect(app.typeprint([], Buffer.from("28b52ffd045809", "hex"))).toEqual(
    failure("cannot read <stdin>: it is compressed with zstd; unpack it into a pipe"),
  );
});
