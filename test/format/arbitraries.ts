import fc from "fast-check";

export const runs = (numRuns) => ({ seed: 2031, numRuns });

export const text = fc.oneof(
  fc.string(),
  fc.string({ unit: "grapheme", maxLength: 6 }),
  fc.string({ unit: fc.constantFrom(...'a \n\t\0\x1b\x7f\x9b"\\漢é\u0301\u200d\u2028\u202e\ufe0f🚀👩🇵', "\ud800") }),
);

export const number = fc.oneof(
  fc.integer(),
  fc.double(),
  fc.tuple(fc.integer(), fc.nat(6)).map(([digits, decimals]) => digits / 10 ** decimals),
);

class Line {}

/** Values of every built-in kind. */
export const { value } = fc.letrec((tie) => {
  const key = fc.oneof(fc.constantFrom("a", "b", "kind", "type"), text);
  const fields = fc.dictionary(key, tie("value"), { maxKeys: 4 });
  const items = fc.array(tie("value"), { maxLength: 4 });
  return {
    value: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(text, number, fc.bigInt(), fc.constantFrom(null, undefined, true), text.map(Symbol), fc.date()),
      fields,
      items,
      fc.oneof(
        fields.map((each) => Object.setPrototypeOf(each, Line.prototype)),
        fc.sparseArray(tie("value"), { maxLength: 6 }),
        fc.array(number, { maxLength: 60, size: "max" }),
        fc.array(fc.tuple(tie("value"), tie("value")), { maxLength: 3 }).map((entries) => new Map(entries)),
        items.map((each) => new Set(each)),
        fc.uint8Array({ maxLength: 40 }),
        fc.int16Array(),
        fc.tuple(text, tie("value")).map(([message, cause]) => new Error(message, { cause })),
      ),
    ),
  };
});

export const layoutOptions = fc.record(
  {
    layout: fc.constantFrom("fit", "expanded", "line"),
    width: fc.nat(100),
    indent: fc.constantFrom(0, 2, 4, "\t"),
    sortKeys: fc.boolean(),
  },
  { requiredKeys: [] },
);

export const limits = fc.record(
  { maxDepth: fc.nat(4), maxItems: fc.nat(50), maxString: fc.nat(9), maxBytes: fc.nat(30), maxOutput: fc.nat(900) },
  { requiredKeys: [] },
);

export const options = fc
  .tuple(layoutOptions, limits, fc.constantFrom("typescript", "typescript", "zig"))
  .map(([layout, limit, notation]) => ({ ...layout, ...limit, notation }));
