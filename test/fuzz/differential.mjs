// node test/fuzz/differential.mjs <commit> [seed] [runs], after `npm run build`.
// Prints random values with this build and with that of a commit, and shows where the text differs.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect, types } from "node:util";
import * as current from "typeprint";
import { anyGraph, anyOptions, anyType, below, pick, some, startFrom } from "./graphs.mjs";

const [commit, firstSeed = 1, runs = 20_000] = process.argv.slice(2);
if (!commit) throw new Error("Usage: node test/fuzz/differential.mjs <commit> [seed] [runs]");

/** Far below `maxOutput`, since the exact place of that cut is no promise. */
const MAX_COMPARED = 20_000;
const PIECES = [...'ab1 \n\t"\\漢é🚀', "word", "two words", "e\u0301", "👩‍💻", "🇵🇹", "नमस्ते", "\ufe0f", "\ud800", "]"];
const KEYS = ["a", "id", "value", "kind", "type", "message", "level", "pin", "a-b", "7", "größe", "a_longer_key"];

async function buildOf(revision) {
  const root = resolve(import.meta.dirname, "../..");
  const folder = mkdtempSync(join(tmpdir(), "typeprint-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const archive = execFileSync("git", ["archive", revision], { cwd: root, maxBuffer: 1 << 28 });
  execFileSync("tar", ["-x"], { cwd: folder, input: archive });
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  execFileSync(process.execPath, [join(folder, "scripts/build.mjs")]);
  return import(pathToFileURL(join(folder, "dist/esm/index.js")));
}

const anyText = () => some(() => pick(PIECES), pick([3, 8, 30])).join("");
const anyNumber = () => pick([below(10), below(1e5), -below(1e6) / 1000, below(1e9) / 7, 1e21, -0, BigInt(below(99))]);

class Line {}

/** Tame values of many sizes, which try the layout. */
function anyData(build, depth) {
  const { format, prettyFormat, t, typed } = build;
  const inner = () => anyData(build, depth - 1 - below(2));
  const fields = () => Object.fromEntries(some(() => [below(9) ? pick(KEYS) : anyText(), inner()], 5));
  const hooked = (hook, ...parts) => ({ [format]: (f) => hook(f, ...parts) });
  const error = (message) => {
    const frames = some((_, index) => `\n    at f${index} (a.js:1:1)`, 3).join("");
    return Object.assign(new RangeError("", below(3) ? {} : { cause: inner() }), { message, stack: `Error${frames}` });
  };
  const Status = t.enum("Status", { Open: 0, "Not yet": 1 });
  const leaves = [
    anyText,
    anyNumber,
    () => pick([null, undefined, true, Symbol("k"), new Date(0), /a/, Line, Promise.resolve(), "circle"]),
    () => pick([Buffer.alloc(below(40), "a"), new Uint8Array(below(20)), new Int16Array(below(30))]),
    () => typed(below(4), pick([Status, t.flags("Access", { R: 1, W: 2 }), t.oneOf("Id", { a: Status })])),
    () => hooked((_, text) => text, anyText()),
  ];
  const containers = [
    fields,
    fields,
    () => some(inner, 5),
    () => some(() => (below(25) ? anyNumber() : inner()), pick([4, 40, 150])),
    () => Object.assign(some(anyNumber, 9), pick([{ 20: 1 }, fields()])),
    () => Object.assign(pick([new Line(), Object.create(null), new Date(0), () => {}, new Set([1])]), fields()),
    () => new Map(some(() => [below(2) ? inner() : pick(KEYS), inner()])),
    () => new Set(some(inner)),
    () => Object.assign(error(below(5) ? anyText() : inner()), below(2) && { code: inner() }),
    () => hooked((f, items) => f.tuple("Pair", ...items), some(inner, 3)),
    () => hooked((f, parts) => f.variant("Shape", "a b", parts), fields()),
    () => hooked((f, items) => f.list("Stack", items.values()), some(inner)),
    () => hooked((_, part) => `Box<${prettyFormat(part)}>`, inner()),
    () => typed({ kind: "a", ...fields() }, t.union("U", "kind", { a: { value: Status }, b: {} })),
    () => typed(inner(), anyType(2)),
  ];
  return pick(depth > 0 && below(6) ? containers : leaves)();
}

/** A hook's text may pass `maxString` by the size of what it printed, which the first release only estimated. */
let hasPrintedInHook = false;

const watched = (build) => ({
  ...build,
  prettyFormat(value) {
    hasPrintedInHook = true;
    return build.prettyFormat(value);
  },
});

function textsOf(build, seed) {
  startFrom(seed, watched(build));
  const [value, other] = seed % 3 ? [anyData(watched(build), 4), anyData(watched(build), 2)] : [anyGraph(), 1];
  const given = anyOptions();
  const options = {
    ...(seed % 2 ? given : { notation: given.notation }),
    width: pick([below(30), below(100), 80]),
    indent: pick([2, 2, 0, 1, 4, "\t"]),
    color: below(3) === 0,
    maxOutput: 20 * MAX_COMPARED,
    ...(isFirstRelease && build === current && { version: 1 }),
  };
  // Beyond 176 objects the first release breaks every line.
  if (options.maxDepth === Infinity && (options.layout ?? "fit") === "fit") options.maxDepth = 60;
  if (options.maxString !== undefined) {
    hasPrintedInHook = false;
    build.prettyFormat(seed % 3 ? [value, other] : value, { getters: "all" });
    if (hasPrintedInHook) options.maxString = undefined;
  }
  const { type: _, ...pretty } = options;
  const fields = { ...(Object.getPrototypeOf(other ?? 1) === Object.prototype && other), value };
  // Under redaction the first release took an inspect method's object for the record's fields, and showed them.
  const mayInspect = (each) => types.isProxy(each) || Object.hasOwn(Object(each), inspect.custom);
  const wrapped = () => Object.getOwnPropertyDescriptor(Object(value), "value")?.value;
  const last = mayInspect(value) || mayInspect(wrapped()) ? [value] : value;
  const record = { time: 0, level: "info", scope: "", args: ["text", other, last], fields };
  const printers = {
    prettyFormat: () => build.prettyFormat(value, options),
    formatSnapshot: () => build.formatSnapshot(value, { ...options, notation: "typescript" }),
    lineFormat: () => build.lineFormat({ pretty })(record, { color: options.color }),
    jsonFormat: () => build.jsonFormat({ pretty: { ...pretty, ...(options.version && { toJSON: false }) } })(record),
  };
  return Object.entries(printers).map(([name, print]) => {
    try {
      return [name, print()];
    } catch (error) {
      return [name, `throws ${error.message.replace(/ at \$.*/s, "")}`];
    }
  });
}

const earlier = await buildOf(commit);
/** The first release has no `version` or `toJSON`, and some of its results are corrected: see docs/upgrading.md. */
const isFirstRelease = !("secret" in earlier);
const CORRECTED = /<getter>|<threw|would be cut/;
/** A type that cannot be read may declare a secret, so the value is no longer shown. */
const BROKEN_TYPE = /reading 'oops'|Invalid value used as weak map key/;

function verdictOn(before, now) {
  if (now === before) return "same";
  if (before.length > MAX_COMPARED) return "too long to compare";
  return isFirstRelease && (CORRECTED.test(before) || BROKEN_TYPE.test(now)) ? "corrected" : "different";
}

// Frames would name the build.
Error.stackTraceLimit = 0;
const counts = { same: 0, different: 0, corrected: 0, "too long to compare": 0 };
for (let seed = Number(firstSeed); seed < Number(firstSeed) + Number(runs); seed++) {
  const texts = textsOf(current, seed);
  for (const [index, [name, before]] of textsOf(earlier, seed).entries()) {
    const [, now] = texts[index];
    const verdict = verdictOn(before, now);
    if (++counts[verdict] > 10 || verdict !== "different") continue;
    let at = 0;
    while (now[at] === before[at]) at++;
    const around = (text) => JSON.stringify(text.slice(Math.max(at - 100, 0), at + 100));
    console.error(`Seed ${seed}, ${name}:\n  before ${around(before)}\n  now    ${around(now)}`);
  }
}
console.log(`Against ${commit}, ${runs} values from seed ${firstSeed}:`, counts);
if (counts.different > 0) process.exitCode = 1;
