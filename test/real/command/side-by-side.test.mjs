import { readFileSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import pino from "pino";
import { describe, expect, test } from "vitest";
import { BIN } from "../../cli/command.js";
import { project } from "../../support/project.js";
import { CASES, FUNCTION_CASES, logCalls } from "./cases.mjs";

const files = Object.fromEntries(
  ["cases.mjs", "run.mjs"].map((name) => [name, readFileSync(new URL(name, import.meta.url), "utf8")]),
);

const LEVELS = { TRACE: "trace", DEBUG: "debug", INFO: "info", WARN: "warning", ERROR: "error", FATAL: "critical" };

/** The data in an output, and the standard level of each record but the one at a custom level. */
function contentOf(output) {
  const text = stripVTControlCharacters(output);
  const levels = [...text.matchAll(/^(?:\[[\d :.+-]+(?:UTC)?\] )?\[?([a-z]+)\b(?!.*(?:http|level=35))/gim)]
    .map(([, name]) => LEVELS[name] ?? name)
    .filter((name) => Object.values(LEVELS).includes(name));
  return {
    words: [...new Set(text.match(/\bv[A-Z]\w+/g))].sort(),
    levels,
    hasTime: /\[[\d -]*\d:\d\d|\[\d{13}/.test(text),
  };
}

function expectSame(theirs, ours, options) {
  const expected = contentOf(theirs);
  // Where pino-pretty shows no level for want of the key, ours may still know pino's.
  if (options.levelKey === "tags.level") delete expected.levels;
  expect(expected.words.length).toBeGreaterThan(1);
  expect(contentOf(ours), `${JSON.stringify(options)}\n${theirs}\n${ours}`).toMatchObject(expected);
  expect(ours.includes("\r\n")).toBe(theirs.includes("\r\n"));
  expect(ours.includes("\x1b")).toBe(options.colorize === true);
}

describe.each([
  ["pino=pino7", "pino-pretty=pino-pretty10", ["stream", "transport"]],
  ["pino=pino8", "pino-pretty=pino-pretty10", ["stream"]],
  ["pino=pino9", "pino-pretty", ["stream"]],
  ["pino", "pino-pretty", ["stream", "transport"]],
])("%s with %s", (pinoPackage, prettyPackage, ways) => {
  test.each(ways)("shows the same data as a %s", (way) => {
    const app = project(files, [pinoPackage, prettyPackage], "command");
    expect(app.node(["run.mjs", way])).toMatchObject({ status: 0, stdout: "", stderr: "" });
    for (const [index, [options]] of (way === "stream" ? [...CASES, ...FUNCTION_CASES] : CASES).entries()) {
      expectSame(app.read(`out/${index}.theirs`), app.read(`out/${index}.ours`), options);
    }
  });
});

test("the two commands show the same data for the same flags", () => {
  const app = project({}, ["pino-pretty"]);
  for (const [options, more] of CASES) {
    let input = "";
    logCalls(pino, more, { write: (line) => (input += line) });
    const { customPrettifiers: _, ...flagged } = { customLevels: "http:35", useOnlyCustomProps: false, ...options };
    const flags = Object.entries(flagged).flatMap(([name, value]) =>
      name === "messageFormat" && !value ? [] : [`--${name}`, `${value}`],
    );
    const [theirs, ours] = ["node_modules/pino-pretty/bin.js", BIN].map((bin) => app.node([bin, ...flags], { input }));
    expect(ours).toMatchObject({ status: 0, stderr: "" });
    expectSame(theirs.stdout, ours.stdout, options);
  }
});
