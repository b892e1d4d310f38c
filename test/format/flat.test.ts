import fc from "fast-check";
import { expect, test } from "vitest";
import { flatJson, flatPairs, flatText } from "../../src/format/flat.js";
import { renderJson, renderPairs, settingsOf } from "../../src/format/index.js";
import { format, jsonFormat, prettyFormat, t, typed } from "../../src/index.js";
import { mergeFields, NO_FIELDS } from "../../src/log/record.js";

const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 12 }, rare);
const key = mostly(
  fc.constantFrom("a", "b", "ms", "$id", "pin"),
  fc.constantFrom("kind", "a b", "1", "é", "__proto__", "level", "message", "toJSON"),
);
const simple = fc.oneof(fc.integer(), fc.double(), fc.boolean(), fc.constantFrom(null, "", "text", "x".repeat(60)));
const value = mostly(simple, fc.oneof(fc.constant(-0), fc.string({ unit: "binary" }), fc.anything({ maxDepth: 1 })));
const ODDITIES = [
  (object) => Object.assign(object, { [Symbol("k")]: 1 }),
  (object) => Object.assign(object, { [format]: () => "hooked" }),
  (object) => Object.defineProperty(object, "next", { get: () => 1, enumerable: true }),
  (object) => Object.defineProperty(object, "toJSON", { value: () => "mine" }),
  (object) => Object.setPrototypeOf(object, null),
  (object) => Object.setPrototypeOf(Object.assign([], object), Object.prototype),
  (object) => Object.assign(new (class Point {})(), object),
];
const object = fc
  .tuple(
    fc.dictionary(key, value, { noNullPrototype: true }),
    mostly(fc.constant(Object), fc.constantFrom(...ODDITIES)),
  )
  .map(([entries, change]) => change(entries));
const option = fc.oneof(
  fc.record({ width: fc.nat(60) }),
  ...["maxDepth", "maxItems", "maxString"].map((name) => fc.record({ [name]: fc.nat(4) })),
  fc.record({ maxOutput: fc.nat(60) }),
  fc.constantFrom(
    ...[
      {},
      { notation: "zig" },
      { layout: "line" },
      { layout: "expanded" },
      { color: true },
      { sortKeys: true },
      { indent: 4 },
      { toJSON: true },
      { alternatives: true },
      { redact: { text: /ex/ } },
    ],
    ...[{ tags: ["a"] }, { redact: ["PIN"] }, { redact: "*" }, { getters: "own" }, { formatters: [() => "mine"] }],
  ),
);

/** A formatter that declines forces the walk. */
const declining = () => undefined;

/** Checks that `fast` gives nothing or what `general` does, and that it gives something often. */
function expectAgreement(fast, general) {
  let taken = 0;
  fc.assert(
    fc.property(object, option, (given, options) => {
      const text = fast(given, options);
      if (text === undefined) return;
      taken++;
      expect(text).toBe(general(given, options));
    }),
    { seed: 13, numRuns: 4000 },
  );
  expect(taken).toBeGreaterThan(300);
}

test("an object's text agrees with the walk's", () => {
  expectAgreement(
    (given, options) => flatText(given, settingsOf(options)),
    (given, options) => prettyFormat(given, { formatters: [declining], ...options }),
  );
});

const Mode = t.enum("Mode", { Off: 0, Text: "text", "Not set": "", Long: "x".repeat(60) });
const TYPES = [
  t.struct("Query", { a: Mode, b: t.named("Id"), pin: t.secret }),
  t.struct("Größe", { ms: t.flags("Access", { R: 1, W: 2 }) }),
  t.record(Mode),
  t.named("Id"),
];

test.each(TYPES)("so does that of an object with type %#", (type) => {
  let taken = 0;
  const field = fc.oneof(fc.constantFrom(0, -0, "text", "", "x".repeat(60)), value);
  fc.assert(
    fc.property(fc.dictionary(key, field, { noNullPrototype: true, maxKeys: 3 }), option, (given, options) => {
      const settings = settingsOf({ ...options, type });
      const json = flatJson(given, { ...settings, layout: "line" }, settings.type, true);
      if (json) expect(json.text).toBe(renderJson(typed(given, type), { ...settings, layout: "line" }).text);
      const text = flatText(given, settings, settings.type);
      if (text === undefined) return;
      taken++;
      expect(text).toBe(prettyFormat(given, { formatters: [declining], ...options, type }));
    }),
    { seed: 13, numRuns: 3000 },
  );
  expect(taken > 30).toBe(type !== TYPES[1]);
});

test("so does that of a primitive", () => {
  fc.assert(
    fc.property(value, option, (given, options) => {
      expect(prettyFormat(given, options)).toBe(prettyFormat(given, { formatters: [declining], ...options }));
    }),
    { seed: 13, numRuns: 2000 },
  );
});

test("the text of fields agrees with the walk's", () => {
  const oneLine = (options) => settingsOf({ ...options, layout: "line" });
  expectAgreement(
    (fields, options) => flatPairs(fields, oneLine(options)),
    (fields, options) => renderPairs(fields, oneLine({ formatters: [declining], ...options })),
  );
});

test("a JSON line agrees with the walk's", () => {
  const lineOf = (record, pretty) => jsonFormat({ pretty })({ time: 0, level: "info", scope: "", ...record });
  fc.assert(
    fc.property(object, fc.option(object, { freq: 2 }), option, (last, bound, options) => {
      const record = { args: ["text", last], fields: bound ? mergeFields(NO_FIELDS, bound) : NO_FIELDS };
      expect(lineOf(record, options)).toBe(lineOf(record, { formatters: [declining], ...options }));
    }),
    { seed: 13, numRuns: 4000 },
  );
});
