import { inspect, isDeepStrictEqual, stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";
import { numberText } from "../../src/format/notations/digits.js";
import { NEVER } from "../../src/format/notations/notation.js";
import { settingsOf } from "../../src/format/options.js";
import { escapeControls } from "../../src/format/text/escape.js";
import { exactWidth, knownWidth } from "../../src/format/text/width.js";
import { render, textNotation, textOf } from "../../src/format/walk/render.js";
import { Walk } from "../../src/format/walk/walk.js";
import { formatSnapshot, prettyFormat } from "../../src/index.js";
import { layoutOptions, number, options, runs, text, value } from "./arbitraries.js";

const holds = (numRuns, ...property) => fc.assert(fc.property(...property), runs(numRuns));

test("formatting never fails, and never changes its input", () => {
  const state = (each) => inspect(each, { depth: null, showHidden: true, maxArrayLength: null });
  holds(500, value, options, (each, given) => {
    const before = state(each);
    expect(prettyFormat(each, given)).not.toContain("<threw");
    expect(state(each)).toBe(before);
  });
});

test("the output has no raw control character but line feed and indentation", () => {
  holds(500, value, options, (each, given) => {
    const lines = prettyFormat(each, given).split("\n");
    expect(lines.filter((line) => /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_C}]/u.test(line.replace(/^\t+/, "")))).toEqual([]);
  });
});

test("no line is wider than the width, unless it has one token", () => {
  /** Whether it has a comma between entries, or brackets with something inside that could have had its own line. */
  const couldBreak = (line) => {
    const bare = line
      .replace(/\[[\da-f ]+ \|.*\|\]|^ *[\da-f]{4} {2}.*/g, "X")
      .replace(/"(\\.|[^"\\])*"|<.*?>/g, "X")
      .replace(/\[(X|Symbol\(X\))\](?=:| \{)/g, "");
    return /, |\{ .* \}|\[[^\]]+\]/.test(bare.replace(/\[X\]/g, "X"));
  };
  holds(1000, value, fc.integer({ min: 10, max: 100 }), (each, width) => {
    const lines = prettyFormat(each, { width, stack: false }).split("\n");
    expect(lines.filter((line) => stringWidth(line) > width && couldBreak(line))).toEqual([]);
  });
});

test("a value that fits the width stays on one line", () => {
  holds(500, fc.jsonValue({ stringUnit: text, maxDepth: 3 }), (each) => {
    const line = prettyFormat(each, { layout: "line" });
    expect(prettyFormat(each, { width: stringWidth(line) })).toBe(line);
  });
});

describe("two JSON values that differ give different snapshots", () => {
  const word = fc.constantFrom("a", "kind", "type", "kind.a", "1", "", "a\n", "null", "<1 more>", '"a"');
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(word, fc.constantFrom(null, 0, -0, 1, true)),
      fc.array(tie("json"), { maxLength: 2 }),
      fc.dictionary(word, tie("json"), { maxKeys: 2, noNullPrototype: true }),
    ),
  }));

  test.each([
    ["of look-alike words", json],
    ["of any text", fc.jsonValue({ stringUnit: "binary", maxDepth: 2 })],
  ])("%s", (_, arbitrary) => {
    const seen = new Map();
    holds(5000, arbitrary, (each) => {
      const snapshot = formatSnapshot(each);
      const other = seen.has(snapshot) ? seen.get(snapshot) : each;
      seen.set(snapshot, each);
      return isDeepStrictEqual(other, each);
    });
    expect(seen.size).toBeGreaterThan(500);
  });
});

describe("the fast paths agree with the general ones", () => {
  // Coloured text uses no template, and no way of its own for lists of numbers.
  test("removing the colour codes gives the plain text", () => {
    holds(1500, value, options, (each, given) => {
      expect(stripVTControlCharacters(prettyFormat(each, { ...given, color: true }))).toBe(prettyFormat(each, given));
    });
  });

  test("on long lists of numbers", () => {
    holds(100, fc.array(number, { maxLength: 2500, size: "max" }), layoutOptions, (list, layout) => {
      const given = { ...layout, maxItems: Infinity };
      expect(prettyFormat({ list }, given)).toBe(prettyFormat({ list }, { ...given, redact: "other" }));
    });
  });

  test.each([
    ["list", (items) => items],
    [
      "list with fields",
      (items) => Object.assign([...items], Object.fromEntries(items.map((item, id) => [`k${id}`, item]))),
    ],
    ["object", (items) => Object.fromEntries(items.map((item, id) => [`k${id}`, item]))],
    ["Map", (items) => new Map(items.map((item, id) => [[id], item]))],
    ["error", (items) => Object.assign(new Error("x"), items)],
  ])("on a large %s, whose entries are turned into lines early", (_, make) => {
    const items = fc.array(fc.oneof({ arbitrary: number, weight: 2 }, value), { maxLength: 200, size: "max" });
    holds(25, items, layoutOptions, fc.nat(250), (list, layout, maxItems) => {
      const [large, settings] = [make(list), settingsOf({ ...layout, maxItems, maxOutput: Infinity })];
      const neverEarly = Object.assign(textNotation(settings), { spillsAt: NEVER });
      expect(render(large, settings)).toBe(textOf(new Walk(settings, neverEarly), large));
    });
  });

  test("on the digits of a number", () => {
    holds(20_000, number, (each) => numberText(each) === (Object.is(each, -0) ? "-0" : String(each)));
  });

  test("on the width of text", () => {
    holds(3000, text, text, (left, right) => {
      const line = escapeControls(left + right);
      expect(exactWidth(line)).toBe(stringWidth(line));
      expect([-1, stringWidth(line)]).toContain(knownWidth(line, false));
    });
  });
});
