// node test/fuzz/filters.mjs [seed] [runs], after `npm run build`.
import assert from "node:assert/strict";
import fs from "node:fs";
import fc from "fast-check";
import { configure, logger } from "typeprint";

const [seed = 1, numRuns = 200_000] = process.argv.slice(2).map(Number);
const LEVELS = ["trace", "debug", "info", "notice", "warning", "error", "critical", "alert", "emergency"];
const PIECES = [
  ..."=,.:*\"'` \t\r\n;/@-+09\x1b\u2028İß🚀",
  "::",
  ".*",
  "db",
  "pool",
  "warn",
  "OFF",
  "degub",
  "__proto__",
];

let warnings = [];
const { writeSync } = fs;
fs.writeSync = (descriptor, text, ...rest) => {
  if (descriptor !== 2 || !`${text}`.startsWith("typeprint:")) return writeSync(descriptor, text, ...rest);
  warnings.push(text);
  return Buffer.byteLength(text);
};

const lowestLevel = (scope) => LEVELS.find((level) => logger(scope).enabled(level)) ?? "off";

let variables = 0;
/** Gives the warnings. Each is given once for a variable's name, so each call takes a new name. */
function configureFromEnvironment(text) {
  const env = `FUZZED_${variables++}`;
  warnings = [];
  process.env[env] = text;
  configure({ env, sinks: [() => {}] });
  delete process.env[env];
  return warnings;
}

function isValidInCode(filter) {
  try {
    configure({ filter, env: false, sinks: [() => {}] });
    return true;
  } catch (error) {
    assert.match(error.message, /^typeprint: wrong filter part "/);
    return false;
  }
}

function check(title, property) {
  fc.assert(property, { seed, numRuns });
  console.log(`${title}: ${numRuns} runs with seed ${seed}`);
}

const noise = fc.string({
  unit: fc.oneof(fc.constantFrom(...PIECES, ...LEVELS), fc.constantFrom(...PIECES)),
  maxLength: 14,
});
const anyText = fc.oneof(
  { arbitrary: noise, weight: 9 },
  fc.string({ unit: "binary" }).filter((text) => !text.includes("\0")),
);
check(
  "Any text: the environment never throws, warns in inert lines, and agrees with code",
  fc.property(anyText, noise, (text, scope) => {
    const given = configureFromEnvironment(text);
    const fromEnvironment = [scope, "db", ""].map(lowestLevel);
    for (const warning of given) assert.match(warning, /^[^\p{Cc}\u2028]+\n$/u);
    const isValid = isValidInCode(text);
    if (given.length === 0)
      assert.deepEqual([isValid, ...fromEnvironment], [true, ...[scope, "db", ""].map(lowestLevel)]);
  }),
);

const segments = fc.array(fc.constantFrom("a", "ab", "b", "@x/y"), { maxLength: 3 });
const separator = fc.constantFrom(".", ":", "::");
const padding = fc.constantFrom("", " ", "\r");
const rule = fc.record({ path: segments, level: fc.constantFrom(...LEVELS, "off"), separator, padding });
check(
  "Valid filters: the longest match wins, and of equal ones the last",
  fc.property(fc.array(rule, { minLength: 1 }), segments, separator, (rules, scope, joint) => {
    const parts = rules.map(({ path, level, separator, padding }) =>
      ["", path.join(separator) || "*", "=", level.toUpperCase(), ""].join(padding),
    );
    assert.deepEqual(configureFromEnvironment(parts.join(",")), []);
    const matches = rules.filter(({ path }) => path.every((segment, index) => segment === scope[index]));
    const winner = matches.toSorted((left, right) => left.path.length - right.path.length).at(-1);
    assert.equal(lowestLevel(scope.join(joint)), winner?.level ?? "off");
  }),
);

function bestTime(text, tries) {
  const times = Array.from({ length: tries }, () => {
    const start = performance.now();
    configureFromEnvironment(text);
    lowestLevel(text);
    return performance.now() - start;
  });
  return Math.min(...times);
}

// Twenty times the text takes 400 times as long if the time is quadratic. The bound leaves room for noise.
function growsTooFast([before, unit, after], size, tries) {
  const [small, large] = [size, 20 * size].map((each) =>
    bestTime(before + unit.repeat(each / unit.length) + after, tries),
  );
  return large / small > 80;
}
const piece = fc.constantFrom(...PIECES);
const shapes = fc.sample(fc.tuple(noise, fc.string({ unit: piece, minLength: 1, maxLength: 3 }), noise), {
  seed,
  numRuns: Math.ceil(numRuns / 100),
});
// The engine's own cost jumps once, for strings of about 128 kB, so a suspect is tried again well past that.
const superlinear = shapes.filter((shape) => growsTooFast(shape, 2500, 2) && growsTooFast(shape, 200_000, 3));
assert.deepEqual(superlinear, []);
console.log(`Repeated text: linear time for ${shapes.length} shapes`);
