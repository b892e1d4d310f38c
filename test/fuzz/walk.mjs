// node test/fuzz/walk.mjs [seed] [runs], after `npm run build`.
// Hostile graphs through every notation.
import assert from "node:assert/strict";
import { stripVTControlCharacters } from "node:util";
import * as typeprint from "typeprint";
import { anyGraph, anyOptions, SECRET, startFrom } from "./graphs.mjs";

const { formatSnapshot, jsonFormat, lineFormat, prettyFormat } = typeprint;
const [firstSeed = 1, runs = 50_000] = process.argv.slice(2).map(Number);

function checkText(text, most) {
  assert.doesNotMatch(text.replace(/\n\t*/g, ""), /\p{Cc}/u, "a raw control character");
  assert.ok(!text.includes(SECRET), `the secret in ${text.slice(Math.max(text.indexOf(SECRET) - 200, 0))}`);
  assert.ok(text.length < most, `${text.length} characters`);
}

let slowest = 0;
for (let seed = firstSeed; seed < firstSeed + runs; seed++) {
  startFrom(seed, typeprint);
  const [value, options] = [anyGraph(), anyOptions()];
  const { type: _, ...pretty } = options;
  const record = { time: 0, level: "info", scope: "", args: ["text", value], fields: { value } };
  const start = performance.now();
  try {
    checkText(prettyFormat(value, options), 60_000);
    checkText(stripVTControlCharacters(prettyFormat(value, { ...options, color: true })), 60_000);
    checkText(lineFormat({ pretty })(record), 120_000);
    const json = jsonFormat({ pretty })(record);
    checkText(json, 240_000);
    JSON.parse(json);
    try {
      checkText(formatSnapshot(value, { ...options, notation: "typescript" }), 60_000);
    } catch (error) {
      assert.match(error.message, /^typeprint: the snapshot would be cut/);
    }
    slowest = Math.max(slowest, performance.now() - start);
    assert.ok(performance.now() - start < 5000, "seconds for 20,000 characters");
  } catch (error) {
    console.error(`Seed ${seed}: ${error.stack?.slice(0, 400)}`);
    process.exitCode = 1;
  }
}
console.log(`The walk: ${runs} graphs from seed ${firstSeed}; the slowest took ${slowest.toFixed(0)} ms`);
