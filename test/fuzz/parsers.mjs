// node test/fuzz/parsers.mjs [seed] [runs], after `npm run build`.
// Redaction paths, URLs and stack frames: no throw but the one for a wrong rule, and no superlinear time.
import assert from "node:assert/strict";
import fc from "fast-check";
import { prettyFormat } from "typeprint";

const [seed = 1, numRuns = 100_000] = process.argv.slice(2).map(Number);

const errorWith = (stack, cause) => Object.defineProperty(new Error("a\nb", { cause }), "stack", { value: stack });

const PARSERS = {
  "redaction paths": {
    pieces: [..."$.[]*\"' a0\\\n", '["a"]', "[*]"],
    run(text) {
      try {
        return prettyFormat({ a: [{ a: 1 }] }, { redact: text });
      } catch (error) {
        assert.match(error.message, /^typeprint: option "redact"/);
        return "";
      }
    },
  },
  "stack frames": {
    pieces: [..." \t\r\n@:1()a\x1b", "at ", "\n    at a", "\n    at b", "a\nb", ":1:2"],
    run: (text) => prettyFormat(errorWith(text, errorWith(`${text.slice(9)}\n    at c`))),
  },
  URLs: {
    pieces: [..."?&#=%+:@/a", "pin", "%70", "%e9"],
    run: (text) => prettyFormat(new URL(`https://a.test/${text}`), { redact: ["pin", "password"] }),
  },
};

function bestTime(run, text) {
  const times = Array.from({ length: 3 }, () => {
    const start = performance.now();
    run(text);
    return performance.now() - start;
  });
  return Math.min(...times);
}

for (const [name, { pieces, run }] of Object.entries(PARSERS)) {
  const text = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(...pieces), minLength, maxLength });
  const isInert = (each) => !/[^\P{Cc}\n]/u.test(run(each));
  fc.assert(fc.property(text(0, 20), isInert), { seed, numRuns });

  // Twenty times the text takes 400 times as long if the time is quadratic. The bound leaves room for noise.
  const growsTooFast = ([before, unit, after], size) => {
    const [small, large] = [size, 20 * size].map((each) =>
      bestTime(run, before + unit.repeat(each / unit.length) + after),
    );
    return large / small > 100;
  };
  const shapes = fc.sample(fc.tuple(text(0, 3), text(1, 3), text(0, 3)), { seed, numRuns: Math.ceil(numRuns / 100) });
  assert.deepEqual(
    shapes.filter((each) => growsTooFast(each, 500) && growsTooFast(each, 2500)),
    [],
  );
  console.log(`${name}: ${numRuns} runs with seed ${seed}, and linear time for ${shapes.length} shapes`);
}
